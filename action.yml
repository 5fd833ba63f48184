name: hunkgate
description: Show a pull request the static-analysis findings that it introduced, and fail when they are serious.
branding:
  icon: git-pull-request
  color: green

# Defaults other than the token's live in the program, so that "uses: docker://" behaves the same.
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
  total:
    description: "The number of findings in the reports."
  reported:
    description: "The number of findings that were reported."
  existing:
    description: "The number of findings left out because they were there before."
  fixed:
    description: "The number of findings that are gone."
  undecided:
    description: "The number of findings that hunkgate run could neither blame on the change nor excuse."
  check-run-url:
    description: "The page of the check run, if one was made."
  comment-url:
    description: "The address of the summary comment, if there is one."

runs:
  using: docker
  image: Dockerfile
