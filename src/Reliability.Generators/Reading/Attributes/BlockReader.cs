using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block's gate, what it does in words, and the members that are its inputs.</summary>
internal sealed record BlockReading(Gate Gate, string Kind, IReadOnlyList<Resolved> Members);

/// <summary>Reads a block that an attribute declares.</summary>
internal sealed class BlockReader(Member member, ValueShape shape, ModelScope scope)
{
    private readonly AttributeUse _use = member.Declaration!;

    /// <summary>The names that the block depends on.</summary>
    public static IEnumerable<PlacedText> NamesIn(Member member, ModelScope scope) =>
        member.Declaration!.Name switch
        {
            "Connected" or "MaxFlow" => NetworkReader
                .Parts(scope)
                .Select(part => new PlacedText(part.Name, member.Declaration.Place)),
            "KOutOfN" => member.Declaration.Names(1),
            _ => member.Declaration.Names(0),
        };

    public static void Read(Member member, ModelScope scope)
    {
        var name = member.Declaration!.Name;
        var needed = name switch
        {
            "Threshold" or "Connected" => ValueShape.Boolean,
            "Sum" or "MaxFlow" => ValueShape.Integer,
            _ => null,
        };
        if (
            Shapes.Of(member.Symbol.Type) is not { } shape
            || (needed ?? shape) != shape
            || member.Shell!.Setter is not null
        )
        {
            member.Fail(
                scope.Problems,
                member.Place,
                $"The [{name}] block '{member.Name}' must be {needed?.TypeName ?? "bool, int or an enum"}, with only a getter."
            );
            return;
        }

        var block = name is "Connected" or "MaxFlow"
            ? NetworkReader.Read(member, scope)
            : new BlockReader(member, shape, scope).Read();
        if (block is null || member.Failed)
        {
            member.Failed = true;
            return;
        }

        var gate = scope.Gates.Add(block.Gate);
        if (scope.Gates.MayOverflow(gate) || !Shapes.Holds(member.Symbol.Type, scope.Gates.BoundsOf(gate)))
        {
            member.Fail(scope.Problems, member.Place, $"The value of '{member.Name}' may not fit its type.");
            return;
        }

        scope.Builder.AddBlock(
            member.Name,
            block.Kind,
            gate,
            block.Members.SelectMany(input => input.Gates),
            member.Place
        );
        member.Definition = new BlockProperty(
            member.Shell,
            shape,
            block.Gate with
            {
                Inputs = [],
            },
            block.Members.Select(input => input.Operand).ToEquatable()
        );
    }

    private BlockReading? Read()
    {
        var resolved = NamesIn(member, scope).Select(scope.Resolve).ToList();
        var members = resolved.OfType<Resolved>().ToList();
        if (resolved.Count == 0)
        {
            Fail(_use.Place, $"[{_use.Name}] needs at least one member.");
        }

        if (member.Failed || members.Count < resolved.Count)
        {
            return null;
        }

        var inputs = members.SelectMany(input => input.Gates).Select(input => input.Gate).ToEquatable();
        switch (_use.Name)
        {
            case "Series" or "Parallel":
                RequireOwnType(members);
                return _use.Name == "Series"
                    ? new(new(GateKind.Min, inputs), "series", members)
                    : new(new(GateKind.Max, inputs), "parallel", members);
            case "KOutOfN":
                RequireOwnType(members);
                return KOutOfN(inputs, members);
            case "Threshold":
                return ThresholdReader.Read(member, inputs, scope) is var (numbers, words)
                    ? new(new(GateKind.Threshold, inputs, numbers), words, members)
                    : null;
            case "Sum":
                return new(new(GateKind.Sum, inputs), "sum", members);
            default:
                return TruthVector(members);
        }
    }

    private void Fail(Place place, FormattableString message) => member.Fail(scope.Problems, place, message);

    /// <summary>An int block takes any members; other blocks take their own type, and an enum block also takes ints.</summary>
    private void RequireOwnType(List<Resolved> members)
    {
        bool Fits(ValueShape input) =>
            shape.Kind == StateKind.Integer
            || input == shape
            || (shape.Kind == StateKind.Enum && input.Kind == StateKind.Integer);
        if (members.Find(input => !Fits(input.Shape)) is { } other)
        {
            string Name(ValueShape type) => type.TypeName.Replace("global::", "");
            Fail(
                other.Name.Place,
                $"'{other.Name.Text}' is {Name(other.Shape)}, but the block '{member.Name}' is {Name(shape)}. Make the block an int, or compare '{other.Name.Text}' in a written block."
            );
        }
    }

