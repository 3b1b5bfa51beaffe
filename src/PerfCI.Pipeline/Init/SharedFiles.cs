using System.Text.Encodings.Web;
using System.Text.Json;

namespace PerfCI.Pipeline;

/// <summary>The settings and packages that a repository needs, whichever service builds it.</summary>
internal static class SharedFiles
{
    private const string Schema = $"{PackageSource.OwnFolder}/perfci.schema.json";

    public static IEnumerable<NewFile> Settings(IEnumerable<string> suites, RepositoryLayout repository) =>
        [SettingsOf(suites), NewFile.Of(Schema, SettingsSchema.Json()), IgnoreFile(repository)];

    /// <param name="suites">What to measure.</param>
    /// <param name="unit">That of Jenkins' charts, if any.</param>
    public static NewFile SettingsOf(IEnumerable<string> suites, string? unit = null) =>
        NewFile.Of(
            SettingsFile.FileName,
            $$"""
            {
              "$schema": "{{Schema}}",
              {{SuitesEntry(suites)}},{{(unit is null ? "" : $"\n  \"{ChartUnit.Key}\": \"{unit}\",")}}
              "tests": []
            }
            """
        );

    public static string SuitesEntry(IEnumerable<string> suites)
    {
        var quoted = suites.Select(suite =>
            $"\"{JsonEncodedText.Encode(suite, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""
        );
        return $"\"{SettingsParser.SuitesKey}\": [{string.Join(", ", quoted)}]";
    }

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

    // A team's own file is never edited, so the output folder gets one for itself.
    private static NewFile IgnoreFile(RepositoryLayout repository) =>
        File.Exists(repository.PathOf(".gitignore")) && !repository.Ignores("perfci-results/results.json")
            ? NewFile.Of("perfci-results/.gitignore", "*\n!/.gitignore")
            : NewFile.Of(".gitignore", "perfci-results/");
}
