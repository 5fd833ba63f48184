title: TruffleHog
kind: scanner
secrets: {names: [trufflehog]}
