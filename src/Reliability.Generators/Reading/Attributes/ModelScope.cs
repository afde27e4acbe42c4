using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>What a name in an attribute stands for: one member, or all the elements of an array.</summary>
internal sealed record Resolved(PlacedText Name, IReadOnlyList<NamedGate> Gates, ValueShape Shape, Operand Operand);

/// <summary>The members of the model being read, and the meaning of names in it.</summary>
internal sealed class ModelScope(INamedTypeSymbol type, List<Member> members, ReadContext context, ProblemList problems)
{
    private readonly Dictionary<string, Member> _byName = members
        .GroupBy(member => member.Name)
        .ToDictionary(group => group.Key, group => group.First());

    public INamedTypeSymbol Type { get; } = type;

    public List<Member> Members { get; } = members;

    public ReadContext Context { get; } = context;

    public ProblemList Problems { get; } = problems;

    public DefinitionBuilder Builder { get; } = new();

    public GateBuilder Gates => Builder.Gates;

    /// <summary>Names that were written as strings where nameof would do.</summary>
    public List<PlacedText> Literals { get; } = [];

    public static string Element(string array, int index) => $"{array}[{index.ToString(CultureInfo.InvariantCulture)}]";

    /// <summary>The model's own member with which a path such as <c>Racks[1].Fan</c> starts.</summary>
    public Member? Owner(string path) =>
        _byName.TryGetValue(path.IndexOfAny(['.', '[']) is >= 0 and var end ? path[..end] : path, out var member)
            ? member
            : null;

    /// <summary>Null if the name is unknown, which is reported, or if it names a member that has a mistake of its own.</summary>
    public Resolved? Resolve(PlacedText name)
    {
        var path = name.Text;
        if (Owner(path) is { Failed: true })
        {
            return null;
        }

        var gates = new List<NamedGate>();
        var isArray = !Builder.Named.TryGetValue(path, out var gate);
        while (isArray ? Builder.Named.TryGetValue(Element(path, gates.Count), out gate) : gates.Count == 0)
        {
            gates.Add(gate);
        }

        if (gates.Count == 0 || Properties(path) is not { } properties)
        {
            ReportUnknown(path, name.Place, Problems);
            return null;
        }

        if (
            properties.Find(property => !Context.Compilation.IsSymbolAccessibleWithin(property.GetMethod!, Type)) is
            { } hidden
        )
        {
            Problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"'{hidden.Name}' of '{hidden.ContainingType.Name}' is not accessible from '{Type.Name}'. Make it public or internal."
            );
            return null;
        }

        Literals.AddRange(name.IsLiteral && !path.Contains('[') ? [name] : []);
        var last = properties[properties.Count - 1].ElementType();
        var (shape, format) = Shapes.Of(last) is { } plain ? (plain, "{0}") : StructureOf((INamedTypeSymbol)last);
        var code =
            "this."
            + string.Join(
                ".",
                path.Split('.')
                    .Select(segment =>
                        segment.Split('[') is var parts
                            ? string.Join("[", [Identifiers.Escape(parts[0]), .. parts.Skip(1)])
                            : ""
                    )
            );
        return new(name, gates, shape, new(code, format, shape.Kind, isArray ? gates.Count : null));
    }

    public void ReportUnknown(string path, Place place, ProblemList to)
    {
        var nearest = Spelling.Nearest(
            path,
            Members.Select(member => member.Name).Concat(Builder.Named.Keys).Where(candidate => candidate != path)
        );
        var advice = nearest is null ? "" : $" Did you mean '{nearest}'?";
        to.Add(
            ProblemKind.UnknownName,
            place,
            $"'{Type.Name}' has no component, block or subsystem '{path}'.{advice}",
            nearest
        );
    }

    /// <summary>The type of a subsystem's structure, and C# that reads it from the subsystem <c>{0}</c>.</summary>
    private (ValueShape Shape, string Format) StructureOf(INamedTypeSymbol subsystem)
    {
        var model = Context.Subsystem(subsystem)!;
        if (
            subsystem.GetMembers(model.StructureName ?? "").FirstOrDefault()
                is IPropertySymbol { GetMethod: { } getter } property
            && Context.Compilation.IsSymbolAccessibleWithin(getter, Type)
        )
        {
            return (model.StructureShape, "{0}." + Identifiers.Escape(property.Name));
        }

        var state = $"{subsystem.QualifiedName()}.{TypeShell.ModelMemberOf(subsystem.Name)}.StateOf({{0}})";
        return (
            model.StructureShape,
            model.StructureShape.Kind != StateKind.Boolean
                ? state
                : $"({state} == {(model.Body.Description.IsFaultTree ? "0" : "1")})"
        );
    }

    private List<IPropertySymbol>? Properties(string path)
    {
        var properties = new List<IPropertySymbol>();
        ITypeSymbol current = Type;
        foreach (var segment in path.Split('.'))
        {
            if (
                current.GetMembers(segment.Split('[')[0]).FirstOrDefault()
                is not IPropertySymbol { GetMethod: not null } property
            )
            {
                return null;
            }

            properties.Add(property);
            current = property.ElementType();
        }

        return properties;
    }
}
