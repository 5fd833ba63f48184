title: CredScan
kind: scanner
secrets: {names: [credscan]}
