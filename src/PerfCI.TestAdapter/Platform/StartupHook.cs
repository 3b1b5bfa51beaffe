using PerfCI.TestAdapter;

/// <summary>
/// The runtime calls this, by its name, before the Main of a suite that has one of its own. It takes over only where
/// dotnet test or an IDE has started the suite.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        var arguments = Environment.GetCommandLineArgs();
        bool Has(string option) => Array.IndexOf(arguments, option) > 0;
        if (Has("--server") && (Has("--dotnet-test-pipe") || Has("--client-port")))
            Environment.Exit(PlatformHost.Run(arguments[1..]));
    }
}
