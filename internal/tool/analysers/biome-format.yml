title: biome format
kind: formatter
