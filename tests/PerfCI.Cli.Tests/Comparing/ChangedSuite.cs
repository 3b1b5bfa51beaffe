namespace PerfCI.Cli.Tests.Comparing;

/// <summary>
/// A branch with staged, unstaged and stashed work, compared with main once for all the tests that look at the outcome.
/// </summary>
public sealed class ChangedSuite : IDisposable
{
    // Waiting by the clock takes the same time on a busy machine.
    public const string Waiting = """
        static void Wait(double milliseconds)
        {
            var start = System.Diagnostics.Stopwatch.GetTimestamp();
            while (System.Diagnostics.Stopwatch.GetElapsedTime(start).TotalMilliseconds < milliseconds) { }
        }
        """;

    public ChangedSuite()
    {
        Scratch.Variables["PERFCI_CACHE"] = Cache.Folder;
        Scratch.WriteSuite(Source(write: 0.2, bytes: 100, only: "Gone", mended: "false"), "perf");
        Scratch.Write("notes.txt", "");
        Fork = Scratch.Commit();
        Scratch.Git("branch", "feature");
        Scratch.Write("perf/Tests.cs", "Main has moved on since, and does not even compile.");
        Scratch.Commit();
        Scratch.Git("checkout", "feature");
        Scratch.Write("notes.txt", "stashed");
        Scratch.Git("stash");
        Scratch.Write("notes.txt", "staged");
        Scratch.Git("add", "notes.txt");
        Scratch.Write("perf/Tests.cs", Source(write: 2, bytes: 1000, only: "Added", mended: "true"));
        StateBefore = State();
        Compared = Compare();
        StateAfter = State();
    }

    public Scratch Scratch { get; } = new();

    public Scratch Cache { get; } = new();

    public string Fork { get; }

    public string StateBefore { get; }

    public string StateAfter { get; }

    public Finished Compared { get; }

    /// <summary>Brief, and with a threshold that no noise reaches.</summary>
    public static string[] Quickly => ["--threshold", "50", "--warmup-time", "0.05", "--time-budget", "600", "--json"];

    public Finished Compare(params string[] more) => Scratch.Perfci(["compare", "main", "perf", .. Quickly, .. more]);

    public void Dispose()
    {
        Scratch.Dispose();
        Cache.Dispose();
    }

    private static string Source(double write, int bytes, string only, string mended) =>
        $$"""
            using PerfCI;

            public class Work : PerfTestCase
            {
                [PerfTest]
                public void Save()
                {
                    StartMeasuring("write"); Wait({{write.ToString(
                System.Globalization.CultureInfo.InvariantCulture
            )}}); StopMeasuring("write");
                    StartMeasuring("flush"); Wait(0.2); StopMeasuring("flush");
                    StartMeasuring("buffer"); Wait(0.2); Kept = new byte[{{bytes}}]; StopMeasuring("buffer");
                }

                [PerfTest]
                public void Threads()
                {
                    var thread = new Thread(() => { Wait(0.5); Kept = OperatingSystem.IsLinux() ? File.ReadLines("/proc/thread-self/status").First(line => line.StartsWith("Cpus_allowed:")) : ""; });
                    thread.Start();
                    thread.Join();
                    Assert.Equal(cores ??= Kept, Kept);
                }

                [PerfTest] public void {{only}}() => Wait(0.2);

                [PerfTest] public void Mended() { Wait(0.2); Assert.True({{mended}}, "it adds up"); }

                static object Kept, cores;
                {{Waiting}}
            }
            """;

    private string State() =>
        string.Join(
            '\n',
            Convert.ToHexString(File.ReadAllBytes(Scratch.PathOf(".git/index"))),
            Scratch.Git("--no-optional-locks", "status", "--porcelain", "--branch"),
            Scratch.Git("for-each-ref"),
            Scratch.Git("worktree", "list"),
            Scratch.Read("notes.txt"),
            Scratch.Read("perf/Tests.cs")
        );
}
