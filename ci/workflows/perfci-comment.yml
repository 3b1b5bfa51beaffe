# A fork's pull request gets a token that cannot comment, so this workflow posts its verdict afterwards.
# It checks out the default branch and runs nothing of the fork's. The artifact is only read, as untrusted text.
name: Performance comment

on:
  workflow_run:
    workflows: ["Performance"]
    types: [completed]

permissions: {}

jobs:
  comment:
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      github.event.workflow_run.head_repository.full_name != github.repository &&
      (github.event.workflow_run.conclusion == 'success' || github.event.workflow_run.conclusion == 'failure')
    runs-on: ubuntu-latest
    permissions:
      actions: read # for the other run's artifact
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # A run that could not be done left no artifact, and the comment then says so.
      - uses: actions/download-artifact@v8
        continue-on-error: true
        with:
          name: perfci-results
          path: ${{ runner.temp }}/perfci-artifact
          run-id: ${{ github.event.workflow_run.id }}
          github-token: ${{ github.token }}
      - uses: ./.github/actions/perfci
        with:
          from-artifact: ${{ runner.temp }}/perfci-artifact
