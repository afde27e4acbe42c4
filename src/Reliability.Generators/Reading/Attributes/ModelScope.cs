using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>What a name in an attribute stands for: one member, or all the elements of an array.</summary>
internal sealed record Resolved(PlacedText Name, IReadOnlyList<NamedGate> Gates, ValueShape Shape, Operand Operand)
{
    /// <summary>The level from which it works, if it is a subsystem that pins one.</summary>
    public int? WorkingLevel { get; init; }
}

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

    public DependenceReader Dependence => field ??= new(this);

    public WrittenBlocks Written => field ??= new(Builder);

    /// <summary>Names that were written as strings where nameof would do.</summary>
    public List<PlacedText> Literals { get; } = [];

    /// <summary>The model's own member with which a path such as <c>Racks[1].Fan</c> starts.</summary>
    public Member? Owner(string path)
    {
        var end = path.IndexOfAny(['.', '[']);
        var name = end >= 0 ? path[..end] : path;
        return _byName.TryGetValue(name, out var member) ? member : null;
    }

    /// <summary>Null if the name is unknown, which is reported, or if it names a member that has a mistake of its own.</summary>
    public Resolved? Resolve(PlacedText name) => Resolve(name, taken: []);

    /// <inheritdoc cref="Resolve(PlacedText)" />
    /// <param name="name">The name.</param>
    /// <param name="taken">Names that an unknown one is unlikely to stand for, as they are in use beside it.</param>
    public Resolved? Resolve(PlacedText name, IEnumerable<string> taken)
    {
        var path = name.Text;
        if (Owner(path) is { Failed: true })
        {
            return null;
        }

        var isSingle = Builder.Named.TryGetValue(path, out var gate);
        List<NamedGate> gates = isSingle ? [gate] : ElementsOf(path);
        if (gates.Count == 0 || PropertiesAlong(path) is not { } properties)
        {
            ReportUnknown(path, name.Place, Problems, taken);
            return null;
        }

        if (properties.Find(property => !IsAccessible(property.GetMethod!)) is { } hidden)
        {
            Problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"'{hidden.Name}' of '{hidden.ContainingType.Name}' is not accessible from '{Type.Name}'. Make it public or internal."
            );
            return null;
        }

        // nameof cannot express an index.
        if (name.IsLiteral && !path.Contains('['))
        {
            Literals.Add(name);
        }

        // A type that is no bool, int or enum is a subsystem, whose name stands for its structure.
        var type = properties[properties.Count - 1].ElementType();
        var (shape, format) = Shapes.Of(type) is { } plain ? (plain, "{0}") : StructureOf((INamedTypeSymbol)type);
        var code = "this." + string.Join(".", path.Split('.').Select(Escape));
        var subsystem = Shapes.Of(type) is null ? Context.Subsystem((INamedTypeSymbol)type) : null;
        return new(name, gates, shape, new(code, format, shape.Kind, isSingle ? null : gates.Count))
        {
            WorkingLevel = subsystem?.Body.Description.WorkingLevel,
        };
    }

    /// <summary>Whether two paths end in the same property of the same class.</summary>
    public bool AreCopies(string path, string other) =>
        PropertiesAlong(path) is [.., var property]
        && SymbolEqualityComparer.Default.Equals(property, PropertiesAlong(other)?.Last());

    public void ReportUnknown(string path, Place place, ProblemList to, IEnumerable<string>? taken = null)
    {
        var known = Members.Select(member => member.Name).Concat(Builder.Named.Keys).Where(name => name != path);
        UnknownNames.Report(
            new(path, place),
            known,
            $"'{Type.Name}' has no component, block or subsystem '{path}'.",
            to,
            taken
        );
    }

    /// <summary>The segment <c>Racks[1]</c> of a path names the property <c>Racks</c>.</summary>
    private static string PropertyName(string segment) => segment.Split('[')[0];

    private static string Escape(string segment)
    {
        var property = PropertyName(segment);
        return Identifiers.Escape(property) + segment[property.Length..];
    }

    private bool IsAccessible(ISymbol symbol) => Context.Compilation.IsSymbolAccessibleWithin(symbol, Type);

    /// <summary>Empty if there is no such array.</summary>
    private List<NamedGate> ElementsOf(string array)
    {
        var elements = new List<NamedGate>();
        while (Builder.Named.TryGetValue(ElementNames.Of(array, elements.Count), out var element))
        {
            elements.Add(element);
        }

        return elements;
    }

    /// <summary>The type of a subsystem's structure, and C# that reads it from the subsystem <c>{0}</c>.</summary>
    private (ValueShape Shape, string Format) StructureOf(INamedTypeSymbol subsystem)
    {
        var model = Context.Subsystem(subsystem)!;
        var structure = subsystem.GetMembers(model.StructureName ?? "").FirstOrDefault();
        if (structure is IPropertySymbol { GetMethod: { } getter } && IsAccessible(getter))
        {
            return (model.StructureShape, "{0}." + Identifiers.Escape(structure.Name));
        }

        // The property is hidden, or a file gave the structure and there is none, so the compiled model is asked.
        var state = $"{subsystem.QualifiedName()}.{TypeShell.ModelMemberOf(subsystem.Name)}.StateOf({{0}})";
        if (model.StructureShape.Kind != StateKind.Boolean)
        {
            return (model.StructureShape, state);
        }

        // State 0 is failed, which is when a top event is true.
        var stateWhenTrue = model.Body.Description.IsFaultTree ? "0" : "1";
        return (model.StructureShape, $"({state} == {stateWhenTrue})");
    }

    /// <summary>The property of each segment of a path; null if one is missing or has no getter.</summary>
    private List<IPropertySymbol>? PropertiesAlong(string path)
    {
        var properties = new List<IPropertySymbol>();
        ITypeSymbol current = Type;
        foreach (var segment in path.Split('.'))
        {
            var symbol = current.GetMembers(PropertyName(segment)).FirstOrDefault();
            if (symbol is not IPropertySymbol { GetMethod: not null } property)
            {
                return null;
            }

            properties.Add(property);
            current = property.ElementType();
        }

        return properties;
    }
}
