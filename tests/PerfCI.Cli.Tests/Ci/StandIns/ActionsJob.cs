using System.IO.Enumeration;

namespace PerfCI.Cli.Tests.Ci;

/// <summary>Stands in for GitHub's runner and its own actions. Shell steps run as they are written.</summary>
internal sealed class ActionsJob(ActionsRun run, Dictionary<string, string> github)
{
    private readonly string home = run.Team.Machines.PathOf($"runner-{Guid.NewGuid():N}");

    public bool Failed { get; private set; }

    /// <summary>Those of the composite action.</summary>
    public Dictionary<string, string> Outputs { get; private set; } = [];

    public string Summary => File.ReadAllText(FileOf("summary"));

    public string Workspace => Path.Combine(home, "shop");

    public void Play(WorkflowJob job, bool mayPush)
    {
        Directory.CreateDirectory(Workspace);
        File.WriteAllText(FileOf("summary"), "");
        File.WriteAllText(FileOf("path"), "");
        run.Team.AllowPushes(mayPush);
        Failed = !Play(job.Steps, new(github));
        run.Team.AllowPushes(true);
    }

    private bool Play(List<WorkflowStep> steps, Dictionary<string, string> context)
    {
        var expressions = new Expressions(context);
        var failed = false;
        foreach (var step in steps)
        {
            bool? passed =
                !expressions.Allows(step.If, failed) ? null
                : step.Run is null
                    ? Use(
                        step.Uses.Split('@')[0],
                        step.With.ToDictionary(input => input.Key, input => expressions.Expand(input.Value))
                    )
                : Shell(step, context);
            context[$"steps.{step.Id}.outcome"] = passed switch
            {
                null => "skipped",
                true => "success",
                false => "failure",
            };
            failed |= passed == false && !step.ContinueOnError;
        }

        return !failed;
    }

    private bool Use(string action, Dictionary<string, string> inputs)
    {
        switch (action)
        {
            case "actions/checkout":
                run.Team.CheckOut(
                    Workspace,
                    run.Reference,
                    shallow: run.Shallow || inputs.GetValueOrDefault("fetch-depth") != "0"
                );
                return true;
            case "actions/setup-dotnet":
                return true;
            case "actions/upload-artifact":
                Copy(Path.Combine(Workspace, inputs["path"]), Path.Combine(run.Artifacts, inputs["name"]));
                return true;
            case "actions/download-artifact":
                foreach (var name in Directory.GetDirectories(run.Artifacts).Select(Path.GetFileName))
                {
                    if (
                        FileSystemName.MatchesSimpleExpression(
                            inputs.GetValueOrDefault("name") ?? inputs["pattern"],
                            name
                        )
                    )
                        Copy(
                            Path.Combine(run.Artifacts, name),
                            Path.Combine(Workspace, inputs["path"], inputs.ContainsKey("name") ? "" : name)
                        );
                }

                return true;
            default:
                return Composite(Workflow.Read(Path.Combine(Workspace, action, "action.yml")), inputs);
        }
    }

    private bool Composite(Workflow action, Dictionary<string, string> inputs)
    {
        Assert.Empty(inputs.Keys.Except(action.Inputs.Keys));
        var context = new Dictionary<string, string>(github);
        var expressions = new Expressions(context);
        foreach (var (name, input) in action.Inputs)
            context[$"inputs.{name}"] = inputs.GetValueOrDefault(name) ?? expressions.Expand(input["default"]);

        var passed = Play(action.Runs.Steps, context);
        Outputs = action.Outputs.ToDictionary(
            output => output.Key,
            output => expressions.Expand(output.Value["value"])
        );
        return passed;
    }

    private bool Shell(WorkflowStep step, Dictionary<string, string> context)
    {
        File.WriteAllText(FileOf("step.sh"), step.Run);
        File.WriteAllText(FileOf("output"), "");
        string[] variables =
        [
            .. github
                .Where(entry =>
                    entry.Key.StartsWith("github.", StringComparison.Ordinal) && entry.Key != "github.token"
                )
                .Select(entry => $"{entry.Key.Replace('.', '_').ToUpperInvariant()}={entry.Value}"),
            "CI=true",
            $"RUNNER_TEMP={home}",
            $"GITHUB_WORKSPACE={Workspace}",
            $"GITHUB_OUTPUT={FileOf("output")}",
            $"GITHUB_PATH={FileOf("path")}",
            $"GITHUB_STEP_SUMMARY={FileOf("summary")}",
            $"PATH={string.Join(':', [.. File.ReadAllLines(FileOf("path")), Environment.GetEnvironmentVariable("PATH")])}",
            .. run
                .JobVariables.Concat(step.Env)
                .Select(variable => $"{variable.Key}={new Expressions(context).Expand(variable.Value)}"),
        ];
        var finished = run.Team.Machines.Run(
            "env",
            [
                .. variables,
                "bash",
                "-c",
                "cd \"$GITHUB_WORKSPACE\" && exec bash --noprofile --norc -eo pipefail \"$0\"",
                FileOf("step.sh"),
            ]
        );
        run.Log.Append(finished.Out).Append(finished.Error);
        foreach (var output in File.ReadLines(FileOf("output")).Select(line => line.Split('=', 2)))
            context[$"steps.{step.Id}.outputs.{output[0]}"] = output[1];
        return finished.ExitCode == 0;
    }

    private string FileOf(string name) => Path.Combine(home, name);

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }
}
