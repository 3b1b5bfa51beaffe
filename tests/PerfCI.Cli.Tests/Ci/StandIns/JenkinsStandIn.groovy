// Runs Jenkinsfiles with stand-ins for Jenkins' own steps. The argument is a JSON file of builds; what each did is printed as JSON.
import groovy.json.JsonOutput
import groovy.json.JsonSlurper

class Abort extends Exception {
    Abort(String message) { super(message) }
}

class Build {
    Map plan
    Map env
    String result = 'SUCCESS'
    List steps = []
    StringBuilder log = new StringBuilder()
    File folder
    List<Closure> always = []
    Map stashes = [:]

    File file(path) {
        folder.toPath().resolve(path.toString()).toFile()
    }

    Map play(Closure compile) {
        env = new HashMap(plan.variables)
        folder = new File(plan.workspace)
        def binding = new Binding(declarative() + basicSteps() + pluginSteps() + [env: env, any: 'any', none: 'none'])
        if (plan.remoteUrl) {
            binding.scm = [userRemoteConfigs: [[url: plan.remoteUrl, credentialsId: plan.credentialsId]]]
        }
        new File(plan.library, 'vars').eachFileMatch(~/.*\.groovy/) { file ->
            def step = compile(file.text, binding)
            binding[file.name - '.groovy'] = { Object... arguments -> step.call(*arguments) }
        }
        guarded { compile(plan.script.replaceAll(/@Library\('\w+'\) _/, ''), binding).run() }
        [result: result, steps: steps, log: log.toString()]
    }

    void guarded(Closure body) {
        try {
            body()
        } catch (Abort abort) {
            result = 'FAILURE'
            log << abort.message << '\n'
        }
    }

    // A pipeline or a stage: its post section runs whatever became of the rest.
    void section(Closure body) {
        def outer = always
        always = []
        body()
        always.each { guarded(it) }
        always = outer
    }

    Map declarative() {
        [
            pipeline: { section(it) },
            agent: { if (plan.agents && it == 'any') folder = new File(plan.workspace = plan.agents.remove(0)) },
            environment: { Closure settings ->
                settings.delegate = env
                settings.resolveStrategy = Closure.DELEGATE_ONLY
                settings()
            },
            stages: { it() },
            parallel: { it() },
            stage: { String name, Closure body -> if (result != 'FAILURE') section(body) },
            steps: { guarded(it) },
            post: { it() },
            always: { always << it },
        ]
    }

    Map basicSteps() {
        [
            isUnix: { -> !plan.windows },
            pwd: { Map options = [:] -> options.tmp ? plan.workspace + '@tmp' : folder.path },
            echo: { message -> log << message << '\n' },
            fileExists: { path -> file(path).exists() },
            readFile: { path -> file(path).text },
            writeFile: { Map step ->
                file(step.file).parentFile.mkdirs()
                file(step.file).text = step.text
            },
            dir: { path, Closure body ->
                def outer = folder
                folder = file(path)
                try { body() } finally { folder = outer }
            },
            deleteDir: { -> folder.deleteDir() },
            withEnv: { List settings, Closure body -> within(settings, body) },
            error: { String message -> throw new Abort(message) },
            unstable: { String message -> if (result == 'SUCCESS') result = 'UNSTABLE' },
            sh: { Map step -> shell(step, !plan.windows, step.script.replaceAll(/\$(\w+)/) { all, name -> env[name] ?: '' }) },
            bat: { Map step ->
                def lines = step.script.split('\r\n')
                assert (lines.size() == 1 || lines[0] == '@setlocal EnableDelayedExpansion') && !(lines[-1] =~ /[%$]/)
                shell(step, plan.windows, (lines[-1] - ~/^@/).replaceAll(/!(\w+)!/) { all, name -> env[name] ?: '' })
            },
            stash: { Map step ->
                steps << "stash ${step.name}"
                stashes[step.name.toString()] = [step.includes, file(step.includes)]
            },
            unstash: { String name ->
                steps << "unstash ${name}"
                def (path, kept) = stashes[name]
                if (kept.exists()) {
                    file(path).parentFile.mkdirs()
                    file(path).bytes = kept.bytes
                }
            },
        ]
    }

    Map pluginSteps() {
        [
            gitUsernamePassword: { Map step -> "password:${step.credentialsId}" },
            withCredentials: { List bindings, Closure body -> within(["LENT=${bindings[0]}", 'GIT_ASKPASS=stand-in-token'], body) },
            sshagent: { List ids, Closure body -> within(["LENT=key:${ids[0]}${env.GIT_SSH_COMMAND ? ' ' + env.GIT_SSH_COMMAND : ''}"], body) },
            archiveArtifacts: { Map step -> publish('archiveArtifacts', step.artifacts, step.allowEmptyArchive) },
            junit: { Map step -> publish('junit', step.testResults, step.allowEmptyResults) },
            perfReport: { Map step -> publish('perfReport', step.sourceDataFiles, step.failBuildIfNoResultFile == false) },
        ]
    }

    void publish(String step, String files, Boolean mayBeAbsent) {
        def found = new File(plan.workspace, files - '/**').exists()
        steps << "${step} ${files}${found ? '' : ' (absent)'}"
        if (!found && !mayBeAbsent) {
            throw new Abort("${step} found no ${files}")
        }
    }

    def within(List settings, Closure body) {
        def changed = settings.collectEntries { it.toString().split('=', 2) as List }
        def addition = changed.remove('PATH+PERFCI')
        if (addition && !plan.inDocker) {
            changed.PATH = "${addition}:${System.getenv('PATH')}".toString()
        }
        def outer = new HashMap(env)
        env.putAll(changed)
        try {
            return body()
        } finally {
            changed.keySet().each { outer.containsKey(it) ? env.put(it, outer[it]) : env.remove(it) }
        }
    }

    def shell(Map step, boolean fitsAgent, String expanded) {
        assert fitsAgent
        // A value in the script itself could be read as a command.
        assert !env.CHANGE_TARGET || !step.script.contains(env.CHANGE_TARGET)
        def shown = expanded.replace(plan.workspace, '.').replaceFirst(/^"[^"]*perfci-tool[^"]*perfci"/, 'perfci')
        def isQuestion = ['git config', 'test -w'].any { shown.startsWith(it) }
        if (!isQuestion) {
            steps << shown + (env.LENT ? " with ${env.LENT}" : '')
        }
        if (plan.exitCodes != null) {
            return step.returnStdout ? 'ref: refs/heads/trunk-line\tHEAD\n' :
                shown.startsWith('git config') ? (plan.remoteUrl?.startsWith('http') ? 0 : 1) :
                plan.exitCodes.find { shown.startsWith(it.key) }?.value ?: 0
        }

        folder.mkdirs()
        def builder = new ProcessBuilder('sh', '-ec', step.script.toString()).directory(folder).redirectErrorStream(true)
        builder.environment().putAll(env)
        def process = builder.start()
        def output = process.inputStream.getText('UTF-8')
        log << output
        def exitCode = process.waitFor()
        if (exitCode != 0 && !step.returnStatus) {
            throw new Abort("${shown} failed")
        }
        step.returnStdout ? output : exitCode
    }
}

def loader = new GroovyClassLoader()
def classes = [:].withDefault { String text -> loader.parseClass(text) }
def compile = { String text, Binding binding -> org.codehaus.groovy.runtime.InvokerHelper.createScript(classes[text], binding) }
println JsonOutput.toJson(new JsonSlurper().parse(new File(args[0]), 'UTF-8').collect { new Build(plan: it).play(compile) })
