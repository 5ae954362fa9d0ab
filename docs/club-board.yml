# Publishes a club's board on GitHub Pages whenever its `entries` folder changes.
#
# In the repository's settings, give Pages GitHub Actions as its source, and set these variables:
#   SAMESEED_GIT   the address of Sameseed's repository
#   SAMESEED_TAG   the release to use, such as v0.2.0
#   SAMESEED_SITE  a copy of Sameseed's site, which plays the rows
name: Board

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: board
  cancel-in-progress: true

jobs:
  board:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    env:
      GIT: ${{ vars.SAMESEED_GIT }}
      TAG: ${{ vars.SAMESEED_TAG }}
      SITE: ${{ vars.SAMESEED_SITE }}
    steps:
      - uses: actions/checkout@v6
      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/sameseed
          key: sameseed-${{ vars.SAMESEED_TAG }}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install sameseed --git "$GIT" --tag "$TAG" --no-default-features --locked
      - run: mkdir page && sameseed board entries --csv --html page/index.html --site "$SITE" >page/board.csv
      - uses: actions/upload-pages-artifact@v4
        with:
          path: page
      - id: deployment
        uses: actions/deploy-pages@v4
