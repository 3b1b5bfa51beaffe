namespace PerfCI.Cli.Tests.Docs;

public class CodeTests
{
    [Fact]
    public void Every_csharp_block_compiles_and_its_tests_pass()
    {
        using var scratch = new Scratch();
        foreach (var page in Manual.Pages)
        {
            foreach (var (index, code) in Manual.Blocks(page, "csharp").Index())
                scratch.Write($"{Path.GetFileNameWithoutExtension(page)}-{index + 1}.cs", code);
        }

        scratch.Write(
            "Docs.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable><TreatWarningsAsErrors>true</TreatWarningsAsErrors></PropertyGroup>
              <ItemGroup>{string.Concat(
                new[] { "PerfCI", "PerfCI.Runner", "BenchmarkDotNet.Annotations" }.Select(Reference)
            )}</ItemGroup>
            </Project>
            """
        );

        var tests = scratch
            .Perfci("test", "--invalid-tests", "error", "--isolation", "none", "--json")
            .Exits(0)
            .Json.GetProperty("tests");

        Assert.Contains(tests.EnumerateArray(), test => test.GetProperty("valid").GetBoolean());
    }

    private static string Reference(string assembly) =>
        $"""<Reference Include="{Path.Combine(AppContext.BaseDirectory, assembly)}.dll" />""";
}
