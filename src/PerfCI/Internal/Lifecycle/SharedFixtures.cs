namespace PerfCI.Internal;

/// <summary>The shared fixtures that are set up, in the order in which they were.</summary>
internal sealed class SharedFixtures(Session session)
{
    private readonly List<Active> active = [];

    public TFixture Get<TFixture>()
        where TFixture : Fixture
    {
        foreach (var one in active)
        {
            if (one.Fixture is TFixture wanted)
                return wanted;
        }

        var name = TypeNames.Short(typeof(TFixture));
        throw new InvalidTestException($"No shared {name} is set up. Put [SharedFixture<{name}>] on the class.");
    }

    /// <summary>Tears down what a class does not need or cannot use as it is, and sets up what it lacks.</summary>
    /// <returns>The scopes of the class's fixtures, up to the first whose set-up ended early.</returns>
    public IReadOnlyList<Scope> Provide(IReadOnlyList<SharedFixturePlan> needed)
    {
        // Fixtures of one type may change the same thing, such as a variable, so they cannot be undone out of order.
        var unwanted = active.FindAll(one => !needed.Any(plan => plan.Key == one.Key));
        TearDown(
            active.Where(
                (one, at) => active.Take(at + 1).Any(earlier => unwanted.Contains(earlier) && earlier.Type == one.Type)
            )
        );
        // Those set up after a spoiled one may build on it.
        TearDown(active.SkipWhile(one => !NeedsReset(one)));

        List<Scope> scopes = [];
        foreach (
            var plan in needed.TakeWhile(_ => session.StopReason is null && !scopes.Any(scope => scope.Incomplete))
        )
            scopes.Add((active.Find(one => one.Key == plan.Key) ?? SetUp(plan)).Scope);
        return scopes;
    }

    public void TearDownAll() => TearDown(active);

    private static bool NeedsReset(Active one)
    {
        try
        {
            return !one.Scope.Incomplete && one.Fixture!.NeedsReset;
        }
        catch (Exception error)
        {
            one.Scope.Add(TestStatus.Failed, incomplete: false, ExceptionText.Problem(error));
            return true;
        }
    }

    private Active SetUp(SharedFixturePlan plan)
    {
        var one = new Active(plan.Key, plan.Request.FixtureType, session.NewScope(plan.Key, [session.Root]));
        active.Add(one);
        session.Do(StepKind.SharedFixtureSetup, one.Scope, () =>
            (one.Fixture = plan.Create()).ApplyTo(one.Scope.Teardowns)
        );
        return one;
    }

    private void TearDown(IEnumerable<Active> unwanted)
    {
        foreach (var one in unwanted.Reverse().ToList())
        {
            session.TearDown(StepKind.SharedFixtureTeardown, one.Scope);
            active.Remove(one);
        }
    }

    private sealed record Active(string Key, Type Type, Scope Scope)
    {
        public Fixture? Fixture { get; set; }
    }
}
