using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using static Reliability.Modeling.ClassText;

namespace Reliability.Modeling;

/// <summary>Writes a model's blocks: with the attribute that there is for one, or else as a C# expression.</summary>
internal sealed partial class BlockWriter(
    ExportedSystem model,
    ClassText text,
    Dictionary<int, ClassProperty> variables
)
{
    /// <summary>A longer chain of operators becomes an attribute, as the C# compiler nests it one level for each.</summary>
    private const int MostOperands = 32;

    /// <summary>How deep the steps of a block may be nested in one expression.</summary>
    private const int MostNesting = 3;

    /// <summary>Whole numbers up to this are sure to be taken as the decimals that they are.</summary>
    private const long LargestWeight = 1_000_000_000_000;

    private readonly Dictionary<ExportNode, ClassProperty> _properties = [];

    /// <summary>The steps that are written within the expression that uses them, and how deep each is.</summary>
    private readonly Dictionary<ExportNode, int> _nested = [];

    /// <summary>Returns the property of the top, which has the structure's type.</summary>
    public ClassProperty Write()
    {
        var top = model.Graph.Top;
        var type = model.System.Description.StructureType;
        var uses = model.Graph.Nodes.SelectMany(node => node.Inputs).CountBy(input => input).ToDictionary();
        if (top is { Kind: GateKind.Table, IsOverMembers: true } && !uses.ContainsKey(top))
        {
            top.Type = type;
        }

        foreach (var node in model.Graph.Nodes)
        {
            model.Cancellation.ThrowIfCancellationRequested();
            var depth = 1 + node.Inputs.Select(input => _nested.GetValueOrDefault(input)).DefaultIfEmpty().Max();
            var isSlight = node.Kind == GateKind.Constant || (node.Kind == GateKind.Not && depth == 1);
            if (node.Kind == GateKind.Variable)
            {
                _properties.Add(node, variables[node.Number]);
            }
            else if (
                node.Name is null
                && IsWritten(node)
                && (isSlight || uses.GetValueOrDefault(node) == 1)
                && depth <= MostNesting
            )
            {
                _nested.Add(node, depth);
            }
            else
            {
                PropertyOf(node);
            }
        }

        return PropertyOf(top, type);
    }

    private static bool IsWritten(ExportNode node) =>
        node.Kind switch
        {
            GateKind.Min or GateKind.Max => node.IsBoolean
                && node.Words is not ("series" or "parallel")
                && node.Inputs.Length <= MostOperands,
            GateKind.Table => !node.IsOverMembers,
            GateKind.Count or GateKind.KthLargest or GateKind.Threshold or GateKind.Sum => false,
            GateKind.Connected or GateKind.MaxFlow or GateKind.Dynamic => false,
            _ => true,
        };

    private ClassProperty PropertyOf(ExportNode node)
    {
        if (!_properties.TryGetValue(node, out var property))
        {
            var name = node.Name is { } own
                ? text.Names.Take(own)
                : text.Names.Invent(node == model.Graph.Top ? "Top" : node.Owner);
            property = IsWritten(node)
                ? new(name, node.Type, []) { Body = Expression(node) }
                : new(name, node.Type, [AttributeOf(node)]);
            property = text.Add(property with { OriginalName = node.Name, Notes = node.Notes });
            _properties.Add(node, property);
        }

        return property;
    }

    /// <summary>The node's own property if that has the type, and otherwise a new one that converts it.</summary>
    private ClassProperty PropertyOf(ExportNode node, StateType type) =>
        node.Type == type ? PropertyOf(node) : Alias(node, type);

    private ClassProperty Alias(ExportNode node, StateType type) =>
        text.Add(new(text.Names.Invent(node.Owner), type, []) { Body = Operand(node, type) });

    private string AttributeOf(ExportNode node)
    {
        var numbers = node.Gate.Numbers;
        IEnumerable<string> Members() => node.Inputs.Select(input => PropertyOf(input).NameOf);
        switch (node.Kind)
        {
            case GateKind.Min:
                return Attribute("Series", Members());
            case GateKind.Max:
                return Attribute("Parallel", Members());
            case GateKind.Sum:
                return Attribute("Sum", Members());
            case GateKind.KthLargest:
                return Attribute("KOutOfN", [Number(numbers[0]), .. Members()]);
            case GateKind.Count:
                var needsMost = numbers[0] == 0 || numbers[1] < node.Inputs.Length;
                return Attribute(
                    "KOutOfN",
                    [Number(numbers[0]), .. Truths(node.Inputs), Argument("AtMost", needsMost ? numbers[1] : null)]
                );
            case GateKind.Threshold:
                return Attribute("Threshold", [.. Members(), .. ThresholdArguments(node)]);
            case GateKind.Table:
                return Attribute(
                    "TruthVector",
                    [.. Members(), List("Values", numbers.Skip(node.Inputs.Length).Select(value => Number(value)))]
                );
            case GateKind.Dynamic:
                return Dynamic(node);
            default:
                return Network(node);
        }
    }

    private List<string> Truths(IEnumerable<ExportNode> inputs) =>
        [.. inputs.Select(input => PropertyOf(input, StateType.Boolean).NameOf)];

    private List<string?> ThresholdArguments(ExportNode node)
    {
        var numbers = node.Gate.Numbers;
        if (numbers.Any(number => Math.Abs(number) > LargestWeight))
        {
            model.Refuse(node, "its weights have too many digits to be written as they are compared. Round them");
        }

        var weights = numbers.Skip(2).ToList();
        var greatestSum = weights
            .Zip(node.Inputs, (weight, input) => Math.Max(weight * input.Bounds.Min, weight * input.Bounds.Max))
            .Sum();

        // Bounds between which no sum lies may have crossed as they were rounded inwards.
        var isEmpty = numbers[0] > numbers[1];
        var least = isEmpty ? greatestSum + 1 : numbers[0];
        var hasMost = !isEmpty && numbers[1] < greatestSum;
        return
        [
            List("Weights", weights.Select(weight => Number(weight))),
            Argument("Min", least),
            Argument("Max", hasMost ? numbers[1] : null),
        ];
    }

    private string Expression(ExportNode node)
    {
        var inputs = node.Inputs;
        string Joined(string sign, StateType type) => Join($" {sign} ", inputs.Select(input => Operand(input, type)));
        return node.Kind switch
        {
            GateKind.Constant => text.Literal(node.Type, node.Number),
            GateKind.Not => "!" + Operand(inputs[0], StateType.Boolean),
            GateKind.Min => Joined("&&", StateType.Boolean),
            GateKind.Max => Joined("||", StateType.Boolean),
            GateKind.Parity => Joined("^", StateType.Boolean),
            GateKind.If =>
                $"{Operand(inputs[0], StateType.Boolean)} ? {Operand(inputs[1], node.Type)} : {Operand(inputs[2], node.Type)}",
            GateKind.Table => Lookup(node),
            GateKind.Subtract => Joined("-", StateType.Integer),
            GateKind.Multiply => Joined("*", StateType.Integer),
            GateKind.BitAnd => Joined("&", StateType.Integer),
            GateKind.BitOr => Joined("|", StateType.Integer),
            GateKind.BitXor => Joined("^", StateType.Integer),
            GateKind.Equal => Joined("==", StateType.Integer),
            GateKind.Less => Joined("<", StateType.Integer),
            _ => Unknown(node),
        };
    }

    private string Unknown(ExportNode node)
    {
        model.Refuse(node, $"no attribute gives a gate of the kind {node.Kind}");
        return "";
    }

    /// <summary>A table over the indexes of its members' states, as a switch over the number of their combination.</summary>
    private string Lookup(ExportNode node)
    {
        var terms = new List<string>();
        var stride = 1L;
        for (var position = node.Inputs.Length - 1; position >= 0; position--)
        {
            terms.Insert(0, $"{Operand(node.Inputs[position], StateType.Integer)} * {Number(stride)}");
            stride *= node.Gate.Numbers[position];
        }

        var values = node.Gate.Numbers.Skip(node.Inputs.Length).ToList();
        var arms = values.Select(
            (value, index) =>
                $"{(index == values.Count - 1 ? "_" : Number(index))} => {text.Literal(node.Type, (int)value)}"
        );
        return $"({Join(" + ", terms)}) switch {{ {Join(", ", arms)} }}";
    }

    /// <summary>A node's value as this type, bracketed where an operator could take it apart.</summary>
    private string Operand(ExportNode node, StateType type)
    {
        string value;
        if (_properties.TryGetValue(node, out var property))
        {
            value = property.Name;
        }
        else if (node.Kind == GateKind.Constant && type.Kind != StateKind.Enum)
        {
            return node.Number < 0 ? $"({Number(node.Number)})" : text.Literal(type, node.Number);
        }
        else
        {
            value = node.Kind == GateKind.Not ? Expression(node) : $"({Expression(node)})";
        }

        if (node.Type == type)
        {
            return value;
        }

        var number = node.Type.Kind switch
        {
            StateKind.Boolean => $"({value} ? 1 : 0)",
            StateKind.Enum => $"(int){value}",
            _ => value,
        };
        return type.Kind switch
        {
            StateKind.Boolean => $"({number} != 0)",
            StateKind.Enum => $"({text.NameOf(type)}){number}",
            _ => number,
        };
    }
}
