title: Nx
commands: [nx]
# A hit whose log it prints again starts with ">".
replayed: ['✔ +nx run .*\[(local cache|remote cache|existing outputs match the cache)']
rebuild: {advice: 'add --output-style=static to {command}'}
continue: {advice: 'add --nx-bail=false to {command} and take dependsOn out of the target'}
stops:
  - lines: ['Tasks not run because their dependencies failed']
build-folder-variables: [NX_CACHE_DIRECTORY, NX_WORKSPACE_DATA_DIRECTORY]
