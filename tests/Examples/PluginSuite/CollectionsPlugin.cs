using PerfCI;

namespace Examples;

/// <summary>
/// Adds to each result how many garbage collections all its calls caused. Being public is enough for perfci to use it.
/// </summary>
public sealed class CollectionsPlugin : Plugin
{
    public override void Wrap(RunStep current, Action proceed)
    {
        var before = GC.CollectionCount(0);
        proceed();
        if (current.Kind == StepKind.Test)
            current.AddDetail("collections", $"{GC.CollectionCount(0) - before}");
    }
}
