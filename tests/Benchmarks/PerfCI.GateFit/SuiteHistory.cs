using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace PerfCI.GateFit;

/// <summary>One suite's builds, oldest first.</summary>
/// <param name="Project">Suites of one project are alike, and so are left out of a fit together.</param>
/// <param name="Tests">Each test's seconds in each build, with NaN where it did not run.</param>
public sealed record SuiteHistory(string Project, IReadOnlyList<double[]> Tests)
{
    public int Builds => Tests.Count > 0 ? Tests[0].Length : 0;

    /// <summary>
    /// A CSV file with a column for each test and a row for each build, in nanoseconds. Its name up to "--" is the
    /// project's.
    /// </summary>
    public static SuiteHistory Read(string path)
    {
        using var csv = new TextFieldParser(path) { Delimiters = [","] };
        try
        {
            var columns = Array.ConvertAll(csv.ReadFields() ?? [], _ => new List<double>());
            for (var line = csv.LineNumber; csv.ReadFields() is { } cells; line = csv.LineNumber)
            {
                for (var column = 0; column < columns.Length; column++)
                    columns[column].Add(Seconds(cells.ElementAtOrDefault(column), $"{path}, line {line}"));
            }

            return new(
                Path.GetFileNameWithoutExtension(path).Split("--")[0],
                [.. columns.Select(own => own.ToArray())]
            );
        }
        catch (MalformedLineException error)
        {
            throw new PerfCIException($"{path}, line {error.LineNumber}: a quotation mark is not closed.", error);
        }
    }

    private static double Seconds(string? cell, string place)
    {
        if (string.IsNullOrEmpty(cell))
            return double.NaN;
        if (!double.TryParse(cell, CultureInfo.InvariantCulture, out var nanoseconds))
            throw new PerfCIException($"{place}: \"{cell}\" is not a number of nanoseconds.");
        return nanoseconds > 0 ? nanoseconds / 1e9 : double.NaN;
    }
}
