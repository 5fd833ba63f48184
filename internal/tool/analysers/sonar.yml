title: Sonar
kind: linter
secrets: {rules: '(?i)\b(S2068|S6418)\b'}
