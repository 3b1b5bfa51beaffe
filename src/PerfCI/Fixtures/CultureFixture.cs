using System.Globalization;

namespace PerfCI;

/// <summary>Sets the culture and the UI culture of this thread and of new threads, and restores them.</summary>
/// <param name="name">The culture, such as <c>de-DE</c>. Empty text is the invariant culture.</param>
public sealed class CultureFixture(string name) : Fixture
{
    /// <inheritdoc/>
    public override string SetupDescription => $"Set the culture to \"{name}\".";

    /// <inheritdoc/>
    public override string TeardownDescription => "Restored the culture.";

    private static (CultureInfo Own, CultureInfo OwnUI, CultureInfo? Default, CultureInfo? DefaultUI) Cultures
    {
        get =>
            (
                CultureInfo.CurrentCulture,
                CultureInfo.CurrentUICulture,
                CultureInfo.DefaultThreadCurrentCulture,
                CultureInfo.DefaultThreadCurrentUICulture
            );
        set =>
            (
                CultureInfo.CurrentCulture,
                CultureInfo.CurrentUICulture,
                CultureInfo.DefaultThreadCurrentCulture,
                CultureInfo.DefaultThreadCurrentUICulture
            ) = value;
    }

    /// <inheritdoc/>
    protected override void Setup()
    {
        var culture = CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        var before = Cultures;
        Cultures = (culture, culture, culture, culture);
        AddTeardown(() => Cultures = before);
    }
}
