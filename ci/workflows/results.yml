# Judges another tool's results against the history. A pull request never adds to it.
# The check to require is gate.
name: Benchmark results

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
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Run your benchmarks, leaving their result files in measured/
        run: ./run-benchmarks
      - uses: actions/upload-artifact@v7
        with:
          name: measured
          path: measured
          if-no-files-found: error
          overwrite: true

  record:
    needs: measure
    if: ${{ !(github.event.pull_request || github.event.merge_group) }}
    runs-on: ubuntu-latest
    permissions:
      contents: write # to push the history's branch
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: measured
          path: measured
      - uses: ./.github/actions/perfci
        with:
          results: measured

  # It runs whatever became of measure, as GitHub counts a required check that was skipped as passed.
  gate:
    needs: measure
    if: ${{ always() && (github.event.pull_request || github.event.merge_group) }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write # for the comment
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - if: needs.measure.result == 'success'
        uses: actions/download-artifact@v8
        with:
          name: measured
          path: measured
      - uses: ./.github/actions/perfci
        with:
          results: measured
          earlier-job: ${{ needs.measure.result }}
