name: Stand-in for actions/download-artifact
description: Copies one artifact's files, or a folder for each artifact that fits a pattern.
inputs:
  name: { description: It must exist., default: "" }
  pattern: { description: It may fit none., default: "" }
  path: { description: Where to., required: true }
  run-id: { description: Another run's., default: "" }
  github-token: { description: For another run's. }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        NAME: ${{ inputs.name }}
        PATTERN: ${{ inputs.pattern }}
        FOLDER: ${{ inputs.path }}
        RUN: ${{ inputs.run-id || github.run_id }}
      run: |
        mkdir -p "$FOLDER"
        if [[ -n $NAME ]]; then
          cp -R "$STANDIN_ARTIFACTS/$RUN/$NAME"/* "$FOLDER"
        else
          shopt -s nullglob
          for artifact in "$STANDIN_ARTIFACTS/$RUN"/$PATTERN; do cp -R "$artifact" "$FOLDER"; done
        fi
