title: biome format
kind: formatter
commands: [biome format]
wraps: [biome]
each-file: true
exit-codes: [0, 1]
