title: ggshield
kind: scanner
secrets: {names: [ggshield, gitguardian]}
