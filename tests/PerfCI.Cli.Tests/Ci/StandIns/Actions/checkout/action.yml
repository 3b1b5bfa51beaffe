name: Stand-in for actions/checkout
description: Leaves a detached checkout and no credentials. STANDIN_FETCH adds options, and STANDIN_OWNER gives it away.
inputs:
  fetch-depth: { description: 0 for all branches and their past., default: "1" }
  persist-credentials: { description: Must be false., default: "true" }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        DEPTH: ${{ inputs.fetch-depth }}
        PERSIST: ${{ inputs.persist-credentials }}
        TOKEN: ${{ github.token }}
      run: |
        [[ $PERSIST == false ]]
        git init --quiet .
        git remote add origin "$GITHUB_SERVER_URL/remote.git"
        export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=http.extraheader GIT_CONFIG_VALUE_0="Authorization: Bearer $TOKEN"
        if [[ $DEPTH == 0 && $STANDIN_FETCH != *depth* ]]; then more='+refs/heads/*:refs/remotes/origin/*'; else more=--depth=1; fi
        git fetch --quiet $STANDIN_FETCH origin "+$GITHUB_REF:refs/remotes/build" "$more"
        git checkout --quiet --detach refs/remotes/build
        [[ -z $STANDIN_OWNER ]] || chown -R "$STANDIN_OWNER" .
