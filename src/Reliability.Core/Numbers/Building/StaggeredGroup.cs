using Reliability.Core.Laws;

namespace Reliability.Core.Numbers;

/// <summary>The laws of a common-cause group whose members are alike but for the time of their first test.</summary>
internal static class StaggeredGroup
{
    /// <summary>Whether both laws are tests that take no time and do no harm, and differ at most in when they start.</summary>
    public static bool AreAlike(Law one, Law other, ExpressionBuilder data)
    {
        if (InputsOf(one, data) is not { } first || InputsOf(other, data) is not { } second)
        {
            return false;
        }

        second[ProofTestInput.FirstTest] = first[ProofTestInput.FirstTest];
        return first.SequenceEqual(second);
    }

    /// <summary>Whether members that are alike differ in their first tests.</summary>
    public static bool IsStaggered(IReadOnlyList<Law> laws, ExpressionBuilder data) =>
        laws.Any(law => law != laws[0]) && laws.All(law => AreAlike(law, laws[0], data));

    /// <summary>Why such a group is not supported, or null.</summary>
    public static string? Fault(CommonCauseGroup group, bool splitRate)
    {
        const string Subject = "The members of this common-cause group have different first tests";
        if (group.Model != CommonCauseModel.Beta || !splitRate)
        {
            return $"{Subject}, which needs Beta, with SplitRate = true or BetaDetected.";
        }

        return group.Size > StaggeredInput.MostMembers
            ? FormattableString.Invariant(
                $"{Subject}, which is supported for up to {StaggeredInput.MostMembers} members."
            )
            : null;
    }

    /// <summary>The same law as a proof test, which is how its rates are shared out.</summary>
    public static Law AsProofTest(Law law, ExpressionBuilder data) =>
        Law.Failure(data.Apply(ExpressionKind.ProofTest, InputsOf(law, data)!));

    /// <summary>An event for each set of members, as ascending positions, that a common cause can be left in.</summary>
    /// <param name="common">The common cause as one proof test, with its share of the rates.</param>
    /// <param name="members">The members' laws as proof tests.</param>
    /// <param name="data">Takes the expressions.</param>
    public static IEnumerable<(int[] Set, Law Law)> Events(
        Law common,
        IReadOnlyList<Law> members,
        ExpressionBuilder data
    )
    {
        var own = InputsOf(common, data)!;
        var zero = data.Constant(0);
        var undetectedShare = data.Apply(ExpressionKind.Subtract, data.Constant(1), own[ProofTestInput.Detected]);
        var undetected = data.Apply(ExpressionKind.Multiply, own[ProofTestInput.Rate], undetectedShare);

        int[] shared = [.. Enumerable.Repeat(zero, Expression.InputCount(ExpressionKind.StaggeredCause))];
        Array.Copy(own, shared, ProofTestInput.Time);
        shared[StaggeredInput.HiddenRate] = data.Apply(
            ExpressionKind.Multiply,
            undetected,
            own[ProofTestInput.Coverage]
        );
        shared[StaggeredInput.MemberCount] = data.Constant(members.Count);
        shared[StaggeredInput.Time] = data.Time;
        for (var member = 0; member < members.Count; member++)
        {
            shared[StaggeredInput.FirstTests + member] = InputsOf(members[member], data)![ProofTestInput.FirstTest];
        }

        var all = (1 << members.Count) - 1;
        for (var bits = all; bits > 0; bits--)
        {
            int[] inputs = [.. shared];
            inputs[StaggeredInput.Set] = data.Constant(bits);

            // A cause strikes all members. It gets to a smaller set only by repair, so nothing fails there.
            if (bits != all)
            {
                inputs[ProofTestInput.Rate] = zero;
                inputs[ProofTestInput.SafeRate] = zero;
            }

            int[] set = [.. Enumerable.Range(0, members.Count).Where(member => (bits & (1 << member)) != 0)];
            yield return (set, Law.Failure(data.Apply(ExpressionKind.StaggeredCause, inputs)));
        }
    }

    /// <summary>The <see cref="ProofTestInput"/> that give the same law; null if there are none.</summary>
    private static int[]? InputsOf(Law law, ExpressionBuilder data)
    {
        if (
            law.Kind != LawKind.Failure
            || data[law.Inputs[0]] is not { IsTest: true } test
            || test.Inputs[^1] != data.Time
        )
        {
            return null;
        }

        var x = test.Inputs;
        var zero = data.Constant(0);
        var one = data.Constant(1);
        int[] Plain(int rate, int? repairRate, int interval, int first) =>
            [rate, zero, one, repairRate ?? zero, repairRate is null ? zero : one, interval, first, zero, data.Time];

        switch (test.Kind)
        {
            case ExpressionKind.ProofTest:
                return [.. x];
            case ExpressionKind.PeriodicTest:
                return Plain(
                    x[PeriodicTestInput.Rate],
                    null,
                    x[PeriodicTestInput.Interval],
                    x[PeriodicTestInput.FirstTest]
                );
            case ExpressionKind.ImperfectTest:
                var rate = x[ImperfectTestInput.Rate];
                var repair = x[ImperfectTestInput.RepairRate];
                var interval = x[ImperfectTestInput.Interval];
                var first = x[ImperfectTestInput.FirstTest];
                var perfect = LifetimeLaws.PerfectTestArguments(rate, repair, interval, first, data.Time, zero, one);
                return x.SequenceEqual(perfect) ? Plain(rate, repair, interval, first) : null;
            default:
                return null;
        }
    }
}
