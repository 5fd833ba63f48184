title: Ninja
commands: [ninja, ninja-build]
skips-silently: true
signs: ['ninja: Entering directory ', '\[\d+/\d+\] (Building|Compiling|Linking) \S+ (object|executable|static|shared) ']
skipped: ['.*ninja: no work to do\.$']
rebuild: {cleans: [clean$, -tclean$], advice: 'run ninja -t clean before {command}'}
continue: {options: ['-k ?0$'], advice: 'add -k 0 to {command}'}
stops:
  # With -k 0 it "cannot make progress" instead.
  - lines: ['.*ninja: build stopped: (subcommands? failed|interrupted|stuck)']
    in-reports: true
