namespace PerfCI.History.Tests;

public sealed class SqliteLibraryTests
{
    private const string OfSystem = "libsqlite3.so.0";

    [Fact]
    public void The_systems_library_is_taken_if_it_is_new_enough() =>
        Assert.NotEqual(0, SqliteLibrary.LoadOfSystem(OfSystem, new(3, 24, 0)));

    [Theory]
    [InlineData("libsqlite3.so.none", @"and the system has none\. Install SQLite 99\.1 or later")]
    [InlineData(OfSystem, @"libsqlite3\.so\.0 is version 3\.[\d.]+ Install SQLite 99\.1 or later")]
    public void A_missing_or_old_one_is_named_with_the_way_out(string name, string message) =>
        Assert.Matches(
            message,
            Assert.Throws<DllNotFoundException>(() => SqliteLibrary.LoadOfSystem(name, new(99, 1, 0))).Message
        );
}
