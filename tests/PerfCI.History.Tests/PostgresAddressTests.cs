namespace PerfCI.History.Tests;

public class PostgresAddressTests
{
    [Theory]
    [InlineData("postgresql://ann:secret@db.example:6543/perf", "postgresql://ann@db.example:6543/perf", "secret")]
    [InlineData(
        "postgres://ann:se%40cret@db.example/perf?sslmode=verify-full",
        "postgresql://ann@db.example:5432/perf",
        "se@cret"
    )]
    [InlineData("POSTGRESQL://ann:a@b/c:d?e#f@db.example/perf", "postgresql://ann@db.example:5432/perf", "a@b/c:d?e#f")]
    [InlineData("postgresql://db.example/perf?password=a@secret&user=ann", "postgresql://db.example:5432/perf", null)]
    [InlineData("postgresql://[::1]:6543/perf", "postgresql://[::1]:6543/perf", null)]
    [InlineData("postgresql:///perf", "postgresql://localhost:5432/perf", null)]
    public void An_address_is_shown_without_its_password(string text, string shown, string? password)
    {
        var address = PostgresAddress.Parse(text);

        Assert.Equal((shown, password), (address.ToString(), address.Password));
    }

    [Theory]
    [InlineData("postgresql://ann:secret/perf")]
    [InlineData("postgresql://db.example/perf?secret")]
    [InlineData("postgresql://db.example/perf?pasword=a@secret")]
    [InlineData("postgresql://db.example/perf?password=a&secret")]
    [InlineData("postgresql:/ann:secret@db.example/perf")]
    [InlineData("mysql://ann:secret@db.example/perf")]
    [InlineData("Host=db.example;Password=secret")]
    public void A_wrong_address_is_refused_without_being_quoted(string text) =>
        Assert.DoesNotContain("secret", Refusal(() => PostgresAddress.Parse(text)));

    [Theory]
    [InlineData("history.db")]
    [InlineData("postgres/history.db")]
    [InlineData("C://perf/history.db")]
    public void A_path_is_no_address(string text) => Assert.Null(PostgresAddress.Parse(text));
}
