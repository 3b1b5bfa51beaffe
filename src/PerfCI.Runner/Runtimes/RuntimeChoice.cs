namespace PerfCI.Runner;

/// <summary>Where a suite runs: on the runtime that it targets, else on the nearest later one.</summary>
/// <param name="Install">Whose dotnet starts it.</param>
/// <param name="Frameworks">The versions there of all that it asks for.</param>
/// <param name="Lacking">What it asks for and cannot have, as people say it. Null where it has all.</param>
internal sealed record RuntimeChoice(DotnetInstall Install, IReadOnlyList<SharedFramework> Frameworks, string? Lacking)
{
    /// <summary>The major version that the worker is built for.</summary>
    public const int Oldest = 8;

    /// <param name="suite">What an error calls it.</param>
    /// <param name="asked">All of one release.</param>
    /// <param name="installs">The first that serves is taken.</param>
    public static RuntimeChoice Of(
        string suite,
        IReadOnlyList<SharedFramework> asked,
        IReadOnlyList<DotnetInstall> installs
    )
    {
        var target = asked.Max(framework => framework.Major);
        var offers = installs.SelectMany(install => Offers(install, asked, Math.Max(target, Oldest))).ToList();
        if (offers.Find(offer => asked.All(offer.Serves)) is { } exact)
            return exact;

        // A preview stands in only for its own release, or where there is nothing else.
        var nearest = offers
            .OrderBy(offer => offer.Frameworks[0] is { IsPreview: true } preview && preview.Major != target)
            .ThenBy(offer => offer.Frameworks[0].Major)
            .FirstOrDefault();
        var installed = installs.SelectMany(install => install.Frameworks).Order(SharedFramework.ByAge).ToList();
        if (nearest is null)
            throw NoneRuns(suite, asked, installed);

        var lacking = asked.FirstOrDefault(one => one.Major < Oldest || !installed.Exists(each => each.Serves(one)))
            ?? asked[^1];
        var lacksOnlyPatch = nearest.Frameworks[0].Major == target;
        return nearest with { Lacking = lacksOnlyPatch ? $"{lacking.Product} {lacking.Version}" : lacking.Release };
    }

    private static PerfCIException NoneRuns(
        string suite,
        IReadOnlyList<SharedFramework> asked,
        List<SharedFramework> installed
    )
    {
        var lacking = asked.FirstOrDefault(one =>
            !installed.Exists(each => each.Name == one.Name && each.Major >= one.Major)
        ) ?? asked[^1];
        var others = installed
            .Where(each => each.Name == lacking.Name)
            .Select(each => each.Version)
            .Distinct()
            .ToList();
        var only = others.Count > 0 ? $" (only {string.Join(", ", others)})" : "";
        var wanted = lacking.Major < Oldest ? $"{lacking.Product} {Oldest} or later" : lacking.Release;
        return new($"{suite} needs {wanted}, which is not installed{only}. Install it, or put its dotnet on PATH.");
    }

    private static IEnumerable<RuntimeChoice> Offers(
        DotnetInstall install,
        IReadOnlyList<SharedFramework> asked,
        int oldest
    ) =>
        from major in install.Frameworks.Select(framework => framework.Major).Distinct()
        where major >= oldest && install.Newest(SharedFramework.Runtime, major) is not null
        let found = asked.Select(framework => install.Newest(framework.Name, major)).OfType<SharedFramework>().ToList()
        where found.Count == asked.Count
        select new RuntimeChoice(install, found, Lacking: null);

    private bool Serves(SharedFramework asked) => Frameworks.Any(framework => framework.Serves(asked));
}
