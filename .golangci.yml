version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - gocritic
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    # The layers of docs/architecture.md. A folder may import its own packages and those that it lists.
    depguard:
      rules:
        product:
          files: ["$all", "!$test", "!**/internal/testing/**"]
          deny: [{pkg: github.com/hunkgate/hunkgate/internal/testing, desc: "test support stays out of the product"}]
        public:
          files: ["**/annotate/*.go", "**/diffmap/*.go", "**/report/*.go", "!$test"]
          list-mode: lax
          deny: &internal [{pkg: github.com/hunkgate/hunkgate/internal/, desc: "see the layers in docs/architecture.md"}]
          allow: [github.com/hunkgate/hunkgate/internal/repo/anchor]
        foundation:
          files: ["**/internal/plain/**", "**/internal/problem/**", "**/internal/tool/**", "**/internal/adopt/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [&plain github.com/hunkgate/hunkgate/internal/plain, &problem github.com/hunkgate/hunkgate/internal/problem, &tool github.com/hunkgate/hunkgate/internal/tool]
        repo:
          files: ["**/internal/repo/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, &repo github.com/hunkgate/hunkgate/internal/repo]
        input:
          files: ["**/internal/input/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, &input github.com/hunkgate/hunkgate/internal/input]
        baseline:
          files: ["**/internal/baseline/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, *input, &baseline github.com/hunkgate/hunkgate/internal/baseline]
        gate:
          files: ["**/internal/gate/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, *input, *baseline, &gate github.com/hunkgate/hunkgate/internal/gate]
        analyse:
          files: ["**/internal/analyse/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, *input, *baseline, &analyse github.com/hunkgate/hunkgate/internal/analyse]
        output:
          files: ["**/internal/output/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, *input, *gate, &output github.com/hunkgate/hunkgate/internal/output]
        pipeline:
          files: ["**/internal/pipeline/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow: [*plain, *problem, *tool, *repo, *input, *baseline, *gate, *analyse, *output]
        host:
          files: ["**/internal/host/**", "!$test"]
          deny: [{pkg: github.com/hunkgate/hunkgate/internal/cli, desc: "see the layers in docs/architecture.md"}]
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      # Unchecked Close, Print and the like.
      - std-error-handling
    rules:
      # Only the public packages must document every exported name.
      - path: ^internal/
        linters: [revive]
        text: "^exported:"

formatters:
  enable:
    - gofmt

run:
  tests: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false
