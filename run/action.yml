name: Run hunkgate
description: Run analysers on a pull request and on its base, show the findings that are new, and fail when they are serious.

# Only the token has a default, since any other would override the settings file.
inputs:
  reports:
    description: "Report files or globs; - is standard input. The format is told from the content, or named as in lines:tsc.log. flake8=flake8.log names the tool."
  errorformat:
    description: "Vim's patterns for reading other text, one to a line, or the name of one of reviewdog's presets."
  problem-matcher:
    description: "Files of GitHub problem matchers for reading other text."
  reports-ref:
    description: "The commit that the reports describe, if another job made them: the pull request's head or its test merge."
  config:
    description: "The settings file, if it is not .hunkgate.yml or .hunkgate.yaml at the repository's root."
  command:
    description: "The shell command of one analyser, to run in place of the tools of the settings file."
  baseline:
    description: "What counts as old: a file from hunkgate baseline, reports of the base commit, a CodeClone baseline, or auto for the one that pushes store."
  baseline-ref:
    description: "The commit that the baseline describes, if that is not the revision that it names or the base side of the analysed commit."
  scope:
    description: "Where reported findings may lie: added, hunk, file or all. auto takes new findings anywhere, and those of unknown state on added lines. The default is auto."
  min-severity:
    description: "The mildest severity that is reported: info, minor, major, critical or blocker. The default is info."
  fail-on:
    description: "The mildest severity of a reported finding that fails the check, or never. The default is major."
  max-findings:
    description: "How many such findings the check tolerates. The default is 0."
  allow-incomplete:
    description: "Only warn when an analyser failed or stopped early, and judge what it did report. The default is false."
  exclude:
    description: "Globs of paths whose findings are left out. A folder covers all that is in it."
  ignore:
    description: "Globs of rule ids, or of TOOL:RULE, whose findings are left out. Here * also matches a slash."
  severity:
    description: "Severity overrides, each RULE-GLOB=SEVERITY or TOOL:RULE-GLOB=SEVERITY. The last match wins."
  ratchet:
    description: "Globs of rules whose message holds a measure, such as complexity. An old finding is new again when its measure grows."
  default-severity:
    description: "The severity of findings to which their tool gives none. Without it, they are minor."
  source-root:
    description: "The folder of the repository in which the analyser ran, if that cannot be told from the report."
  name:
    description: "Names the check run and keys all that is kept between runs. Give each matrix leg its own. The default is hunkgate."
  check-run:
    description: "Create a check run with annotations. Without one, the worst findings become log annotations. The default is true."
  max-annotations:
    description: "The most annotations to make, worst first. The default is 1000."
  comment:
    description: "The summary comment: auto posts it once there is something to say and keeps it current, and auto-hide also hides it while all is clean. Or always, or never. The default is auto."
  review-comments:
    description: "Which findings get a review comment: all, never, or suggestions, for those with a fix that can be applied. The default is suggestions."
  max-review-comments:
    description: "The most review threads to have open, worst first. The default is 25."
  commit-status:
    description: "Also set a commit status called name, for events whose job does not count on the pull request. The default is false."
  export:
    description: "Files to write the reported findings to, each sarif=FILE or codeclimate=FILE."
  dry-run:
    description: "Write nothing to GitHub. The default is false."
  token:
    description: "The token for GitHub's API. Without one, GITHUB_TOKEN is used."
    default: ${{ github.token }}

outputs:
  conclusion:
    description: "success, failure, or error when hunkgate could not do its job."
    value: ${{ steps.hunkgate.outputs.conclusion || 'error' }}
  total:
    description: "The number of findings in the reports."
    value: ${{ steps.hunkgate.outputs.total }}
  reported:
    description: "The number of findings that were reported."
    value: ${{ steps.hunkgate.outputs.reported }}
  existing:
    description: "The number of findings left out because they were there before."
    value: ${{ steps.hunkgate.outputs.existing }}
  fixed:
    description: "The number of findings that are gone."
    value: ${{ steps.hunkgate.outputs.fixed }}
  check-run-url:
    description: "The page of the check run, if one was made."
    value: ${{ steps.hunkgate.outputs.check-run-url }}
  comment-url:
    description: "The address of the summary comment, if there is one."
    value: ${{ steps.hunkgate.outputs.comment-url }}

runs:
  using: composite
  steps:
    - name: Install hunkgate
      id: install
      shell: bash
      run: |
        folder=$(bash "$GITHUB_ACTION_PATH/../scripts/install")
        echo "folder=$folder" >>"$GITHUB_OUTPUT"
    - name: Run hunkgate
      id: hunkgate
      shell: bash
      # With exec, no shell stays behind from which an analyser could read the token, and signals reach hunkgate.
      run: exec "$HUNKGATE_FOLDER/hunkgate" run --publish
      env:
        HUNKGATE_FOLDER: ${{ steps.install.outputs.folder }}
        # Git's bash on Windows would rewrite inputs that look like Unix paths.
        MSYS2_ENV_CONV_EXCL: INPUT_
        # These names have underscores, since some shells drop variables with a hyphen.
        INPUT_REPORTS: ${{ inputs.reports }}
        INPUT_ERRORFORMAT: ${{ inputs.errorformat }}
        INPUT_PROBLEM_MATCHER: ${{ inputs.problem-matcher }}
        INPUT_REPORTS_REF: ${{ inputs.reports-ref }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_BASELINE_REF: ${{ inputs.baseline-ref }}
        INPUT_SCOPE: ${{ inputs.scope }}
        INPUT_MIN_SEVERITY: ${{ inputs.min-severity }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_MAX_FINDINGS: ${{ inputs.max-findings }}
        INPUT_ALLOW_INCOMPLETE: ${{ inputs.allow-incomplete }}
        INPUT_EXCLUDE: ${{ inputs.exclude }}
        INPUT_IGNORE: ${{ inputs.ignore }}
        INPUT_SEVERITY: ${{ inputs.severity }}
        INPUT_RATCHET: ${{ inputs.ratchet }}
        INPUT_DEFAULT_SEVERITY: ${{ inputs.default-severity }}
        INPUT_SOURCE_ROOT: ${{ inputs.source-root }}
        INPUT_NAME: ${{ inputs.name }}
        INPUT_CHECK_RUN: ${{ inputs.check-run }}
        INPUT_MAX_ANNOTATIONS: ${{ inputs.max-annotations }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_REVIEW_COMMENTS: ${{ inputs.review-comments }}
        INPUT_MAX_REVIEW_COMMENTS: ${{ inputs.max-review-comments }}
        INPUT_COMMIT_STATUS: ${{ inputs.commit-status }}
        INPUT_EXPORT: ${{ inputs.export }}
        INPUT_DRY_RUN: ${{ inputs.dry-run }}
        INPUT_TOKEN: ${{ inputs.token }}
        # End of the inputs.
