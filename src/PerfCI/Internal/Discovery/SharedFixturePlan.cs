using System.Globalization;
using System.Reflection;

namespace PerfCI.Internal;

/// <summary>What <see cref="SharedFixtureAttribute{TFixture}"/> says, whatever its type argument.</summary>
internal interface ISharedFixtureRequest
{
    Type FixtureType { get; }

    IReadOnlyList<object?> Arguments { get; }
}

/// <summary>How to make a shared fixture. Requests for compatible fixtures have the same key.</summary>
internal sealed record SharedFixturePlan(string Key, ISharedFixtureRequest Request)
{
    public Fixture Create()
    {
        const BindingFlags constructors =
            BindingFlags.Public
            | BindingFlags.Instance
            | BindingFlags.OptionalParamBinding
            | BindingFlags.DoNotWrapExceptions;
        var fixture = (Fixture)
            Activator.CreateInstance(
                Request.FixtureType,
                constructors,
                null,
                [.. Request.Arguments],
                CultureInfo.InvariantCulture
            )!;
        fixture.Arguments = Request.Arguments;
        return fixture;
    }
}

/// <summary>Sorts a suite's requests for shared fixtures into compatible kinds.</summary>
internal sealed class SharedFixtureCatalog
{
    private readonly List<(string Key, Fixture Specimen)> kinds = [];

    public IReadOnlyList<SharedFixturePlan> For(Type type) =>
        [
            .. Members
                .Lineage(type)
                .SelectMany(level => level.GetCustomAttributes(inherit: false))
                .OfType<ISharedFixtureRequest>()
                .Select(Plan)
                .DistinctBy(plan => plan.Key),
        ];

    private SharedFixturePlan Plan(ISharedFixtureRequest request)
    {
        var name = TypeNames.Full(request.FixtureType);
        try
        {
            var specimen = new SharedFixturePlan(name, request).Create();
            var rivals = kinds.FindAll(kind => kind.Specimen.GetType() == specimen.GetType());
            if (
                rivals
                    .Find(kind => kind.Specimen.IsCompatibleWith(specimen) && specimen.IsCompatibleWith(kind.Specimen))
                    .Key is
                { } known
            )
                return new(known, request);

            // Arguments may be secrets, so kinds are told apart by number.
            var number = kinds.Count(kind => TypeNames.Full(kind.Specimen.GetType()) == name) + 1;
            kinds.Add((number == 1 ? name : $"{name}#{number}", specimen));
            return new(kinds[^1].Key, request);
        }
        catch (MissingMethodException)
        {
            var types = request.Arguments.Select(argument =>
                argument is null ? "null" : TypeNames.Short(argument.GetType())
            );
            throw new InvalidTestException(
                $"The shared fixture {name} has no public constructor that takes ({string.Join(", ", types)})."
            );
        }
        catch (Exception error)
        {
            throw new InvalidTestException(
                $"The shared fixture {name} could not be made: {ExceptionText.Headline(error)}"
            );
        }
    }
}
