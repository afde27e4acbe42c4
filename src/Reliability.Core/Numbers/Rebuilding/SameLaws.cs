using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Compares two sets of laws for the same variables, however their expressions are numbered.</summary>
internal sealed class SameLaws(LawSet left, LawSet right)
{
    private readonly HashSet<(int Left, int Right)> _seen = [];

    // Deviates and calls have an identity, so each must be paired with only one of the other side.
    private readonly Dictionary<int, int> _rightOfLeft = [];
    private readonly Dictionary<int, int> _leftOfRight = [];

    /// <summary>The first variable whose laws differ, or share other draws; null if there is none.</summary>
    public int? FirstDifference()
    {
        for (var variable = 0; variable < left.Laws.Count; variable++)
        {
            if (!AreSame(left.Laws[variable], right.Laws[variable]))
            {
                return variable;
            }
        }

        return null;
    }

    public bool KeepTheSame() => left.Kept.Count == right.Kept.Count && AreSame(left.Kept, right.Kept);

    private bool AreSame(Law one, Law other)
    {
        var hasSameShape =
            one.Kind == other.Kind
            && one.IsShare == other.IsShare
            && one.Method.HasValue == other.Method.HasValue
            && one.Transitions == other.Transitions
            && one.Inputs.Count == other.Inputs.Count
            && one.Probabilities.Count == other.Probabilities.Count;
        return hasSameShape
            && one.Probabilities.Zip(other.Probabilities, Nearly.Equal).All(isEqual => isEqual)
            && AreSame(one.Inputs, other.Inputs);
    }

    private bool AreSame(EquatableArray<int> leftRoots, EquatableArray<int> rightRoots)
    {
        var pending = new Stack<(int Left, int Right)>(leftRoots.Zip(rightRoots, (one, other) => (one, other)));
        while (pending.Count > 0)
        {
            var pair = pending.Pop();
            if (!_seen.Add(pair))
            {
                continue;
            }

            var one = left.Expressions[pair.Left];
            var other = right.Expressions[pair.Right];
            if (
                one.Kind != other.Kind
                || one.Inputs.Count != other.Inputs.Count
                || !Nearly.Equal(one.Constant, other.Constant)
            )
            {
                return false;
            }

            if ((one.IsDeviate || one.Kind == ExpressionKind.Method) && !Pair(pair.Left, pair.Right))
            {
                return false;
            }

            for (var input = 0; input < one.Inputs.Count; input++)
            {
                pending.Push((one.Inputs[input], other.Inputs[input]));
            }
        }

        return true;
    }

    /// <summary>False if either has another partner already. No pair comes here twice.</summary>
    private bool Pair(int one, int other)
    {
        var areFree = !_rightOfLeft.ContainsKey(one) && !_leftOfRight.ContainsKey(other);
        _rightOfLeft[one] = other;
        _leftOfRight[other] = one;
        return areFree;
    }
}
