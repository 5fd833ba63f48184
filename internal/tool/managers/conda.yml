dependency-markers: [conda-meta]
toolchain-variables: [CONDA_PREFIX]
ecosystem:
  shared: true
  inputs:
    - files: ["environment{,[-_.]*}.{yml,yaml}", "conda{,[-_]env}.{yml,yaml}"]
      role: manifest
      syntax: yaml
      keys: (dependencies|channels)\b
    - {files: [conda-lock.yml, pixi.lock], role: lock}
  places:
    - {path: "*", has: conda-meta}
    - {path: .pixi/envs}
