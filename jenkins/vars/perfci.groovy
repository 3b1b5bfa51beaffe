// Measures, judges and publishes performance tests. perfci.txt lists the options.
def call(Map given = [:]) {
    def options = withDefaults(given)
    // A workspace is used again, and the last build's results must not pass for this one's.
    dir(options.out) { deleteDir() }
    // By its full path, as a Docker agent drops additions to PATH. Parallel steps each have their own.
    def toolFolder = "${pwd(tmp: true)}/perfci-tool-${options.out.replace('/', '-')}"
    def tool = isUnix() ? "${toolFolder}/perfci" : "${toolFolder}/perfci".replace('/', '\\')

    try {
        // Whatever needs credentials in an unmerged change's build is done now, by git alone.
        options.base = baseBranch(options)
        if (options.base) {
            fetch(options)
        }
        withEnv(["PERF_TOOL=${tool}", "PERFCI_OUT=${options.out}"] + writableHome()) {
            install(toolFolder, options)
            def exitCode = options.shard ? measureShard(options) : options.base && !options.results ? compare(options, []) : runWithHistory(options)
            judge(exitCode, options)
            return exitCode
        }
    } finally {
        if (options.publish && !options.shard) {
            perfciPublish(out: options.out, trend: options.trend)
        }
    }
}

private Map withDefaults(Map given) {
    def options = [target: [], results: [], shard: null, paired: false, arguments: [], onSlowdown: 'unstable', out: 'perfci-results',
        publish: true, trend: null, sync: true, defaultBranch: null, longLived: 'main|master|trunk|develop|release/.*',
        credentialsId: null, knownHosts: null, packageSource: '.config/perfci', version: null]
    for (name in given.keySet().toList()) {
        if (!options.containsKey(name)) {
            error("perfci has no option '${name}'. It has: ${options.keySet().join(', ')}.")
        }
        options[name] = given[name]
    }
    if (!(options.onSlowdown.toString() in ['unstable', 'failure'])) {
        error("perfci: onSlowdown is 'unstable' or 'failure', not '${options.onSlowdown}'.")
    }
    // The folder is emptied, so it must not be the workspace or lie outside it.
    if (!options.out || !(options.out ==~ /\w[\w.-]*(\/\w[\w.-]*)*/)) {
        error("perfci: out is a folder of its own in the workspace, such as 'perfci-results', not '${options.out}'.")
    }
    return options
}

// Null for a branch that keeps its own history. A plain Git source gives feature branches no CHANGE_TARGET.
private String baseBranch(Map options) {
    if (env.CHANGE_TARGET || env.TAG_NAME || !env.BRANCH_NAME || env.BRANCH_NAME ==~ options.longLived) {
        return env.CHANGE_TARGET
    }
    def usual = options.defaultBranch ?: remoteDefault(options)
    return usual == env.BRANCH_NAME ? null : usual
}

private String remoteDefault(Map options) {
    def line = 'git ls-remote --symref origin HEAD'
    def answer = withRemote(options) { isUnix() ? sh(script: line, returnStdout: true) : bat(script: "@${line}", returnStdout: true) }
    def head = '(?s).*ref: refs/heads/(\\S+)\\s+HEAD.*'
    if (!(answer ==~ head)) {
        error('perfci: origin has no default branch to compare this one with. Name it with defaultBranch.')
    }
    return answer.replaceFirst(head, '$1')
}

// Without hooks and submodules, which a pull request could supply.
private void fetch(Map options) {
    def fetch = 'git -c core.hooksPath=/dev/null fetch --quiet --no-tags --no-recurse-submodules'
    def remote = targetRemote()
    withRemote(options) {
        if (fileExists('.git/shallow')) {
            demand("${fetch} --unshallow origin", [])
        }
        demand(fetch, [remote, "+refs/heads/${options.base}:refs/remotes/origin/${options.base}"])
        // All branches, as perfci.json may name any of them as the history's.
        if (options.results && options.sync) {
            demand("${fetch} --prune", [env.PERFCI_REMOTE ?: remote, '+refs/heads/*:refs/namespaces/perfci/refs/heads/*'])
        }
    }
}

// On Bitbucket Cloud the origin of a fork's pull request is the fork, whose copy of the target may be stale.
private String targetRemote() {
    if (!env.CHANGE_FORK || !env.CHANGE_URL?.startsWith('https://bitbucket.org/')) {
        return 'origin'
    }
    def parts = env.CHANGE_URL.tokenize('/')
    return "${originIsHttp() ? 'https://' : 'ssh://git@'}bitbucket.org/${parts[2]}/${parts[3]}.git"
}

// In a Docker agent HOME is often /, and dotnet must write there.
private List writableHome() {
    if (!isUnix() || exitCodeOf('test -w "$HOME"', []) == 0) {
        return []
    }
    def home = "${pwd(tmp: true)}/perfci-home"
    dir(home) { writeFile(file: '.keep', text: '') }
    return ["HOME=${home}", "DOTNET_CLI_HOME=${home}"]
}

private void install(toolFolder, Map options) {
    def source = options.packageSource
    def isFeed = source?.contains('://')
    def pinned = manifestVersion()
    // As for dotnet tool restore, a manifest's package may be on any feed of nuget.config.
    if (pinned && !isFeed && !fileExists("${source}/PerfCI.Tool.${pinned}.nupkg")) {
        source = null
    }
    def settings = source && !isFeed ? null : ['nuget.config', 'NuGet.config', 'NuGet.Config'].find { fileExists(it) }
    def arguments = flag('--source', inWorkspace(source)) + flag('--configfile', inWorkspace(settings)) + flag('--version', pinned ?: options.version)

    // Outside the workspace, whose global.json may pin an SDK that is too old to install the tool.
    dir(toolFolder) { deleteDir() }
    dir(toolFolder) { demand('dotnet tool install PerfCI.Tool --tool-path .', arguments) }
}

