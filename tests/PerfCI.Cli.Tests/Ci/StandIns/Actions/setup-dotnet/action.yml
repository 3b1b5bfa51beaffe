name: Stand-in for actions/setup-dotnet
description: Says what it was asked for, and leaves the machine's SDK in place.
inputs:
  dotnet-version: { description: One a line., default: "" }
  global-json-file: { description: It must exist., default: "" }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        VERSIONS: ${{ inputs.dotnet-version }}
        PIN: ${{ inputs.global-json-file }}
      run: |
        [[ -z $PIN ]] || pinned=$(grep -oE '[0-9]+\.[0-9]+\.[0-9]+' "$PIN")
        echo Installs $VERSIONS $pinned.
