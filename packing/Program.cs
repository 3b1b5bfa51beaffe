using PerfCI.Packing;

// Arguments: a package, and for the tool's package the assemblies to trim and to precompile, joined by semicolons.
var package = Package.Read(args[0]);
if (args is [_, var toTrim, var toPrecompile])
{
    using var tool = new ToolFolder(package);
    // NuGet leaves a package alone whose inputs have not changed.
    if (!tool.IsPrecompiled)
    {
        tool.Trim(toTrim.Split(';'));
        tool.Precompile(toPrecompile.Split(';'));
    }
}

package.Write(args[0]);
