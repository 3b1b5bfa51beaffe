namespace PerfCI.Reports;

/// <summary>A file that a test attached.</summary>
/// <param name="Address">The way to it from the report's folder, or null unless it lies in the output folder.</param>
public sealed record Attachment(string Name, string? Address)
{
    public bool IsImage =>
        Address is not null
        && Path.GetExtension(Name).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG" or ".GIF" or ".SVG" or ".WEBP";

    public static Attachment Of(string path, string outputFolder)
    {
        var parts = path.Split('/', '\\');
        var inside =
            !Path.IsPathRooted(path)
            && !parts.Any(part => part is "" or "..")
            && File.Exists(Path.Combine([outputFolder, .. parts]));
        return new(path, inside ? "../" + string.Join('/', parts.Select(Uri.EscapeDataString)) : null);
    }
}
