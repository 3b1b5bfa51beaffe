using System.Globalization;
using System.Text;

namespace PerfCI.History;

/// <summary>
/// The tables behind the view perfci_values, which PerfCI writes and never reads. A row holds one measure of many tests
/// as a JSON object, because a row for each value would mean millions of inserts in every fresh job's sync.
/// </summary>
public sealed class ValueTable(Database database)
{
    private const string Columns = "build_key, status, cpu_model, runtime, measure, unit, worse, by_test";

    public void Delete(string buildKey) =>
        database.Execute("DELETE FROM perfci_figures WHERE build_key = @0", buildKey);

    public void Clear() => database.Execute("DELETE FROM perfci_figures; DELETE FROM perfci_tests");

    /// <param name="builds">By their keys in the table of builds.</param>
    /// <param name="scan">One that has visited nothing yet.</param>
    public void Insert(IReadOnlyDictionary<string, Build> builds, FigureScan scan)
    {
        var tests = new TestNumbers(database);
        var (rows, figures) = (new Dictionary<Heading, JsonValues>(), new List<KeptFigure>());
        foreach (var (key, build) in builds)
        {
            var machine = MachineKind.Of(build);
            try
            {
                scan.Run([build], (_, test, stored) =>
                {
                    var number = tests.NumberOf(test, scan.Names);
                    stored.List(figures);
                    foreach (var figure in figures)
                    {
                        var worse = (figure.Standing & Standing.Worse) != 0;
                        var heading = new Heading(figure.Measure, stored.Row.Status, worse, scan.Machine);
                        if (!rows.TryGetValue(heading, out var values))
                            rows[heading] = values = new();
                        values.Add(number, figure.Value);
                    }
                });
                database.Insert("perfci_figures", Columns, rows.Select(row => Cells(key, machine, row.Key, row.Value)));
            }
            catch (InvalidDataException)
            {
                // A damaged build has no values. Reading it reports the damage, and it can still be dropped.
            }

            rows.Clear();
        }

        tests.Save();
    }

    private static object?[] Cells(string key, MachineKind machine, Heading heading, JsonValues values) =>
        [
            key,
            heading.Status.ToString().ToLowerInvariant(),
            Storable((heading.Machine ?? machine).CpuModel),
            Storable((heading.Machine ?? machine).Runtime),
            Storable(heading.Measure.Name),
            Storable(heading.Measure.Unit.Symbol),
            heading.Worse ? 1 : 0,
            values.ToString(),
        ];

    // PostgreSQL's text cannot hold this character.
    private static string? Storable(string? text) => text?.Replace('\0', '\uFFFD');

    /// <summary>What the values of one row have in common.</summary>
    private sealed record Heading(Measure Measure, TestStatus Status, bool Worse, MachineKind? Machine);

    /// <summary>An object such as <c>{"1":0.25,"2":1E-06}</c>.</summary>
    private sealed class JsonValues
    {
        private readonly StringBuilder text = new();

        public void Add(int test, double value) =>
            text.Append(CultureInfo.InvariantCulture, $"{(text.Length == 0 ? '{' : ',')}\"{test}\":{value}");

        public override string ToString() => $"{text}}}";
    }

    /// <summary>The table perfci_tests, which lets a value name its test in a few digits.</summary>
    private sealed class TestNumbers(Database database)
    {
        private readonly Dictionary<string, int> numbers = database
            .Query(row => (row.GetString(0), row.GetInt32(1)), "SELECT name, number FROM perfci_tests")
            .ToDictionary();

        private readonly List<int> ofScanned = [];
        private readonly List<object?[]> added = [];

        public int NumberOf(int scanned, IReadOnlyList<string> names)
        {
            while (ofScanned.Count <= scanned)
            {
                var name = Storable(names[ofScanned.Count]) ?? "";
                if (!numbers.TryGetValue(name, out var number))
                    added.Add([number = numbers[name] = numbers.Count + 1, name]);
                ofScanned.Add(number);
            }

            return ofScanned[scanned];
        }

        public void Save() => database.Insert("perfci_tests", "number, name", added);
    }
}
