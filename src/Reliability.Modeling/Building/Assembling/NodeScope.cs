using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>The names of the model being assembled, and what each of a builder's nodes stands for in it.</summary>
internal sealed class NodeScope(string modelName, DefinitionBuilder builder, ProblemList problems)
{
    /// <summary>Without their gates, which a common-cause group may yet replace. A node with a mistake is left out.</summary>
    private readonly Dictionary<ModelNode, Operand> _declared = [];

    /// <summary>An array's own name is not among the definition's, but it is taken all the same.</summary>
    private readonly HashSet<string> _taken = [];

    public void Declare(ModelNode node, Operand operand) => _declared.Add(node, operand);

    /// <summary>Takes a declaration's name and those within it, such as its elements'. False after an error.</summary>
    public bool Claim(PlacedText name, IEnumerable<string> within)
    {
        if (string.IsNullOrWhiteSpace(name.Text))
        {
            problems.Add(ProblemKind.InvalidDeclaration, name.Place, $"A name cannot be empty.");
            return false;
        }

        // The member of a common-cause group has its name twice: for its own failure, and as a whole.
        foreach (var wanted in within.Prepend(name.Text).Distinct())
        {
            var isNew = _taken.Add(wanted);
            if (!isNew)
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    name.Place,
                    $"'{modelName}' already has a part named '{wanted}'. Give each its own name."
                );
                return false;
            }
        }

        return true;
    }

    public bool IsTaken(string name) => _taken.Contains(name);

    /// <summary>Null if any has a mistake, which is reported once.</summary>
    public List<Operand>? Resolve(IEnumerable<ModelNode> nodes, Place place)
    {
        var operands = nodes.Select(node => Resolve(node, place)).ToList();
        return operands.Contains(null) ? null : [.. operands.OfType<Operand>()];
    }

    /// <summary>Null if it has a mistake, which is reported once.</summary>
    public Operand? Resolve(ModelNode node, Place place)
    {
        var value = node is TopNode top ? top.Value : node;
        var inner = value as InnerNode;
        if (!_declared.TryGetValue(inner?.Outer ?? value, out var declared))
        {
            return null;
        }

        return inner is null ? declared with { Gates = GatesOf(declared.Name) } : Within(declared, inner.Path, place);
    }

    /// <summary>One gate, those of an array's elements, or none if the name is unknown.</summary>
    public List<NamedGate> GatesOf(string name)
    {
        if (builder.Named.TryGetValue(name, out var single))
        {
            return [single];
        }

        var elements = new List<NamedGate>();
        while (builder.Named.TryGetValue(ElementNames.Of(name, elements.Count), out var element))
        {
            elements.Add(element);
        }

        return elements;
    }

    private Operand? Within(Operand outer, string path, Place place)
    {
        var name = outer.Name + path;
        var gates = GatesOf(name);
        if (gates.Count == 0)
        {
            var message = $"'{modelName}' has no component, block or subsystem '{name}'.";
            UnknownNames.Report(new(name, place), builder.Named.Keys, message, problems);
            return null;
        }

        var isElement = outer.IsArray && !path.Contains('.', StringComparison.Ordinal);
        if (isElement)
        {
            return outer with { Name = name, Gates = gates, IsArray = false };
        }

        return new(name, gates, ShapeOf(gates[0])) { IsArray = !builder.Named.ContainsKey(name) };
    }

    /// <summary>A definition keeps the types of its variables, but of a block only the values that it can take.</summary>
    private ValueShape ShapeOf(NamedGate member)
    {
        if (member.Part.IsVariable)
        {
            return new(member.Name, builder.Variables[member.Part.Index].Type);
        }

        return builder.Gates.BoundsOf(member.Gate) is { Min: >= 0, Max: <= 1 }
            ? ValueShape.Boolean
            : ValueShape.Integer;
    }
}
