using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads the attributes of a model's class.</summary>
internal static class OptionsReader
{
    public static ModelOptions Read(INamedTypeSymbol type, List<AttributeUse> attributes, ProblemList problems)
    {
        if (attributes.Find(use => use.Name == "ReliabilityModel") is not { } model)
        {
            return new();
        }

        var missionTime = model.Number("MissionTime");
        if (missionTime is not (null or (>= 0 and <= double.MaxValue)))
        {
            problems.Add(
                ProblemKind.InvalidData,
                model.PlaceOf("MissionTime"),
                $"MissionTime is {missionTime}, but must be finite and not negative. Leave it out to read the data in the long run."
            );
        }

        var maxNodes = model.Integer("MaxNodes") ?? Limits.DefaultMaxNodes;
        if (maxNodes is < 1 or > Limits.MaxNodes)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                model.PlaceOf("MaxNodes"),
                $"MaxNodes is {maxNodes}, but must be from 1 to {Limits.MaxNodes:N0}."
            );
        }

        return new()
        {
            MissionTime = missionTime,
            MaxNodes = maxNodes,
            Order = new(model.Names("Order")),
            Noncoherent = model.Flag("Noncoherent"),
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
        var sources = attributes.FindAll(use => use.Name is "OpenPsa" or "Pla");
        if (sources.Count == 0)
        {
            return null;
        }

        var source = sources[sources.Count - 1];
        var isCircuit = source.Name == "Pla";
        var files = isCircuit ? [new(source.Argument(0) as string ?? "", source.PlaceOf(0))] : source.Names(0);
        if (sources.Count > 1 || attributes.Exists(use => use.Name == "CommonCause"))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                source.Place,
                $"[{source.Name}] takes the whole model from its files, so it cannot go with [OpenPsa], [Pla] or [CommonCause]."
            );
        }
        else if (files.Length == 0 || Array.Exists(files, file => string.IsNullOrWhiteSpace(file.Text)))
        {
            problems.Add(ProblemKind.InvalidDeclaration, source.Place, $"[{source.Name}] needs the name of a file.");
        }

        var availability = source.Number("Availability");
        RequireProbability(availability, source, problems);
        return new(
            type.Name,
            isCircuit ? FileFormat.Pla : FileFormat.OpenPsa,
            new(files),
            source.Place,
            missionTime,
            source.Text("Top") is { } top ? new(top, source.PlaceOf("Top")) : null,
            availability
        );
    }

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
        );
        RequireProbability(requirement.Availability, use, problems);
        if (requirement.ToleratedFailures < 0)
        {
            problems.Add(
                ProblemKind.InvalidData,
                use.PlaceOf("ToleratedFailures"),
                $"ToleratedFailures cannot be negative."
            );
        }
        else if (requirement is { Availability: null, ToleratedFailures: null })
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                use.Place,
                $"[Require] needs Availability, ToleratedFailures or both."
            );
        }
        else if (level is null && use.Has("Level"))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                use.PlaceOf("Level"),
                $"Level must be an int or a member of the structure's enum."
            );
        }

        return requirement;
    }

    private static void RequireProbability(double? availability, AttributeUse use, ProblemList problems)
    {
        if (availability is not (null or (>= 0 and <= 1)))
        {
            problems.Add(
                ProblemKind.InvalidData,
                use.PlaceOf("Availability"),
                $"Availability is {availability}, but a probability must be from 0 to 1."
            );
        }
    }
}
