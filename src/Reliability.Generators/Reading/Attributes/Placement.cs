using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Reading;

/// <summary>Finds attributes that stand where C# allows them, but where no reader looks.</summary>
/// <remarks>The rules list what is read, so an attribute that they do not know is reported and never passed over.</remarks>
internal static class Placement
{
    /// <summary>The attributes that show that a class was meant to be a model.</summary>
    public static readonly string[] StructureAttributes =
    [
        "Structure",
        "TopEvent",
        "Outcome",
        "OpenPsa",
        "Pla",
        "Galileo",
        "GraphML",
    ];

    /// <summary>The attributes of a type that is no model, and of its properties.</summary>
    public static IEnumerable<Problem> OutsideModel(INamedTypeSymbol type)
    {
        var uses = AttributeUse.On(type).Concat(OnProperties(type)).ToList();

        // The generator has one error for the whole of such a class.
        if (uses.Exists(use => StructureAttributes.Contains(use.Name) && !use.IsOnParameter))
        {
            yield break;
        }

        // An extension block is a type without a name.
        var owner = type.Name.Length == 0 ? type.ContainingType : type;
        const string Advice =
            "Attributes are not inherited. Move it to the class that has [ReliabilityModel], or remove it.";
        foreach (var use in uses)
        {
            var message = $"[{use.Name}] does nothing here, because '{owner.Name}' is no model. {Advice}";
            yield return new(ProblemKind.IdleDeclaration, use.Place, message);
        }
    }

    /// <summary>Reports what a model would seem to inherit. A base class that is a model has an error of its own.</summary>
    public static void CheckAncestors(INamedTypeSymbol model, ProblemList problems)
    {
        var place = ShellReader.PlaceOf(model);
        foreach (var ancestor in AncestorsOf(model).Where(ancestor => !ShellReader.IsModel(ancestor)))
        {
            // A requirement or a group that is left out makes the model seem better than it is.
            foreach (var use in AttributeUse.On(ancestor))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    place,
                    $"'{model.Name}' does not inherit the [{use.Name}] of '{ancestor.Name}'. Move it to '{model.Name}'."
                );
            }

            // In this assembly, the analyzer underlines each such attribute.
            var isForeign = !SymbolEqualityComparer.Default.Equals(
                ancestor.ContainingAssembly,
                model.ContainingAssembly
            );
            if (isForeign && OnProperties(ancestor).FirstOrDefault() is { } onProperty)
            {
                var advice = $"Declare the property in '{model.Name}'.";
                problems.Add(
                    ProblemKind.NoEffect,
                    place,
                    $"'{model.Name}' does not inherit the [{onProperty.Name}] on a property of '{ancestor.Name}'. {advice}"
                );
            }
        }
    }

    /// <summary>Reports the attributes of a class whose whole model comes from the files that <paramref name="source"/> names.</summary>
    public static void CheckBesideFiles(AttributeUse source, List<AttributeUse> attributes, ProblemList problems)
    {
        foreach (var use in attributes.Where(use => use != source && use.Name is not ("ReliabilityModel" or "Require")))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                use.Place,
                $"[{source.Name}] takes the whole model from its files, so it cannot go with [{use.Name}]."
            );
        }

        if (
            source.Name == "Pla"
            && attributes.Find(use => use.Name == "ReliabilityModel" && use.Has("MissionTime")) is { } model
        )
        {
            problems.Add(
                ProblemKind.NoEffect,
                model.PlaceOf("MissionTime"),
                $"MissionTime has no effect, because the gates of a circuit have fixed probabilities. Remove it."
            );
        }
    }

    /// <summary>Links and vertices mean something only to a block over the network of their own model.</summary>
    public static void CheckNetworkIsUsed(ModelScope scope)
    {
        var uses = scope.Members.SelectMany(member => member.Attributes).ToList();
        if (scope.Problems.Failed || uses.Exists(use => use.Name is "Connected" or "MaxFlow"))
        {
            return;
        }

        const string Advice =
            "Add one, or remove the attribute. A model that holds this one as a subsystem has its own network.";
        foreach (var use in uses.Where(use => use.Name is "Link" or "Vertex"))
        {
            scope.Problems.Add(
                ProblemKind.NoEffect,
                use.Place,
                $"[{use.Name}] has no effect, because '{scope.Type.Name}' has no [Connected] or [MaxFlow] block. {Advice}"
            );
        }
    }

    private static IEnumerable<INamedTypeSymbol> AncestorsOf(INamedTypeSymbol type)
    {
        for (var parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            yield return parent;
        }

        foreach (var implemented in type.AllInterfaces)
        {
            yield return implemented;
        }
    }

    private static IEnumerable<AttributeUse> OnProperties(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IPropertySymbol>().SelectMany(AttributeUse.On);
}
