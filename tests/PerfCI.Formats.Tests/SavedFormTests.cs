using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PerfCI.Formats.Tests;

/// <summary>
/// A file as people really save it reads like a clean one, or is refused with the flag that settles it.
/// </summary>
public class SavedFormTests
{
    private static readonly Dictionary<string, Func<string, string>> TableEdits = new()
    {
        ["semicolons and decimal commas"] = text => Regex.Replace(text.Replace(',', ';'), @"(\d)\.(\d)", "$1,$2"),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["bars with spaces"] = text => text.Replace(",", " | "),
        ["lone carriage returns"] = text => text.Replace('\n', '\r'),
        ["a title and Excel's hint"] = text => "sep=,\nNightly \"run,,,\n\n" + text,
        ["empty rows"] = text => text.Replace("r1\n", "r1\n,,,,,,,,,,,\n\n"),
        ["a repeated header"] = text => text.Replace("Café/assumed", text.Split('\n')[0] + "\nCafé/assumed"),
        ["other titles"] = text =>
            text.Replace("MeasuredTime", "measured_value (s)").Replace("Timestamp", "TIME STAMP"),
        ["logicals in words"] = text =>
            text.Replace(",1,0,0,", ",WAHR,FALSCH,FALSCH,").Replace(",0,1,1,", ",False,True,yes,"),
        ["stray spaces"] = text => text.Replace("größe,1,0,0,1.005,sample,", "größe ,1, 0,0, 1.005 ,Sample , "),
        ["empty gaps"] = text => text.Replace("NaN", "").Replace("NaT", ""),
        ["extra columns"] = text =>
            string.Concat(text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => $"x,{line},,\n")),
        ["durations"] = text => text.Replace("1.005", "1005 ms").Replace("0.0625", "00:00:00.0625"),
    };

    public static TheoryData<string> Edits => [.. TableEdits.Keys];

    [Theory]
    [MemberData(nameof(Edits))]
    public void A_table_reads_like_the_clean_one(string edit) =>
        Assert.Equal(Files.Convert(Samples.Activity), Files.Convert(TableEdits[edit](Samples.Activity)));

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Encodings_line_ends_gzip_and_culture_change_nothing(string format)
    {
        var text = Samples.ByFormat[format];
        var clean = Files.Read(text).Digest();
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        byte[][] forms =
        [
            .. encodings.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]),
            Encoding.Unicode.GetBytes(text),
            Encoding.Latin1.GetBytes(text),
            Encoding.UTF8.GetBytes("\r\n" + text.ReplaceLineEndings("\r\n")),
            Files.Gzip(text),
            [.. Files.Gzip(text[..40]), .. Files.Gzip(text[40..])],
        ];
        Assert.All(forms, form => Assert.Equal(clean, Files.Read(form).Digest()));

        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("tr-TR");
        try
        {
            Assert.Equal(clean, Files.Read(text).Digest());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_guessed_code_page_is_said_and_can_be_named()
    {
        var cyrillic = TextEncodings.Find("cp1251");
        var bytes = cyrillic.GetBytes("Name,MeasuredTime\nТест,1\n");
        var warnings = new List<string>();
        Assert.Equal(
            ["Тест Passed 1"],
            Files.Read(bytes, new() { Encoding = cyrillic, Warn = Files.Into(warnings) }).Digest()
        );
        Assert.Empty(warnings);
        Files.Read(bytes, new() { Warn = Files.Into(warnings) });
        Assert.Contains("--encoding", Assert.Single(warnings));
        Assert.Equal(
            ["Тест Passed 1"],
            Files
                .Read(
                    cyrillic.GetBytes(
                        "<?xml version='1.1' encoding='windows-1251'?><testsuite><testcase name='Тест' time='1'/></testsuite>"
                    )
                )
                .Digest()
        );
    }

    [Fact]
    public void A_character_split_between_two_reads_stays_whole() =>
        Assert.Equal(
            ["日本語😀é Passed 1"],
            Files.Read("Name,MeasuredTime\n" + string.Concat(Enumerable.Repeat("日本語😀é,1\n\n", 40_000))).Digest()
        );

    [Fact]
    public void Gzip_that_is_cut_off_anywhere_is_refused()
    {
        var packed = Files.Gzip(Samples.Activity);
        for (var length = 2; length < packed.Length; length++)
            Assert.Equal(
                "in: this gzip file is damaged or cut off.",
                Assert.ThrowsAny<PerfCIException>(() => Files.Read(packed[..length])).Message
            );
    }

    [Theory]
    [InlineData("20-Mär-2024 13:05:00")]
    [InlineData("20-mars-2024 13:05:00")]
    [InlineData("20-мар.-2024 13:05:00")]
    [InlineData("20-3月-2024 13:05:00")]
    [InlineData("20-MAR-24 13:05")]
    [InlineData("March 20, 2024 1:05:00 PM")]
    [InlineData("Wed Mar 20 13:05:00 UTC 2024")]
    [InlineData("2024-03-20T15:05:00.000+02:00")]
    [InlineData("2024/03/20 13:05:00")]
    [InlineData("20.03.2024 13.05.00")]
    [InlineData("3/20/24 1:05\u202FPM")]
    [InlineData("20/03/2024 13:05")]
    [InlineData("45371.545138889")]
    [InlineData("1710939900")]
    [InlineData("1,710,939,900,000")]
    [InlineData("05/04/2024 13:05", "MM/dd/yyyy", null, "2024-05-04T13:05Z")]
    [InlineData("05/04/2024 13:05", "dd/MM/yyyy HH:mm", null, "2024-04-05T13:05Z")]
    [InlineData("20240320130500", "yyyyMMddHHmmss")]
    [InlineData("20-Mar-2024 14:05:00", null, "Europe/Berlin")]
    [InlineData("20-Mar-2024 07:35:00", null, "-05:30")]
    [InlineData("2024-03-20T13:05:00Z", null, "Europe/Berlin")]
    public void Dates_are_read_in_any_spelling(
        string date,
        string? format = null,
        string? zone = null,
        string expected = "2024-03-20T13:05Z"
    )
    {
        var results = Files.Read(
            $"Name;MeasuredTime;Timestamp\na;1;{date}\na;1;{date}\n",
            new() { DateFormat = format, TimeZone = zone is null ? null : TimeZones.Find(zone) }
        );
        Assert.Equal(
            [DateTimeOffset.Parse(expected, CultureInfo.InvariantCulture)],
            results.Tests[0].Samples.Select(sample => sample.Timestamp.Value).Distinct()
        );
    }

    [Fact]
    public void Later_rows_settle_the_order_of_day_and_month() =>
        Assert.Equal(
            4,
            Files
                .Read("Name,MeasuredTime,Timestamp\na,1,12/04/2024 23:59\na,1,13/04/2024 00:01\n")
                .Tests[0]
                .Samples[0]
                .Timestamp.Value.Month
        );

    [Fact]
    public void JMeter_timestamps_in_an_unknown_form_stop_only_an_export()
    {
        const string table = "timeStamp,elapsed,label\nweek 12,5,a\n";
        var warnings = new List<string>();
        Assert.Equal(["a Passed 0.005"], Files.Read(table, new() { Warn = Files.Into(warnings) }).Digest());
        Assert.Contains("--date-format", Assert.Single(warnings));
        Assert.Contains("--date-format", Files.Refusal(table, new() { ForExport = true }));
    }

    [Fact]
    public void Times_of_day_go_on_past_midnight()
    {
        var samples = Files.Read("23:59:59,5,a,200,OK,t,text,true\n00:00:01,5,a,200,OK,t,text,true\n").Tests[0].Samples;
        Assert.Equal(TimeSpan.FromSeconds(2), samples[1].Timestamp - samples[0].Timestamp);
    }

    [Theory]
    [InlineData("Name;MeasuredTime\na;1,234\n", 1.234)]
    [InlineData("Name;MeasuredTime\na;1.234\n", 1.234)]
    [InlineData("Name;MeasuredTime\na;1.234,5\n", 1234.5)]
    [InlineData("Name;MeasuredTime\na;1\u00A0234,5\n", 1234.5)]
    [InlineData("Name\tMeasuredTime\na\t1,234\nb\t0,5\n", 1.234)]
    [InlineData("Name,MeasuredTime\na,\"1,234\"\nb,0.5\n", 1234)]
    [InlineData("Name,MeasuredTime [ms]\na,1234\n", 1.234)]
    [InlineData("elapsed,label\n\"1,234\",a\n", 1.234)]
    [InlineData("elapsed;label\n1.234;a\n", 1.234)]
    public void Numbers_follow_the_marks_of_their_file(string table, double seconds) =>
        Assert.Equal(seconds, Files.Read(table).Tests[0].Summary.Median);

    [Fact]
    public void A_name_with_commas_that_MATLAB_left_unquoted_is_mended() =>
        Assert.Equal(
            ["t/f(a=1,b=2,c=3) Passed 0.5"],
            Files.Read("Name,Passed,MeasuredTime\nt/f(a=1,b=2,c=3),1,0.5\n").Digest()
        );

    [Theory]
    [InlineData("Name,MeasuredTime,Timestamp\na,1,01/02/2024 10:00\n", "--date-format")]
    [InlineData("Name\tMeasuredTime\na\t1,234\n", "--decimal-mark")]
    [InlineData("Name;MeasuredTime\na;1.234\nb;0,5\n", "--decimal-mark")]
    public void What_is_ambiguous_is_refused_with_the_flag_that_settles_it(string table, string flag)
    {
        Assert.Matches($"^in, line 2: .*{flag}", Files.Refusal(table));
        Assert.True(
            Files.Read(table, new() { DateFormat = "dd/MM/yyyy", DecimalMark = DecimalMark.Comma }).Tests[0].Valid
        );
    }
}
