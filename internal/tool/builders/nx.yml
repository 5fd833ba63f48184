title: Nx
commands: [nx]
rebuild: {options: ['--skip-?[nN]x-?[cC]ache(=true)?$'], advice: 'add --skip-nx-cache to {command}'}
continue: {advice: 'add --nx-bail=false and --exclude-task-dependencies to {command}'}
stops:
  - lines: ['Tasks not run because their dependencies failed']
