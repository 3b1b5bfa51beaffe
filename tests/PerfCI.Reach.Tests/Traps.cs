namespace PerfCI.Reach.Tests;

/// <summary>One pull request with many edits, each of which reaches one test in a way that is easy to overlook.</summary>
public sealed class Traps : IAsyncLifetime
{
    private const string Library = """
        public static class Cart
        {
            public static long Total()
            {
                long sum = 0;
                for (var item = 0; item < [[1||100]]; item++)
                    sum += Price.Lookup(item);
                return sum;
            }
        }
        public static class Price { public static long Lookup(int item) => System.Math.Abs(item); }

        public static class Limits { public static readonly int Steps = [[1||2]]; }
        public static class Table { static ReadOnlySpan<int> Steps => [1, 2, 3, [[4||5]], 6]; public static int At(int i) => Steps[i]; }
        public struct Cell { public long A[[||, B]]; }
        public struct Row { public Cell Cell; }
        public class Store { public virtual int Find() => 2; }
        public class IndexedStore : Store { [[public override int Find() => 1;||]] }
        public class Customer { [[[System.Text.Json.Serialization.JsonIgnore] ||]] public int Audit => 7; }
        public class Order { public Customer Customer { get; set; } }
        public enum Colour { Red, Green[[||, Blue]] }
        public class Box<T> { public int Size<U>() => [[1||2]]; }
        public interface IShape { int Sides() => [[3||4]]; }
        public class Shape : IShape;
        public static class Hints { [[[MethodImpl(MethodImplOptions.AggressiveInlining)] ||]] public static int Get() => 1; }
        public static class Slots { [[ ||[ThreadStatic] ]] public static int Value; }

        public static class Forms
        {
            [[||public static int Added() { int k = 1; Func<int> f = () => k, g = () => 9; return f() + g() + new { Z = 1 }.Z; }]]
            public static int Lambda() => new[] { 1 }.Sum(n => n + [[1||2]]);
            public static async Task<int> Later() { await Task.Yield(); return [[1||2]]; }
            public static IEnumerable<int> Items() { yield return [[1||2]]; }
            public static int Hidden() => [[1||2]];
            public static int Renumbered(int k)
            {
                int Local() => k + new { A = 1 }.A;
                return new[] { 1 }.Select(n => n + k).Select(Math.Abs).Sum(n => n) + Local() + Steady().First() + Here().Length * 0;
            }
            static IEnumerable<int> Steady() { try { yield return 1; } finally { GC.KeepAlive(null); } }
            static string Here([CallerFilePath] string path = "") => path;
        }

        public static class Plans
        {
            static int[] plan;
            static int calls;
            public static bool Fast;
            static int[] Make() => Sized();
            static int[] Sized() => [ [[1||2]] ];
            public static int Cached() => (plan ??= Make())[0];
            public static int Steered() => Fast ? 0 : Make()[0];
            public static int Rarely() => ++calls % 5000 == 0 ? Make()[0] : 0;
            public static int ByChance() => Random.Shared.NextDouble() < 1e-15 ? Make()[0] : 0;
            public static int Inlined(bool never) => never ? Sized()[0] : 0;
            public static int Never(bool never) => never ? Make()[0] : 0;
        }

        public static class Data
        {
            static string kept;
            public static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name));
            public static string Kept() => kept ??= Read("../input.txt");
        }
        """;

    private const string Suite = """
        public class Code : PerfTestCase
        {
            [PerfTest] public long Total() => Cart.Total();
            [PerfTest] public long Lookup() => Price.Lookup(1);
            [PerfTest] public int Table() => global::Table.At(3);
            [PerfTest] public int Lambda() => Forms.Lambda();
            [PerfTest] public Task<int> Async() => Forms.Later();
            [PerfTest] public int Iterator() => Forms.Items().Sum();
            [PerfTest] public int Generic() => new Box<string>().Size<int>();
            [PerfTest] public int DefaultMethod() => ((IShape)new Shape()).Sides();
            [PerfTest] public int Inlining() => Hints.Get();
            [PerfTest] public object Reflection() => typeof(Forms).GetMethod("Hid" + "den").Invoke(null, null);
            [PerfTest] public int Renumbered() => Forms.Renumbered(1);
        }
        public class Shapes : PerfTestCase
        {
            [PerfTest] public object Struct() => new Row[4];
            [PerfTest] public int Override() => new IndexedStore().Find();
            [PerfTest] public string Attribute() => System.Text.Json.JsonSerializer.Serialize(new Order());
            [PerfTest] public int Enumeration() => Enum.GetValues<Colour>().Length;
            [PerfTest] public int ThreadStatic() => Slots.Value;
            [PerfTest] public int Listing() => typeof(Forms).GetMethods().Length;
            [PerfTest] public void Racing() => Parallel.For(0, 1000 + Random.Shared.Next(1000), item => Price.Lookup(item));
            [PerfTest] public int Plain() => new Store().Find();
        }
        public class State : PerfTestCase
        {
            [PerfTest] public int A() => Limits.Steps + Plans.Cached();
            [PerfTest] public void B() => Plans.Fast = true;
            [PerfTest] public int Initializer() => Limits.Steps;
            [PerfTest] public int Cache() => Plans.Cached();
            [PerfTest] public int Steered() => Plans.Steered();
            [PerfTest] public int Rare() => Plans.Rarely();
            [PerfTest] public int Chance() => Plans.ByChance();
            [PerfTest] public int Inlined() => Plans.Inlined(false);
            [PerfTest] public int Never() => Plans.Never(false);
        }
        public class Outside : PerfTestCase
        {
            [PerfTest] public string A() => Data.Kept();
            [PerfTest] public string Checkout() => Data.Kept();
            [PerfTest] public string Output() => Data.Read("steps.md");
            int turn;
            [PerfTest] public string Rotating() => Data.Read(++turn % 20 == 0 ? "steps.md" : "same.txt");
            [PerfTest] public string Unchanged() => Data.Read("same.txt");
            [PerfTest] public int Folder() => Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "../cases")).Length;
            [PerfTest] public void Child() => System.Diagnostics.Process.Start(new System.Diagnostics.ProcessStartInfo("git", "--version") { RedirectStandardOutput = true }).WaitForExit();
            [PerfTest] public int Place() { var sum = 0; for (var i = 0; i < (AppContext.BaseDirectory.Contains("side1") ? 9 : 3); i++) sum += i; return sum; }
            [PerfTest] public void Broken() => Assert.True(false, "it adds up");
            [PerfTest] public void Budgeted() { while (KeepMeasuring("part")) { } }
            [PerfTest] public void Regions() { while (KeepMeasuring("one")) { } while (KeepMeasuring("two")) Price.Lookup(1); }
        }
        public class SetUp : PerfTestCase
        {
            long total;
            [ClassSetup] public void Fill() => total = Cart.Total();
            [PerfTest] public long First() => total;
            [PerfTest] public long Second() => total;
        }
        """;

    internal Dictionary<string, Choice> Choices { get; private set; }

    public async Task InitializeAsync()
    {
        using var builds = new TwoBuilds(Library, Suite)
            .With("README.md", "[[A library.||A fine library.]]")
            .With("input.txt", "[[1||2]]")
            .With("cases/a.txt", "a")
            .With("cases/b.txt", "[[||b]]")
            .With("bin/steps.md", "[[1||2]]")
            .With("bin/same.txt", "1");
        builds.Rules = name => new() { Budgets = name == "Outside/Budgeted <part>" ? [new("median", 1)] : [] };
        Choices = await builds.ChooseAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;
}