    private BlockReading KOutOfN(EquatableArray<int> inputs, List<Resolved> members)
    {
        var (k, most, n) = ((int)_use.Argument(0)!, _use.Integer("AtMost"), inputs.Count);
        var least = most is null ? 1 : 0;
        if (k < least || k > n)
        {
            Fail(_use.PlaceOf(0), $"k is {k}, but must be from {least} to the number of members, {n}.");
        }
        else if (most is not null && shape.Kind != StateKind.Boolean)
        {
            Fail(_use.PlaceOf("AtMost"), $"AtMost counts members that are true, so '{member.Name}' must be bool.");
        }
        else if (most < k || most > n)
        {
            Fail(_use.PlaceOf("AtMost"), $"AtMost is {most}, but must be from k, {k}, to the number of members, {n}.");
        }

        return new(
            shape.Kind == StateKind.Boolean
                ? new(GateKind.Count, inputs, [k, most ?? n])
                : new(GateKind.KthLargest, inputs, [k]),
            most is null
                ? FormattableString.Invariant($"{k} out of {n}")
                : FormattableString.Invariant($"{k} to {most} out of {n}"),
            members
        );
    }

    /// <summary>Each input is the index of its member's state: an enum's position among its members, an int's distance from its least value.</summary>
    private BlockReading? TruthVector(List<Resolved> members)
    {
        var (gates, inputs, sizes, indexed) = (scope.Gates, new List<int>(), new List<long>(), new List<Resolved>());
        foreach (var input in members)
        {
            var bounds = gates.BoundsOf(input.Gates[0].Gate);
            var states = input.Shape.Type.Values;
            var operand = input.Operand;
            if (input.Shape.Kind == StateKind.Enum && !gates.TakesOnly(input.Gates[0].Gate, states))
            {
                Fail(
                    input.Name.Place,
                    $"'{input.Name.Text}' may have a value that is no member of its enum, so it cannot index a truth vector."
                );
                return null;
            }

            foreach (var element in input.Gates)
            {
                sizes.Add(
                    input.Shape.Kind switch
                    {
                        StateKind.Boolean => 2,
                        StateKind.Enum => states.Count,
                        _ => bounds.Max - bounds.Min + 1,
                    }
                );
                inputs.Add(
                    input.Shape.Kind switch
                    {
                        StateKind.Enum when !states.SequenceEqual(Enumerable.Range(0, states.Count)) => gates.Add(
                            GateKind.Sum,
                            states.Select(state => gates.Add(GateKind.Less, gates.Constant(state), element.Gate))
                        ),
                        StateKind.Integer when bounds.Min != 0 => gates.Add(
                            GateKind.Subtract,
                            element.Gate,
                            gates.Constant((int)bounds.Min)
                        ),
                        _ => element.Gate,
                    }
                );
            }

            indexed.Add(
                input with
                {
                    Operand = input.Shape.Kind switch
                    {
                        StateKind.Enum => operand with
                        {
                            Format = CSharpText.IndexOf(operand.Format, states),
                            Kind = StateKind.Integer,
                        },
                        StateKind.Integer when bounds.Min != 0 => operand with
                        {
                            Format = FormattableString.Invariant($"({operand.Format} - ({bounds.Min}))"),
                        },
                        _ => operand,
                    },
                }
            );
        }

        var (values, combinations) = (
            _use.List<int>("Values") ?? [],
            sizes.Aggregate(1.0, (product, size) => product * size)
        );
        var wrong = Array.FindIndex(values, value => shape.Kind switch
            {
                StateKind.Boolean => value is not (0 or 1),
                StateKind.Enum => !shape.Type.Values.Contains(value),
                _ => false,
            });
        if (values.Length != combinations)
        {
            Fail(
                _use.PlaceOf("Values"),
                $"The members' states have {combinations} combinations ({string.Join(" × ", sizes.Take(20))}), but {values.Length} values are given."
            );
        }
        else if (wrong >= 0)
        {
            Fail(_use.PlaceOf("Values", wrong), $"{values[wrong]} is not a value of the type of '{member.Name}'.");
        }

        return new(new(GateKind.Table, inputs.ToEquatable(), [.. sizes, .. values]), "truth vector", indexed);
    }
}
