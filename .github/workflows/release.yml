# Builds and tests the files of a release. A tag such as v0.2.0 also gets a draft release, which a person publishes.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends bzip2 ca-certificates git xz-utils
      - uses: actions/checkout@v4
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        shell: bash
        run: source scripts/toolchains.sh && test "$GITHUB_REF_NAME" = "v$version"
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: mamba-org/setup-micromamba@v2
        with: { init-shell: none }
      - run: scripts/release
      - run: scripts/test-release
      - uses: actions/upload-artifact@v4
        with: { name: dist, path: build/dist, if-no-files-found: error }

  # The build tries Windows only under Wine, and macOS not at all.
  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, file: zip }
          - { os: windows-latest, file: npm }
          - { os: macos-latest, file: npm }
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: dist, path: dist }
      - if: matrix.file == 'zip'
        run: unzip -q dist/*.zip -d unpacked && cygpath --windows "$PWD/unpacked" >> "$GITHUB_PATH"
      - if: matrix.file == 'npm'
        run: npm install --global ./dist/*.tgz
      - run: |
          gltf-rigcheck bake testdata/mannequin.gltf --sit testdata/chair.gltf --strip -o baked.glb
          gltf-rigcheck validate baked.glb
          gltf-rigcheck validate 'testdata/*faulty.gltf' --fail-on never | grep CONSTRAINT_CYCLE

  draft:
    if: github.ref_type == 'tag'
    needs: try
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: dist, path: dist }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --notes 'CHANGELOG.md says what is new.'
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
