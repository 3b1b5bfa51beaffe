using System.Text.RegularExpressions;
using YamlDotNet.Serialization;

namespace PerfCI.Cli.Tests.Ci;

public sealed class WorkflowTemplateTests : IDisposable
{
    private static readonly Workflow Action = Workflow.Read(Checkout.PathOf("ci/action.yml"));
    private static readonly string[] Workflows = Directory.GetFiles(Checkout.PathOf("ci/workflows"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith("actionlint")]
    public void Actionlint_finds_no_fault_but_a_planted_one()
    {
        foreach (var workflow in Workflows)
            File.Copy(workflow, scratch.PathOf(Path.GetFileName(workflow)));

        // The linter reads only workflows, so the action's steps are given to it as one.
        var action = new Deserializer().Deserialize<Dictionary<string, object>>(
            File.ReadAllText(Checkout.PathOf("ci/action.yml"))
        );
        scratch.Write(
            "action.yml",
            new SerializerBuilder()
                .DisableAliases()
                .Build()
                .Serialize(
                    new
                    {
                        on = new
                        {
                            workflow_call = new
                            {
                                inputs = Action.Inputs.Keys.ToDictionary(name => name, _ => new { type = "string" }),
                            },
                        },
                        jobs = new
                        {
                            action = new Dictionary<string, object>
                            {
                                ["runs-on"] = "ubuntu-latest",
                                ["steps"] = ((Dictionary<object, object>)action["runs"])["steps"],
                            },
                        },
                    }
                )
        );
        scratch.Write(
            "planted.yml",
            scratch.Read("perfci.yml").Replace("github.run_id", "github.run_di", StringComparison.Ordinal)
        );

        string[] files = [.. Directory.GetFiles(scratch.Folder).Select(Path.GetFileName)];
        var report = scratch.Run(CiTools.PathOf("actionlint"), ["-oneline", "-shellcheck=", .. files]).Exits(1).Out;

        Assert.StartsWith(
            "planted.yml:",
            Assert.Single(report.Split('\n'), line => line.Contains(".yml:", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Scripts_hold_no_expressions_and_pass_shellcheck()
    {
        var scripts = Workflows
            .SelectMany(file => Workflow.Read(file).Jobs.Values)
            .Append(Action.Runs)
            .SelectMany(job => job.Steps)
            .Select(step => step.Run)
            .OfType<string>()
            .ToList();

        Assert.All(scripts, script => Assert.DoesNotContain("${{", script, StringComparison.Ordinal));
        scratch
            .Run(
                "shellcheck",
                ["--shell=bash", .. scripts.Select((script, index) => scratch.Write($"{index}.sh", script))]
            )
            .Exits(0);
    }

    [Fact]
    public void Git_is_given_the_token_for_this_server_only()
    {
        var values = new Dictionary<string, string>
        {
            ["inputs.token"] = "made-up",
            ["github.server_url"] = "https://github.example",
        };
        var steps = Action.Runs.Steps.FindAll(step => step.Env.ContainsKey("GIT_CONFIG_COUNT"));
        Assert.Equal(3, steps.Count);
        foreach (var step in steps)
        {
            // git credential asks the helpers and opens no connection.
            Finished Ask(string host) =>
                Run(
                    $"printf 'protocol=https\\nhost={host}\\n' | GIT_TERMINAL_PROMPT=0 git credential fill",
                    step,
                    values
                );

            Assert.Contains("password=made-up\n", Ask("github.example").Exits(0).Out, StringComparison.Ordinal);
            Assert.DoesNotContain("made-up", Ask("other.example").Out, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("perf 'more tests'", "--filter \"A B*\" $(id) `id`", "run|perf|more tests|--filter|A B*|$(id)|`id`|")]
    [InlineData("", "", "run|")]
    [InlineData("perf", "--filter 'open", "")]
    public void Inputs_are_split_into_words_and_never_expanded(string target, string arguments, string expected)
    {
        scratch.Run("chmod", "+x", scratch.Write("bin/perfci", "#!/bin/sh\nprintf '%s|' \"$@\"\n"));

        var finished = Run(
            $"PATH=$PWD/bin:$PATH\n{Step("measure").Run}",
            Step("measure"),
            new()
            {
                ["inputs.target"] = target,
                ["inputs.arguments"] = arguments,
                ["inputs.earlier-job"] = "success",
            }
        );

        Assert.Equal(expected, finished.Exits(expected == "" ? 2 : 0).Out);
    }

    [Fact]
    public void The_action_refuses_pull_request_target()
    {
        scratch.Variables["GITHUB_EVENT_NAME"] = "pull_request_target";

        Assert.StartsWith("::error::", Run(Step("plan").Run, Step("plan"), []).Exits(2).Out, StringComparison.Ordinal);
    }

    private static WorkflowStep Step(string id) => Action.Runs.Steps.Single(step => step.Id == id);

    private static string Expand(string text, Dictionary<string, string> values) =>
        Regex.Replace(text, @"\$\{\{ (.*?) }}", match => values.GetValueOrDefault(match.Groups[1].Value, ""));

    private Finished Run(string script, WorkflowStep step, Dictionary<string, string> values) =>
        scratch.Run(
            "env",
            [
                .. step.Env.Select(variable => Expand($"{variable.Key}={variable.Value}", values)),
                "bash",
                "-eo",
                "pipefail",
                "-c",
                script,
            ]
        );
}
