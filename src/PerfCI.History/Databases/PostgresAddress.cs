using System.Globalization;
using System.Text.RegularExpressions;

namespace PerfCI.History;

/// <summary>
/// A <c>postgresql://user:password@host:port/database?name=value</c> address.
/// No message quotes the text, and System.Uri is not used: a password that was pasted without escaping must still stay
/// one.
/// </summary>
public sealed partial class PostgresAddress
{
    private const string Form = "postgresql://USER:PASSWORD@HOST:PORT/DATABASE";

    // libpq's parameters, with Npgsql's keyword for each.
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    private PostgresAddress(string text)
    {
        // The credentials end at the last @, unless that is in the value of a parameter.
        var parameters = FirstParameter().Match(text) is { Success: true } match ? match.Index : text.Length;
        var credentialsEnd = text[..parameters].LastIndexOf('@');
        var (user, password) = Cut(text[..Math.Max(0, credentialsEnd)], ':');
        var (place, query) = Cut(text[(credentialsEnd + 1)..], '?');
        var (server, database) = Cut(place, '/');
        var colon = server.LastIndexOf(':') is var last && last > server.LastIndexOf(']') ? last : server.Length;

        (User, Password, DatabaseName) = (Decode(user), Decode(password), Decode(database));
        Host = Decode(server[..colon].Trim('[', ']')) ?? "localhost";
        Port =
            colon == server.Length ? 5432
            : ushort.TryParse(server[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            && port > 0
                ? port
            : throw new PerfCIException(
                $"The PostgreSQL address has a port that is not a number from 1 to 65535. Write it as {Form}."
            );
        Settings = [.. query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(Setting)];
    }

    public string Host { get; }

    public int Port { get; }

    public string? User { get; }

    public string? Password { get; }

    public string? DatabaseName { get; }

    public IReadOnlyList<(string Keyword, string Value)> Settings { get; }

    /// <summary>Null where the location is a file's path.</summary>
    public static PostgresAddress? Parse(string location)
    {
        if (location.Trim().Split("://", 2) is [var scheme, var rest] && scheme.Length > 1)
            return scheme.ToUpperInvariant() is "POSTGRESQL" or "POSTGRES" ? new(rest) : throw NeitherFileNorAddress();

        // As a file's name, a connection string would put its password on the disk and in messages.
        return
            location.Contains("password=", StringComparison.OrdinalIgnoreCase)
            || location.StartsWith("host=", StringComparison.OrdinalIgnoreCase)
            || (location.StartsWith("postgres", StringComparison.OrdinalIgnoreCase) && location.Contains(':'))
            ? throw NeitherFileNorAddress()
            : null;
    }

    public override string ToString()
    {
        var user = User is null ? "" : User + "@";
        var host = Host.Contains(':') ? $"[{Host}]" : Host;
        return $"postgresql://{user}{host}:{Port}/{DatabaseName}";
    }

    private static AdvisedException NeitherFileNorAddress() =>
        new("The history's place is neither a file nor a PostgreSQL address.", new NameHistoryPlace(Form));

    private static (string, string) Setting(string parameter)
    {
        var (name, value) = Cut(parameter, '=');
        return Keywords.TryGetValue(name, out var keyword)
            ? (
                keyword,
                name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(value)
            )
            : throw new PerfCIException(
                "The PostgreSQL address has an unknown parameter after its \"?\". "
                    + $"These are known: {string.Join(", ", Keywords.Keys)}."
            );
    }

    private static (string Before, string After) Cut(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");

    private static string? Decode(string text) => text.Length > 0 ? Uri.UnescapeDataString(text) : null;

    [GeneratedRegex(@"\?\w+=")]
    private static partial Regex FirstParameter();
}
