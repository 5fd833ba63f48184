name: Set up hunkgate
description: Put hunkgate on the PATH of the job's later steps.

runs:
  using: composite
  steps:
    - name: Install hunkgate
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/../scripts/install" >>"$GITHUB_PATH"
