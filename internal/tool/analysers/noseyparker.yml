title: Nosey Parker
kind: scanner
names: [nosey parker]
secrets: {names: [nosey]}
