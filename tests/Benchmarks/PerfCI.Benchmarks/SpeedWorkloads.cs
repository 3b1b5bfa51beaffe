namespace PerfCI.Benchmarks;

/// <summary>
/// One BenchmarkDotNet project, which both tools measure as it is. Its calls take from nanoseconds to tens of
/// milliseconds.
/// </summary>
internal static class SpeedWorkloads
{
    public static string Project =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup><PackageReference Include="BenchmarkDotNet" Version="{PeerVersion}" /></ItemGroup>
            </Project>
            """;

    public const string Source = """
        using System.Security.Cryptography;
        using System.Text.Json;
        using BenchmarkDotNet.Attributes;
        using BenchmarkDotNet.Running;

        BenchmarkSwitcher.FromTypes([typeof(Work)]).Run(args);

        [MemoryDiagnoser]
        public class Work
        {
            private readonly int[] numbers = [.. Enumerable.Range(0, 1000).Select(i => i * 7919 % 2003)];
            private readonly int[] shuffled = [.. Enumerable.Range(0, 300_000).Select(i => (int)(i * 2654435761u >> 8))];
            private readonly int[] sorted = new int[300_000];
            private readonly byte[] block = new byte[1 << 20];
            private readonly byte[] digest = new byte[32];
            private readonly Dictionary<int, int> squares = Enumerable.Range(0, 1000).ToDictionary(i => i, i => i * i);
            private readonly MemoryStream stream = new(new byte[4096]);
            private int key = 500;

            [Benchmark]
            public int Lookup() => squares[key];

            [Benchmark]
            public byte[] Allocate() => new byte[key / 4];

            [Benchmark]
            public async Task<int> ReadAsync()
            {
                stream.Position = 0;
                var total = 0;
                for (int count; (count = await stream.ReadAsync(block.AsMemory(0, 256))) > 0;)
                    total += count;
                return total;
            }

            [Benchmark]
            public double Sum()
            {
                var sum = 0.0;
                foreach (var number in numbers)
                    sum += number;
                return sum;
            }

            [Benchmark]
            public int Linq() => numbers.Where(n => n % 3 == 0).GroupBy(n => n % 17).Max(group => group.Sum());

            [Benchmark]
            public string Json() => JsonSerializer.Serialize(numbers);

            [Benchmark]
            public int Hash() => SHA256.HashData(block, digest);

            [Benchmark]
            public int Sort()
            {
                shuffled.CopyTo(sorted, 0);
                Array.Sort(sorted);
                return sorted[0];
            }
        }
        """;

    private static string PeerVersion =>
        System
            .Xml.Linq.XDocument.Load(Checkout.PathOf("Directory.Packages.props"))
            .Descendants("PackageVersion")
            .Single(package => (string)package.Attribute("Include") == "BenchmarkDotNet")
            .Attribute("Version")
            .Value;
}
