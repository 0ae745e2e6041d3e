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
  all:
    name: Lint and all tests
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      # The runner has a Docker engine, which the launcher would prefer. Java is the way that has been tested.
      DOMSET_NEO4J_RUNTIME: java
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # .ci/run unpacks promtool from a package, and cannot update the lists without root. The runner has all else.
      - run: sudo apt-get update
      - run: .ci/run
        env:
          # Unlike the runner's Chromium, it has the AppArmor profile that its sandbox needs on this Ubuntu.
          DOMSET_CHROMIUM: /usr/bin/google-chrome

  images:
    name: Images
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: docker build --file docker/Dockerfile --tag domset .
      - name: Solve a graph in the image
        run: printf 'a b\n' | docker run --rm --interactive --pull never --network none domset stats -
      - run: docker build --file docker/neo4j.Dockerfile --tag domset-neo4j .

  quick:
    name: Quick tests (Node ${{ matrix.node }}, ${{ matrix.os }})
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, current]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      # It installs and builds first.
      - run: npm run test:quick
