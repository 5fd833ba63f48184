name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 25
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - run: go build ./...
      - run: go test ./...
      - run: .ci/release

  composite-actions:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - uses: ./setup
      - run: hunkgate version
      - uses: ./run
        with:
          command: go vet .
          dry-run: true

  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      checks: write # the check run and its annotations
      pull-requests: write # the summary comment
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      # Keep these two versions in step with .ci/run.
      - name: Install the linters
        run: |
          go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
          go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
      - run: actionlint
      - run: .ci/docs actionlint
      - run: shellcheck .ci/* scripts/*
      - name: Run golangci-lint
        id: golangci
        run: golangci-lint run --output.text.path stdout --output.sarif.path golangci.sarif ./...
      # Also after findings have failed the step above, to show them on the diff.
      - name: Run hunkgate on its own findings
        if: ${{ !cancelled() && steps.golangci.outcome != 'skipped' && github.event_name == 'pull_request' }}
        uses: ./
        with:
          reports: golangci.sarif
