namespace PerfCI.Internal;

internal sealed class StopOnFailurePlugin : Plugin
{
    public override void Wrap(RunStep current, Action proceed)
    {
        proceed();
        if (
            current.Kind is StepKind.Test or StepKind.Class or StepKind.SharedFixtureTeardown
            && current.Results.FirstOrDefault(result => result.Failed) is { } failed
        )
            current.StopRun($"The run stopped at its first failure, in {failed.Name}.");
    }
}
