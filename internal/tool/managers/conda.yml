dependency-markers: [conda-meta]
toolchain-variables: [CONDA_PREFIX]
