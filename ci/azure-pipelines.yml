# The default branch is measured and recorded. A pull request is measured against its target, on one machine.
# In Azure Repos, pull requests start it through a branch policy for build validation.
# To keep the history, the project's build service needs "Contribute" and "Create branch" on the repository.
trigger:
  branches:
    include: ["main"]

pool:
  vmImage: ubuntu-latest

variables:
  # The folder or feed that holds PerfCI's packages, and the version to take unless a tool manifest names one.
  PERF_PACKAGE_SOURCE: ".config/perfci"
  PERF_VERSION: "" # PerfCI's version
  # The history lives in a branch of this repository. Make this "false" if PERFCI_DB names a server.
  PERF_SYNC: "true"
  PERFCI_OUT: perfci-results

steps:
  # This brings every branch, so a pull request needs no token afterwards.
  - checkout: self
    fetchDepth: 0
    persistCredentials: false

  - task: UseDotNet@2
    inputs:
      version: 10.0.x

  - bash: bash .config/perfci/scripts/install.sh . "$AGENT_TEMPDIRECTORY/perfci-tool" "$PERF_PACKAGE_SOURCE" "$PERF_VERSION"
    displayName: Install PerfCI

  - bash: '"$AGENT_TEMPDIRECTORY/perfci-tool/perfci" sync --no-push'
    displayName: Fetch the history
    condition: and(succeeded(), eq(variables.PERF_SYNC, 'true'), ne(variables['Build.Reason'], 'PullRequest'))
    env:
      GIT_CONFIG_COUNT: "1"
      GIT_CONFIG_KEY_0: http.$(System.CollectionUri).extraheader
      GIT_CONFIG_VALUE_0: "Authorization: Bearer $(System.AccessToken)"

  - bash: |
      perfci=$AGENT_TEMPDIRECTORY/perfci-tool/perfci
      if [[ $BUILD_REASON == PullRequest ]]; then
        unset PERFCI_DB
        exec "$perfci" compare "origin/${SYSTEM_PULLREQUEST_TARGETBRANCH#refs/heads/}"
      fi
      exec "$perfci" run
    displayName: Measure and judge

  - bash: '"$AGENT_TEMPDIRECTORY/perfci-tool/perfci" sync'
    displayName: Send the history
    condition: and(succeededOrFailed(), eq(variables.PERF_SYNC, 'true'), ne(variables['Build.Reason'], 'PullRequest'))
    env:
      GIT_CONFIG_COUNT: "1"
      GIT_CONFIG_KEY_0: http.$(System.CollectionUri).extraheader
      GIT_CONFIG_VALUE_0: "Authorization: Bearer $(System.AccessToken)"

  - task: PublishTestResults@2
    condition: succeededOrFailed()
    inputs:
      testResultsFormat: JUnit
      testResultsFiles: perfci-results/junit.xml
      testRunTitle: Performance

  - task: PublishPipelineArtifact@1
    condition: succeededOrFailed()
    inputs:
      targetPath: perfci-results
      artifact: perfci-results-$(System.JobAttempt)
