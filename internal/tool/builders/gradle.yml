title: Gradle
commands: [gradle, gradlew, gradlew.bat]
# A task that runs may compile only the files that changed.
skips-silently: true
signs: ['.* actionable tasks?: ']
# The summary leaves out tasks without actions, which are up to date in any build.
skipped: ['.* actionable tasks?: .*\d+ up-to-date']
replayed: ['.*> Task \S+ FROM-CACHE$', '.* actionable tasks?: .*\d+ from cache']
rebuild: {options: [--rerun-tasks$], advice: 'add --rerun-tasks to {command}'}
continue: {options: [--continue$], advice: 'add --continue to {command}'}
stops:
  # A subproject's task. The last pattern is a package manager's echo of its script.
  - lines: ['.*Execution failed for task ''(:[^:'']+){2,}''']
    unless: ['.*FAILURE: Build completed with \d+ failures', '.*gradlew? .*--continue\b']
