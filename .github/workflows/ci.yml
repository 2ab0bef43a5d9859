name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          path: wirestack
      # Other people's test data stays out of this repository. CONTRIBUTING.md says what that one must hold.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.VECTORS_REPOSITORY }}
          path: shared/vectors
      - run: bash .ci/run
        working-directory: wirestack
