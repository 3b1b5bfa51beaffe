using PerfCI.Benchmarks;

var benches = typeof(Bench)
    .Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Bench)))
    .Select(type => (Bench)Activator.CreateInstance(type))
    .OrderBy(bench => bench.Name)
    .ToList();
if (args.Except(benches.Select(bench => bench.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark \"{unknown}\". Choose from: {string.Join(", ", benches.Select(bench => bench.Name))}."
    );
    return 2;
}

foreach (var bench in benches.Where(bench => args.Length == 0 || args.Contains(bench.Name)))
{
    Console.WriteLine(bench.Name);
    using var scratch = new Scratch();
    bench.Run(scratch);
}

var missed = benches.Sum(bench => bench.Missed);
Console.WriteLine($"{benches.Sum(bench => bench.Met)} targets met, {missed} missed");
return missed == 0 ? 0 : 1;
