using System.Xml.Linq;

namespace PerfCI.TestAdapter.Tests;

/// <summary>A call of dotnet test, and the TRX files that it wrote.</summary>
public sealed class TrxReport(Finished call, string folder)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    private readonly List<XElement> files =
    [
        .. (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.trx") : []).Select(file => XElement.Load(file)),
    ];

    public Finished Call => call;

    /// <summary>A line for each result, such as "Shop.CartTests/Talks Passed", in the order of the names.</summary>
    public IEnumerable<string> Outcomes =>
        Named("UnitTestResult")
            .Select(result => $"{(string)result.Attribute("testName")} {(string)result.Attribute("outcome")}")
            .Order(StringComparer.Ordinal);

    /// <param name="part">Message, StackTrace or StdOut.</param>
    public string TextOf(string test, string part) => ResultOf(test).Descendants(Trx + part).Single().Value;

    public IEnumerable<string> CategoriesOf(string test) =>
        Named("UnitTest")
            .Single(definition => (string)definition.Attribute("id") == (string)ResultOf(test).Attribute("testId"))
            .Descendants(Trx + "TestCategoryItem")
            .Select(item => (string)item.Attribute("TestCategory"))
            .Order(StringComparer.Ordinal);

    /// <summary>The text of the one file that is attached to a test.</summary>
    public string AttachmentOf(string test)
    {
        var path = (string)ResultOf(test).Descendants(Trx + "ResultFile").Single().Attribute("path");
        return File.ReadAllText(Directory.GetFiles(folder, Path.GetFileName(path), SearchOption.AllDirectories)[0]);
    }

    private XElement ResultOf(string test) =>
        Named("UnitTestResult").Single(result => (string)result.Attribute("testName") == test);

    private IEnumerable<XElement> Named(string name) => files.SelectMany(file => file.Descendants(Trx + name));
}
