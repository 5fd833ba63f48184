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
    # The import rules of docs/architecture.md. Each package may import plain and the internal packages that it lists.
    depguard:
      rules:
        public:
          files: ["**/annotate/*.go", "**/diffmap/*.go", "**/report/*.go", "!$test"]
          list-mode: lax
          deny: &internal [{pkg: github.com/hunkgate/hunkgate/internal/, desc: "see the table in docs/architecture.md"}]
          allow:
            - github.com/hunkgate/hunkgate/internal/anchor
        product:
          files: ["$all", "!$test", "!**/internal/testing/**"]
          deny: [{pkg: github.com/hunkgate/hunkgate/internal/testing, desc: "test support stays out of the product"}]
        repo:
          files: ["**/internal/repo/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/plain
        format:
          files: ["**/internal/format/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/format
            - github.com/hunkgate/hunkgate/internal/plain
        input:
          files: ["**/internal/input/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/format
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        linemap:
          files: ["**/internal/linemap/**", "**/internal/numbering/**", "**/internal/coverage/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/anchor
            - github.com/hunkgate/hunkgate/internal/plain
        match:
          files: ["**/internal/match/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/linemap
            - github.com/hunkgate/hunkgate/internal/numbering
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        baseline:
          files: ["**/internal/baseline/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/baseline
            - github.com/hunkgate/hunkgate/internal/coverage
            - github.com/hunkgate/hunkgate/internal/input
            - github.com/hunkgate/hunkgate/internal/linemap
            - github.com/hunkgate/hunkgate/internal/match
            - github.com/hunkgate/hunkgate/internal/numbering
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        fix:
          files: ["**/internal/fix/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/outfile
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        outcome:
          files: ["**/internal/outcome/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/coverage
            - github.com/hunkgate/hunkgate/internal/plain
        gate:
          files: ["**/internal/gate/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/baseline
            - github.com/hunkgate/hunkgate/internal/coverage
            - github.com/hunkgate/hunkgate/internal/fix
            - github.com/hunkgate/hunkgate/internal/input
            - github.com/hunkgate/hunkgate/internal/linemap
            - github.com/hunkgate/hunkgate/internal/match
            - github.com/hunkgate/hunkgate/internal/numbering
            - github.com/hunkgate/hunkgate/internal/outcome
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        render:
          files: ["**/internal/render/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/outcome
            - github.com/hunkgate/hunkgate/internal/plain
        export:
          files: ["**/internal/export/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/input
            - github.com/hunkgate/hunkgate/internal/outcome
            - github.com/hunkgate/hunkgate/internal/outfile
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/render
        review:
          files: ["**/internal/review/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/coverage
            - github.com/hunkgate/hunkgate/internal/fix
            - github.com/hunkgate/hunkgate/internal/linemap
            - github.com/hunkgate/hunkgate/internal/match
            - github.com/hunkgate/hunkgate/internal/outcome
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/render
            - github.com/hunkgate/hunkgate/internal/repo
        github:
          files: ["**/internal/github/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
            - github.com/hunkgate/hunkgate/internal/review
        settings:
          files: ["**/internal/settings/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/plain
        analyse:
          files: ["**/internal/analyse/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/baseline
            - github.com/hunkgate/hunkgate/internal/format
            - github.com/hunkgate/hunkgate/internal/input
            - github.com/hunkgate/hunkgate/internal/outfile
            - github.com/hunkgate/hunkgate/internal/plain
            - github.com/hunkgate/hunkgate/internal/repo
        adopt:
          files: ["**/internal/adopt/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/plain
        runner:
          files: ["**/internal/runner/**", "!$test"]
          list-mode: lax
          deny: *internal
          allow:
            - github.com/hunkgate/hunkgate/internal/plain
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
