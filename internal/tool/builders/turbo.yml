title: Turborepo
commands: [turbo]
# Any other hit prints the task's log again.
replayed: ['.*cache hit.*, suppressing logs ']
rebuild: {options: ['--force(=true)?$'], advice: 'add --force to {command}'}
continue: {options: ['--continue(=(true|always))?$'], advice: 'add --continue to {command}'}
stops:
  # It kills the tasks that are running,
  - lines: &failed ['Failed: +\S*#']
    unless: &continued ['.*command finished with error, but continuing']
    planned: ['Tasks: +\d+ successful, (\d+) total']
    done: ['Tasks: +(\d+) successful', 'Failed: +(\S*#.*)']
  # and leaves those that it has not started out of the total.
  - lines: *failed
    unless: *continued
    planned: ['• Packages in scope: (.+)']
    done: ['([^\s:]+):\S+ cache (?:miss|hit|bypass)', '::group::([^\s:]+):', '([^\s#]+)#\S+: +ERROR ']
build-folder-variables: [TURBO_CACHE_DIR]
