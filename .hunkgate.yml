# yaml-language-server: $schema=docs/hunkgate.schema.json
tools:
  golangci-lint:
    run: golangci-lint run --allow-parallel-runners --output.json.path stdout --show-stats=false ./...
    config-files: [.golangci.yml]
  gofmt:
    run: gofmt -d .
