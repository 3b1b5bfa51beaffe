using System.Security.Cryptography;
using System.Text;

namespace PerfCI.TestAdapter;

/// <summary>A test as the platforms list it, or a class or method that was meant as one and cannot run.</summary>
/// <param name="Key">See <see cref="CaseKeys"/>.</param>
/// <param name="Assembly">The path of its suite.</param>
internal sealed record SuiteCase(string Key, TestInfo Info, string Assembly)
{
    /// <summary>The name of the trait that each tag becomes.</summary>
    public const string TagTrait = "Category";

    public static IReadOnlyList<string> FilterProperties { get; } =
    ["FullyQualifiedName", "DisplayName", "Name", "ClassName", TagTrait, "TestCategory", "Tag"];

    public RunnableTest? Runnable { get; init; }

    public InvalidTest? Invalid { get; init; }

    /// <summary>The same in every process, and another for each framework that the suite is built for.</summary>
    public Guid Id => new(SHA256.HashData(Encoding.UTF8.GetBytes($"{Assembly}\n{Key}")).AsSpan(0, 16));

    /// <summary>The cases of a method share it, so that IDEs group them.</summary>
    public string FullyQualifiedName => $"{Info.Class}.{Info.Method}";

    /// <summary>What a filter expression finds under one of <see cref="FilterProperties"/>.</summary>
    public object? ValueOf(string property) =>
        property.ToUpperInvariant() switch
        {
            "FULLYQUALIFIEDNAME" => FullyQualifiedName,
            "DISPLAYNAME" => Info.Name,
            "NAME" => Info.Method,
            "CLASSNAME" => Info.Class,
            "CATEGORY" or "TESTCATEGORY" or "TAG" => Info.Tags.ToArray(),
            _ => null,
        };
}
