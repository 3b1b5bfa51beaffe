using static PerfCI.TestSupport.ProjectText;

namespace PerfCI.Cli.Tests.Runtimes;

/// <summary>
/// A library and its suite for the <see cref="OtherDotnet"/>, whose SDK the repository pins. That dotnet is the last
/// on PATH, behind a script as a version manager has it.
/// </summary>
public sealed class PinnedRepository : IDisposable
{
    private const string Tests = """
        using System;
        using System.Reflection;
        using PerfCI;

        public class Work : PerfTestCase
        {
            [PerfTest] public object Buffer() => Shop.Buffer();

            [PerfTest] public long Sum() => Shop.Sum(1000);

            [PerfTest]
            public void Facts()
            {
                RecordCount("runtime", Environment.Version.Major);
                if (Assembly.GetEntryAssembly() != typeof(Work).Assembly)
                    throw new InvalidOperationException("The suite is not the entry assembly.");
            }
        }

        public class Classic
        {
            [BenchmarkDotNet.Attributes.Params(10)] public int Size;

            [BenchmarkDotNet.Attributes.Benchmark] public byte[] Bytes() => new byte[Size * 100];
        }
        """;

    public PinnedRepository()
    {
        if (OtherDotnet.WhySkip is not null)
            return;

        var shim = Scratch.Write("bin/dotnet", $"#!/bin/sh\nexec '{OtherDotnet.Root}/dotnet' \"$@\"\n");
        Scratch.Run("chmod", "+x", shim).Exits(0);
        Scratch.Variables["PATH"] = $"{Environment.GetEnvironmentVariable("PATH")}:{Scratch.PathOf("bin")}";
        Scratch.Write(".gitignore", "bin/\nobj/\n.perfci/\nperfci-results/\n");
        Scratch.Write("perf/Tests.cs", Tests);
        WriteLibrary(bytes: 1000);

        // No SDK builds for a runtime that came alone, so the tool's SDK names it as the one to run on.
        if (OtherDotnet.Sdk is { } sdk)
        {
            Scratch.Write("global.json", $$"""{ "sdk": { "version": "{{sdk}}" } }""");
            WriteProjects($"<TargetFramework>net{OtherDotnet.Major}.0</TargetFramework>");
        }
        else
        {
            WriteProjects($"{Current}<RuntimeFrameworkVersion>{OtherDotnet.Version}</RuntimeFrameworkVersion>");
        }

        Scratch.Commit();
    }

    public Scratch Scratch { get; } = new();

    public void WriteLibrary(int bytes) =>
        Scratch.Write(
            "lib/Shop.cs",
            $$"""
            public static class Shop
            {
                public static object Buffer() => new byte[{{bytes}}];

                public static long Sum(int count)
                {
                    long sum = 0;
                    for (var index = 0; index < count; index++)
                        sum = (sum * 31) + index;
                    return sum;
                }
            }
            """
        );

    public void WriteProjects(string framework)
    {
        var annotations = Path.Combine(AppContext.BaseDirectory, "BenchmarkDotNet.Annotations.dll");
        var references = $"""{PerfCIReference}<Reference Include="{annotations}" />{Reference("../lib/Lib.csproj")}""";
        Scratch.Write("lib/Lib.csproj", Of(framework));
        Scratch.Write("perf/Perf.csproj", Of(framework, references));
    }

    /// <summary>Takes back what an earlier test edited.</summary>
    public Scratch Reset()
    {
        Scratch.Git("checkout", "--", ".");
        Scratch.Git("clean", "-fdq");
        return Scratch;
    }

    public void Dispose() => Scratch.Dispose();
}
