using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>A value as a picture shows it: one symbol, and the values that lead into it.</summary>
internal sealed class Symbol(Literal value, Connective connective, Func<Symbol[]> inputs)
{
    /// <summary>What the symbol puts out.</summary>
    public Literal Value => value;

    public LogicNode Node => value.Node;

    /// <summary>The node's own, or its dual if a negation has been passed on to the inputs.</summary>
    public Connective Connective => connective;

    /// <summary>It puts out the opposite of its connective. For a variable: the opposite of what the notation draws plainly.</summary>
    public bool IsInverted { get; init; }

    /// <summary>For a vote: the fewest and the most inputs that may be true.</summary>
    public (int Least, int Most) Range { get; init; }

    /// <summary>Empty for a nested formula.</summary>
    public string Name { get; init; } = "";

    public string? Label { get; init; }

    /// <summary>For a NOT gate over a variable: a leaf that says the same in words, for where the gate finds no room.</summary>
    public Symbol? AsLeaf { get; init; }

    public Symbol[] Inputs => field ??= inputs();

    public bool IsLeaf => connective is Connective.Variable or Connective.Constant;

    public bool IsNot => IsInverted && (connective is Connective.And or Connective.Or) && Inputs.Length == 1;

    /// <summary>Whether it matters which input is which.</summary>
    public bool IsOrdered => connective is not (Connective.And or Connective.Or or Connective.Vote or Connective.Xor);

    /// <summary>The part that an input plays, where its place alone does not show that; otherwise null.</summary>
    public string? RoleOf(int input)
    {
        if (connective is Connective.PriorityAnd or Connective.PriorityOr)
        {
            return $"input {Text.Count(input + 1)}";
        }

        if (connective != Connective.Spare)
        {
            return null;
        }

        if (input == Inputs.Length - 1 && Node.Words.EndsWith(Outline.WithSwitch, StringComparison.Ordinal))
        {
            return "switch";
        }

        var spare = input + 1 - BlockKinds.Running(Node.Words);
        return spare > 0 ? $"spare {Text.Count(spare)}" : "primary";
    }
}

/// <summary>Puts logic in the terms of a fault tree, whose leaves are failures, or of a block diagram, whose blocks work.</summary>
/// <remarks>A model may mix the two. De Morgan's laws then turn the part that is written the other way round.</remarks>
internal sealed class Notation(bool isFaultTree)
{
    private readonly Dictionary<Literal, Symbol> _symbols = [];

    public bool IsFaultTree => isFaultTree;

    public Symbol Of(Literal value)
    {
        // A block diagram has no symbol for "not", and a constant needs none.
        var natural = Naturally(value.Node);
        if (!isFaultTree || value == natural || value.Node is { Connective: Connective.Constant, Name: "" })
        {
            return Plain(value);
        }

        return new(value, Connective.Or, () => [Plain(natural)])
        {
            IsInverted = true,
            AsLeaf = value.Node.Connective == Connective.Variable ? Plain(value) : null,
        };
    }

    /// <summary>A node that is drawn for its own sake, and not as an input.</summary>
    public Symbol Alone(LogicNode node) => Plain(Naturally(node));

    /// <summary>A gate over events alone is drawn as it is declared, whatever its sense.</summary>
    private Literal Naturally(LogicNode node) =>
        new(node, isFaultTree ? node is { Sense: Sense.Working, HasComponent: true } : node.Sense == Sense.Failed);

    private Symbol Plain(Literal value)
    {
        if (!_symbols.TryGetValue(value, out var symbol))
        {
            symbol = value.Node.Connective == Connective.Variable ? VariableOf(value) : GateOf(value);
            _symbols.Add(value, symbol);
        }

        return symbol;
    }

    private Symbol VariableOf(Literal value) =>
        new(value, Connective.Variable, () => [])
        {
            Name = value.Node.Name,
            Label = value.Node.Label,
            IsInverted = value != Naturally(value.Node),
        };

    private Symbol GateOf(Literal value)
    {
        var node = value.Node;
        var isOpposite = value.IsNegated != node.IsInverted;
        var isDual = isOpposite && HasDual(node);
        var count = node.Inputs.Length;
        var connective = node.Connective switch
        {
            Connective.And when isDual => Connective.Or,
            Connective.Or when isDual => Connective.And,

            // A block diagram can show that a standby block works, but not that it has failed.
            Connective.Spare when !isFaultTree && !isDual => Connective.Other,
            var own => own,
        };
        return new(value, connective, () => Array.ConvertAll(node.Inputs, input => Of(isDual ? !input : input)))
        {
            Name = value.IsNegated && node.Name.Length > 0 ? $"not {node.Name}" : node.Name,
            Label = value.IsNegated && node.Label is not null ? $"not: {node.Label}" : node.Label,
            IsInverted = isOpposite && !isDual,

            // Fewer than k inputs are true just when more than n - k are false.
            Range = isDual ? (count - node.Range.Least + 1, count) : node.Range,
        };
    }

    /// <summary>Whether the opposite of a gate is drawn as another gate over the opposites of its inputs.</summary>
    private bool HasDual(LogicNode node)
    {
        var isAtLeast = node.Connective == Connective.Vote && node.Range.Most == node.Inputs.Length;
        var isMonotone = isAtLeast || node.Connective is Connective.And or Connective.Or;
        return isFaultTree
            ? isMonotone && node is { OwnSense: Sense.Working, HasComponent: true }
            : isMonotone || node.Connective == Connective.Spare;
    }
}
