using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>A k-out-of-n block. Over more than two states, its value is that of its k-th best member.</summary>
internal sealed record VoteDeclaration(string Name, bool IsBoolean, Stated<int> K, Stated<int?> AtMost);

/// <summary>Checks and builds k-out-of-n blocks.</summary>
internal static class Votes
{
    /// <summary>Null after an error.</summary>
    public static BlockGate? Build(VoteDeclaration vote, EquatableArray<int> inputs, ProblemList problems)
    {
        var k = vote.K.Value;
        var n = inputs.Count;
        var (most, mostPlace) = vote.AtMost;

        // "At least 0" always holds, so it says something only together with an upper bound.
        var leastK = most is null ? 1 : 0;
        if (k < leastK || k > n)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                vote.K.Place,
                $"k is {k}, but must be from {leastK} to the number of members, {n}."
            );
            return null;
        }

        if (most is not null && !vote.IsBoolean)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                mostPlace,
                $"AtMost counts members that are true, so '{vote.Name}' must be bool."
            );
            return null;
        }

        if (most < k || most > n)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                mostPlace,
                $"AtMost is {most}, but must be from k, {k}, to the number of members, {n}."
            );
            return null;
        }

        return vote.IsBoolean ? Count(inputs, k, most) : new(new(GateKind.KthLargest, inputs, [k]), Words(k, most, n));
    }

    /// <summary>True when the number of true inputs is within the bounds, which the caller has checked.</summary>
    public static BlockGate Count(EquatableArray<int> inputs, int least, int? most) =>
        new(new(GateKind.Count, inputs, [least, most ?? inputs.Count]), Words(least, most, inputs.Count));

    private static string Words(int least, int? most, int n) =>
        most is null
            ? FormattableString.Invariant($"{least} out of {n}")
            : FormattableString.Invariant($"{least} to {most} out of {n}");
}
