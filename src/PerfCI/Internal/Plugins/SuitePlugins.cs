using System.Reflection;

namespace PerfCI.Internal;

/// <summary>Finds the plugins that a suite defines.</summary>
internal static class SuitePlugins
{
    public static IEnumerable<Plugin> Create(Assembly suite) =>
        Discovery
            .TypesOf(suite, [])
            .Where(type =>
                type.IsVisible
                && !type.IsAbstract
                && !type.ContainsGenericParameters
                && type.IsSubclassOf(typeof(Plugin))
                && type.GetConstructor([]) is not null
            )
            .OrderBy(type => type.FullName, StringComparer.Ordinal)
            .Select(Create);

    private static Plugin Create(Type type)
    {
        try
        {
            return (Plugin)UserCode.Construct(type);
        }
        catch (Exception error)
        {
            return new BrokenPlugin(
                $"The constructor of the plugin {TypeNames.Full(type)} threw {ExceptionText.Headline(error)}"
            );
        }
    }

    /// <summary>Results would lack what the plugin adds or checks, so they must not pass.</summary>
    private sealed class BrokenPlugin(string reason) : Plugin
    {
        public override void Wrap(RunStep current, Action proceed)
        {
            if (current.Kind == StepKind.Run)
                current.Fail(reason);
            proceed();
        }
    }
}
