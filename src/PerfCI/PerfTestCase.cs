using System.Runtime.CompilerServices;

namespace PerfCI;

/// <summary>
/// What a test can call. Derive from it, or write <c>using static PerfCI.PerfTestCase;</c> for tests with no base
/// class. Every member acts on the test, class or fixture whose code is running.
/// </summary>
public abstract class PerfTestCase
{
    /// <summary>Checks whose failure fails the test and lets the method go on.</summary>
    public static Checks Verify { get; } = new(CheckLevel.Verify);

    /// <summary>Checks whose failure ends the test and filters it out, without failing the build.</summary>
    public static Checks Assume { get; } = new(CheckLevel.Assume);

    /// <summary>Checks whose failure fails the test and ends it.</summary>
    public static Checks Assert { get; } = new(CheckLevel.Assert);

    /// <summary>Checks whose failure fails the test and ends the run after teardown.</summary>
    public static Checks FatalAssert { get; } = new(CheckLevel.FatalAssert);

    /// <summary>Starts a timed region. The rest of the method is then not timed.</summary>
    /// <param name="label">Makes the region a result of its own. Regions with equal labels add up.</param>
    public static void StartMeasuring(string? label = null) => Meter.Start(label);

    /// <summary>Ends the region that <see cref="StartMeasuring"/> started.</summary>
    /// <param name="label">The region's label.</param>
    public static void StopMeasuring(string? label = null) => Meter.Stop(label);

    /// <summary>The condition of a <c>while</c> loop whose body is repeated until it can be timed.</summary>
    /// <param name="label">Makes the loop a result of its own.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool KeepMeasuring(string? label = null) => Meter.Keep(label);

    /// <summary>
    /// Adds to something that the test counts itself, such as queries or bytes sent. The sum over the number of calls
    /// is a measure of the test, and fails the build when it grows. Any thread may count.
    /// </summary>
    /// <param name="name">The measure's name, such as <c>queries</c>.</param>
    /// <param name="value">How much to add. Record 0 too, so that the measure has a baseline.</param>
    public static void RecordCount(string name, double value) => Meter.Count(name, value);

    /// <summary>
    /// Registers work for the end of this call, or of the class when used in class set-up. The last one added runs
    /// first.
    /// </summary>
    public static void AddTeardown(Action teardown) =>
        Session.Require(nameof(AddTeardown)).Scope.Teardowns.Push(teardown);

    /// <inheritdoc cref="AddTeardown(Action)"/>
    public static void AddTeardown(Func<Task> teardown) => AddTeardown(() => UserCode.Wait(teardown()));

    /// <summary>
    /// Sets a fixture up now, and tears it down at the end of this call, or of the class when used in class set-up.
    /// </summary>
    /// <returns>The fixture.</returns>
    public static TFixture ApplyFixture<TFixture>(TFixture fixture)
        where TFixture : Fixture
    {
        fixture.ApplyTo(Session.Require(nameof(ApplyFixture)).Scope.Teardowns);
        return fixture;
    }

    /// <summary>The fixture that the class asked for with <see cref="SharedFixtureAttribute{TFixture}"/>.</summary>
    public static TFixture GetSharedFixture<TFixture>()
        where TFixture : Fixture => Session.Require(nameof(GetSharedFixture)).SharedFixtures.Get<TFixture>();

    /// <summary>Logs at <see cref="Verbosity.Concise"/>, which is shown by default.</summary>
    /// <param name="diagnostic">Text, a <c>Func&lt;string&gt;</c> or an <see cref="IDiagnostic"/>.</param>
    public static void Log(object diagnostic) => Log(Verbosity.Concise, diagnostic);

    /// <summary>Logs a diagnostic. It is evaluated only if it is shown, and never while a clock runs.</summary>
    /// <param name="level">The lowest verbosity that shows it.</param>
    /// <param name="diagnostic">Text, a <c>Func&lt;string&gt;</c> or an <see cref="IDiagnostic"/>.</param>
    public static void Log(Verbosity level, object diagnostic) => Session.Current?.Events.Log(level, diagnostic);

    /// <summary>
    /// Registers a diagnostic that is evaluated if this call fails, or any test of the class when used in class set-up.
    /// </summary>
    /// <param name="diagnostic">Text, a <c>Func&lt;string&gt;</c> or an <see cref="IDiagnostic"/>.</param>
    public static void OnFailure(object diagnostic) =>
        Session.Require(nameof(OnFailure)).Scope.Teardowns.OnFailure(diagnostic);
}
