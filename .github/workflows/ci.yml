name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Lints, tests, the window and the browser
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - run: rustup component add clippy rustfmt
      - run: .ci/run

  processors:
    name: The golden recordings on other processors
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/cross

  reviews:
    name: Reviews find planted blunders
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/reviews

  balance:
    name: Caverns' vaults can be solved, and the balance of Caverns and Defense holds
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/balance

  coverage:
    name: The golden recordings notice changed numbers, and planted bugs shrink
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - run: .ci/coverage
      - run: .ci/bugs

  mutants:
    name: A sample of faults in the rules
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - run: .ci/mutants

  systems:
    name: Tests on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      INSTA_UPDATE: "no"
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install 1.95 --profile minimal
      - run: cargo +1.95 test --locked --workspace

  wine:
    name: Windows under Wine, and type checks for Windows and macOS
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/windows

  # To check a folder of recordings in a repository of your own, copy this job, and install with
  # `cargo install sameseed --git URL --no-default-features --locked`.
  replays:
    name: Verify a folder of replays
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: cargo install --path frontend --no-default-features --locked
      - run: sameseed verify --audit replays --junit replays.xml
      - run: sameseed golden replays/coverage
      - run: sameseed coverage replays --unused --require
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: replays-report
          path: replays.xml
