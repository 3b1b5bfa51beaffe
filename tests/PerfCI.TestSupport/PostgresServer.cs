using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PerfCI.TestSupport;

/// <summary>A throwaway PostgreSQL server on loopback that asks for a password.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>Holds the characters that mean something in an address or a connection string.</summary>
    public const string Password = "s3cr3t:p@ss/w;rd#?";

    private const string User = "perfci";

    // PostgreSQL refuses to run as root.
    private static readonly string Owner =
        Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "nobody" : null;

    // Debian keeps the server's programs off PATH.
    private static readonly string Programs = Directory.Exists("/usr/lib/postgresql")
        ? Directory
            .GetDirectories("/usr/lib/postgresql")
            .Select(version => Path.Combine(version, "bin"))
            .Where(bin => File.Exists(Path.Combine(bin, "initdb")))
            .Max()
            ?? ""
        : "";

    private readonly Scratch scratch = new();
    private int port;
    private int databases;

    public PostgresServer()
    {
        if (Owner is not null)
            scratch.Run("chown", Owner, scratch.Folder, scratch.Write("password", Password)).Exits(0);
        Run(
                "initdb",
                "--no-sync",
                "--username",
                User,
                "--pwfile",
                scratch.Write("password", Password),
                "--auth",
                "scram-sha-256",
                "--encoding",
                "UTF8",
                "--no-locale"
            )
            .Exits(0);
        File.AppendAllText(
            scratch.PathOf("data/postgresql.conf"),
            "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nfsync = off\nshared_buffers = 16MB\n"
        );

        // Another program may take the port between our finding it and the server's start.
        for (var attempt = 1; ; attempt++)
        {
            port = FreePort();
            if (TryStart())
                break;
            if (attempt == 3)
                throw new InvalidOperationException(scratch.Read("log"));
        }
    }

    /// <summary>The address of a new, empty database.</summary>
    public string NewDatabase()
    {
        var name = $"history{Interlocked.Increment(ref databases)}";
        Run("createdb", "--host", "127.0.0.1", "--username", User, name).Exits(0);
        return $"postgresql://{User}:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/{name}";
    }

    /// <summary>Ends the server at once, as a crash would.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--mode", "immediate");

    public void Restart()
    {
        if (!TryStart())
            throw new InvalidOperationException(scratch.Read("log"));
    }

    public void Dispose()
    {
        Crash();
        scratch.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private bool TryStart() => Run("pg_ctl", "start", "--wait", "--log", scratch.PathOf("log")).ExitCode == 0;

    private Finished Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Path.Combine(Programs, program), arguments)
            {
                UserName = Owner,
                WorkingDirectory = scratch.Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["PGDATA"] = scratch.PathOf("data"),
                    ["PGPORT"] = port > 0 ? $"{port}" : null,
                    ["PGPASSWORD"] = Password,
                    ["LC_ALL"] = "C",
                },
            }
        );
        return Scratch.Finish(process);
    }
}
