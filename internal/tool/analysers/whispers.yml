title: Whispers
kind: scanner
secrets: {names: [whispers]}
