namespace PerfCI.Formats;

/// <summary>Keeps tests of one name apart where their traits differ, and names them by what differs.</summary>
/// <param name="create">Makes what is collected for a new test, from its plain name.</param>
public sealed class Namesakes<T>(Func<string, T> create)
{
    // A column of sizes can give one name thousands of variants. Those that only lack a trait come first if at all.
    private const int MostCompared = 8;

    private readonly Dictionary<string, List<Variant>> byName = [];
    private readonly Dictionary<string, Variant> byKey = [];
    private readonly List<Variant> variants = [];

    public int Count => variants.Count;

    public bool Has(string name, Traits traits) => byKey.ContainsKey(KeyOf(name, traits));

    public T Of(string name, Traits traits)
    {
        var key = KeyOf(name, traits);
        if (byKey.TryGetValue(key, out var known))
            return known.Item;

        if (!byName.TryGetValue(name, out var alike))
            byName[name] = alike = [];
        var variant = alike.Take(MostCompared).FirstOrDefault(other => !other.Traits.DiffersFrom(traits));
        if (variant is null)
        {
            alike.Add(variant = new(name, traits, create(name)));
            variants.Add(variant);
        }
        else
        {
            variant.Traits = variant.Traits.With(traits.All);
        }

        return (byKey[key] = variant).Item;
    }

    /// <summary>Every test with a name of its own, in the order of their first mention.</summary>
    public List<(T Item, TestName Name)> Named()
    {
        var taken = byName.Values.Where(alike => alike.Count == 1).Select(alike => alike[0].Plain).ToHashSet();
        foreach (var alike in byName.Values.Where(alike => alike.Count > 1))
        {
            var names = TestName.Apart(alike[0].Plain, alike.ConvertAll(variant => variant.Traits));
            foreach (var (variant, name) in alike.Zip(names))
            {
                variant.Name = name;
                for (var number = 2; !taken.Add(variant.Name); number++)
                    variant.Name = $"{name} [#{number}]";
            }
        }

        return variants.ConvertAll(variant =>
            (variant.Item, new TestName(variant.Name, variant.Plain, variant.Traits))
        );
    }

    private static string KeyOf(string name, Traits traits) => traits.Key.Length == 0 ? name : $"{name}\0{traits.Key}";

    private sealed class Variant(string plain, Traits traits, T item)
    {
        public string Plain { get; } = plain;

        public string Name { get; set; } = plain;

        public Traits Traits { get; set; } = traits;

        public T Item => item;
    }
}
