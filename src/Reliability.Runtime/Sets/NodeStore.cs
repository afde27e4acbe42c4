using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;

namespace Reliability.Sets;

internal enum Combination
{
    And = 1,
    Or,

    /// <summary>The sets of one family that are not in another. In neither may a set contain another.</summary>
    Except,
}

/// <summary>Two-way nodes over a module's <see cref="Literals"/>, which hold both Boolean functions and families of sets.</summary>
/// <remarks>
/// A family is a zero-suppressed diagram: High has the sets with the literal, 0 is no set and 1 the empty set alone.
/// A function takes High if the input is in the literal's state. An input's nodes form a chain along Low, which ends in
/// the cofactor for its last state and leaves out the states that share it, so multi-valued inputs stay canonical.
/// </remarks>
internal sealed class NodeStore(Literals literals, AnalysisBudget budget)
{
    private const int NoLiteral = int.MaxValue;

    private readonly int[] _ends = literals.Ends;
    private Node[] _nodes = [new(NoLiteral, 0, 0, 0), new(NoLiteral, 1, 1, 0), .. new Node[14]];
    private int[] _buckets = new int[16];
    private Result[] _cache = new Result[16];
    private Frame[] _frames = new Frame[16];

    public int Count { get; private set; } = 2;

    public int Literal(int node) => _nodes[node].Literal;

    public int High(int node) => _nodes[node].High;

    public int Low(int node) => _nodes[node].Low;

    public int Family(int literal, int with, int without) => with == 0 ? without : Make(literal, with, without);

    /// <summary>The function with these cofactors for the states of the input at a position.</summary>
    public int Function(int position, ReadOnlySpan<int> cofactors)
    {
        var node = cofactors[^1];
        for (var state = cofactors.Length - 2; state >= 0; state--)
        {
            node =
                cofactors[state] == cofactors[^1] ? node : Make(literals.Of(position, state), cofactors[state], node);
        }

        return node;
    }

    /// <summary>The cofactors of a function for the states of its top input.</summary>
    public void Cofactors(int node, Span<int> cofactors)
    {
        var end = _ends[Literal(node)];
        cofactors.Fill(Past(Low(node), Literal(node)));
        for (; Literal(node) < end; node = Low(node))
        {
            cofactors[literals.StateOf(Literal(node))] = High(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(Combination how, int left, int right)
    {
        var depth = 0;
        while (true)
        {
            var result =
                how == Combination.Except
                    ? PlainDifference(left, ref right)
                    : PlainLogic(how == Combination.And ? 0 : 1, ref left, ref right);
            if (
                result < 0
                && _cache[Hash((int)how, left, right) & (_cache.Length - 1)] is var known
                && known.Left == left
                && known.Right == right
                && known.Combination == how
            )
            {
                result = known.Value;
            }

            if (result < 0)
            {
                budget.Spend();
                if (depth == _frames.Length)
                {
                    Array.Resize(ref _frames, 2 * depth);
                }

                var (first, second) = (_nodes[left], _nodes[right]);
                var literal = Math.Min(first.Literal, second.Literal);
                _frames[depth++] = new(
                    left,
                    right,
                    literal,
                    first.Literal == literal ? first.Low : left,
                    second.Literal == literal ? second.Low : right
                )
                {
                    High = -1,
                };
                left = first.Literal == literal ? first.High : Past(left, literal);
                right =
                    second.Literal == literal ? second.High
                    : how == Combination.Except ? 0
                    : Past(right, literal);
                continue;
            }

            for (; depth > 0 && _frames[depth - 1].High >= 0; depth--)
            {
                ref var done = ref _frames[depth - 1];
                if (done.High != (how == Combination.Except ? 0 : Past(result, done.Literal)))
                {
                    result = Make(done.Literal, done.High, result);
                }

                _cache[Hash((int)how, done.Left, done.Right) & (_cache.Length - 1)] = new(
                    how,
                    done.Left,
                    done.Right,
                    result
                );
            }

            if (depth == 0)
            {
                return result;
            }

            ref var frame = ref _frames[depth - 1];
            (frame.High, left, right) = (result, frame.LeftLow, frame.RightLow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int first, int second, int third) =>
        (int)(
            unchecked(
                ((((ulong)first * 0xC2B2AE3D27D4EB4FUL) + (ulong)second) * 0x9E3779B97F4A7C15UL + (ulong)third)
                * 0xD6E8FEB86659FD93UL
            ) >> 33
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlainLogic(int absorbing, ref int left, ref int right)
    {
        (left, right) = (Math.Min(left, right), Math.Max(left, right));
        return left == absorbing ? absorbing
            : left < 2 || left == right ? right
            : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlainDifference(int left, ref int right)
    {
        for (; left > 1 && Literal(right) < Literal(left); right = Low(right))
        {
            budget.Spend();
        }

        return left == right ? 0
            : left < 2 || right < 2 ? left
            : -1;
    }

    /// <summary>Follows Low out of the chain in which a literal comes before the node. The last state has no node, so two states make no chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Past(int node, int literal)
    {
        for (var end = _ends[literal]; end > literal + 2 && _nodes[node].Literal < end; )
        {
            node = _nodes[node].Low;
        }

        return node;
    }

    private int Make(int literal, int high, int low)
    {
        ref var bucket = ref _buckets[Hash(literal, high, low) & (_buckets.Length - 1)];
        for (var node = bucket; node != 0; node = _nodes[node].Next)
        {
            if (_nodes[node].High == high && _nodes[node].Low == low && _nodes[node].Literal == literal)
            {
                return node;
            }
        }

        _nodes[Count] = new(literal, high, low, bucket);
        bucket = Count++;
        if (Count == _nodes.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        if (2 * Count > Limits.DerivedNodes)
        {
            throw budget.Refusal(FormattableString.Invariant($"{Count:N0} nodes"));
        }

        Array.Resize(ref _nodes, 2 * Count);
        _buckets = new int[_nodes.Length];
        for (var node = 2; node < Count; node++)
        {
            ref var bucket = ref _buckets[Hash(Literal(node), High(node), Low(node)) & (_buckets.Length - 1)];
            (_nodes[node], bucket) = (_nodes[node] with { Next = bucket }, node);
        }

        var old = _cache;
        _cache = new Result[_nodes.Length];
        foreach (var result in old)
        {
            _cache[Hash((int)result.Combination, result.Left, result.Right) & (_cache.Length - 1)] = result;
        }
    }

    private readonly record struct Node(int Literal, int High, int Low, int Next);

    private readonly record struct Result(Combination Combination, int Left, int Right, int Value);

    private record struct Frame(int Left, int Right, int Literal, int LeftLow, int RightLow)
    {
        public int High { get; set; }
    }
}
