using Mono.Cecil;

namespace PerfCI.Reach;

/// <summary>A method, a type or a static field of one build, with the keys of the parts that it leads to.</summary>
/// <param name="key">The same in both builds.</param>
/// <param name="member">What it stands for.</param>
/// <param name="fingerprint">Equal in both builds unless it was edited.</param>
internal sealed class Part(string key, IMemberDefinition member, string fingerprint)
{
    public string Key => key;

    public IMemberDefinition Member => member;

    public string Fingerprint => fingerprint;

    public string Name => field ??= ShownNames.Of((MemberReference)member);

    public bool IsMethod => member is MethodDefinition;

    public bool IsStateMachine => member.Name == "MoveNext" && MemberNames.IsGenerated(member.DeclaringType);

    /// <summary>The types and fields that its code is compiled against, whichever branch runs.</summary>
    public HashSet<string> Uses { get; } = [];

    /// <summary>The methods that its instructions name.</summary>
    public HashSet<string> Calls { get; } = [];

    /// <summary>What may run without being named, such as a type's overrides and its static constructor.</summary>
    public HashSet<string> Exposes { get; } = [];

    /// <summary>A method's, in the order of its instructions.</summary>
    public List<Block> Blocks { get; } = [];
}

/// <summary>Instructions that always run together, and so share a counter.</summary>
/// <param name="method">The method that it is in.</param>
/// <param name="number">The place of its counter.</param>
/// <param name="start">The index of its first instruction.</param>
internal sealed class Block(Part method, int number, int start)
{
    public Part Method => method;

    public int Number => number;

    public int Start => start;

    /// <summary>Whether it ends with a jump backwards, so that it runs once for each turn of a loop.</summary>
    public bool EndsLoop { get; set; }

    public List<(MethodReference Callee, Power Power)> Calls { get; } = [];

    public Power Power { get; set; }

    /// <summary>The call that has one of these powers.</summary>
    public string Through(Power power) => ShownNames.Of(Calls.First(call => (call.Power & power) != 0).Callee);
}
