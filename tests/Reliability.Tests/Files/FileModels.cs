using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.CompilerServices;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Tests.Files;

/// <summary>Reads, compiles and loads files as the generator does, but with no C# in between, which is many times faster.</summary>
internal sealed record FileModels(ImmutableArray<AdditionalText> Files)
{
    public string[]? Names { get; init; }

    public string? Top { get; init; }

    public double? MissionTime { get; init; } = 8_760;

    public static FileModels Of(string text, string path = "model.xml") => Of((path, text));

    /// <summary>The model names the first file only.</summary>
    public static FileModels Of(params (string Path, string Text)[] files) =>
        new([.. files.Aggregate(new UserProject(), (project, file) => project.WithFile(file.Path, file.Text)).Files]);

    public static FileModels OnDisk(string path) => new([.. new UserProject().WithFile(path).Files]);

    /// <summary>A fault tree of one gate over the events a, b and c, at 0.1, 0.2 and 0.3.</summary>
    public static string Tree(string formula, string more = "") =>
        $"<opsa-mef><define-fault-tree name='T'><define-gate name='top'>{formula}</define-gate>{Event("a", "0.1")}{Event("b", "0.2")}{Event("c", "0.3")}{more}</define-fault-tree></opsa-mef>";

    /// <summary>A fault tree whose top is one event with this expression.</summary>
    public static string Single(string expression, string more = "") =>
        Tree("<event name='x'/>", $"<define-basic-event name='x'>{expression}</define-basic-event>{more}");

    public static string Event(string name, string probability) =>
        $"<define-basic-event name='{name}'>{Floats(probability)}</define-basic-event>";

    public static string Refs(string names) =>
        string.Concat(names.Split(' ').Select(name => $"<event name='{name}'/>"));

    /// <summary>Numbers apart by spaces, where <c>t</c> is the time.</summary>
    public static string Floats(string numbers) =>
        string.Concat(
            numbers.Split(' ').Select(number => number == "t" ? "<system-mission-time/>" : $"<float value='{number}'/>")
        );

    public (SystemDefinition? Body, EquatableArray<Problem> Problems) Read(CancellationToken cancellation = default)
    {
        var (problems, place) = (new ProblemList(), new Place("Model.cs", default, default));
        var names = (Names ?? [Files[0].Path]).Select(name => new PlacedText(name, place)).ToEquatable();
        var format = Files[0].Path.EndsWith(".pla", StringComparison.Ordinal) ? FileFormat.Pla : FileFormat.OpenPsa;
        var source = new FileSource(
            "Sample",
            format,
            names,
            place,
            MissionTime,
            Top is null ? null : new(Top, place),
            0.99
        );
        return (
            FileModelReader.Read(source, AdditionalFile.All(Files), new(), problems, cancellation),
            problems.ToEquatable()
        );
    }

    public CompiledModel Load()
    {
        var (body, problems) = Read();
        return Load(
            body ?? throw new InvalidOperationException(string.Join('\n', problems.Select(problem => problem.Message)))
        );
    }

    public static CompiledModel Load(SystemDefinition body) =>
        Load(
            new StoredTables(
                StructureCompiler.Compile(body.Structure, default).Structure!,
                body.Description,
                body.Data
            ).Write()
        );

    public static CompiledModel Load(StoredBytes tables) =>
        Generated.Load(tables.Version, [Encoding.ASCII.GetBytes(Convert.ToBase64String(tables.Bytes))]);

    /// <summary>The text of the file from a problem's place on.</summary>
    public string TextFrom(Problem problem) =>
        Files.FirstOrDefault(file => file.Path == problem.Place.Path)?.GetText() is SourceText text
            ? text.ToString(TextSpan.FromBounds(problem.Place.Start.Offset, text.Length))
            : "[attribute]";
}
