namespace PerfCI.TestAdapter.Tests;

/// <summary>The two modes of dotnet test. Each names a folder whose global.json chooses it.</summary>
public enum Mode
{
    VSTest,
    Platform,
}

/// <summary>
/// Three suites from the template beside an xunit project, built once. Shop targets .NET 8 and has the adapter. Own has
/// it too, and a Main, and is not optimized. Plain lacks it.
/// </summary>
public sealed class TeamSolution : IDisposable
{
    private const string UnitTest = """
        public class UnitTests
        {
            [Xunit.Fact]
            public void Adds() => Xunit.Assert.Equal(2, 1 + 1);
        }
        """;

    private int runs;

    public TeamSolution()
    {
        Scratch.Variables["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1";
        Scratch.Variables["DOTNET_CLI_UI_LANGUAGE"] = "en";
        // The SDK's programs are over before the JIT's instrumentation pays off.
        Scratch.Variables["DOTNET_TieredPGO"] = "0";
        // No server may outlive a call, and hold its output open.
        Scratch.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        WriteSuites();
        WriteSolutions();
        Dotnet("build", "All.slnx", "--configuration", "Release", "-m:1", "-warnaserror", "-p:NuGetAudit=false")
            .Exits(0);
    }

    public Scratch Scratch { get; } = new();

    public Finished Dotnet(params string[] arguments) => Scratch.Run("dotnet", arguments);

    /// <summary>Runs dotnet test on a suite, or with none on the mode's solution.</summary>
    public Finished Test(Mode mode, string suite, params string[] arguments)
    {
        string[] target =
            suite is null ? []
            : mode == Mode.Platform ? ["--project", $"../{suite}/{suite}.csproj"]
            : [$"../{suite}"];
        // Microsoft.Testing.Platform meets a suite without the adapter only while it builds.
        var skipped = mode == Mode.Platform && suite is null ? "--no-restore" : "--no-build";
        string[] call = ["test", .. target, skipped, "--configuration", "Release", .. arguments];
        using var process = Scratch.StartIn($"{mode}", "dotnet", call);
        return Scratch.Finish(process);
    }

    public TrxReport Report(Mode mode, string suite, params string[] arguments)
    {
        var folder = Scratch.PathOf($"results/{++runs}");
        string[] report = mode == Mode.Platform ? ["--report-trx"] : ["--logger", "trx"];
        return new(Test(mode, suite, [.. report, "--results-directory", folder, .. arguments]), folder);
    }

    public void Dispose() => Scratch.Dispose();

    private void WriteSuites()
    {
        string[] hive = ["--debug:custom-hive", Scratch.PathOf(".templates")];
        Dotnet(["new", "install", Packages.PathOf("PerfCI.Templates"), .. hive]).Exits(0);
        string[] create =
        [
            "new",
            "perfci",
            .. hive,
            "--no-update-check",
            "--package-source",
            Packages.Folder,
            "--name",
        ];
        Dotnet([.. create, "Shop", "--test-adapter", "--framework", "net8.0"]).Exits(0);
        Dotnet([.. create, "Own", "--test-adapter"]).Exits(0);
        Dotnet([.. create, "Plain"]).Exits(0);

        File.Delete(Scratch.PathOf("Shop/StarterTests.cs"));
        File.Copy(Checkout.PathOf("tests/PerfCI.TestAdapter.Tests/ShopTests.cs"), Scratch.PathOf("Shop/ShopTests.cs"));
        Extend(
            "Shop",
            "<RollForward>Major</RollForward>",
            """<PackageReference Include="BenchmarkDotNet.Annotations" Version="0.15.8" />"""
        );
        Scratch.Write("Own/Program.cs", """Console.WriteLine($"Own Main: {string.Join(' ', args)}");""");
        Extend("Own", "<OutputType>Exe</OutputType><Optimize>false</Optimize>");
        Scratch.Write(
            "perfci.json",
            """
            { "samples": 3, "warmups": 0,
              "tests": [
                { "match": "*/Allocates", "maxBytes": 2000, "maxTime": "1s" },
                { "match": "*/Regions", "maxBytes": 100 } ] }
            """
        );
    }

    private void Extend(string suite, string properties, string items = "")
    {
        var (path, more) = (
            $"{suite}/{suite}.csproj",
            $"<PropertyGroup>{properties}</PropertyGroup><ItemGroup>{items}</ItemGroup>"
        );
        Scratch.Write(path, Scratch.Read(path).Replace("</Project>", $"{more}</Project>", StringComparison.Ordinal));
    }

    // No version of xunit suits both modes as it comes, so each mode has its own.
    private void WriteSolutions()
    {
        Scratch.Write("VSTest/Unit/UnitTests.cs", UnitTest);
        Scratch.Write(
            "VSTest/Unit/Unit.csproj",
            ProjectText.Of(
                items: """
                <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.12.0" />
                <PackageReference Include="xunit" Version="2.9.3" />
                <PackageReference Include="xunit.runner.visualstudio" Version="4.0.1" />
                """
            )
        );
        Scratch.Write("Platform/global.json", """{ "test": { "runner": "Microsoft.Testing.Platform" } }""");
        Scratch.Write("Platform/UnitV3/UnitTests.cs", UnitTest);
        Scratch.Write(
            "Platform/UnitV3/UnitV3.csproj",
            ProjectText.Of(
                $"{ProjectText.Current}<OutputType>Exe</OutputType>",
                """<PackageReference Include="xunit.v3" Version="4.0.3" />"""
            )
        );
        WriteSolution("VSTest/Team.slnx", "Unit", "../Own", "../Plain");
        WriteSolution("Platform/Team.slnx", "UnitV3", "../Own", "../Plain");
        WriteSolution("All.slnx", "Shop", "Own", "Plain", "VSTest/Unit", "Platform/UnitV3");
    }

    private void WriteSolution(string path, params string[] folders)
    {
        var projects = folders.Select(folder => $"""<Project Path="{folder}/{Path.GetFileName(folder)}.csproj" />""");
        Scratch.Write(path, $"<Solution>{string.Concat(projects)}</Solution>");
    }
}
