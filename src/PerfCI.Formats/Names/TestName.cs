namespace PerfCI.Formats;

/// <summary>A test's name in this build, and what it was made of.</summary>
/// <param name="Text">The plain name, with traits added only where it would repeat.</param>
/// <param name="Plain">As the file gives it.</param>
/// <param name="Traits">What else the file says of the test.</param>
public sealed record TestName(string Text, string Plain, Traits Traits)
{
    /// <summary>What it was called in a build with fewer namesakes, or with more.</summary>
    public IEnumerable<string> Former
    {
        get
        {
            var kinds = new[] { Traits.RuntimeKind, Traits.JobKind };
            var marked = kinds
                .Select(kind => Traits[kind])
                .OfType<string>()
                .Select(value => $" [{value}]")
                .Where(mark => !Plain.EndsWith(mark, StringComparison.Ordinal))
                .Select(mark => Plain + mark);
            return marked.Prepend(WithParameters(Plain, Traits)).Append(Plain).Except([Text]);
        }
    }

    /// <summary>Names for tests whose traits differ: parameters first, then one trait that is enough, else all.</summary>
    public static List<string> Apart(string plain, List<Traits> tests)
    {
        var differing = tests
            .SelectMany(test => test.All)
            .GroupBy(trait => trait.Kind)
            .Where(kind => kind.DistinctBy(trait => trait.Value).Skip(1).Any())
            .Select(kind => kind.First())
            .ToList();
        var byParameters = differing.Exists(trait => trait.IsParameter);
        var kinds = differing.Where(trait => !trait.IsParameter).Select(trait => trait.Kind).ToList();
        List<List<string>> choices =
        [
            [],
            .. kinds.Select(kind => new List<string> { kind }),
        ];
        return choices.Select(Names).FirstOrDefault(names => names.Distinct().Count() == tests.Count) ?? Names(kinds);

        List<string> Names(List<string> shown) =>
            tests.ConvertAll(test =>
            {
                var name = byParameters ? WithParameters(plain, test) : plain;
                var marks = string.Join(", ", shown.Select(kind => Mark(kind, test[kind])));
                return shown.Count == 0 ? name : $"{name} [{marks}]";
            });
    }

    /// <summary>The result under this name, which knows its other ones.</summary>
    public TestResult Apply(TestResult test)
    {
        List<string> former = [.. test.Facts.FormerNames.Union(Former).Except([Text])];
        test = test with { Name = Text };
        return former.Count == 0 ? test : test.WithFacts(test.Facts with { FormerNames = former });
    }

    private static string WithParameters(string plain, Traits traits) =>
        TestNames.WithParameters(
            plain,
            [
                .. traits
                    .All.Where(trait => trait.IsParameter)
                    .Select(trait => new TestParameter(trait.Kind, trait.Value)),
            ]
        );

    // "4" or "True" would say nothing by itself.
    private static string Mark(string kind, string? value) =>
        value is null ? "default"
        : kind == Traits.OrderKind || (value.Any(char.IsLetter) && !bool.TryParse(value, out _)) ? value
        : $"{kind}={value}";
}
