namespace PerfCI.Cli.Tests;

public sealed class SuiteDependencyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_suite_runs_with_its_own_packages_frameworks_and_runtime_settings()
    {
        const string Folder = "prüf 測試";
        scratch.WriteSuite(
            """
            using Microsoft.AspNetCore.Builder;
            using PerfCI;

            public class Own : PerfTestCase
            {
                [PerfTest]
                public void Versions()
                {
                    Verify.Equal(typeof(CsvHelper.CsvReader).Assembly.GetName().Version.Major, 30);
                    Verify.Equal(typeof(MathNet.Numerics.Constants).Assembly.GetName().Version.Major, 4);
                    Verify.Equal(typeof(Microsoft.Data.Sqlite.SqliteConnection).Assembly.GetName().Version.Major, 8);
                    Verify.Null(Type.GetType("Npgsql.NpgsqlConnection, Npgsql"));
                }

                [PerfTest]
                public void Native()
                {
                    using var database = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
                    database.Open();
                    Verify.True(database.ServerVersion.StartsWith("3."));
                }

                [PerfTest]
                public async Task Web()
                {
                    await using var app = WebApplication.CreateSlimBuilder().Build();
                    Verify.Equal(app.Environment.ApplicationName, "Suite");
                }

                [PerfTest]
                public void Settings() => Verify.Equal(AppContext.GetData("Shop.Mode"), "thrifty");
            }
            """,
            Folder
        );
        scratch.Write(
            $"{Folder}/Directory.Build.props",
            """
            <Project>
              <ItemGroup>
                <FrameworkReference Include="Microsoft.AspNetCore.App" />
                <PackageReference Include="CsvHelper" Version="30.0.1" />
                <PackageReference Include="MathNet.Numerics" Version="4.15.0" />
                <PackageReference Include="Microsoft.Data.Sqlite" Version="8.0.11" />
                <RuntimeHostConfigurationOption Include="Shop.Mode" Value="thrifty" />
              </ItemGroup>
            </Project>
            """
        );

        var run = scratch.Perfci("test", Folder, "--isolation", "none", "--json").Exits(0);

        Assert.Equal(4, run.Json.GetProperty("tests").GetArrayLength());
    }

    [Fact]
    public void A_suite_for_an_older_PerfCI_runs_and_one_for_a_newer_is_told_what_to_update()
    {
        WriteSuiteAgainst("0.9.0");
        WriteSuiteAgainst("99.0.0");

        Assert.True(
            scratch
                .Perfci("test", "0.9.0/suite", "--json")
                .Exits(0)
                .Test("Tests/Runs")
                .GetProperty("valid")
                .GetBoolean()
        );
        var refusal = scratch.Perfci("test", "99.0.0/suite").Exits(2).Error;
        Assert.Contains("PerfCI 99.0.0", refusal, StringComparison.Ordinal);
        Assert.Contains("dotnet tool update", refusal, StringComparison.Ordinal);
    }

    private void WriteSuiteAgainst(string version)
    {
        scratch.Write(
            $"{version}/library/PerfCI.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><Version>{version}</Version></PropertyGroup></Project>
            """
        );
        scratch.Write(
            $"{version}/library/Api.cs",
            "namespace PerfCI; public class PerfTestAttribute : System.Attribute;"
        );
        scratch.Write(
            $"{version}/suite/Suite.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><ProjectReference Include="../library/PerfCI.csproj" /></ItemGroup>
            </Project>
            """
        );
        scratch.Write(
            $"{version}/suite/Tests.cs",
            "public static class Tests { [PerfCI.PerfTest] public static void Runs() { } }"
        );
    }
}
