using System.Text.RegularExpressions;

namespace PerfCI.Formats;

/// <summary>The table that JMeter's Aggregate Report or Summary Report saves, in any of JMeter's languages.</summary>
public sealed partial class JMeterAggregateFormat() : ResultFormat("jmeter-aggregate")
{
    // From JMeter's messages*.properties. Old versions save the names of those messages in their place.
    private static readonly string[] Label = Keys("Label|sampler_label|Etiqueta|Libellé|Etykieta|Rótulo|Etiket|라벨");

    private static readonly string[] Count = Keys(
        "Samples|aggregate_report_count|Anz. der Proben|Muestras|Echantillons|Liczba próbek|Amostras|Örnek|표본 수|样本|取樣數"
    );

    private static readonly string[] Mean = Keys("Average|Durchschnitt|Media|Moyenne|Średnia|Média|평균|平均值");
    private static readonly string[] Median = Keys(
        "Median|aggregate_report_median|Mittel|Mediana|Médiane|중간값|中位数|中間值"
    );
    private static readonly string[] Min = Keys("Min|aggregate_report_min|Mín|Minimum|최소값|最小值");
    private static readonly string[] Max = Keys("Max|aggregate_report_max|Máx|Maksimum|최대값|最大值");

    private static readonly string[] Deviation = Keys(
        "Std. Dev.|aggregate_report_stddev|Desv. Estándar|Ecart type|Odch. std.|Desvio Padrão|표준편차|标准偏差"
    );

    private static readonly string[] Errors = Keys(
        "Error|aggregate_report_error|Fehler|Erreur|błędów|de Erro|오류|异常|錯誤率"
    );

    private static readonly string[] Rate = Keys(
        "Throughput|aggregate_report_rate|Durchsatz|Rendimiento|Débit|Przepustowość|Vazão|처리량|吞吐量|處理量"
    );

    private static readonly string[] Totals = ["TOTAL", "Total", "Gesamt", "RAZEM", "合計", "총계", "总体", "總計"];

    public override string Tool => JMeterCsvFormat.JMeter;

    public override Detail Detail => Detail.Rounded;

    public override bool Recognises(InputFile input) => HeaderOf(input) is not null;

    public override ResultSet Read(InputFile input)
    {
        var header = HeaderOf(input)
            ?? throw input.Fault("no header with JMeter's Label, # Samples and Average was found.");
        var (count, errors, rate) = (header.IndexOf(Count), header.IndexOf(Errors), header.IndexOf(Rate));
        var times = new LoadTable(header, Percentile())
        {
            Median = header.IndexOf(Median),
            Mean = header.IndexOf(Mean),
            Min = header.IndexOf(Min),
            Max = header.IndexOf(Max),
            Deviation = header.IndexOf(Deviation),
            IsWhole = true,
        };

        var rows = new List<(string Label, LoadSummary Summary)>();
        using var table = times.Open(input, header.IndexOf(Label), count, errors, rate);
        table.ForEachRow(() =>
        {
            var requests = table.Count(count);
            var summary = times.SummaryOf(table) with
            {
                Requests = requests,
                Failures = ShareOf(table, errors) * requests is { } failures ? (long)Math.Round(failures) : null,
                PerSecond = RateOf(table, rate),
            };
            rows.Add((TestNames.OfLabel(table.Name().Trim()), summary));
        });

        // A sampler may be called Total too, but the sum of all comes last.
        var total = rows is [.., var (last, _)] && Totals.Contains(last) ? last : Totals[0];
        var tests = new TestCollector(input);
        foreach (var (label, summary) in rows.Where(row => row.Label != total && row.Label != Totals[0]))
        {
            summary.AddTo(tests[label], input);
            input.Requests += summary.Requests ?? 0;
        }

        return new() { Tests = tests.Finish() };
    }

    /// <summary>Old versions, and spreadsheets, write a fraction without the sign.</summary>
    private static double? ShareOf(Table table, int column) =>
        table.Amount(column) switch
        {
            null => null,
            (<= 100 and var percent, "%") => percent / 100,
            (<= 1 and var share, "") => share,
            _ => throw table.Fault(column, "is neither a percentage with its sign nor a share of 1"),
        };

    /// <summary>A table that was copied from the window has "12.5/min".</summary>
    private static double? RateOf(Table table, int column) =>
        table.Amount(column) switch
        {
            null => null,
            (var perSecond, "") => perSecond,
            var (number, unit) when TimeScale.Parse(unit) is { IsRate: true } scale => number * scale.PerSecond,
            _ => throw table.Fault(column, "is not a rate"),
        };

    private static string[] Keys(string titles) => Array.ConvertAll(titles.Split('|'), title => Words.Key(title));

    private static TableHeader? HeaderOf(InputFile input) =>
        TableHeader.Find(input, header =>
            header.Has(Label) && header.Has(Count) && header.Has(Mean) && header.Has(Errors)
        );

    [GeneratedRegex(
        "^(?:aggregate_report_)?([0-9]{1,3}(?:[.,][0-9]{1,6})?) ?%",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Percentile();
}
