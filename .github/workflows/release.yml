# Builds and tests a wheel and a bare program for each system. A tag such as v0.1.0 also drafts a
# release that holds them. Nothing goes to a package index.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      TARGET: ${{ matrix.target }}
      RUSTUP_TOOLCHAIN: "1.95"
      # A student's Windows may lack the Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install Rust and maturin
        run: |
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target "$TARGET"
          python -m pip install 'maturin>=1.9,<2'
      - name: Build the wheel for Linux
        if: runner.os == 'Linux'
        # The program is static, so one wheel serves systems with either C library.
        run: |
          sudo apt-get update
          sudo apt-get install -y musl-tools
          export "CC_${TARGET//-/_}=musl-gcc"
          maturin build --release --target "$TARGET" --out dist --compatibility manylinux2014 musllinux_1_1
      - name: Build the wheel for macOS or Windows
        if: runner.os != 'Linux'
        run: maturin build --release --target "$TARGET" --out dist
      - name: Install the wheel and test it
        run: python .ci/ports wheel dist/*.whl
      - name: Pack the program
        run: |
          cp LICENSE "target/$TARGET/release"
          cd "target/$TARGET/release"
          if [ "$RUNNER_OS" = Windows ]; then
            python -m zipfile -c "../../../dist/kleene-$TARGET.zip" kleene.exe LICENSE
          else
            tar -czf "../../../dist/kleene-$TARGET.tar.gz" kleene LICENSE
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum kleene-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes kleene-* SHA256SUMS
