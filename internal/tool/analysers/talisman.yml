title: Talisman
kind: scanner
secrets: {names: [talisman]}
