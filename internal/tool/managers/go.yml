lock-files: [go.sum, go.work.sum]
dependency-folders: [vendor]
launchers: [go]
toolchain-variables: [GOFLAGS, GOOS]
