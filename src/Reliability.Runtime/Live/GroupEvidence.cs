using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>What the failed members of a group say of its open ones, by Bayes' rule. Nothing here allocates or subtracts.</summary>
/// <remarks>
/// An event that holds both a failed and an open member is a link, and the open member is a suspect. Given that each
/// failed member has some cause, the links are no longer independent. All that the system sees of them is which suspects
/// they have failed, so the result is a probability for each set of suspects.
/// </remarks>
internal static class GroupEvidence
{
    /// <summary>The most members whose sets are listed: in one group, and as suspects of all groups together.</summary>
    public const int MostListed = 16;

    /// <summary>The most sets times events of one group, which take about a tenth of a second.</summary>
    private const long MostSteps = 1 << 26;

    /// <summary>Evidence that is less likely may have lost digits to underflow.</summary>
    private const double LeastLikelihood = 1e-290;

    /// <summary>A group's only event needs no sets: it stays independent of all else, with a new probability.</summary>
    public static void WeighOnlyEvent(in GroupOutlook outlook, Span<double> slots)
    {
        var position = outlook.Group.MemberCount;
        if (!IsLink(outlook, position))
        {
            return;
        }

        // Either the event has occurred, or each failed member has failed on its own.
        var (occurred, absent) = FailureLaws.OfHazard(outlook.SoFar[position]);
        var odds = occurred / absent;
        foreach (var member in outlook.Group.MembersOf(position))
        {
            if (outlook.Standings[member] == Standing.Failed)
            {
                odds /= FailureLaws.OfHazard(outlook.SoFar[member]).Value;
            }
        }

        outlook.Write(position, SpecialFunctions.Log1P(odds), slots);
    }

    /// <summary>Gives each suspect, and after them each failed member with a possible event, a bit. Other members get none.</summary>
    /// <param name="model">The model.</param>
    /// <param name="outlook">The group, with its hazards found.</param>
    /// <param name="bits">For each member, takes a mask with its one bit, or 0.</param>
    /// <returns>How many suspects there are, and how many bits in all.</returns>
    public static (int Suspects, int Listed) AssignBits(CompiledModel model, in GroupOutlook outlook, Span<int> bits)
    {
        bits.Clear();
        var suspects = AssignBits(model, outlook, Standing.Open, 0, bits);
        return (suspects, suspects == 0 ? 0 : AssignBits(model, outlook, Standing.Failed, suspects, bits));
    }

    /// <summary>Writes the probability of each set of suspects being just those that the links have failed.</summary>
    public static void Weigh(
        CompiledModel model,
        in GroupOutlook outlook,
        ReadOnlySpan<int> bits,
        int listed,
        Span<double> weights
    )
    {
        var group = outlook.Group;
        using var scratch = Scratch.Rent(1 << listed);
        var sets = scratch.Span;
        sets.Clear();
        sets[0] = 1;
        var steps = 0L;
        for (var position = 0; position < group.Variables.Length; position++)
        {
            var failed = FailedByCause(outlook, position, bits);
            if (failed != 0)
            {
                steps += sets.Length;
                if (steps > MostSteps)
                {
                    throw TooMany(model, outlook);
                }

                AddCause(sets, failed, FailureLaws.OfHazard(outlook.SoFar[position]));
            }
        }

        // The failed members have the high bits, so the sets that hold them all come last.
        var agreeing = sets[^weights.Length..];
        var likelihood = 0.0;
        foreach (var weight in agreeing)
        {
            likelihood += weight;
        }

        if (likelihood < LeastLikelihood)
        {
            throw Refusal(model, outlook, "by their data, the failures that are seen are all but impossible");
        }

        for (var set = 0; set < weights.Length; set++)
        {
            weights[set] = agreeing[set] / likelihood;
        }
    }

    public static InvalidOperationException TooMany(CompiledModel model, in GroupOutlook outlook) =>
        Refusal(model, outlook, "too many unobserved members may have failed together with those that are seen failed");

    private static InvalidOperationException Refusal(CompiledModel model, in GroupOutlook outlook, string reason) =>
        new(
            $"The live risk of {model.Name} cannot be found for the common-cause group of "
                + $"'{model.ComponentOf(outlook.Group.Variables[0]).Name}': {reason}. Observe more of its members."
        );

    private static bool MayExplain(in GroupOutlook outlook, int position) =>
        outlook.SoFar[position] > 0 && outlook.Holds(position, Standing.Failed);

    private static bool IsLink(in GroupOutlook outlook, int position) =>
        MayExplain(outlook, position) && outlook.Holds(position, Standing.Open);

    /// <summary>Numbers the members of a standing that are in an event which may explain a failure. Returns the next free bit.</summary>
    private static int AssignBits(
        CompiledModel model,
        in GroupOutlook outlook,
        Standing standing,
        int next,
        Span<int> bits
    )
    {
        for (var position = outlook.Group.MemberCount; position < outlook.Standings.Length; position++)
        {
            if (!MayExplain(outlook, position))
            {
                continue;
            }

            foreach (var member in outlook.Group.MembersOf(position))
            {
                if (outlook.Standings[member] != standing || bits[member] != 0)
                {
                    continue;
                }

                if (next == MostListed)
                {
                    throw TooMany(model, outlook);
                }

                bits[member] = 1 << next;
                next++;
            }
        }

        return next;
    }

    /// <summary>The listed members that a cause fails; 0 unless it can explain a failure that is seen.</summary>
    private static int FailedByCause(in GroupOutlook outlook, int position, ReadOnlySpan<int> bits)
    {
        if (position < outlook.Group.MemberCount)
        {
            return outlook.Standings[position] == Standing.Failed ? bits[position] : 0;
        }

        if (!MayExplain(outlook, position))
        {
            return 0;
        }

        var failed = 0;
        foreach (var member in outlook.Group.MembersOf(position))
        {
            failed |= bits[member];
        }

        return failed;
    }

    /// <summary>Takes one more independent cause into the distribution of the set of members that some cause has failed.</summary>
    private static void AddCause(Span<double> sets, int failed, ComplementPair occurs)
    {
        // Probability moves only to larger sets, which are done by then.
        for (var set = sets.Length - 1; set >= 0; set--)
        {
            if ((set | failed) != set)
            {
                sets[set | failed] += sets[set] * occurs.Value;
                sets[set] *= occurs.Complement;
            }
        }
    }
}
