using PerfCI.Benchmarks;

var benches = typeof(Bench)
    .Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Bench)))
    .Select(type => (Bench)Activator.CreateInstance(type))
    .OrderBy(bench => bench.Name)
    .ToList();
var names = args.TakeWhile(argument => !argument.StartsWith('-')).ToList();
foreach (var option in args.Skip(names.Count).Chunk(2))
{
    var owner = benches.Find(bench => bench.Counts.ContainsKey(option[0]));
    if (owner is null || option is not [var flag, var text] || !int.TryParse(text, out var count) || count < 1)
    {
        var flags = string.Join(", ", benches.SelectMany(bench => bench.Counts.Keys));
        Console.Error.WriteLine($"After the names, each of these can be given a number above 0: {flags}.");
        return 2;
    }

    owner.Counts[flag] = count;
}

if (names.Except(benches.Select(bench => bench.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark \"{unknown}\". Choose from: {string.Join(", ", benches.Select(bench => bench.Name))}."
    );
    return 2;
}

foreach (var bench in benches.Where(bench => names.Count == 0 || names.Contains(bench.Name)))
{
    Console.WriteLine(bench.Name);
    using var scratch = new Scratch();
    bench.Run(scratch);
}

var missed = benches.Sum(bench => bench.Missed);
Console.WriteLine($"{benches.Sum(bench => bench.Met)} targets met, {missed} missed");
return missed == 0 ? 0 : 1;
