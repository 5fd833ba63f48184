lock-files: [go.sum, go.work.sum]
dependency-folders: [vendor]
launchers: [go]
toolchain-variables: [GOFLAGS, GOOS]
ecosystem:
  # Go gets its modules by itself, but refuses a vendor folder that was made for other ones.
  language: go
  inputs:
    - {files: [go.mod, go.work], role: lock}
  places:
    - {path: vendor, has: modules.txt, only-ignored: true}
  installers:
    - {title: Go workspace, lock: go.work, run: go work vendor}
    - {title: Go, lock: go.mod, setup: [export GOWORK=off], run: go mod vendor}
