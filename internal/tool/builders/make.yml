title: make
commands: [make, gmake, mingw32-make]
skips-silently: true
skipped: ['.*make(\[\d+\])?: (Nothing to be done for .*|.* is up to date\.)$']
rebuild: {options: ['-[BdeikLrRsStw]*B', --always-make$], advice: 'add -B to {command}'}
continue: {options: ['-[BdeikLrRsStw]*k', --keep-going$], advice: 'add -k to {command}'}
stops:
  # Only object files count, since other targets fail whenever a linter finds something.
  - lines: ['.*make(\[\d+\])?: \*\*\* \[.*\.(o|obj|lo)\] Error \d+$']
    undone-by: ['.* not remade because of errors\.$']
    in-reports: true
# Autotools' makefiles hold the source folder's path, which may be absolute.
bound-markers: [config.status]
