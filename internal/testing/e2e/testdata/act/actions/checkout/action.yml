name: Stand-in for actions/checkout
description: Leaves the workspace as actions/checkout does on a pull request.

inputs:
  persist-credentials:
    description: Keep the token in the repository's configuration.
    default: "true"
  sparse-checkout:
    description: The folders to check out. Other files are not fetched.
    default: ""

runs:
  using: composite
  steps:
    - name: Check out
      shell: bash
      env:
        TOKEN: ${{ github.token }}
        PERSIST: ${{ inputs.persist-credentials }}
        SPARSE: ${{ inputs.sparse-checkout }}
      run: |
        # The workspace is trusted in a home that later steps do not have.
        HOME=$(mktemp -d "$RUNNER_TEMP/home.XXXXXX")
        git config --global safe.directory "$GITHUB_WORKSPACE"

        git init --quiet
        git remote add origin "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        git config gc.auto 0
        header=http.$GITHUB_SERVER_URL/.extraheader
        git config "$header" "AUTHORIZATION: basic $(printf 'x-access-token:%s' "$TOKEN" | base64 --wrap=0)"

        ref=refs/remotes/${GITHUB_REF#refs/}
        git fetch --quiet --no-tags --depth=1 ${SPARSE:+--filter=blob:none} origin "+$GITHUB_SHA:$ref"
        if [[ -n $SPARSE ]]; then
          git sparse-checkout set --cone --stdin <<<"$SPARSE"
        fi
        git checkout --quiet --force "$ref"

        if [[ $PERSIST != true ]]; then
          git config --unset "$header"
        fi
        rm -r "$HOME"
