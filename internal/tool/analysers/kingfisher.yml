title: Kingfisher
kind: scanner
secrets: {names: [kingfisher]}
