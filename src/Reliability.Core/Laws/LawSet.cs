using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>What an expression depends on, itself included.</summary>
[Flags]
internal enum ExpressionUses
{
    None = 0,
    Time = 1,
    Deviate = 2,
    Method = 4,
    Repair = 8,
    Renewal = 16,
}

/// <summary>The numbers of a model: a law for each variable, in declaration order. It compares by value.</summary>
internal sealed class LawSet : IEquatable<LawSet>
{
    private readonly ExpressionUses[] _uses;

    public LawSet(EquatableArray<Law> laws, EquatableArray<Expression> expressions, double? missionTime)
    {
        Laws = laws;
        Expressions = expressions;
        MissionTime = missionTime;
        _uses = new ExpressionUses[expressions.Count];
        for (var index = 0; index < expressions.Count; index++)
        {
            var inherited = UsesOf(expressions[index].Inputs);
            _uses[index] = inherited | OwnUses(expressions[index].Kind, inherited);
        }
    }

    public EquatableArray<Law> Laws { get; }

    /// <summary>Inputs come before the expressions that use them.</summary>
    public EquatableArray<Expression> Expressions { get; }

    public double? MissionTime { get; }

    /// <summary>The expressions that are needed beside the laws: the frequencies and factors of event trees.</summary>
    public EquatableArray<int> Kept { get; init; }

    /// <summary>The time and regime of the declared probabilities: the mission time, or else the long run.</summary>
    public (double Time, Regime Regime) Declared =>
        MissionTime is { } t ? (t, Regime.WithRepair) : (double.PositiveInfinity, Regime.LongRun);

    /// <summary>Whether any number has a distribution.</summary>
    public bool IsUncertain => Expressions.Any(expression => expression.IsDeviate);

    /// <summary>Evaluates everything but the user's methods.</summary>
    public LawEvaluator Evaluator => field ??= new(this, null);

    private double[] LongRun => field ??= Evaluator.Run(double.PositiveInfinity, Regime.LongRun);

    public bool Depends(int expression, ExpressionUses on) => (_uses[expression] & on) != 0;

    public bool Depends(Law law, ExpressionUses on)
    {
        // A Markov chain moves in time though its rates are constant.
        var own = law.Kind == LawKind.Markov ? ExpressionUses.Time : ExpressionUses.None;
        return ((UsesOf(law.Inputs) | own) & on) != 0;
    }

    public LawSet Keeping(EquatableArray<int> kept) => new(Laws, Expressions, MissionTime) { Kept = kept };

    /// <summary>The values of the <see cref="Kept"/> expressions as declared; NaN for one that has none.</summary>
    public double[] DeclaredKept()
    {
        var work = Evaluator.Run(Declared.Time, Declared.Regime);
        return [.. Kept.Select(expression => Evaluator.ValueOf(expression, work).Value)];
    }

    /// <summary>The expressions behind these variables and further roots that depend on any of the given things, in order.</summary>
    public int[] Needed(IEnumerable<int> variables, ExpressionUses on, IEnumerable<int>? further = null)
    {
        var found = new HashSet<int>();
        var pending = new Stack<int>(variables.SelectMany(variable => Laws[variable].Inputs).Concat(further ?? []));
        while (pending.Count > 0)
        {
            // Uses are inherited, so nothing is missed among the inputs of an expression that lacks them.
            var expression = pending.Pop();
            if (!Depends(expression, on) || found.Contains(expression))
            {
                continue;
            }

            found.Add(expression);
            foreach (var input in Expressions[expression].Inputs)
            {
                pending.Push(input);
            }
        }

        return [.. found.OrderBy(expression => expression)];
    }

    /// <summary>Whether the variable has a value at the mission time, or else in the long run.</summary>
    public bool HasDeclaredValue(int variable) =>
        MissionTime is null ? HasLongRun(variable) : HasValueInTime(variable, withRepair: true);

    /// <summary>Whether the variable has a value at any time: for reliability, or with repair for availability.</summary>
    public bool HasValueInTime(int variable, bool withRepair = false) =>
        Laws[variable].Kind != LawKind.None && !(withRepair && Depends(Laws[variable], ExpressionUses.Renewal));

    /// <summary>Whether the variable settles at a value, other than by failing for good.</summary>
    public bool HasLongRun(int variable) =>
        Laws[variable] switch
        {
            { Kind: LawKind.None } => false,
            { Kind: LawKind.Markov } => HasRepair(variable),
            var law => law.Inputs.All(input => !double.IsNaN(Evaluator.ValueOf(input, LongRun).Value)),
        };

    /// <summary>Whether the variable declares a repair rate, a test or a transition to a better state.</summary>
    public bool HasRepair(int variable) =>
        Depends(Laws[variable], ExpressionUses.Repair)
        || Laws[variable].Transitions.Any(transition => transition.IsRepair);

    /// <summary>Whether a value in time comes from the user's own method, which cannot run in the compiler.</summary>
    public bool NeedsMethod(int variable) => Depends(Laws[variable], ExpressionUses.Method);

    /// <summary>
    /// Writes every variable's state probabilities, worst first, as declared: at the mission time, or else in the long
    /// run. A variable that has no such value gets NaN, and so does one that <see cref="NeedsMethod"/>.
    /// </summary>
    public void FillDeclared(ReadOnlySpan<int> offsets, Span<double> slots) => Evaluator.FillDeclared(offsets, slots);

    public bool Equals(LawSet? other) =>
        other is not null
        && MissionTime.Equals(other.MissionTime)
        && Laws == other.Laws
        && Kept == other.Kept
        && Expressions == other.Expressions;

    public override bool Equals(object? obj) => Equals(obj as LawSet);

    public override int GetHashCode() => (Laws, Expressions, MissionTime).GetHashCode();

    private static ExpressionUses OwnUses(ExpressionKind kind, ExpressionUses inherited)
    {
        // Read at a fixed time, a law with repair is just a number, and reliability does not take its repair away.
        var changesInTime = (inherited & ExpressionUses.Time) != 0;
        return kind switch
        {
            ExpressionKind.Time => ExpressionUses.Time,
            ExpressionKind.Method => ExpressionUses.Time | ExpressionUses.Method,
            ExpressionKind.Renewal => ExpressionUses.Time | ExpressionUses.Repair | ExpressionUses.Renewal,
            ExpressionKind.Repairable when changesInTime => ExpressionUses.Repair,
            ExpressionKind.PeriodicTest or ExpressionKind.ImperfectTest when changesInTime => ExpressionUses.Repair,
            >= ExpressionKind.ProofTest => changesInTime ? ExpressionUses.Repair : ExpressionUses.None,
            >= ExpressionKind.UniformDeviate => ExpressionUses.Deviate,
            _ => ExpressionUses.None,
        };
    }

    private ExpressionUses UsesOf(EquatableArray<int> inputs)
    {
        var all = ExpressionUses.None;
        foreach (var input in inputs)
        {
            all |= _uses[input];
        }

        return all;
    }
}
