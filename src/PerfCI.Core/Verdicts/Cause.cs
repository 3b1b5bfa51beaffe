namespace PerfCI.Core;

/// <summary>What a test did differently on the two sides of a comparison. It explains a verdict and never decides one.</summary>
/// <param name="Edits">The edited methods that it ran, the likeliest culprit first.</param>
/// <param name="Calls">The counts of calls that changed, the largest change first.</param>
public sealed record Cause(IReadOnlyList<EditedMethod> Edits, IReadOnlyList<CallChange> Calls);

/// <param name="Name">Such as <c>Cart.Total</c>. A lambda or a state machine goes by the method that it is written in.</param>
/// <param name="File">Relative to the repository where it lies in it. Null without symbols.</param>
/// <param name="Line">The first that compiles to other code.</param>
public sealed record EditedMethod(string Name, string? File, int? Line);

/// <summary>How often one method calls another, in one call of the test.</summary>
/// <param name="Callee">Null for the turns of the caller's busiest loop.</param>
public sealed record CallChange(string Caller, string? Callee, long Before, long After);
