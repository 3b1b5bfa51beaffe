name: Stand-in for actions/upload-artifact
description: Copies a folder into the run's artifacts. Two of one name are a fault.
inputs:
  name: { description: The artifact's., required: true }
  path: { description: A folder., required: true }
  overwrite: { description: Only a re-run needs it. }
  if-no-files-found: { description: Always an error here. }
runs:
  using: composite
  steps:
    - shell: bash
      env:
        NAME: ${{ inputs.name }}
        FOLDER: ${{ inputs.path }}
      run: |
        mkdir -p "$STANDIN_ARTIFACTS/$GITHUB_RUN_ID"
        mkdir "$STANDIN_ARTIFACTS/$GITHUB_RUN_ID/$NAME"
        cp -R "$FOLDER"/* "$STANDIN_ARTIFACTS/$GITHUB_RUN_ID/$NAME"
