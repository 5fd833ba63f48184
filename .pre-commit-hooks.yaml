- id: hunkgate
  name: hunkgate
  description: Run the analysers of .hunkgate.yml, and fail on the findings that this commit introduces.
  entry: hunkgate run --staged
  language: golang
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
