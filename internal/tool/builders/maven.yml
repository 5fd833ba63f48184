title: Maven
commands: [mvn, mvnw, mvnd, mvn.cmd, mvnw.cmd]
quiet-options: [-q$, --quiet$]
skipped: ['.*Nothing to compile - all classes are up to date']
replayed: ['.*Skipping plugin execution \(cached\): ']
rebuild: {cleans: [clean$], advice: 'add the phase clean to {command}, before the others'}
# With --fail-at-end it still skips the modules that depend on the one that failed.
continue: {options: [-fn$, --fail-never$], advice: 'add --fail-never to {command}'}
stops:
  - lines: ['.*\. SKIPPED$', '\[INFO\] .* SKIPPED$']
    requires: ['.*Reactor Summary']
  # With -q, only this hint shows that there are other modules.
  - lines: ['.*mvn <(args|goals)> -rf ']
    unless: ['.*Reactor Summary']
