using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Core.Storage;
using Reliability.Testing;

namespace Reliability.Tests.Stored;

/// <summary>
/// Version2 holds what release 0.2.0 wrote for the models in its folder Source: their generated code, their figures, and
/// their numbers as JSON. It stands for users' assemblies and files, so it is never regenerated.
/// </summary>
public partial class Version2Tests
{
    private const string Release = "0.2.0";

    private static readonly UserProject Models = new UserProject(Read("Source/Models.txt")) { Name = "Version2" }
        .WithFile("Plant.xml", Read("Source/Plant.xml"))
        .WithFile("Flags.xml", Read("Source/Flags.xml"));

    private static readonly Lazy<byte[]> Library = new(() => Stored().Emit());
    private static readonly Lazy<LoadedProject> Loaded = new(() => Stored().Load());
    private static readonly Lazy<LoadedProject> Current = new(Models.Load);

    [Fact]
    public void The_stored_code_gives_the_figures_of_its_release()
    {
        var lines = Read("Figures.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var released = Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture));
        Near.Equal(released, Loaded.Value.Call<double[]>("Figures", "All"), 1e-9);
    }

    [Fact]
    public void The_stored_code_has_every_section_that_its_release_added()
    {
        var added = typeof(SectionKind)
            .GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Select(property => (property.Name, Kind: (SectionKind)property.GetValue(null)!))
            .Where(section => section.Kind.Since == Release);
        var stores = GeneratedFiles().SelectMany(path => Base64Literal().Matches(File.ReadAllText(path)));
        var tags = stores.SelectMany(store => TagsIn(store.Groups["base64"].Value)).ToHashSet();

        Assert.Empty(added.Where(section => !tags.Contains(section.Kind.Tag)).Select(section => section.Name));
    }

    [Theory]
    [InlineData("Line", "Parts.Any(part => part.Works)")]
    [InlineData("Station", "Parts.Any(part => part.Works)")]
    [InlineData("Loop", "Parts.All(part => part.Works)")]
    [InlineData("Drive", "Parts.Any(part => part.Power == Output.Full)")]
    public void A_stored_model_serves_as_a_subsystem_as_its_source_does(string model, string structure)
    {
        var outer = $$"""
            [ReliabilityModel(MissionTime = 500)]
            public partial class Outer
            {
                [Subsystem(Count = 2)] public partial {{model}}[] Parts { get; }
                [Structure] public bool Works => {{structure}};
            }
            """;
        var source = (Models with { Sources = [.. Models.Sources, outer] }).Load().Model("Outer").Model;
        var user = new UserProject(outer) { References = [MetadataReference.CreateFromImage(Library.Value)] };
        var stored = user.Generate().Load(Library.Value).Single().Model;

        Near.Equal(source.Unavailability(), stored.Unavailability(), 1e-9);
        Assert.Equal(source.CreateParameters().ToList(), stored.CreateParameters().ToList());
    }

    [Theory]
    [InlineData("Parameters")]
    [InlineData("Probabilities")]
    public void Stored_numbers_are_read_into_today_s_classes(string kind)
    {
        var released = double.Parse(Read(kind + ".txt"), CultureInfo.InvariantCulture);
        Near.Equal(released, Current.Value.Call<double>("Figures", "From" + kind, Read(kind + ".json")), 1e-9);
    }

    [GeneratedRegex("\"(?<base64>[A-Za-z0-9+/]{16,}={0,2})\"")]
    private static partial Regex Base64Literal();

    /// <summary>None if the literal is not a store with headers.</summary>
    private static List<int> TagsIn(string base64)
    {
        var tags = new List<int>();
        try
        {
            var reader = new TableReader(Convert.FromBase64String(base64));
            for (var left = reader.ReadCount(); left > 0; left--)
            {
                tags.Add(reader.ReadCount());
                reader.ReadBoolean();
                reader.Require(Version.TryParse(reader.ReadText(), out _), "a section names no release");
                reader.ReadSection();
            }

            reader.RequireEnd();
            return tags;
        }
        catch (Exception exception) when (exception is InvalidDataException or FormatException)
        {
            return [];
        }
    }

    private static GeneratorRun Stored()
    {
        var trees = GeneratedFiles()
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), UserProject.ParseOptions, path));
        return new(Models, Models.Compile().AddSyntaxTrees(trees), [], default);
    }

    private static string[] GeneratedFiles() => Directory.GetFiles(PathOf("Generated"));

    private static string PathOf(string name) =>
        Repository.PathOf("tests", "Reliability.Tests", "Stored", "Version2", name);

    private static string Read(string name) => File.ReadAllText(PathOf(name));
}
