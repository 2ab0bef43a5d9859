name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 3 * * *"

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      # Some tests compare the package with its releases, which they take from the history.
      - uses: actions/checkout@v7
        with:
          path: wirestack
          fetch-depth: 0
      # Other people's test data stays out of this repository. CONTRIBUTING.md says what that one must hold.
      - if: vars.VECTORS_REPOSITORY != ''
        uses: actions/checkout@v7
        with:
          repository: ${{ vars.VECTORS_REPOSITORY }}
          path: shared/vectors
      - if: vars.VECTORS_REPOSITORY == ''
        run: |
          echo 'WITHOUT_VECTORS=1' >> "$GITHUB_ENV"
          echo '::notice::The tests against the public vectors are left out, because the variable VECTORS_REPOSITORY is not set.'
      # Pushes use the seed 1, so that only a change can make them fail. A scheduled run tries new cases.
      - if: github.event_name == 'schedule'
        run: |
          seed=$(node -p 'crypto.randomInt(2, 2 ** 31)')
          echo "SEED=$seed" >> "$GITHUB_ENV"
          echo "::notice::To replay this run: SEED=$seed .ci/run"
      - run: bash .ci/run
        working-directory: wirestack

  unit:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: lts/*
      - run: npm test
        env:
          WITHOUT_VECTORS: 1
