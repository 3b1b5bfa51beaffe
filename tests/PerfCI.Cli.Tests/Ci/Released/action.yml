name: PerfCI
description: Measures performance, keeps the history and fails on a slowdown.

inputs:
  target:
    description: The suites to measure, as projects, solutions or folders. Empty means the whole repository.
    default: ""
  results:
    description: Result files to judge against the history instead of measuring, as files, folders or globs.
    default: ""
  shard:
    description: Measure only part I/N of the suite. A later job passes all parts as results.
    default: ""
  arguments:
    description: More options for perfci, separated by spaces. Quote one that holds a space.
    default: ""
  name:
    description: Names the output folder, the artifact and the comment. Give each use in a workflow its own.
    default: perfci-results
  comment:
    description: When to comment on a pull request (always, changes or never). Empty leaves it to perfci.json.
    default: ""
  sync:
    description: Whether the history lives in a branch of this repository. Set it to false if PERFCI_DB names a server.
    default: "true"
  package-source:
    description: The folder or feed that holds PerfCI's packages. Empty means the sources in nuget.config.
    default: ".config/perfci"
  version:
    description: The version of PerfCI.Tool. Empty means the newest in the source.
    default: "" # PerfCI's version
  token:
    description: For git and the comment. The step that builds and measures does not get it.
    default: ${{ github.token }}

outputs:
  verdict:
    description: pass or fail.
    value: ${{ steps.measure.outputs.verdict || 'fail' }}
  exit-code:
    description: 0 passed, 1 slower or over a budget, 2 the job could not be done, 3 a test is broken.
    value: ${{ steps.measure.outputs.exit-code || '2' }}
  regressed:
    description: How many tests fail the build by their time, allocations or budget.
    value: ${{ steps.measure.outputs.regressed }}
  faster:
    description: How many tests got faster.
    value: ${{ steps.measure.outputs.faster }}
  broken:
    description: How many tests failed or could not be measured.
    value: ${{ steps.measure.outputs.broken }}
  folder:
    description: The folder with the results and the report.
    value: ${{ steps.measure.outputs.folder }}

# Values reach the scripts as variables, never as text in them, so no name can be read as a command.
runs:
  using: composite
  steps:
    - name: Choose how to judge
      id: plan
      shell: bash
      env:
        INPUT_RESULTS: ${{ inputs.results }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_SYNC: ${{ inputs.sync }}
        BASE_REF: ${{ github.base_ref || github.event.merge_group.base_ref }}
      run: |
        if [[ $GITHUB_EVENT_NAME == pull_request_target ]]; then
          echo "::error::Run PerfCI on pull_request. On pull_request_target it would measure the base branch, or run a fork's code with your secrets."
          exit 2
        fi
        {
          echo "base=${BASE_REF#refs/heads/}"
          if [[ -n $BASE_REF && -z $INPUT_RESULTS$INPUT_SHARD ]]; then
            echo "compare=true"
          elif [[ $INPUT_SYNC == true && -z $INPUT_SHARD ]]; then
            echo "fetch=true"
            [[ -n $BASE_REF ]] || echo "send=true"
          fi
        } >> "$GITHUB_OUTPUT"

    - name: Install PerfCI
      shell: bash
      env:
        INPUT_SOURCE: ${{ inputs.package-source }}
        INPUT_VERSION: ${{ inputs.version }}
      run: |
        rm -rf "$RUNNER_TEMP/perfci-tool"
        dotnet tool install PerfCI.Tool --tool-path "$RUNNER_TEMP/perfci-tool" \
          ${INPUT_SOURCE:+--source "$INPUT_SOURCE"} ${INPUT_VERSION:+--version "$INPUT_VERSION"}
        echo "$RUNNER_TEMP/perfci-tool" >> "$GITHUB_PATH"

    - name: Fetch the baseline
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        FETCH_HISTORY: ${{ steps.plan.outputs.fetch }}
        # git asks this helper for the token, and no other helper, so the token is stored nowhere.
        GITHUB_TOKEN: ${{ inputs.token }}
        GIT_CONFIG_COUNT: "2"
        GIT_CONFIG_KEY_0: credential.helper
        GIT_CONFIG_VALUE_0: ""
        GIT_CONFIG_KEY_1: credential.${{ github.server_url }}.helper
        GIT_CONFIG_VALUE_1: '!printf "username=x-access-token\npassword=%s\n" "$GITHUB_TOKEN"; :'
      run: |
        if [[ -n $BASE ]] && ! git merge-base HEAD "refs/remotes/origin/$BASE" &> /dev/null; then
          [[ $(git rev-parse --is-shallow-repository) == false ]] || deepen=--unshallow
          git fetch --quiet --no-tags ${deepen:+"$deepen"} origin "+refs/heads/$BASE:refs/remotes/origin/$BASE"
        fi
        [[ -z $FETCH_HISTORY ]] || perfci sync --no-push

    - name: Measure and judge
      id: measure
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        COMPARE: ${{ steps.plan.outputs.compare }}
        INPUT_TARGET: ${{ inputs.target }}
        INPUT_RESULTS: ${{ inputs.results }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        PERFCI_OUT: ${{ inputs.name }}
        PERFCI_COMMENT: never
      run: |
        if [[ -n $COMPARE ]]; then call=(compare "origin/$BASE"); else call=(run); fi
        if [[ -n $INPUT_SHARD ]]; then
          # A shard only measures. The job that merges the shards judges, records and writes the summary.
          call+=(--shard "$INPUT_SHARD" --no-record --report-only)
          export PERFCI_REQUIRE_BASELINE=false GITHUB_STEP_SUMMARY=
        fi
        # xargs splits at spaces and honours quotes, but expands and runs nothing.
        words=$(xargs printf '%s\n' <<< "$INPUT_TARGET ${INPUT_RESULTS:+--results $INPUT_RESULTS} $INPUT_ARGUMENTS") || exit 2
        while IFS= read -r word; do
          [[ -z $word ]] || call+=("$word")
        done <<< "$words"
        # With exec, a cancelled job's signal reaches perfci.
        exec perfci "${call[@]}"

    - name: Comment on the pull request
      if: ${{ !cancelled() && steps.measure.outcome != 'skipped' && github.base_ref != '' && inputs.shard == '' }}
      continue-on-error: true
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        PERFCI_OUT: ${{ inputs.name }}
        PERFCI_COMMENT: ${{ inputs.comment }}
        PERFCI_COMMENT_KEY: ${{ inputs.name }}
      run: perfci comment

    - name: Send the history
      if: ${{ !cancelled() && steps.plan.outputs.send == 'true' && steps.measure.outputs.verdict != '' }}
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        GIT_CONFIG_COUNT: "2"
        GIT_CONFIG_KEY_0: credential.helper
        GIT_CONFIG_VALUE_0: ""
        GIT_CONFIG_KEY_1: credential.${{ github.server_url }}.helper
        GIT_CONFIG_VALUE_1: '!printf "username=x-access-token\npassword=%s\n" "$GITHUB_TOKEN"; :'
      run: perfci sync

    - name: Upload the results
      if: ${{ always() && steps.measure.outputs.folder != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.name }}
        path: ${{ steps.measure.outputs.folder }}
        overwrite: true
