namespace PerfCI.Reports.Tests;

/// <summary>Text that means something to HTML, Markdown, a file system, a terminal or a CI service.</summary>
internal static class Awkward
{
    public static readonly string[] Names =
    [
        "<b id=\"made\">bold</b></title></pre></svg>",
        "\"quoted\" & 'so' &amp; {{ page }}",
        "../../up",
        @"C:\dir\con",
        "a/b",
        "a\\b",
        "A/B",
        "測試/тест(Größe=1)",
        "測試/тест(Größe=2)",
    ];

    private static readonly string[] Pieces =
    [
        "`",
        "``",
        "|",
        "\\",
        "*",
        "_",
        "~",
        "[",
        "]",
        "(",
        ")",
        "!",
        "<b>",
        "</details>",
        "<!--",
        "&",
        "&amp;",
        "#",
        "##",
        "vso[",
        "::",
        ":",
        "@octocat",
        "#12",
        "$",
        "-",
        "1.",
        ">",
        "=",
        "http://example.invalid",
        "www.example.invalid",
        "a",
        "é",
        "😀",
        " ",
        "    ",
        "\n",
        "\r",
        "\t",
        "\u001b[2J",
        "\u009b",
        "\u202e",
        "\u2028",
    ];

    /// <summary>Checks the same texts in every run.</summary>
    public static void ForEachText(int count, Action<string> check)
    {
        var random = new Random(1);
        for (var index = 0; index < count; index++)
            check(string.Concat(random.GetItems(Pieces, random.Next(1, 9))));
    }

    public static Outcome Outcome() => Outcome(Names);

    /// <summary>Each text stands in every place where a user's words can.</summary>
    public static Outcome Outcome(params string[] texts)
    {
        var outcome = Sample.Of([
            .. texts.Select(text =>
                (
                    Sample.Result(text, 2e-3) with
                    {
                        Problems = [new(text, text, new(text, 1))],
                        Warnings = [text],
                        Log = [text],
                        Attachments = [text],
                        Details = new Dictionary<string, string> { [text] = text },
                        Reference = texts[0],
                    },
                    Sample.Judged(text, Verdict.Slower, 1e-3, 2e-3) with
                    {
                        Notes = [new Verbatim(text)],
                        BrokenBudgets = [new Verbatim(text)],
                        Accepted = text,
                    }
                )
            ),
        ]);
        var build = outcome.Results.Build with
        {
            Id = texts[0],
            Branch = texts[0],
            Url = "javascript:void(0)",
            RepositoryUrl = "data:text/html,x",
        };
        return outcome with
        {
            Results = outcome.Results with { Build = build },
            Judgement = outcome.Judgement with
            {
                Baseline = outcome.Judgement.Baseline with { Name = texts[0] },
                Notes = [.. texts.Select(text => new Verbatim(text))],
            },
            Profiles =
            [
                .. texts.Select(text =>
                    Sample.Profile(text, text) with
                    {
                        Against = text,
                        Notes = [new Verbatim(text)],
                    }
                ),
            ],
        };
    }
}
