manifests:
  - {file: pyproject.toml, key: "*dependenc*", word: "{package}"}
workspaces:
  - file: pyproject.toml
    marker: tool.uv.workspace
    members: tool.uv.workspace.members
    excluded: tool.uv.workspace.exclude
projects:
  - when: {file: uv.lock}
    exec: "uv run --no-sync "
    setup-step: pipx install uv
    install-step: uv sync --locked --all-packages --all-extras --all-groups
lock-files: [uv.lock]
launchers: [uv, uvx]
installed-variables: [UV_NO_SYNC=1]
ecosystem:
  language: python
  inputs:
    - files: [uv.lock]
      role: lock
      ignore:
        - pattern: '^(version = .*\n)source = \{ (?:editable|virtual) = '
    - {files: [uv.toml], role: setting, syntax: toml}
  installers:
    - title: uv
      lock: uv.lock
      setup:
        - unset VIRTUAL_ENV UV_PROJECT UV_WORKING_DIR UV_WORKING_DIRECTORY UV_LOCKED
        - export UV_PROJECT_ENVIRONMENT="$PWD"/{into}
      run: uv sync --frozen --all-packages --all-extras --all-groups
