name: Release

on:
  workflow_dispatch:
    inputs:
      version:
        description: The version to release, such as v1.2.3
        required: true

permissions: {}

concurrency: release

jobs:
  release:
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write # the tags and the release
      packages: write # the image
    env:
      VERSION: ${{ inputs.version }}
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - run: scripts/release check "$VERSION"
      - run: go test ./...
      - run: scripts/release archives "$VERSION" dist
      - name: Publish the image
        id: image
        run: |
          image=$(scripts/release image "$GITHUB_REPOSITORY_OWNER")
          docker login "${image%%/*}" --username "$GITHUB_ACTOR" --password-stdin <<<"$GH_TOKEN"
          docker buildx create --use
          docker buildx build --push --platform linux/amd64,linux/arm64 --tag "$image:$VERSION" \
            --build-arg VERSION="$VERSION" --metadata-file "$RUNNER_TEMP/image.json" \
            --label org.opencontainers.image.source="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" .
          docker logout "${image%%/*}"
          echo "pinned=$image@$(jq -r '."containerimage.digest"' "$RUNNER_TEMP/image.json")" >>"$GITHUB_OUTPUT"
      # Users' jobs pull without logging in, so a private package must stop the release here.
      - name: Run the published image
        run: test "$(docker run --rm "$IMAGE" version)" = "hunkgate $VERSION"
        env:
          IMAGE: ${{ steps.image.outputs.pinned }}
      - name: Tag and publish the release
        run: |
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          scripts/release tag "$VERSION" "$IMAGE" dist "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
          scripts/release push "$VERSION"
          gh release create "$VERSION" dist/* --verify-tag --generate-notes --prerelease="$PRERELEASE"
        env:
          IMAGE: ${{ steps.image.outputs.pinned }}
          PRERELEASE: ${{ contains(inputs.version, '-') }}
      # The major tag moves only after the archives have proved to be there for a job without a token.
      - name: Install the published archive
        run: |
          mkdir "$RUNNER_TEMP/action"
          git archive "$VERSION" | tar --extract --directory "$RUNNER_TEMP/action"
          "$RUNNER_TEMP/action/scripts/install"
      - run: scripts/release promote "$VERSION"
