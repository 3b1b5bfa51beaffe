using System.Globalization;
using System.Text.RegularExpressions;

namespace PerfCI.History.Tests;

public abstract partial class StoreTests
{
    [Fact]
    public void Plain_SQL_has_a_row_for_each_build_test_and_measure()
    {
        var many = Test("many", [.. Enumerable.Range(0, 101).Select(sample => (double)sample)]);
        var failed = Test("it's \"試験\"\0", 1e-9).With(new Figure(Speed, 24)) with { Status = TestStatus.Failed };
        History.Add(1, many, failed);

        Assert.Equal(
            ["min 0", "mean 50", "median 50", "p75 75", "p90 90", "p95 95", "p99 99", "p99.9 99.9", "p100 100"],
            Ask("SELECT measure, value FROM perfci_values WHERE test = 'many' ORDER BY value, measure")
        );
        Assert.Equal(
            ["it's \"試験\"\uFFFD failed median seconds 1E-09", $"it's \"試験\"\uFFFD failed {Speed.Name} MB/s 24"],
            Ask(
                """
                SELECT test, status, measure, unit, value FROM perfci_values
                WHERE test <> 'many' ORDER BY value
                """
            )
        );
        Assert.Equal(["1 main ci"], Ask("SELECT DISTINCT build, branch, testbed FROM perfci_values"));
        var time = Ask("SELECT DISTINCT time FROM perfci_values").Single();
        Assert.Equal(BuildNumber(1).Time, DateTimeOffset.Parse(time, CultureInfo.InvariantCulture));
    }

    [Fact]
    public void The_rows_follow_reruns_shards_renames_drops_and_pruning()
    {
        History.Add(1, Test("old", 1), Test("b", 9));
        History.Add(1, Test("b", 2), Test("c", 3));
        History.Add(2, Test("old", 4));
        History.Rename(new Dictionary<string, string> { ["old"] = "a" });
        History.Add(3, Test("old", 5));
        History.Drop(BuildNumber(2));
        History.Prune([BuildNumber(1)]);

        Assert.Equal(
            ["1 a 1", "1 b 2", "1 c 3", "3 old 5"],
            Ask("SELECT build, test, value FROM perfci_values WHERE measure = 'median' ORDER BY time, test")
        );
    }

    [Fact]
    public void The_queries_of_the_manual_give_what_it_says()
    {
        const string Total = "Shop.CartTests/Total(Items=10)";
        for (var build = 1; build <= 3; build++)
        {
            var slower = build == 3 ? Standing.Slower : Standing.None;
            History.Add(
                BuildNumber(build) with
                {
                    Testbed = "linux-x64",
                    Commit = $"c{build}",
                },
                Results(Test(Total, build), Test("steady", 8 + build)),
                name => new(Standing.Judged | (name == Total ? slower : Standing.None))
            );
        }

        var manual = File.ReadAllText(Checkout.PathOf("docs/history.md"));
        var answers = Regex
            .Matches(manual, "```sql(.*?)```", RegexOptions.Singleline)
            .Select(query => Ask(query.Groups[1].Value))
            .ToList();
        Assert.Equal(3, answers.Count);
        Assert.Equal(["1 c1 1000", "2 c2 2000", "3 c3 3000"], answers[0].Select(row => row.Split(' ', 2)[1]));
        Assert.Equal([$"{Total} 2 3 50", "steady 10 11 10"], answers[1]);
        Assert.Equal([$"{Total} median 1 3"], answers[2]);
    }

    /// <summary>Each row with its cells between spaces.</summary>
    private protected List<string> Ask(string sql)
    {
        using var database = Connect();
        return
        [
            .. database.Query(
                row => string.Join(' ', Enumerable.Range(0, row.FieldCount).Select(column => Cell(row[column]))),
                sql
            ),
        ];

        static string Cell(object value) =>
            value switch
            {
                DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
                double number => number.ToString("G12", CultureInfo.InvariantCulture),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture),
            };
    }
}
