namespace PerfCI.Formats;

/// <summary>Groups what a reader finds into tests, in the order of their first mention.</summary>
public sealed class TestCollector(InputFile input)
{
    private readonly Namesakes<TestDraft> tests = new(name => new(name));
    private readonly Dictionary<(string Name, string Traits), int> mentions = [];

    public TestDraft this[string name] => tests.Of(name, Traits.None);

    /// <summary>The test that these are repeats of.</summary>
    public TestDraft this[string name, Traits traits] => tests.Of(name, traits);

    /// <summary>A further test, in a format that has no repeats. Where all else is the same, its place names it.</summary>
    public TestDraft Another(string name, Traits traits)
    {
        var key = (name, traits.Key);
        var number = mentions[key] = mentions.GetValueOrDefault(key) + 1;
        if (number == 2)
            input.WarnOnce(new InputNote.NumberedByOrder(Excerpt.Quoted(name)));
        return this[name, traits.With(Traits.Of(Traits.OrderKind, $"#{number}"))];
    }

    public IReadOnlyList<TestResult> Finish() =>
        tests
            .Named()
            .ConvertAll(test =>
            {
                test.Item.Name = test.Name.Text;
                if (test.Name.Text == test.Name.Plain)
                    input.TraitsByName[test.Name.Text] = test.Name.Traits;
                return test.Name.Apply(test.Item.Finish(input.Options.MaxErrorRate));
            });
}
