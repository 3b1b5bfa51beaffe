namespace PerfCI.Internal;

/// <summary>Joins the values of several parameters into rows, one for each test.</summary>
internal static class Combinations
{
    public const int MostTests = 10_000;

    /// <summary>Every combination, with the last parameter changing fastest.</summary>
    public static IReadOnlyList<ParameterValue[]> Every(IReadOnlyList<IReadOnlyList<ParameterValue>> parameters)
    {
        List<ParameterValue[]> rows =
        [
            [],
        ];
        foreach (var values in parameters)
        {
            Limit((double)rows.Count * values.Count);
            rows = [.. rows.SelectMany(row => values.Select(value => (ParameterValue[])[.. row, value]))];
        }

        return rows;
    }

    public static IReadOnlyList<ParameterValue[]> SideBySide(IReadOnlyList<IReadOnlyList<ParameterValue>> parameters)
    {
        if (parameters.Any(values => values.Count != parameters[0].Count))
        {
            var counts = parameters.Select(values => $"{values[0].Slot.Name} has {values.Count}");
            throw new InvalidTestException(
                $"[SideBySide] needs the same number of values for each parameter, but {string.Join(" and ", counts)}."
            );
        }

        return parameters.Count == 0
            ?
            [
                [],
            ]
            : [.. parameters[0].Select((_, at) => parameters.Select(values => values[at]).ToArray())];
    }

    public static void Limit(double tests)
    {
        if (tests > MostTests)
            throw new InvalidTestException(
                $"Its parameters give more than {Units.Count(MostTests, "test")}, "
                    + "which is the limit for one method. Use fewer values."
            );
    }
}