private String inWorkspace(place) {
    return !place || place ==~ /\/.*|.*:.*/ ? place : "${pwd()}/${place}"
}

private String manifestVersion() {
    def entry = '(?is).*"perfci[.]tool"\\s*:\\s*[{][^}]*"version"\\s*:\\s*"([^"]+)".*'
    def manifest = ['.config/dotnet-tools.json', 'dotnet-tools.json'].find { fileExists(it) && readFile(it) ==~ entry }
    return manifest ? readFile(manifest).replaceFirst(entry, '$1') : null
}

private int compare(Map options, List more) {
    return withEnv(['PERFCI_DB=']) {
        exitCodeOf('"$PERF_TOOL" compare', ["origin/${options.base}"] + listOf(options.target) + more + listOf(options.arguments))
    }
}

private int runWithHistory(Map options) {
    if (options.sync && options.base) {
        withEnv(['GIT_NAMESPACE=perfci']) { demand('"$PERF_TOOL" sync --no-push --remote .', []) }
    } else if (options.sync) {
        withRemote(options) { demand('"$PERF_TOOL" sync --no-push', []) }
    }
    def exitCode = withEnv(options.base && !env.CHANGE_TARGET && !env.PERFCI_BASE ? ["PERFCI_BASE=${options.base}"] : []) {
        exitCodeOf('"$PERF_TOOL" run', listOf(options.target) + flag('--results', options.results) + listOf(options.arguments))
    }
    if (options.sync && !options.base) {
        withRemote(options) { demand('"$PERF_TOOL" sync', []) }
    }
    return exitCode
}

// A shard only measures. Its tests, broken ones too, get their verdict where the shards are merged.
private int measureShard(Map options) {
    def exitCode = withEnv(['PERFCI_REQUIRE_BASELINE=false', 'PERFCI_DB=']) {
        def part = flag('--shard', options.shard)
        options.paired && options.base ? compare(options, ['--report-only'] + part) :
            exitCodeOf('"$PERF_TOOL" run --no-record --report-only', listOf(options.target) + part + listOf(options.arguments))
    }
    return exitCode in [1, 3] ? 0 : exitCode
}

private void judge(int exitCode, Map options) {
    if (exitCode == 0) {
        return
    }

    def slower = 'A performance test got worse or did not meet its rules. The log above says which.'
    if (exitCode == 1 && options.onSlowdown == 'unstable') {
        unstable(slower)
    } else {
        error([1: slower, 3: 'A performance test failed or could not be measured.'][exitCode] ?:
            "PerfCI could not do its job (exit code ${exitCode}). The log above says why.")
    }
}

// Lends git the given credentials, else those of the checkout. Builds and tests run outside it.
private def withRemote(Map options, Closure body) {
    def credentialsId = options.credentialsId ?: checkoutCredentials()
    if (!credentialsId) {
        return body()
    }
    if (originIsHttp()) {
        return withCredentials([gitUsernamePassword(credentialsId: credentialsId)], body)
    }
    return withEnv(hostKeys(options)) { sshagent([credentialsId], body) }
}

private boolean originIsHttp() {
    return exitCodeOf('git config --get remote.origin.url', ['^http'], true) == 0
}

// Jenkins keeps its own host keys for its own calls of git.
private List hostKeys(Map options) {
    if (!options.knownHosts) {
        echo('ssh takes the host key from the agent. If it fails to verify it, give perfci the option knownHosts.')
        return []
    }
    def file = "${pwd(tmp: true)}/perfci-known-hosts"
    writeFile(file: file, text: "${options.knownHosts}\n")
    def quoted = file.replace('\\', '/').replace("'", "'\\''")
    return ["GIT_SSH_COMMAND=ssh -o StrictHostKeyChecking=yes -o 'UserKnownHostsFile=\"${quoted}\"'"]
}

private String checkoutCredentials() {
    try {
        return scm.userRemoteConfigs[0].credentialsId
    } catch (Exception ignored) {
        // A pipeline that is typed into the job, not read from a repository, has no scm.
        return null
    }
}

private void demand(String command, List arguments) {
    if (exitCodeOf(command, arguments) != 0) {
        error("${command.replace('"$PERF_TOOL"', 'perfci')} failed. The log above says why.")
    }
}

// Arguments travel as variables, so none is read as a command. On Windows that takes !NAME!, not %NAME%.
private int exitCodeOf(String command, List arguments, boolean quiet = false) {
    def unix = isUnix()
    def variables = []
    def line = command
    for (int index = 0; index < arguments.size(); index++) {
        variables.add("PERF_ARGUMENT_${index}=${arguments[index]}".toString())
        line += " \"\$PERF_ARGUMENT_${index}\""
    }
    if (quiet) {
        line += unix ? ' > /dev/null' : ' > NUL'
    }
    return withEnv(variables) {
        unix ? sh(script: line, returnStatus: true) :
            bat(script: '@setlocal EnableDelayedExpansion\r\n' + line.replaceAll('[$]([A-Z0-9_]+)', '!$1!'), returnStatus: true)
    }
}

private List flag(String name, value) {
    return value ? [name] + listOf(value) : []
}

private List listOf(value) {
    return value instanceof List ? value : value ? [value] : []
}
