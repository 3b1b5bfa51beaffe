using System.Security;

namespace PerfCI.Cli;

/// <summary>The suite, settings and packages that a repository needs, whichever service builds it.</summary>
internal static class StarterFiles
{
    public const string SuiteFolder = "perf";
    private const string Schema = $"{PackageSource.OwnFolder}/perfci.schema.json";

    public static IEnumerable<NewFile> Settings() =>
        [
            NewFile.Of(
                SettingsFile.FileName,
                $$"""
                {
                  "$schema": "{{Schema}}",
                  "tests": []
                }
                """
            ),
            NewFile.Of(Schema, SettingsSchema.Json()),
            NewFile.Of(".gitignore", "perfci-results/"),
        ];

    public static IEnumerable<NewFile> Packages(PackageSource source) =>
        source.Location != PackageSource.OwnFolder
            ? []
            :
            [
                .. source.ToCopy.Select(package => NewFile.CopyOf(package, PackageSource.OwnFolder)),
                NewFile.Of(
                    $"{PackageSource.OwnFolder}/.gitignore",
                    "# The usual ignore file for .NET would leave the packages out of the commit.\n!*.nupkg"
                ),
                NewFile.Of($"{PackageSource.OwnFolder}/.gitattributes", "*.nupkg binary"),
            ];

    public static IEnumerable<NewFile> Suite(PackageSource source) =>
        [
            NewFile.Of(
                $"{SuiteFolder}/Perf.csproj",
                $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <Nullable>enable</Nullable>
                    <IsPackable>false</IsPackable>
                    <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
                    <RestoreAdditionalProjectSources>{(
                    source.IsFeed ? "" : "$(MSBuildThisFileDirectory)../"
                )}{InProject(source.Location)}</RestoreAdditionalProjectSources>
                  </PropertyGroup>
                  <ItemGroup>
                    <PackageReference Include="PerfCI" Version="{InProject(source.Version)}" />
                    <!-- Add the code to measure: <ProjectReference Include="../src/Shop/Shop.csproj" /> -->
                  </ItemGroup>
                </Project>
                """
            ),
            NewFile.Of(
                $"{SuiteFolder}/StarterTests.cs",
                """
                using PerfCI;

                namespace Perf;

                /// <summary>An example to replace with tests of your own code.</summary>
                public class StarterTests : PerfTestCase
                {
                    private int[] numbers = [];

                    /// <summary>Each value makes a test of its own.</summary>
                    [Params(100, 10_000)]
                    public int Count { get; set; }

                    /// <summary>Set-up is not timed.</summary>
                    [ClassSetup]
                    public void Fill()
                    {
                        numbers = Enumerable.Range(0, Count).ToArray();
                        new Random(1).Shuffle(numbers);
                    }

                    /// <summary>Only the loop is timed, and the check keeps a wrong answer from passing as a fast one.</summary>
                    [PerfTest]
                    public void Sort()
                    {
                        int[] sorted = [];
                        while (KeepMeasuring())
                        {
                            sorted = numbers.Order().ToArray();
                        }

                        Verify.Equal(Count - 1, sorted[^1]);
                    }
                }
                """
            ),
            NewFile.Of($"{SuiteFolder}/.gitignore", "bin/\nobj/"),
        ];

    // MSBuild gives these four a meaning of their own, beyond XML's.
    private static string InProject(string text) =>
        SecurityElement.Escape(
            string.Concat(
                text.Select(letter => letter is '%' or '$' or '@' or ';' ? Uri.HexEscape(letter) : letter.ToString())
            )
        );
}
