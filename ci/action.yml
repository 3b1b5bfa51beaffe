name: PerfCI
description: Measures performance, keeps the history and fails on a slowdown.

inputs:
  target:
    description: The suites to measure, as projects, solutions or folders. Empty means those of perfci.json.
    default: ""
  results:
    description: Result files to judge against the history instead of measuring, as files, folders or globs.
    default: ""
  shard:
    description: Measure only part I/N of the suite, on a pull request in turns with its base. A later job passes all parts as results.
    default: ""
  earlier-job:
    description: The result of the job that made the results. Anything but success fails this one, and says so.
    default: success
  from-artifact:
    description: On workflow_run, measure nothing and comment with the verdict in this folder, which a fork's run left.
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
  setup-dotnet:
    description: Whether to install the SDKs and runtimes that the tool, global.json and the projects ask for.
    default: "true"
  package-source:
    description: The folder or feed that holds PerfCI's packages. Empty means the sources in nuget.config.
    default: ".config/perfci"
  version:
    description: The version of PerfCI.Tool, unless a tool manifest names one. Empty means the newest in the source.
    default: "" # PerfCI's version
  token:
    description: For git and the comment. No build, test or package of a pull request gets it.
    default: ${{ github.token }}

outputs:
  verdict:
    description: pass or fail.
    value: ${{ steps.measure.outputs.verdict || 'fail' }}
  exit-code:
    description: 0 passed, 1 slower or over a budget, 2 the job could not be done, 3 a test is broken.
    value: ${{ steps.measure.outputs.exit-code || '2' }}
  regressed:
    description: How many tests fail the build by a measure that got worse or by a budget.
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
# On a pull request, only git and the base branch's own copy of the tool run with the token.
# The other steps unset it, as a workflow may give it to all, and some runners turn inputs into variables.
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
        INPUT_NAME: ${{ inputs.name }}
        INPUT_ARTIFACT: ${{ inputs.from-artifact }}
        BASE_REF: ${{ github.event.pull_request.base.ref || github.event.merge_group.base_ref }}
      run: |
        if [[ $GITHUB_EVENT_NAME == pull_request_target ]]; then
          echo "::error::Run PerfCI on pull_request. On pull_request_target it would measure the base branch, or run a fork's code with your secrets."
          exit 2
        fi
        {
          echo "base=${BASE_REF#refs/heads/}"
          echo "name=$INPUT_NAME${INPUT_SHARD:+-shard-${INPUT_SHARD/\//-of-}}"
          [[ -n $INPUT_RESULTS$INPUT_ARTIFACT ]] || echo "builds=true"
          if [[ -n $BASE_REF && -z $INPUT_RESULTS ]]; then
            echo "compare=true"
          elif [[ $INPUT_SYNC == true && -z $INPUT_SHARD$INPUT_ARTIFACT ]]; then
            if [[ -n $BASE_REF ]]; then echo "history=read"; else echo "history=write"; fi
          fi
        } >> "$GITHUB_OUTPUT"

    - name: Let git use the workspace
      shell: bash
      run: |
        # In a container the workspace is another user's, and what actions/checkout allowed ended with its step.
        if [[ $(LC_ALL=C git rev-parse --git-dir 2>&1) == *safe.directory* ]]; then
          find "$PWD" -name .git -prune -print | while IFS= read -r found; do
            git config --global --add safe.directory "$found"
            git config --global --add safe.directory "${found%/.git}"
          done
        fi

    - name: Fetch the base
      if: steps.plan.outputs.base != ''
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        HISTORY: ${{ steps.plan.outputs.history }}
        # git asks this helper for the token, and no other helper, so the token is stored nowhere.
        GITHUB_TOKEN: ${{ inputs.token }}
        GIT_CONFIG_COUNT: "2"
        GIT_CONFIG_KEY_0: credential.helper
        GIT_CONFIG_VALUE_0: ""
        GIT_CONFIG_KEY_1: credential.${{ github.server_url }}.helper
        GIT_CONFIG_VALUE_1: '!printf "username=x-access-token\npassword=%s\n" "$GITHUB_TOKEN"; :'
      run: |
        fetch() { git -c core.hooksPath=/dev/null fetch --quiet --no-tags --no-recurse-submodules "$@"; }
        # A blobless clone would ask for these files later, when git has no token.
        fetch_files() {
          [[ $(git config --bool remote.origin.promisor) == true ]] || return 0
          missing=$(git rev-list --objects --missing=print --no-walk --ignore-missing "$@" | sed -n 's/^?//p')
          [[ -z $missing ]] || fetch --no-write-fetch-head --filter=blob:none --stdin origin <<< "$missing"
        }

        tip=refs/remotes/origin/$BASE
        if ! git merge-base HEAD "$tip" &> /dev/null; then
          [[ $(git rev-parse --is-shallow-repository) == false ]] || deepen=--unshallow
          fetch ${deepen:+"$deepen"} origin "+refs/heads/$BASE:$tip"
        fi
        fork_point=$(git merge-base HEAD "$tip")
        fetch_files "$tip" "$fork_point"

        git ls-tree -r -z "$fork_point" | { grep -z '^160000' || true; } | while read -r -d '' _ _ commit path; do
          if [[ -e $path/.git ]] && ! git -C "$path" cat-file -e "$commit" 2> /dev/null; then
            (cd "./$path" && fetch origin "$commit") || true # perfci says what it lacks
          fi
        done

        # All branches, as perfci.json may name any of them as the history's.
        if [[ $HISTORY == read ]]; then
          fetch --prune "${PERFCI_REMOTE:-origin}" '+refs/heads/*:refs/namespaces/perfci/refs/heads/*'
          fetch_files "refs/namespaces/perfci/refs/heads/${PERFCI_SYNC_BRANCH:-perfci-history}"
        fi

    - name: Find the versions of .NET
      id: dotnet
      if: inputs.setup-dotnet == 'true'
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        BUILDS: ${{ steps.plan.outputs.builds }}
        COMPARE: ${{ steps.plan.outputs.compare }}
      run: |
        commits=(HEAD)
        [[ -z $COMPARE ]] || commits+=("$(git merge-base HEAD "refs/remotes/origin/$BASE")")
        {
          echo "versions<<END"
          {
            echo 10.0.x # the tool's
            [[ -z $BUILDS ]] ||
              git grep -h '<TargetFrameworks\?[ >]' "${commits[@]}" -- '*proj' '*.props' |
              grep -oE 'net(8|9|1[0-9])\.0' | sed -E 's/net(.*)/\1.x/' || true
          } | sort -u
          echo END
          [[ -z $BUILDS || ! -f global.json ]] || echo "pin=global.json"
          # A pull request that moves to another SDK needs the base's too.
          if [[ -n $COMPARE ]] && ! git diff --quiet --diff-filter=DM "${commits[1]}" HEAD -- global.json; then
            git cat-file blob "${commits[1]}:global.json" > "$RUNNER_TEMP/perfci-base-sdk.json"
            echo "base-pin=$RUNNER_TEMP/perfci-base-sdk.json"
          fi
        } >> "$GITHUB_OUTPUT"

    - if: inputs.setup-dotnet == 'true'
      uses: actions/setup-dotnet@v6
      with:
        dotnet-version: ${{ steps.dotnet.outputs.versions }}
        global-json-file: ${{ steps.dotnet.outputs.pin }}

    - if: steps.dotnet.outputs.base-pin != ''
      uses: actions/setup-dotnet@v6
      with:
        global-json-file: ${{ steps.dotnet.outputs.base-pin }}

    - name: Install PerfCI
      id: install
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        COMMENTS: ${{ github.event.pull_request.number != '' && inputs.shard == '' && inputs.comment != 'never' }}
        INPUT_SOURCE: ${{ inputs.package-source }}
        INPUT_VERSION: ${{ inputs.version }}
      run: |
        unset GITHUB_TOKEN INPUT_TOKEN
        install() { bash "$GITHUB_ACTION_PATH/install.sh" "$1" "$2" "$INPUT_SOURCE" "$INPUT_VERSION"; }
        tool=$RUNNER_TEMP/perfci-tool
        commenter() { printf 'commenter=%s\nsettings=%s\n' "$1" "$2" >> "$GITHUB_OUTPUT"; }

        if [[ -z $BASE ]]; then
          commenter "$tool" "$PWD"
        elif [[ $COMMENTS == true ]]; then
          # The comment needs the token, so it is written by the base branch's tool, with the base branch's settings.
          tip=refs/remotes/origin/$BASE base=$RUNNER_TEMP/perfci-base
          origins=({.config/,}dotnet-tools.json nuget.config NuGet.config NuGet.Config .config/perfci)
          [[ -z $INPUT_SOURCE || $INPUT_SOURCE == *:* || $INPUT_SOURCE == /* ]] || origins+=("$INPUT_SOURCE")
          wanted=(perfci.json)
          git diff --quiet "$tip" -- "${origins[@]/#/:(icase)}" || wanted+=("${origins[@]}")

          rm -rf "$base" && mkdir -p "$base"
          git ls-tree -r -z --name-only "$tip" -- "${wanted[@]}" | while IFS= read -r -d '' file; do
            mkdir -p "$base/$(dirname "$file")"
            git cat-file blob "$tip:$file" > "$base/$file"
          done
          if ((${#wanted[@]} == 1)); then
            commenter "$tool" "$base"
          elif install "$base" "$base-tool" &> "$base.log"; then
            commenter "$base-tool" "$base"
          else
            echo "::notice::The base branch has no PerfCI that installs, so the verdict is only in the job's summary."
          fi
        fi

        install . "$tool"
        echo "$tool" >> "$GITHUB_PATH"

    - name: Read the history that git fetched
      if: steps.plan.outputs.history == 'read'
      shell: bash
      run: |
        unset GITHUB_TOKEN INPUT_TOKEN
        GIT_NAMESPACE=perfci perfci sync --no-push --remote .

    - name: Fetch the history
      if: steps.plan.outputs.history == 'write'
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        GIT_CONFIG_COUNT: "2"
        GIT_CONFIG_KEY_0: credential.helper
        GIT_CONFIG_VALUE_0: ""
        GIT_CONFIG_KEY_1: credential.${{ github.server_url }}.helper
        GIT_CONFIG_VALUE_1: '!printf "username=x-access-token\npassword=%s\n" "$GITHUB_TOKEN"; :'
      run: perfci sync --no-push

    - name: Measure and judge
      id: measure
      if: inputs.from-artifact == ''
      shell: bash
      env:
        BASE: ${{ steps.plan.outputs.base }}
        COMPARE: ${{ steps.plan.outputs.compare }}
        INPUT_TARGET: ${{ inputs.target }}
        INPUT_RESULTS: ${{ inputs.results }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_EARLIER_JOB: ${{ inputs.earlier-job }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        PERFCI_OUT: ${{ steps.plan.outputs.name }}
        PERFCI_COMMENT: never
      run: |
        unset GITHUB_TOKEN INPUT_TOKEN
        if [[ $INPUT_EARLIER_JOB != success ]]; then
          echo "::error::There is no verdict, as the job that measures did not succeed. Its log says why."
          exit 2
        fi
        if [[ -n $COMPARE ]]; then call=(compare "origin/$BASE"); else call=(run ${INPUT_SHARD:+--no-record}); fi
        if [[ -n $INPUT_SHARD ]]; then
          # A shard only measures. The job that merges the shards judges, records and writes the summary.
          call+=(--shard "$INPUT_SHARD" --report-only)
          export PERFCI_REQUIRE_BASELINE=false GITHUB_STEP_SUMMARY=
        fi
        [[ -z $COMPARE$INPUT_SHARD ]] || unset PERFCI_DB
        # xargs splits at spaces and honours quotes, but expands and runs nothing.
        words=$(xargs printf '%s\n' <<< "$INPUT_TARGET ${INPUT_RESULTS:+--results $INPUT_RESULTS} $INPUT_ARGUMENTS") || exit 2
        while IFS= read -r word; do
          [[ -z $word ]] || call+=("$word")
        done <<< "$words"
        # With exec, a cancelled job's signal reaches perfci.
        exec perfci "${call[@]}"

    - name: Comment on the pull request
      if: >-
        ${{ !cancelled() && steps.install.outputs.commenter != '' && inputs.earlier-job != 'cancelled' &&
        (github.event.pull_request.number != '' || inputs.from-artifact != '') }}
      continue-on-error: true
      shell: bash
      env:
        COMMENTER: ${{ steps.install.outputs.commenter }}
        SETTINGS: ${{ steps.install.outputs.settings }}
        GITHUB_TOKEN: ${{ inputs.token }}
        PERFCI_OUT: ${{ inputs.from-artifact || steps.measure.outputs.folder || format('{0}/perfci-nothing', runner.temp) }}
        PERFCI_COMMENT: ${{ inputs.comment }}
        PERFCI_COMMENT_KEY: ${{ inputs.name }}
      run: cd "$SETTINGS" && "$COMMENTER/perfci" comment

    - name: Send the history
      if: ${{ !cancelled() && steps.plan.outputs.history == 'write' && steps.measure.outputs.verdict != '' }}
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
        name: ${{ steps.plan.outputs.name }}
        path: ${{ steps.measure.outputs.folder }}
        overwrite: true
