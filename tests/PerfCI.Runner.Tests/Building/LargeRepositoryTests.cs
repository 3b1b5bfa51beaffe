using System.Reflection;
using System.Security.Cryptography;
using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Runner.Tests.Building;

public sealed class LargeRepositoryTests(LargeRepositoryTests.Built built) : IClassFixture<LargeRepositoryTests.Built>
{
    [Fact]
    public void A_suite_is_found_through_an_import_that_a_property_chooses_and_no_other_project_is_restored()
    {
        Assert.Equal("Bench.csproj", Path.GetFileName(built.Suite.Project));
        Assert.False(Directory.Exists(built.Scratch.PathOf("artifacts/obj/Private")));
    }

    [Fact]
    public void The_newest_framework_that_runs_is_taken_and_named()
    {
        var note = Assert.Single(built.Suite.Notes.OfType<BuildNote.FrameworkTaken>());

        Assert.Equal(("net10.0", "net10.0"), (built.Suite.Framework, note.Taken));
        Assert.Equal(["net48", "net10.0", "net10.0-android", "net99.0"], note.Offered);
        Assert.False(note.QualifiesVerdict);
    }

    [Fact]
    public void Only_the_nearest_framework_of_a_library_is_built()
    {
        var outputs = Directory.GetDirectories(built.Scratch.PathOf("artifacts/bin/Lib"));

        Assert.Equal(["release_netstandard2.0"], outputs.Select(Path.GetFileName));
    }

    [Fact]
    public void The_assembly_is_signed_and_lies_in_the_artifacts_folder_and_nothing_is_packed()
    {
        Assert.StartsWith(built.Scratch.PathOf("artifacts"), built.Suite.Assembly);
        Assert.NotEmpty(AssemblyName.GetAssemblyName(Path.Combine(built.Suite.Folder, "Lib.dll")).GetPublicKeyToken());
        Assert.Empty(Directory.GetFiles(built.Scratch.Folder, "*.nupkg", SearchOption.AllDirectories));
    }

    [Fact]
    public void The_response_file_sets_its_properties() =>
        Assert.Equal(new Version(4, 5, 6, 0), AssemblyName.GetAssemblyName(built.Suite.Assembly).Version);

    [Fact]
    public void No_file_of_the_repository_changes_not_even_a_lock_file() =>
        Assert.Equal("", built.Scratch.Git("status", "--porcelain"));

    [Fact]
    public void A_project_that_cannot_be_read_stops_nothing_and_is_named() =>
        Assert.Equal(["Legacy.csproj"], Assert.Single(built.Suite.Notes.OfType<BuildNote.ProjectsUnread>()).Projects);

    /// <summary>One repository with many habits, built once.</summary>
    public sealed class Built : IAsyncLifetime
    {
        public Scratch Scratch { get; } = new();

        internal BuiltSuite Suite { get; private set; }

        public async Task InitializeAsync()
        {
            WriteSharedSettings();
            WriteLibrary();
            Scratch.Write(
                "bench/Bench.csproj",
                Of(Frameworks("$(Measured)") + "<Role>Timing</Role>", Reference("../lib/Lib.csproj"))
            );
            Scratch.Write("bench/Tests.cs", "public class Tests { [PerfCI.PerfTest] public int One() => Lib.One(); }");
            Scratch.Write("private/Private.csproj", Of(items: """<PackageReference Include="Absent.Everywhere" />"""));
            Scratch.Write("legacy/Legacy.csproj", """<Project><Import Project="Absent.targets" /></Project>""");
            Scratch.Commit();

            Suite = Assert.Single(await SuiteBuilder.BuildAsync([Scratch.Folder], new(), null, default));
        }

        public Task DisposeAsync()
        {
            Scratch.Dispose();
            return Task.CompletedTask;
        }

        private void WriteSharedSettings()
        {
            using var key = new RSACryptoServiceProvider(2048);
            var blob = key.ExportCspBlob(includePrivateParameters: true);
            // The blob's algorithm, from key exchange to signing.
            blob[5] = 0x24;
            File.WriteAllBytes(Scratch.PathOf("key.snk"), blob);
            Scratch.Write(".gitignore", "artifacts/");
            Scratch.Write(
                "global.json",
                """{ /* pinned */ "sdk": { "version": "10.0.100", "rollForward": "latestMajor" } }"""
            );
            Scratch.Write("Directory.Build.rsp", "# Ours\n-warnAsError -target:Pack\n-p:Version=4.5.6");
            Scratch.Write(
                "Directory.Build.props",
                """
                <Project>
                  <PropertyGroup>
                    <Measured>net48;net10.0;net10.0-android;net99.0</Measured>
                    <UseArtifactsOutput>true</UseArtifactsOutput>
                    <ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>
                    <GeneratePackageOnBuild>true</GeneratePackageOnBuild>
                    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                    <SignAssembly>true</SignAssembly>
                    <AssemblyOriginatorKeyFile>$(MSBuildThisFileDirectory)key.snk</AssemblyOriginatorKeyFile>
                  </PropertyGroup>
                </Project>
                """
            );
            Scratch.Write("Directory.Packages.props", "<Project />");
            Scratch.Write(
                "Directory.Build.targets",
                """<Project><Import Project="build/$(Role).targets" Condition="'$(Role)' != ''" /></Project>"""
            );
            Scratch.Write("build/Timing.targets", $"<Project><ItemGroup>{PerfCIReference}</ItemGroup></Project>");
        }

        private void WriteLibrary()
        {
            const string Locked = "<RestoreLockedMode>true</RestoreLockedMode>";
            const string Validated =
                "<EnablePackageValidation>true</EnablePackageValidation>"
                + "<PackageValidationBaselineVersion>0.0.1-absent</PackageValidationBaselineVersion>";
            const string OldOnly =
                """<PackageReference Include="Absent.Everywhere" Condition="'$(TargetFramework)' == 'net462'" />""";
            Scratch.Write("lib/Lib.csproj", Of(Frameworks("net462;netstandard2.0") + Locked + Validated, OldOnly));
            Scratch.Write("lib/Lib.cs", "public class Lib { public static int One() { int unused; return 1; } }");
            Scratch.Write(
                "lib/packages.lock.json",
                """
                { "version": 2, "dependencies": {
                  ".NETFramework,Version=v4.6.2": {},
                  ".NETStandard,Version=v2.0": {
                    "NETStandard.Library": {
                      "type": "Direct", "requested": "[2.0.3, )", "resolved": "2.0.3",
                      "contentHash": "st47PosZSHrjECdjeIzZQbzivYBJFv6P2nv4cj2ypdI204DO+vZ7l5raGMiX4eXMJ53RfOIg+/s4DHVZ54Nu2A==",
                      "dependencies": { "Microsoft.NETCore.Platforms": "1.1.0" } },
                    "Microsoft.NETCore.Platforms": {
                      "type": "Transitive", "resolved": "1.1.0",
                      "contentHash": "kz0PEW2lhqygehI/d6XsPCQzD7ff7gUJaVGPVETX611eadGsA3A877GdSlU0LRVMCTH/+P3o2iDTak+S08V2+A==" } } } }
                """
            );
        }
    }
}
