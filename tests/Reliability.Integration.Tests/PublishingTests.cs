using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

/// <summary>Our packages as a feed shows them, and users' projects as they are trimmed, retargeted and packed.</summary>
[Collection(nameof(Packages))]
public partial class PublishingTests(Packages packages)
{
    private const string Model = """
        using Reliability;

        [ReliabilityModel]
        public partial class Pair
        {
            [Component(Availability = 0.9, Count = 2)] public partial bool[] Units { get; }
            [Structure, Parallel(nameof(Units))] public partial bool Works { get; }
        }
        """;

    [Fact]
    public void Every_assembly_has_symbols_and_no_path_of_the_machine_that_built_it()
    {
        // The command's packages also carry the libraries of others.
        var assemblies = Entries(".dll", start: "Reliability.");
        Assert.NotEmpty(assemblies);
        foreach (var bytes in assemblies)
        {
            using var image = new PEReader(new MemoryStream(bytes));
            var debug = image.ReadDebugDirectory();
            Assert.Contains(debug, entry => entry.Type == DebugDirectoryEntryType.Reproducible);

            var embedded = Assert.Single(debug, entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
            using var provider = image.ReadEmbeddedPortablePdbDebugDirectoryData(embedded);
            var symbols = provider.GetMetadataReader();
            Assert.All(symbols.Documents, document =>
                Assert.StartsWith("/_", symbols.GetString(symbols.GetDocument(document).Name))
            );
        }
    }

    [Fact]
    public void Each_readme_s_links_and_picture_lead_to_the_repository()
    {
        const string Pages = Packages.RepositoryUrl + "/blob/HEAD/";
        const string Pictures = "https://raw.githubusercontent.com/example/reliability/HEAD/";

        var readmes = Entries("README.md").ConvertAll(System.Text.Encoding.UTF8.GetString);
        Assert.Equal(Directory.GetFiles(packages.Feed, "*.nupkg").Length, readmes.Count);
        foreach (var readme in readmes)
        {
            Assert.All(Link().Matches(readme), link => Assert.StartsWith("https://", link.Groups[1].Value));
            var relative = readme
                .Replace(Pages, "", StringComparison.Ordinal)
                .Replace(Pictures, "", StringComparison.Ordinal);
            Assert.Equal(File.ReadAllText(Repository.PathOf("README.md")).Trim(), relative.Trim());
        }
    }

    [Fact]
    public async Task A_trimmed_program_publishes_with_no_warning()
    {
        const string Trimmed =
            "<PublishTrimmed>true</PublishTrimmed><TreatWarningsAsErrors>true</TreatWarningsAsErrors>"
            + "<TrimmerSingleWarn>false</TrimmerSingleWarn><UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>";

        // As roots our assemblies are checked whole, and not only where this program calls them.
        var items = $"""
            <ItemGroup>
              {Reference("Generators")}
              {Reference("HealthChecks")}
              {Reference("Modeling")}
              <TrimmerRootAssembly Include="Reliability.Modeling;Reliability.Compiler" />
              <TrimmerRootAssembly Include="Reliability.Runtime;Reliability.Core;Reliability.Diagrams;Reliability.HealthChecks" />
            </ItemGroup>
            """;
        var project = PackageTests.WithSample(packages.NewProject("Trimmed", items, Trimmed), "QuickStart");
        var publishing = await Command.RunAsync(project, "dotnet", "publish", "-o", "trimmed");
        Assert.DoesNotContain("warning", publishing.Succeeded());

        var run = await Command.RunAsync(project, Path.Combine(project, "trimmed", "Trimmed"));
        Assert.Contains("0.765302718700", run.Succeeded());
    }

    [Fact]
    public async Task An_older_framework_gives_one_error_unless_the_models_are_left_out_of_it()
    {
        const string Older =
            "<OutputType>Library</OutputType><TargetFramework>netstandard2.0</TargetFramework><LangVersion>latest</LangVersion>";
        var project = packages.NewProject("Older", properties: Older);
        File.WriteAllText(Path.Combine(project, "Pair.cs"), Model);
        var build = await Command.RunAsync(project, "dotnet", "build");
        Assert.Contains(
            "error REL190: Reliability needs .NET 10 or later, but this project targets netstandard2.0",
            build.Output
        );
        Assert.Contains("1 Error(s)", build.Output);

        File.WriteAllText(Path.Combine(project, "Pair.cs"), $"#if NET10_0_OR_GREATER\n{Model}\n#endif\n");
        (await Command.RunAsync(project, "dotnet", "build", "--no-restore", "-warnaserror")).Succeeded();
    }

    [Fact]
    public async Task Packing_a_library_that_hides_the_runtime_warns_and_the_advice_mends_it()
    {
        var hidden = Reference("Generators", "PrivateAssets=\"all\"");
        Assert.Contains("warning REL191", await PackLibraryAsync(hidden));
        Assert.DoesNotContain("warning", await PackLibraryAsync(hidden + Reference("Runtime")));

        var consumer = packages.NewProject(
            "Consumer",
            $"<ItemGroup>{Reference("Library")}</ItemGroup>",
            "<RestoreAdditionalProjectSources>$(RestoreAdditionalProjectSources);../library</RestoreAdditionalProjectSources>"
        );
        File.WriteAllText(Path.Combine(consumer, "Program.cs"), "Console.WriteLine(Pair.Availability());");
        Assert.Contains("0.99", (await Command.RunAsync(consumer, "dotnet", "run")).Succeeded());
    }

    [GeneratedRegex(@"\]\(([^)#]+)")]
    private static partial Regex Link();

    private async Task<string> PackLibraryAsync(string references)
    {
        var properties = $"<OutputType>Library</OutputType><Version>{packages.Version}</Version>";
        var project = packages.NewProject("Reliability.Library", $"<ItemGroup>{references}</ItemGroup>", properties);
        File.WriteAllText(Path.Combine(project, "Pair.cs"), Model);
        return (await Command.RunAsync(project, "dotnet", "pack", "-o", "../library")).Succeeded();
    }

    private string Reference(string package, string more = "") =>
        $"<PackageReference Include=\"Reliability.{package}\" Version=\"{packages.Version}\" {more} />";

    /// <summary>The content of every file of every package whose name starts and ends so.</summary>
    private List<byte[]> Entries(string ending, string start = "")
    {
        var contents = new List<byte[]>();
        foreach (var path in Directory.GetFiles(packages.Feed, "*.nupkg"))
        {
            using var package = ZipFile.OpenRead(path);
            var named = package.Entries.Where(entry => entry.Name.StartsWith(start, StringComparison.Ordinal));
            foreach (var entry in named.Where(entry => entry.Name.EndsWith(ending, StringComparison.Ordinal)))
            {
                using var content = new MemoryStream();
                using var stream = entry.Open();
                stream.CopyTo(content);
                contents.Add(content.ToArray());
            }
        }

        return contents;
    }
}
