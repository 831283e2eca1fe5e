name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      # Without an environment, this only puts micromamba on the PATH. The tests install their own programs.
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - name: Cache the servers and programs
        uses: actions/cache@v6
        with:
          path: ~/.cache/decant
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/server.mjs', 'scripts/browser.mjs', 'test/programs/*') }}
          restore-keys: tools-${{ runner.os }}-
      - run: .ci/run
      - name: Keep the screenshots of failed tests
        if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: screenshots
          path: out/*.png
          if-no-files-found: ignore
      - run: npm run package
      - name: Keep the extension
        uses: actions/upload-artifact@v7
        with:
          name: vsix
          path: '*.vsix'
          if-no-files-found: error

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - name: Cache VS Code
        uses: actions/cache@v6
        with:
          path: .vscode-test
          key: vscode-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('scripts/server.mjs') }}
      - run: npm ci --no-audit --no-fund
      - run: xvfb-run --auto-servernum npm run test:desktop
        if: runner.os == 'Linux'
      - run: npm run test:desktop
        if: runner.os != 'Linux'
