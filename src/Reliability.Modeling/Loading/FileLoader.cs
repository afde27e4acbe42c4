using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>A file that the caller names: a path, or else a stream and what it is called.</summary>
internal readonly record struct NamedInput(string Name, Stream? Stream);

/// <summary>Opens the files that a caller names, tells their format and hands them to its reader.</summary>
internal static class FileLoader
{
    public static ModelDraft Read(List<NamedInput> inputs, ModelFileOptions options)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(new(ModelStage.Reading, steps: 0));

        var problems = new ProblemList();
        var finder = new DiskFiles(options.IncludeFolder, options.Cancellation);
        var files = Open(inputs, finder, problems);
        var place = files.Count > 0 ? files[0].File.PlaceOf(0) : default;
        var settings = options.ToSettings(place, problems);
        var builder = new DefinitionBuilder();
        SystemDefinition? system = null;

        // Without one of its files, a model would have a false error for each name that the file defines.
        if (files.Count == inputs.Count && FormatOfAll(files, problems) is { } format)
        {
            var source = SourceOf(files, format, place, options);
            FormatOptions.Check(source, problems);
            settings = settings with { Files = source };

            // The readers take their options as checked.
            if (!problems.Failed)
            {
                system = FileModelReader.Read(source, finder, builder, problems, options.Cancellation);
            }
        }

        var places = new ModelPlaces(place, builder.VariablePlaces, builder.BlockPlaces);
        return new(new(problems.Failed ? null : system, places, settings, problems.ToEquatable()), options);
    }

    private static FileSource SourceOf(List<OpenedFile> files, FileFormat format, Place place, ModelFileOptions options)
    {
        var names = files.Select(opened => new PlacedText(opened.File.Path, opened.File.PlaceOf(0))).ToEquatable();
        var top = options.Top is { } gate ? new PlacedText(gate, place) : (PlacedText?)null;
        var name = options.Name ?? Path.GetFileNameWithoutExtension(files[0].File.Name);
        return new(name, format, names, place, options.MissionTime, top, options.Availability)
        {
            Terminals = (options.Terminals ?? []).Select(vertex => new PlacedText(vertex ?? "", place)).ToEquatable(),
            VertexAvailability = options.VertexAvailability,
            StandardHistograms = options.StandardHistograms,
            Switches = (options.Switches ?? []).Select(house => new PlacedText(house ?? "", place)).ToEquatable(),
            EventTrees = options.EventTrees,
        };
    }

    /// <summary>Those that can be read and are in a known format. Each of the others is reported.</summary>
    private static List<OpenedFile> Open(List<NamedInput> inputs, DiskFiles finder, ProblemList problems)
    {
        var files = new List<OpenedFile>();
        foreach (var input in inputs)
        {
            try
            {
                var file = finder.Add(input);
                files.Add(new(file, FormatDetector.Of(file)));
            }
            catch (FileFault fault)
            {
                problems.Add(fault.Kind, fault.Place, $"{fault.Message}");
            }
        }

        return files;
    }

    private static FileFormat? FormatOfAll(List<OpenedFile> files, ProblemList problems)
    {
        if (files.Count == 0)
        {
            problems.Add(ProblemKind.MissingFile, default, $"No file is named. Give the path of at least one.");
            return null;
        }

        var standAlone = files.FindAll(opened => opened.Format != FileFormat.OpenPsa);
        if (files.Count == 1 || standAlone.Count == 0)
        {
            return files[0].Format;
        }

        foreach (var (file, format) in standAlone)
        {
            var cause = $"'{file.Name}' is in the {FormatOptions.NameOf(format)} format, in which a model is one file";
            problems.Add(ProblemKind.InvalidFile, file.PlaceOf(0), $"{cause}. Read it by itself.");
        }

        return null;
    }

    private sealed record OpenedFile(TextFile File, FileFormat Format);
}
