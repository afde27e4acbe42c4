using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks and builds the law of a component that has a lifetime for each level, or a method for all its states.</summary>
internal static class MultiStateBuilder
{
    /// <summary>Crossings are looked for at the powers of this, over all the times that a unit is likely to be chosen for.</summary>
    private const double TimeStep = 1.1;
    private const double EarliestTime = 1e-12;
    private const double LatestTime = 1e15;

    /// <summary>Reports the first declaration that cannot go with such a law.</summary>
    public static void CheckCompany(LawDeclaration declaration, VariableDescription variable, NumberScope numbers)
    {
        const string UseChain = "Describe it with [Transition] attributes instead";
        var name = variable.Name;
        if (variable.States == 2)
        {
            numbers.Fail(
                declaration.FirstSource!.Place,
                $"'{name}' has two states, and so only one lifetime. Remove Level."
            );
        }
        else if (declaration.Test is { } test)
        {
            numbers.Fail(
                test.Place,
                $"[PeriodicTest] needs two states, but '{name}' has {variable.States}. Remove the test."
            );
        }
        else if (declaration.Repairs is [var repair, ..])
        {
            numbers.Fail(
                repair.Number.Place,
                $"{repair.Name} does not say which states of '{name}' a repair leads from and to. {UseChain}, or remove {repair.Name}."
            );
        }
        else if (declaration.Uncertainties is [var uncertainty, ..])
        {
            numbers.Fail(
                uncertainty.Place,
                $"The lifetimes of the levels of '{name}' cannot be uncertain, as draws could make them cross. {UseChain}."
            );
        }
    }

    public static Law OfLevels(
        LevelLifetimes source,
        VariableDescription variable,
        NumberScope numbers,
        ProblemList problems
    )
    {
        var byRank = new LawSource?[variable.States];
        foreach (var (level, lifetime) in source.Levels)
        {
            if (StateRanks.Checked(level, variable, numbers) is not { } rank)
            {
                continue;
            }

            var state = variable.StateName(rank);
            if (rank == 0)
            {
                numbers.Fail(
                    level.Place,
                    $"'{variable.Name}' cannot drop below its worst state, {state}. Level names the state that the life keeps."
                );
            }
            else if (byRank[rank] is not null)
            {
                numbers.Fail(level.Place, $"'{variable.Name}' already has a lifetime for the level {state}. Keep one.");
            }

            byRank[rank] = lifetime;
        }

        var missing = Array.IndexOf(byRank, null, startIndex: 1);
        if (missing >= 0 && !numbers.Failed)
        {
            numbers.Fail(
                source.Place,
                $"'{variable.Name}' has no lifetime for the level {variable.StateName(missing)}. Every state but the worst needs one."
            );
        }

        if (numbers.Failed)
        {
            return Law.None;
        }

        int[] below = [.. Enumerable.Range(1, variable.States - 1).Select(Build)];
        for (var rank = 2; rank < variable.States && !numbers.Failed; rank++)
        {
            if (WorstCrossing(below[rank - 2], below[rank - 1], numbers.Data) is var (time, excess))
            {
                ReportCrossing(variable, rank, time, excess, byRank[rank]!.Place, problems);
            }
        }

        return new(LawKind.Levels, Inputs: new(below));

        int Build(int rank) =>
            byRank[rank] is MethodLifetime method
                ? LawBuilder.OfMethod(method, variable, numbers.Data, problems).Inputs[0]
                : Lifetimes.Ageing((AgeingLifetime)byRank[rank]!, new(), numbers);
    }

    public static Law OfMethod(StatesMethod source, VariableDescription variable, NumberScope numbers)
    {
        if (source.OfFailure is { } place)
        {
            numbers.Fail(
                place,
                $"'{source.Method}' gives the probability of every state of '{variable.Name}'. Remove OfFailure."
            );
        }

        // The method may serve components with different numbers of states, and is then another function for each.
        var calls = Enumerable
            .Range(0, variable.States)
            .Select(state =>
                numbers.Data.CallOf(FormattableString.Invariant($"{source.Method} {state} of {variable.States}"))
            );
        return new(LawKind.States, Inputs: calls.ToEquatable());
    }

    /// <summary>Where the lower level's life is most clearly the shorter of two; null if it never is, or a method gives one.</summary>
    private static (double Time, double Excess)? WorstCrossing(int lower, int higher, DataBuilder data)
    {
        if (!IsBuiltIn(data[lower]) || !IsBuiltIn(data[higher]))
        {
            return null;
        }

        (double Time, double Excess)? worst = null;
        for (var t = EarliestTime; t < LatestTime; t *= TimeStep)
        {
            var excess = MultiStateLifetimes.Excess(ValueAt(higher, t, data), ValueAt(lower, t, data));
            if (excess > (worst?.Excess ?? MultiStateLifetimes.Tolerance))
            {
                worst = (t, excess);
            }
        }

        return worst;
    }

    private static bool IsBuiltIn(Expression lifetime) =>
        lifetime.Kind is not (ExpressionKind.Method or ExpressionKind.Complement);

    /// <summary>The time is the last input of a built-in lifetime.</summary>
    private static ComplementPair ValueAt(int lifetime, double t, DataBuilder data)
    {
        double[] arguments = [.. data[lifetime].Inputs.Select(data.ValueOf)];
        arguments[arguments.Length - 1] = t;
        return ExpressionMath.Apply(data[lifetime].Kind, arguments, complement: 0, Regime.WithoutRepair);
    }

    private static void ReportCrossing(
        VariableDescription variable,
        int rank,
        double t,
        double excess,
        Place place,
        ProblemList problems
    )
    {
        const string Advice =
            "An analysis that needs such a time, as Mttf() does, will throw. Give the lower level the longer life; "
            + "laws of one kind and shape never cross.";
        var lower = variable.StateName(rank - 1);
        var higher = variable.StateName(rank);
        problems.Add(
            ProblemKind.CrossingLifetimes,
            place,
            $"At t = {t:G3}, '{variable.Name}' would be more likely below {lower} than below {higher}, by {excess:G2}. {Advice}"
        );
    }
}
