title: Go
order: 30
sources: "*.go"
advice: run go mod init
module: go.mod
managers: [go]
toolchain:
  # The newest Go builds every module, and the analysers too.
  - uses: actions/setup-go@v6
    with: {go-version: stable}
