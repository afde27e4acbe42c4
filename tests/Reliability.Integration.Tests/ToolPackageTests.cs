using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

/// <summary>The command and the library behind it, as users install them.</summary>
[Collection(nameof(Packages))]
public class ToolPackageTests(Packages packages)
{
    private const string Tree = """
        <opsa-mef>
          <define-gate name="top"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate>
          <define-basic-event name="a"><float value="0.25"/></define-basic-event>
          <define-basic-event name="b"><float value="0.5"/></define-basic-event>
        </opsa-mef>
        """;

    [Fact]
    public async Task The_installed_command_is_precompiled_and_needs_the_plotting_libraries_only_for_a_report()
    {
        var folder = await InstallAsync("Tool", packages.Feed);
        await AssertWorksAsync(folder);

        var installed = Directory.GetFiles(Path.Combine(folder, "tools"), "*.*", SearchOption.AllDirectories);
        using (
            var image = new PEReader(
                File.OpenRead(installed.Single(path => Path.GetFileName(path) == "Reliability.Compiler.dll"))
            )
        )
        {
            Assert.NotEqual(0, image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
        }

        foreach (var path in installed.Where(path => Path.GetFileName(path) == "Microsoft.Msagl.dll"))
        {
            // Emptied and not deleted, since the host may look for each file that the program lists.
            File.WriteAllBytes(path, []);
        }

        Assert.Contains("0.125", (await RunAsync(folder, "tree.xml", "--report", "tree.json")).Succeeded());
        Assert.NotEqual(0, (await RunAsync(folder, "tree.xml", "--report", "tree.html")).ExitCode);
    }

    [Fact]
    public async Task Other_platforms_get_the_portable_command()
    {
        var folder = packages.NewFolder("PortableTool");
        await ZipFile.ExtractToDirectoryAsync(
            Path.Combine(packages.Feed, $"Reliability.Tool.any.{packages.Version}.nupkg"),
            folder
        );
        File.WriteAllText(Path.Combine(folder, "tree.xml"), Tree);
        var program = Assert.Single(Directory.GetFiles(folder, "Reliability.Tool.dll", SearchOption.AllDirectories));
        Assert.Contains(
            "0.125",
            (await Command.RunAsync(folder, "dotnet", program, "tree.xml", "--report", "tree.html")).Succeeded()
        );
        Assert.Empty(Directory.GetDirectories(folder, "runtimes", SearchOption.AllDirectories));
    }

    [NativeAotFact]
    [Trait("Category", "Slow")]
    public async Task With_a_linker_the_command_is_packed_as_native_code()
    {
        var feed = packages.NewFolder("native-feed");
        string[] properties =
        [
            $"-p:Version={packages.Version}",
            $"-p:RepositoryUrl={Packages.RepositoryUrl}",
            "-p:RunAnalyzers=false",
        ];
        var packing = await Command.RunAsync(
            packages.Clone,
            "dotnet",
            ["pack", "src/Reliability.Tool", "-o", feed, .. properties]
        );
        Assert.DoesNotContain("warning", packing.Succeeded());

        var folder = await InstallAsync("NativeTool", feed);
        await AssertWorksAsync(folder);
        Assert.Empty(Directory.GetFiles(folder, "*.dll", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task The_modeling_package_carries_the_compiler_and_pins_the_runtime()
    {
        using (
            var package = ZipFile.OpenRead(
                Path.Combine(packages.Feed, $"Reliability.Modeling.{packages.Version}.nupkg")
            )
        )
        {
            var assemblies = package
                .Entries.Select(entry => entry.Name)
                .Where(name => Path.GetExtension(name) == ".dll");
            Assert.Equal(
                ["Reliability.Compiler.dll", "Reliability.Modeling.dll"],
                assemblies.Order(StringComparer.Ordinal)
            );

            using var specification = new StreamReader(package.GetEntry("Reliability.Modeling.nuspec")!.Open());
            Assert.Contains(
                $"id=\"Reliability.Runtime\" version=\"[{packages.Version}]\"",
                await specification.ReadToEndAsync()
            );
        }

        var reference = $"<PackageReference Include=\"Reliability.Modeling\" Version=\"{packages.Version}\" />";
        var project = packages.NewProject("Loading", $"<ItemGroup>{reference}</ItemGroup>");
        File.WriteAllText(Path.Combine(project, "tree.xml"), Tree);
        File.WriteAllText(
            Path.Combine(project, "Program.cs"),
            """
            using Reliability.Modeling;
            var model = ModelFile.Load("tree.xml");
            var data = model.CreateParameters();
            data.ReadTable(new MemoryStream("Name;Probability\nb;25%"u8.ToArray()));
            Console.WriteLine(model.With(data).Unavailability());
            """
        );
        Assert.Contains("0.0625", (await Command.RunAsync(project, "dotnet", "run")).Succeeded());
    }

    private static Task<Command> RunAsync(string folder, params string[] arguments)
    {
        var name = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "reliability.cmd" : "reliability";
        return Command.RunAsync(folder, Path.Combine(folder, "tools", name), arguments);
    }

    private async Task AssertWorksAsync(string folder)
    {
        Assert.StartsWith(packages.Version, (await RunAsync(folder, "--version")).Succeeded());
        Assert.Contains("0.125", (await RunAsync(folder, "analyze", "tree.xml", "--report", "tree.html")).Succeeded());
        Assert.Contains("<svg", File.ReadAllText(Path.Combine(folder, "tree.html")));
        File.WriteAllText(Path.Combine(folder, "site.csv"), "Name;Probability\nb;25%");
        Assert.Contains("0.0625", (await RunAsync(folder, "tree.xml", "--data", "site.csv")).Succeeded());
        Assert.Equal(1, (await RunAsync(folder, "check", "tree.xml", "--top", "nothing")).ExitCode);
        Assert.Equal(2, (await RunAsync(folder, "analyze", "nothing.xml")).ExitCode);
    }

    private async Task<string> InstallAsync(string name, string feed)
    {
        var folder = packages.NewFolder(name);
        File.WriteAllText(Path.Combine(folder, "tree.xml"), Tree);
        string[] install = ["tool", "install", "Reliability.Tool", "--version", packages.Version];
        (await Command.RunAsync(folder, "dotnet", [.. install, "--source", feed, "--tool-path", "tools"])).Succeeded();
        return folder;
    }
}
