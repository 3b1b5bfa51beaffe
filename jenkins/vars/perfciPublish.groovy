// Shows PerfCI's output folder in Jenkins. The perfci step ends with it, unless told publish: false.
def call(Map options = [:]) {
    def out = options.out ?: 'perfci-results'
    archiveArtifacts(artifacts: "${out}/**", allowEmptyArchive: true)
    junit(testResults: "${out}/junit.xml", allowEmptyResults: true)

    def csv = "${out}/PerformanceTestResult.csv"
    def charted = "${out}/${trendName(options.trend, out)}.csv"
    if (charted != csv && fileExists(csv)) {
        copy(csv, charted)
    }
    // The plugin only draws. Its own thresholds stay off, as they compare whole milliseconds.
    perfReport(sourceDataFiles: charted, modePerformancePerTestCase: true,
        errorFailedThreshold: -1, errorUnstableThreshold: -1, failBuildIfNoResultFile: false)
}

// The plugin keeps one trend for each bare file name, so each step of a build needs a name of its own.
private String trendName(given, out) {
    def usual = out == 'perfci-results' ? 'PerformanceTestResult' : "PerformanceTestResult-${out}"
    def wanted = (given ?: usual).replaceAll('[^A-Za-z0-9_.-]', '-')
    def taken = (env.PERF_TRENDS ?: '').tokenize(' ')
    def name = wanted
    for (int number = 2; taken.contains(name); number++) {
        name = wanted + '-' + number
    }
    env.PERF_TRENDS = (taken + [name]).join(' ')
    return name
}

private void copy(from, to) {
    if (isUnix()) {
        withEnv(["PERF_FROM=${from}", "PERF_TO=${to}"]) { sh(script: 'cp "$PERF_FROM" "$PERF_TO"') }
    } else {
        withEnv(["PERF_FROM=${from.replace('/', '\\')}", "PERF_TO=${to.replace('/', '\\')}"]) {
            bat(script: '@setlocal EnableDelayedExpansion\r\ncopy /y "!PERF_FROM!" "!PERF_TO!"')
        }
    }
}
