using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>A block that lists its value for every combination of its members' states, the last member fastest.</summary>
internal sealed record TruthVectorDeclaration(
    string Name,
    StateType Type,
    IReadOnlyList<TruthVectorMember> Members,
    StatedList<int> Values
);

/// <summary>One member, or all the elements of an array. These are alike, so the first speaks for all.</summary>
internal sealed record TruthVectorMember(PlacedText Name, StateType Type, IReadOnlyList<NamedGate> Elements);

/// <summary>
/// Checks and builds truth vectors. Each input of the gate is the index of its member's state: an enum's position among
/// its members, or an int's distance from its least value.
/// </summary>
internal static class TruthVectors
{
    /// <summary>Keeps the message short when a member is a long array.</summary>
    private const int MostSizesShown = 20;

    /// <summary>Null after an error.</summary>
    public static BlockGate? Build(TruthVectorDeclaration vector, GateBuilder gates, ProblemList problems)
    {
        var inputs = new List<int>();
        var sizes = new List<long>();
        foreach (var (name, type, elements) in vector.Members)
        {
            if (type.Kind == StateKind.Enum && !gates.TakesOnly(elements[0].Gate, type.Values))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    name.Place,
                    $"'{name.Text}' may have a value that is no member of its enum, so it cannot index a truth vector."
                );
                return null;
            }

            var bounds = gates.BoundsOf(elements[0].Gate);
            foreach (var element in elements)
            {
                sizes.Add(SizeOf(type, bounds));
                inputs.Add(IndexOf(element.Gate, type, bounds, gates));
            }
        }

        var values = vector.Values.Values ?? [];
        if (!CheckValues(vector, values, sizes, problems))
        {
            return null;
        }

        return new(new(GateKind.Table, inputs.ToEquatable(), [.. sizes, .. values]), "truth vector");
    }

    private static long SizeOf(StateType type, Interval bounds) =>
        type.Kind switch
        {
            StateKind.Boolean => 2,
            StateKind.Enum => type.Values.Count,
            _ => bounds.Max - bounds.Min + 1,
        };

    private static int IndexOf(int gate, StateType type, Interval bounds, GateBuilder gates)
    {
        if (type.Kind == StateKind.Enum && !type.Values.SequenceEqual(Enumerable.Range(0, type.Values.Count)))
        {
            // The values ascend, so the position of one is the number of those below it.
            var isAbove = type.Values.Select(value => gates.Add(GateKind.Less, gates.Constant(value), gate));
            return gates.Add(GateKind.Sum, isAbove);
        }

        if (type.Kind == StateKind.Integer && bounds.Min != 0)
        {
            return gates.Add(GateKind.Subtract, gate, gates.Constant((int)bounds.Min));
        }

        return gate;
    }

    private static bool CheckValues(TruthVectorDeclaration vector, int[] values, List<long> sizes, ProblemList problems)
    {
        // A double, because the product can pass any integer type.
        var combinations = sizes.Aggregate(1.0, (product, size) => product * size);
        if (values.Length != combinations)
        {
            var factors = string.Join(" × ", sizes.Take(MostSizesShown));
            problems.Add(
                ProblemKind.InvalidDeclaration,
                vector.Values.Place,
                $"The members' states have {combinations} combinations ({factors}), but {values.Length} values are given."
            );
            return false;
        }

        for (var index = 0; index < values.Length; index++)
        {
            if (!IsValueOf(vector.Type, values[index]))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    vector.Values.PlaceOf(index),
                    $"{values[index]} is not a value of the type of '{vector.Name}'."
                );
                return false;
            }
        }

        return true;
    }

    private static bool IsValueOf(StateType type, int value) =>
        type.Kind switch
        {
            StateKind.Boolean => value is 0 or 1,
            StateKind.Enum => type.Values.Contains(value),
            _ => true,
        };
}
