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
