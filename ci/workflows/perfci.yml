# A push to the default branch is measured and recorded. A pull request is measured against its base, on one machine.
# The check to require is compare.
name: Performance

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
  record:
    if: ${{ !(github.event.pull_request || github.event.merge_group) }}
    runs-on: ubuntu-latest
    permissions:
      contents: write # to push the history's branch
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/perfci

  compare:
    if: ${{ github.event.pull_request || github.event.merge_group }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write # for the comment
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/perfci
