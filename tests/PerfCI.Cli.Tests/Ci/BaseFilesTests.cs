namespace PerfCI.Cli.Tests.Ci;

/// <summary>Comparisons in a checkout whose servers cannot be asked for the base's files.</summary>
public sealed class BaseFilesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [FactWith("git-lfs")]
    public void The_base_has_its_LFS_files_as_the_working_tree_has_them()
    {
        scratch.Variables["PATH"] = $"{CiTools.Folder}:{Environment.GetEnvironmentVariable("PATH")}";
        scratch.Write(".gitattributes", "*.bin filter=lfs -text\n");
        scratch.Commit();
        scratch.Git("lfs", "install", "--local", "--skip-repo");
        scratch.Git("config", "lfs.url", new Uri(scratch.PathOf("no-server")).AbsoluteUri);
        scratch.Write("Reader.cs", "File.ReadAllBytes(\"input.bin\");");
        scratch.Write("input.bin", "old");
        scratch.Write("same.bin", "same");
        scratch.Commit();
        scratch.Write("input.bin", "new");
        scratch.Commit();

        Assert.DoesNotContain("Git LFS", Compare("cat input.bin same.bin", "newsame", "oldsame"));

        Directory.Delete(scratch.PathOf(".git/lfs/objects"), recursive: true);
        Assert.Contains("this change's version of input.bin, as", Compare("cat input.bin same.bin", "newsame"));

        foreach (var file in new[] { "input.bin", "same.bin" })
            scratch.Write(file, scratch.Git("cat-file", "blob", $"HEAD:{file}") + "\n");
        Assert.Contains("A test may lack input.bin, of", Compare("head -c 7 input.bin", "version"));
    }

    [Fact]
    public void A_submodule_whose_commit_cannot_be_had_is_taken_as_it_is_checked_out()
    {
        scratch.Write(".gitmodules", $"[submodule \"lib\"]\npath = lib\nurl = {scratch.PathOf("no-server")}\n");
        scratch.Commit();
        scratch.Git("update-index", "--add", "--cacheinfo", $"160000,{new string('1', 40)},lib");
        scratch.Git("commit", "-m", "Add a submodule");
        scratch.Write("lib/data", "new");
        scratch.Git("-C", "lib", "init");
        scratch.Git("-C", "lib", "add", "data");
        scratch.Git("-C", "lib", "commit", "-m", "Newer");
        scratch.Commit();

        Assert.Contains("version of the submodule lib, as its commit 11111111", Compare("cat lib/data", "new"));
    }

    [Fact]
    public void A_blobless_clone_is_told_how_to_get_the_bases_files()
    {
        scratch.Write("data", "old");
        scratch.Commit();
        scratch.Write("data", "new");
        scratch.Commit();
        scratch.Git("config", "uploadpack.allowFilter", "true");
        scratch.Git("clone", "--filter=blob:none", new Uri(scratch.Folder).AbsoluteUri, "clone");
        scratch.Git("-C", "clone", "remote", "set-url", "origin", scratch.PathOf("no-server"));

        var finished = scratch.Run("sh", "-c", "cd clone && exec \"$0\" compare HEAD~1 --command true", Scratch.Tool);

        Assert.Contains("This is a partial clone.", finished.Exits(2).Error);
    }

    /// <summary>Checks what the two sides read, and gives the summary.</summary>
    private string Compare(string reading, params string[] seen)
    {
        var log = scratch.Write(".git/seen", "");
        scratch
            .Perfci(
                "compare",
                "HEAD~1",
                "--report-only",
                "--time-budget",
                "0.1",
                "--command",
                $"echo \"$({reading})\" >> '{log}'"
            )
            .Exits(0);
        Assert.Equal(seen, File.ReadLines(log).Distinct().Order());
        return scratch.Read("perfci-results/summary.md").Replace("\\", "", StringComparison.Ordinal);
    }
}
