name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu's Chromium is a snap.
    container:
      image: node:24-trixie
      options: --init --shm-size 2g
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
      - run: npm run audit

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: macos-latest
            more: test/cli test/coverage test/debug/web test/devices/ios test/editor/findNode test/faults/web test/native/embed test/native/fabric test/native/launched.test test/review test/screenshots/ios test/session
          # The stand-in's tools are shell scripts, and a child there cannot be sent Ctrl+C.
          - os: windows-latest
            more: test/cli/conformance test/cli/list test/session/failures test/session/freshness test/session/identity
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      # The stand-in iPhone reaches its host there.
      - if: runner.os == 'macOS'
        run: sudo ifconfig lo0 alias 127.0.0.2 up
      - run: npm ci
      # test/editor/extensionHost downloads the desktop's VS Code. The web target uses the runner's Chrome.
      - run: >-
          npm test -- --all test/devices/inference test/editor/extensionHost test/editor/server test/guards test/jest
          test/package test/plugins test/projects/layouts test/projects/refusals test/properties/identity test/release
          test/screenshots/baselines test/screenshots/names test/unit ${{ matrix.more }}
