namespace PerfCI.Internal;

/// <summary>
/// Keeps values that differ in every process, such as a new Guid, out of tests' names. They are told by comparing with
/// what another process computed, in whatever order, and are named like values without a text: by type and number.
/// </summary>
internal sealed class SteadyNames(IReadOnlyList<string>? earlierValues)
{
    private readonly HashSet<string>? earlier = earlierValues?.ToHashSet();
    private readonly HashSet<string> computed = [];

    /// <summary>Each value that a member has computed, with its owner and parameter.</summary>
    public IReadOnlyList<string> Computed => [.. computed];

    /// <param name="owner">The class or method that has the parameters.</param>
    /// <param name="rows">The combinations of their values.</param>
    public IReadOnlyList<ParameterValue[]> Of(string owner, IReadOnlyList<ParameterValue[]> rows)
    {
        var renamed = new Dictionary<ParameterValue, ParameterValue>(ReferenceEqualityComparer.Instance);
        var values = rows.SelectMany(row => row).Distinct<ParameterValue>(ReferenceEqualityComparer.Instance);
        foreach (var parameter in values.GroupBy(value => value.Slot.Name))
        {
            var taken = parameter.Select(value => value.Text).ToHashSet();
            var number = 0;
            foreach (var value in parameter.Where(value => value.IsComputed))
            {
                var key = $"{owner}\n{parameter.Key}\n{value.Text}";
                computed.Add(key);
                if (earlier is null || earlier.Contains(key))
                    continue;

                var type = TypeNames.Short(value.Slot.Type);
                string text;
                do text = ++number == 1 ? type : $"{type}#{number}";
                while (taken.Contains(text));
                renamed[value] = value.Unsteady(text);
            }
        }

        return renamed.Count == 0
            ? rows
            : [.. rows.Select(row => Array.ConvertAll(row, value => renamed.GetValueOrDefault(value, value)))];
    }
}
