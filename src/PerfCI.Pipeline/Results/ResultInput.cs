using System.Text;
using PerfCI.Formats;

namespace PerfCI.Pipeline;

/// <summary>
/// Reads the result files that a command is given, with the options that settle what a file leaves open.
/// </summary>
public static class ResultInput
{
    private static readonly Setting<TimeZoneInfo?> TimeZone = new(
        "--time-zone",
        "The zone of times that name none, such as Europe/Berlin, +02:00 or local. Default: UTC.",
        new("ZONE", "a time zone such as Europe/Berlin, +02:00 or local", ["string"], TimeZones.Find)
    );

    private static readonly Setting<string?> DateFormat = new(
        "--date-format",
        "The order of day, month and year, where dates do not show it, such as dd/MM/yyyy.",
        new("FORMAT", "a date format such as dd/MM/yyyy", ["string"], text => DayReader.IsFormat(text) ? text : null)
    );

    private static readonly Setting<string?> Mark = new(
        "--decimal-mark",
        "The decimal mark, where numbers such as 1,234 do not show it.",
        Values.Word("point", "comma")
    );

    private static readonly Setting<Encoding?> TextEncoding = new(
        "--encoding",
        "The encoding of input that is not Unicode, such as windows-1251. Default: windows-1252.",
        new("NAME", "an encoding such as windows-1251 or shift_jis", ["string"], TextEncodings.Find)
    );

    private static readonly Setting<double?> MaxErrorRate = new(
        "--max-error-rate",
        "The percentage of an imported test's samples that may fail, as in a load test. Default: 0.",
        Values.Percent(percent => percent <= 100, "from 0 to 100")
    )
    {
        PerTest = true,
    };

    private static readonly Setting<bool?> AllowPartial = new(
        "--allow-partial",
        "Keep the whole rows of a file that was cut off, with a warning.",
        Values.Switch
    );

    private static readonly Setting<double?> RampUp = new(
        "--ramp-up",
        "Leave out the requests that began in this time at the start of a load test, such as 30 or 2min.",
        Values.SecondsOrNone
    );

    private static readonly Setting<double?> RampDown = new(
        "--ramp-down",
        "Leave out the requests that began in this time at the end of a load test.",
        Values.SecondsOrNone
    );

    public static IEnumerable<Setting> Settings =>
        [TimeZone, DateFormat, Mark, TextEncoding, AllowPartial, MaxErrorRate, RampUp, RampDown];

    public static string FormatNames => string.Join(", ", ResultFormat.All.Select(format => format.Name));

    /// <summary>All the files as one build.</summary>
    internal static ResultSet Read(CallContext call, InputRequest input) =>
        WithJudgedErrors(call, ResultFiles.Read(InputPaths.Expand(input.Files), OptionsOf(call, input)));

    /// <summary>As <see cref="Read"/>, but with every build of the files that are whole histories.</summary>
    internal static InputBuilds ReadBuilds(CallContext call, InputRequest input)
    {
        var (current, past) = ResultFiles.ReadBuilds(InputPaths.Expand(input.Files), OptionsOf(call, input));
        return new(current is null ? null : WithJudgedErrors(call, current), past);
    }

    internal static ReadOptions OptionsOf(CallContext call, InputRequest input) =>
        new()
        {
            Format = input.Format is { } name ? FormatCalled(name) : null,
            TimeZone = call.Get(TimeZone),
            DateFormat = call.Get(DateFormat),
            DecimalMark = call.Get(Mark) switch
            {
                "point" => DecimalMark.Point,
                "comma" => DecimalMark.Comma,
                _ => null,
            },
            Encoding = call.Get(TextEncoding),
            MaxErrorRate = ErrorRates(call),
            AllowPartial = call.Get(AllowPartial) == true,
            RampUp = call.Get(RampUp) ?? 0,
            RampDown = call.Get(RampDown) ?? 0,
            ForExport = input.ForExport,
            Warn = call.Warn,
            Clock = call.Clock,
        };

    /// <summary>
    /// Results that were read under other settings, with the tests failed that these would not allow.
    /// </summary>
    internal static ResultSet WithErrorRates(CallContext call, ResultSet results) =>
        EachTest(call, results, JudgedErrors.Reapply);

    private static ResultSet WithJudgedErrors(CallContext call, ResultSet results) =>
        EachTest(call, results, JudgedErrors.Apply);

    private static ResultSet EachTest(
        CallContext call,
        ResultSet results,
        Func<TestResult, TestRule, double?, TestResult> decide
    )
    {
        var rules = call.Rules;
        var tests = results.Tests.Select(test =>
            decide(test, rules(test.Name), call.Settings.For(MaxErrorRate, test.Name))
        );
        return results with { Tests = [.. tests] };
    }

    private static Func<string, double> ErrorRates(CallContext call) =>
        call.Settings.FromCall(MaxErrorRate) is { } rate
            ? _ => rate
            : test => call.Settings.For(MaxErrorRate, test) ?? 0;

    private static ResultFormat FormatCalled(string name) =>
        ResultFormat.All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new PerfCIException($"--format: \"{name}\" is not one of {FormatNames}.");
}
