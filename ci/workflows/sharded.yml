# Splits a long suite over parallel jobs. One more job for each kind of runner merges the parts and judges them.
# On a pull request, each job measures its part against the base.
# To add a kind of runner, name it in all three matrices. The check to require is gate.
name: Performance in shards

on:
  push:
    branches: ["main"]
  pull_request:
  merge_group:
  workflow_dispatch:
  # schedule: [{ cron: "17 3 * * *" }]

permissions: {}

# A new push to a pull request ends its older run. Every other run has a group of its own.
concurrency:
  group: ${{ github.workflow }}-${{ github.event.pull_request.number || github.run_id }}
  cancel-in-progress: true

jobs:
  measure:
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest]
        shard: [1/2, 2/2]
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/perfci
        with:
          shard: ${{ matrix.shard }}
          name: ${{ matrix.runner }} # the artifact is NAME-shard-1-of-2

  # These two run after a failed shard too: its tests belong in the verdict, and a lost shard must be noticed.
  record:
    needs: measure
    if: ${{ !cancelled() && !(github.event.pull_request || github.event.merge_group) }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest]
    permissions:
      contents: write # to push the history's branch
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          pattern: ${{ matrix.runner }}-shard-*
          path: shards
      - uses: ./.github/actions/perfci
        with:
          results: shards/**/results.json
          name: perfci-results-${{ matrix.runner }}

  judge:
    needs: measure
    if: ${{ !cancelled() && (github.event.pull_request || github.event.merge_group) }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest]
    permissions:
      contents: read
      pull-requests: write # for the comment
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          pattern: ${{ matrix.runner }}-shard-*
          path: shards
      - uses: ./.github/actions/perfci
        with:
          results: shards/**/results.json
          name: perfci-results-${{ matrix.runner }}
          sync: false # the shards measured the base too

  # It runs whatever became of the others, as GitHub counts a required check that was skipped as passed.
  gate:
    needs: judge
    if: ${{ always() && (github.event.pull_request || github.event.merge_group) }}
    runs-on: ubuntu-latest
    steps:
      - name: Pass only if every verdict did
        env:
          JUDGED: ${{ needs.judge.result }}
        run: test "$JUDGED" = success
