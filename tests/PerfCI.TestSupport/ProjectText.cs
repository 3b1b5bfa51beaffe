namespace PerfCI.TestSupport;

/// <summary>The text of small project files.</summary>
public static class ProjectText
{
    public const string Current = "<TargetFramework>net10.0</TargetFramework>";

    /// <summary>The PerfCI that is already built, which keeps a suite's build quick.</summary>
    public static string PerfCIReference =>
        $"""<Reference Include="{Path.Combine(AppContext.BaseDirectory, "PerfCI.dll")}" />""";

    public static string Of(string properties = Current, string items = "") =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>{properties}</PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;

    public static string Frameworks(string names) => $"<TargetFrameworks>{names}</TargetFrameworks>";

    public static string Reference(string project) => $"""<ProjectReference Include="{project}" />""";
}
