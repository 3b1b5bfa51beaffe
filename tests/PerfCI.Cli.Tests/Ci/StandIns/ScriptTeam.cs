namespace PerfCI.Cli.Tests.Ci;

/// <summary>
/// A team whose jobs are quick, as nothing is built. Its "package" is a script that logs each call and has the real
/// tool time two commands, and a stand-in for <c>dotnet tool install</c> copies that script.
/// </summary>
internal sealed class ScriptTeam : Team
{
    private const string Packages = ".config/perfci";

    public ScriptTeam(string service)
        : base(Scratch.Tool)
    {
        Developer.Write($"{Packages}/PerfCI.1.0.0.nupkg", "");
        Developer.Write($"{Packages}/PerfCI.Tool.1.0.0.nupkg", "");
        Developer.Run(Tool, "init", service, "--no-build").Exits(0);
        WritePackage("trusted");

        var path = Environment.GetEnvironmentVariable("PATH");
        Machines.Variables["PATH"] = $"{Machines.PathOf("bin")}:{path}";
        var installer = $$"""
            #!/bin/sh
            [ "$1" = tool ] || exec "$(PATH='{{path}}' command -v dotnet)" "$@"
            [ -w "$HOME" ] || { echo "$HOME is not writable."; exit 1; }
            [ ! -f global.json ] || { echo "The pinned SDK is too old."; exit 1; }
            echo "$*" >> '{{Machines.Write("installs", "")}}'
            while [ $# -gt 1 ]; do
              case $1 in --source) source=$2 ;; --tool-path) folder=$2 ;; esac
              shift
            done
            mkdir -p "$folder" && cp "$source/perfci" "$folder" && chmod +x "$folder/perfci"
            """;
        Machines.Run("chmod", "+x", Machines.Write("bin/dotnet", installer)).Exits(0);
    }

    /// <summary>
    /// Each call of the tool since the last look, as "PACKAGE COMMAND", and "with a token" if it had one.
    /// </summary>
    public string[] TakeCalls()
    {
        var calls = File.ReadAllLines(Machines.PathOf("calls"));
        Machines.Write("calls", "");
        return calls;
    }

    public void WritePackage(string name) =>
        Developer.Write(
            $"{Packages}/perfci",
            $$"""
            #!/bin/sh
            { env; git config --get remote.origin.url; } 2> /dev/null | grep -q stand-in-token && lent=' with a token'
            echo "{{name}} $1$lent" >> '{{Machines.PathOf("calls")}}'
            for word; do shift; [ "$word" = perf ] || set -- "$@" "$word"; done
            case "$*" in
              *--results*) ;;
              run* | compare*) set -- "$@" --command 'sh total.sh' --command 'true' ;;
            esac
            exec '{{Tool}}' "$@"
            """
        );

    /// <summary>On a busy machine a command's time is wild, so no threshold can be met but the slow one's.</summary>
    public string CommitWork(bool slow, string settings = "")
    {
        Developer.Write("total.sh", slow ? "exec sleep 0.25" : "");
        Developer.Write(
            "perfci.json",
            $$"""
            { {{settings}} "threshold": "100000%", "statistic": "min", "warmups": 0, "samples": 4, "timeBudget": 120,
              "tests": [{ "match": "*total.sh", "threshold": "{{(slow ? 50 : 100000)}}%" }] }
            """
        );
        return Developer.Commit();
    }

    /// <summary>Commits benchmarks of another tool, which report the file seconds times the file factor.</summary>
    public string CommitResults(int? number, string file = "seconds")
    {
        Developer.Write(file, $"{number}");
        Developer.Write(
            "run-benchmarks",
            """
            #!/bin/sh
            time=$(cat seconds)
            [ -n "$time" ] || exit 1
            [ ! -f factor ] || time=$((time * $(cat factor)))
            mkdir measured
            echo "{ \"results\": [{ \"command\": \"sort\", \"mean\": $time, \"times\": [$time.0, $time.01, $time.02] }] }" > measured/sort.json
            """
        );
        Developer.Run("chmod", "+x", "run-benchmarks").Exits(0);
        return Developer.Commit();
    }

    /// <summary>Adds builds of main to the shared history without a job, each of a commit of its own.</summary>
    public void RecordResults(int seconds, int builds)
    {
        var testbed = SharedBuilds()[0].Text("testbed");
        for (var build = 0; build < builds; build++)
        {
            CommitResults(seconds);
            Developer.Run("sh", "run-benchmarks").Exits(0);
            Developer.Run(Tool, "record", "measured", "--testbed", testbed).Exits(0);
            Directory.Delete(Developer.PathOf("measured"), recursive: true);
        }

        Push("refs/heads/main");
        Developer.Run(Tool, "sync").Exits(0);
    }
}
