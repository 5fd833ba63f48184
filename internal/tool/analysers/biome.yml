title: Biome
kind: linter
