name: CI
on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/setup-dotnet@v5
        env:
          # In a folder of its own, so that no newer SDK of the runner's image is chosen.
          DOTNET_INSTALL_DIR: ${{ runner.temp }}/dotnet
        with:
          # The recorded answers are this SDK's.
          dotnet-version: 10.0.401
      - run: bash .ci/run
        shell: bash
