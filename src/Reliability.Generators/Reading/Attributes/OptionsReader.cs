using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Translates the attributes of a model's class. The rules for their numbers are <see cref="OptionRules"/>.</summary>
internal static class OptionsReader
{
    public static ModelOptions Read(INamedTypeSymbol type, List<AttributeUse> attributes, ProblemList problems)
    {
        if (attributes.Find(use => use.Name == "ReliabilityModel") is not { } model)
        {
            return new();
        }

        var missionTime = model.Number("MissionTime");
        OptionRules.CheckMissionTime(missionTime, model.PlaceOf("MissionTime"), problems);

        var maxNodes = model.Integer("MaxNodes") ?? Limits.DefaultMaxNodes;
        OptionRules.CheckMaxNodes(maxNodes, model.PlaceOf("MaxNodes"), problems);

        return new()
        {
            MissionTime = missionTime,
            MaxNodes = maxNodes,
            Order = new(model.Names("Order")),
            Bounds = model.Flag("Bounds"),
            Noncoherent = model.Flag("Noncoherent"),
            BlockProbabilities = model.Flag("BlockProbabilities"),
            Files = ReadFiles(type, attributes, missionTime, problems),
            Requirements = attributes
                .Where(use => use.Name == "Require")
                .Select(use => ReadRequirement(use, problems))
                .ToEquatable(),
        };
    }

    private static FileSource? ReadFiles(
        INamedTypeSymbol type,
        List<AttributeUse> attributes,
        double? missionTime,
        ProblemList problems
    )
    {
        var sources = attributes.FindAll(use => use.Name is "OpenPsa" or "Pla" or "Galileo" or "GraphML");
        if (sources.Count == 0)
        {
            return null;
        }

        var source = sources[^1];
        var format = source.Name switch
        {
            "Pla" => FileFormat.Pla,
            "Galileo" => FileFormat.Galileo,
            "GraphML" => FileFormat.GraphML,
            _ => FileFormat.OpenPsa,
        };
        var files =
            format == FileFormat.OpenPsa
                ? source.Names(0)
                : [new(source.Argument(0) as string ?? "", source.PlaceOf(0))];
        Placement.CheckBesideFiles(source, attributes, problems);
        if (files.Length == 0 || Array.Exists(files, file => string.IsNullOrWhiteSpace(file.Text)))
        {
            problems.Add(ProblemKind.InvalidDeclaration, source.Place, $"[{source.Name}] needs the name of a file.");
        }

        var availability = source.Number("Availability");
        OptionRules.CheckAvailability(availability, source.PlaceOf("Availability"), problems);
        var vertexAvailability = source.Number("VertexAvailability");
        OptionRules.CheckAvailability(
            vertexAvailability,
            source.PlaceOf("VertexAvailability"),
            problems,
            "VertexAvailability"
        );
        return new(type.Name, format, new(files), source.Place, missionTime, source.DeclaredText("Top"), availability)
        {
            StandardHistograms = source.Find("StandardHistograms")?.Value as bool?,
            Switches = new(source.Names("Switches")),
            Terminals = new(source.Names("Terminals")),
            VertexAvailability = vertexAvailability,
            EventTrees = source.Flag("EventTrees"),
            IsSingleFileProgram = type.Locations.Any(IsInSingleFileProgram),
        };
    }

    /// <summary>The SDK turns this feature on for <c>dotnet run model.cs</c>.</summary>
    private static bool IsInSingleFileProgram(Location location) =>
        location.SourceTree?.Options.Features.ContainsKey("FileBasedProgram") == true;

    private static Requirement ReadRequirement(AttributeUse use, ProblemList problems)
    {
        var level = use.Find("Level") is { Kind: not TypedConstantKind.Array, Value: not bool } constant
            ? Shapes.Number(constant.Value)
            : null;
        var requirement = new Requirement(
            use.Number("Availability"),
            use.Integer("ToleratedFailures"),
            level,
            use.Place
        )
        {
            PfdAverage = use.Number("PfdAverage"),
            Pfh = use.Number("Pfh"),
            IndependentOnly = use.Flag("IndependentOnly"),
        };
        OptionRules.CheckMeans(requirement, use.PlaceOf("PfdAverage"), use.PlaceOf("Pfh"), problems);
        var canBeJudged = OptionRules.CheckRequirement(
            requirement,
            use.PlaceOf("Availability"),
            use.PlaceOf("ToleratedFailures"),
            problems
        );

        // The attribute takes any object as its level.
        if (canBeJudged && level is null && use.Has("Level"))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                use.PlaceOf("Level"),
                $"Level must be an int or a member of the structure's enum."
            );
        }

        return requirement;
    }
}
