namespace PerfCI.Cli.Tests.Formats;

public sealed class ConvertCommandTests : IDisposable
{
    private const string Table =
        "Name;MeasuredTime;Timestamp\nGröße/a;0,0005;01/02/2024 10:00\nGröße/a;0,0007;01/02/2024 10:01\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Standard_input_converts_to_standard_output_in_any_culture_and_zone()
    {
        (scratch.Variables["LC_ALL"], scratch.Variables["TZ"]) = ("de_DE.UTF-8", "Asia/Tokyo");
        scratch.Write("perfci.json", """{ "dateFormat": "dd/MM/yyyy" }""");
        using var process = scratch.Start(
            Scratch.Tool,
            "convert",
            "-",
            "-o",
            "-",
            "--unit",
            "us",
            "--time-zone",
            "Europe/Berlin"
        );
        process.StandardInput.BaseStream.Write(System.Text.Encoding.UTF8.GetBytes(Table));
        var done = Scratch.Finish(process).Exits(0);
        Assert.Equal("1706778000000,500,\"Größe/a [us]\",0,,,perfci-us,true,,0,0,1,1,0,0,0", done.Out.Split('\n')[1]);
        Assert.Empty(done.Error);
    }

    [Fact]
    public void A_fault_late_in_the_input_leaves_the_earlier_output_as_it_was()
    {
        scratch.Write(
            "in.csv",
            "Name,MeasuredTime,Timestamp\n" + string.Concat(Enumerable.Repeat("a,1,2024-03-20\n", 20_000)) + "a,oops,\n"
        );
        scratch.Write("out.csv", "earlier");
        var done = scratch.Perfci("convert", "in.csv", "-o", "out.csv").Exits(2);
        Assert.Equal(
            "error: in.csv, line 20002: \"oops\" in column MeasuredTime is not a number of seconds.",
            done.Error.Trim()
        );
        Assert.Equal("earlier", scratch.Read("out.csv"));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void Its_own_output_is_never_its_input()
    {
        scratch.Write("runs/in.csv", "Name,MeasuredTime,Timestamp\na,1,2024-03-20\n");
        scratch.Write("runs/out.csv", "elapsed,label\n5,earlier\n");
        scratch.Perfci("convert", "runs", "-o", "runs/out.csv").Exits(0);
        Assert.DoesNotContain("earlier", scratch.Read("runs/out.csv"));
        Assert.Contains(
            "both the input and the output",
            scratch.Perfci("convert", "runs/in.csv", "-o", "runs/in.csv").Exits(2).Error
        );
    }

    [Theory]
    [InlineData("missing.csv", "missing.csv: there is no such file or folder.")]
    [InlineData(
        "in.csv",
        "in.csv, line 2: \"01/02/2024 10:00\" in column Timestamp does not show which number is the day"
    )]
    [InlineData("in.csv --format junit", "in.csv, line 1: this is not valid XML.")]
    [InlineData("in.csv --format excel", "--format: \"excel\" is not one of perfci, ")]
    [InlineData("in.csv --time-zone Atlantis", "--time-zone: \"Atlantis\" is not a time zone")]
    public void What_cannot_be_read_exits_2_and_prints_no_rows(string arguments, string message)
    {
        scratch.Write("in.csv", Table);
        var done = scratch.Perfci(["convert", .. arguments.Split(' '), "-o", "-"]).Exits(2);
        Assert.StartsWith($"error: {message}", done.Error);
        Assert.Empty(done.Out);
    }
}
