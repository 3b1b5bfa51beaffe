# Splits a long suite over parallel jobs. One more job merges the parts and judges them against the history.
name: Performance in shards

on:
  push:
    branches: ["main"]
  pull_request:
  merge_group:

permissions: {}

# A new push to a pull request ends its older run. Every other run has a group of its own.
concurrency:
  group: ${{ github.workflow }}-${{ github.event.pull_request.number || github.run_id }}
  cancel-in-progress: true

jobs:
  measure:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: ./.github/actions/perfci
        with:
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          name: shard-${{ matrix.shard }}

  # These run after a failed shard too: its tests belong in the verdict, and a lost shard must be noticed.
  record:
    needs: measure
    if: ${{ !cancelled() && github.event_name == 'push' }}
    runs-on: ubuntu-latest
    permissions:
      contents: write # to push the history's branch
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - uses: ./.github/actions/perfci
        with:
          results: shards/**/results.json

  gate:
    needs: measure
    if: ${{ !cancelled() && github.event_name != 'push' }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write # for the comment
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - uses: ./.github/actions/perfci
        with:
          results: shards/**/results.json
