name: Run hunkgate
description: Run analysers on a pull request and on its base, show the findings that are new, and fail when they are serious.

# Only the token has a default, since any other would override the settings file.
inputs:
  reports:
    description: "The analysers' reports, as files or globs. Use - for standard input. The format is detected; to name it, write lines:tsc.log. To name the tool, write flake8=flake8.log."
  errorformat:
    description: "Patterns in Vim's errorformat syntax, one to a line, for output that hunkgate does not know. The name of one of reviewdog's presets also works."
  problem-matcher:
    description: "Files of GitHub problem matchers, for output that hunkgate does not know."
  reports-ref:
    description: "The commit that was analysed, if another job made the reports. Give the pull request's head commit or GitHub's test merge commit."
  config:
    description: "The settings file, if it is not .hunkgate.yml or .hunkgate.yaml at the repository's root."
  command:
    description: "The shell command of one analyser, to run in place of the tools of the settings file."
  install:
    description: "The shell command that installs the base's dependencies when the change alters them. Without it, hunkgate uses the frozen install that belongs to the lock file."
  prepare:
    description: "A shell command that builds or generates what the analysers read. It runs before them, once on the change and once on its base."
  share:
    description: "Globs of ignored paths that a change cannot affect, such as .env. The base gets copies of them."
  undecided:
    description: "What to do when hunkgate cannot tell whether the change caused a finding that would fail the check: report it and pass, or fail with exit code 2. The default is report."
  baseline:
    description: "Where to find the old findings: a file written by hunkgate baseline, reports of the base commit or a CodeClone baseline. With auto, pushes store their findings and pull requests read them."
  baseline-ref:
    description: "The commit that the baseline was made from. Without it, hunkgate uses the commit that the baseline names, or else the base commit."
  scope:
    description: "Where a finding must be to be reported: on an added line (added), in the diff (hunk), in a changed file (file) or anywhere (all). auto reports every finding that is known to be new, and where that cannot be told, those on added lines. The default is auto."
  min-severity:
    description: "Report only findings of this severity or higher: info, minor, major, critical or blocker. The default is info."
  fail-on:
    description: "Fail the check on reported findings of this severity or higher. With never, no finding fails it. The default is major."
  max-findings:
    description: "How many findings at or above fail-on are allowed before the check fails. The default is 0."
  allow-incomplete:
    description: "When an analyser failed or stopped early, warn and judge what it did report, instead of exiting with 2. The default is false."
  exclude:
    description: "Leave out the findings in paths that match these globs. A folder covers everything in it."
  ignore:
    description: "Leave out the findings of rules that match these globs, each RULE or TOOL:RULE. Here * also matches a slash."
  severity:
    description: "Change the severity of rules, each as RULE-GLOB=SEVERITY or TOOL:RULE-GLOB=SEVERITY. The last match wins."
  ratchet:
    description: "Globs of rules whose message holds a number that must not grow, such as complexity. An old finding counts as new when its number grows."
  default-severity:
    description: "The severity of findings to which their tool gives none. Without it they are minor, or major if hunkgate run sees the tool exit with another code than 0."
  source-root:
    description: "The folder of the repository in which the analyser ran. Set it if hunkgate cannot work that out from the report."
  name:
    description: "The name of the check run. Each name has its own comment, review threads and stored baseline, so give each step and each job of a matrix its own. The default is hunkgate."
  check-run:
    description: "Create a check run with annotations. Without one, the worst findings become log annotations. The default is true."
  max-annotations:
    description: "The maximum number of annotations. The most severe findings come first. The default is 1000."
  comment:
    description: "When to post the summary comment: always, never, auto or auto-hide. auto posts it once there is something to say and keeps it up to date. auto-hide also hides it while nothing is reported. The default is auto."
  review-comments:
    description: "Which findings get a review comment: all, never or suggestions. suggestions means those with a fix that can be applied. The default is suggestions."
  max-review-comments:
    description: "The maximum number of open review threads. The most severe findings come first. The default is 25."
  commit-status:
    description: "Also set a commit status with the check's name. Use it for events such as workflow_run, whose job does not count as a check of the pull request. The default is false."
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
  undecided:
    description: "The number of findings that hunkgate run could neither blame on the change nor excuse."
    value: ${{ steps.hunkgate.outputs.undecided }}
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
        INPUT_INSTALL: ${{ inputs.install }}
        INPUT_PREPARE: ${{ inputs.prepare }}
        INPUT_SHARE: ${{ inputs.share }}
        INPUT_UNDECIDED: ${{ inputs.undecided }}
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
