# The default branch is measured and recorded. A merge request is measured against its target, on one machine.
# To keep the history, the job's token must be allowed to push: Settings > CI/CD > Job token permissions.
perfci:
  image: mcr.microsoft.com/dotnet/sdk:10.0
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
      interruptible: true
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    GIT_DEPTH: "0"
    # The folder or feed that holds PerfCI's packages, and the version to take unless a tool manifest names one.
    PERF_PACKAGE_SOURCE: ".config/perfci"
    PERF_VERSION: "" # PerfCI's version
    # The history lives in a branch of this repository. Make this "false" if PERFCI_DB names a server.
    PERF_SYNC: "true"
  script:
    - |
      if [ -n "${CI_MERGE_REQUEST_IID-}" ]; then
        # The base is among the commit's own ancestors, even in a fork, so nothing more needs the token.
        git update-ref "refs/remotes/origin/$CI_MERGE_REQUEST_TARGET_BRANCH_NAME" \
          "${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
        git remote set-url origin "$CI_PROJECT_URL.git"
        unset CI_JOB_TOKEN CI_REPOSITORY_URL CI_REGISTRY_PASSWORD CI_DEPENDENCY_PROXY_PASSWORD CI_DEPLOY_PASSWORD PERFCI_DB
      fi
    - tool=$(mktemp -d)
    - bash .config/perfci/scripts/install.sh . "$tool" "$PERF_PACKAGE_SOURCE" "$PERF_VERSION"
    - |
      export PATH="$tool:$PATH" PERFCI_OUT=perfci-results
      verdict=0
      if [ -n "${CI_MERGE_REQUEST_IID-}" ]; then
        perfci compare "origin/$CI_MERGE_REQUEST_TARGET_BRANCH_NAME" || verdict=$?
      else
        [ "$PERF_SYNC" != true ] || perfci sync --no-push
        perfci run || verdict=$?
        [ "$PERF_SYNC" != true ] || perfci sync
      fi
      exit "$verdict"
  artifacts:
    when: always
    expose_as: Performance report
    paths:
      - perfci-results/
    reports:
      junit: perfci-results/junit.xml
