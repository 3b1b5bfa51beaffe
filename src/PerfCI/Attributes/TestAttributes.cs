namespace PerfCI;

/// <summary>
/// Marks a public method as a performance test. It may be static or async, and may return its result.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PerfTestAttribute : Attribute
{
    /// <summary>Whether the other tests of the class are alternatives to this one, to be ranked against it.</summary>
    public bool Reference { get; set; }
}

/// <summary>Labels a test, or every test of a class, for selection with <c>--tag</c>.</summary>
/// <param name="tags">One or more labels.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class TagAttribute(params string[] tags) : Attribute
{
    /// <summary>The labels.</summary>
    public IReadOnlyList<string> Tags { get; } = tags ?? [];
}

/// <summary>Runs before every call of a test method, untimed. A base class's runs first.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SetupAttribute : Attribute;

/// <summary>Runs after every call of a test method, untimed and whatever failed. A base class's runs last.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class TeardownAttribute : Attribute;

/// <summary>Runs before a class's tests, once a process for each combination of the class's parameters.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ClassSetupAttribute : Attribute;

/// <summary>
/// Runs after a class's tests, whatever failed, once a process for each combination of the class's parameters.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ClassTeardownAttribute : Attribute;

/// <summary>Asks for a fixture that is set up once for all the classes that ask for a compatible one.</summary>
/// <typeparam name="TFixture">
/// The fixture. Tests get it from <see cref="PerfTestCase.GetSharedFixture{TFixture}"/>.
/// </typeparam>
/// <param name="arguments">The arguments of the fixture's constructor.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class SharedFixtureAttribute<TFixture>(params object?[]? arguments) : Attribute, ISharedFixtureRequest
    where TFixture : Fixture
{
    /// <summary>The arguments of the fixture's constructor.</summary>
    public IReadOnlyList<object?> Arguments { get; } = arguments ?? [null];

    Type ISharedFixtureRequest.FixtureType => typeof(TFixture);
}
