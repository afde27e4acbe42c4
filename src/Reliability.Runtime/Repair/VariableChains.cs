using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Evaluation;
using Reliability.Time;

namespace Reliability.Repair;

/// <summary>The chain of each variable, with repair. Its labels are the variable's states.</summary>
internal sealed class VariableChains(CompiledModel model)
{
    /// <summary>A gamma lifetime of a greater shape is refused.</summary>
    private const int MostPhases = 64;

    private readonly LawSet _data = model.Data;
    private readonly TimeEvaluator _time = model.TimeEvaluator;

    /// <summary>Of a structure whose variables are independent.</summary>
    public Evaluator Evaluator => model.JointEvaluator;

    public void FillWithoutRepair(double t, Span<double> slots) => model.FillJoint(t, Regime.WithoutRepair, slots);

    /// <summary>Those of the variables that have a law of their own.</summary>
    public int[] Members(IEnumerable<int> variables) => [.. variables.Where(variable => variable < _data.Laws.Count)];

    /// <summary>Whether the variable can change in a way that helps the system.</summary>
    public bool CanRecover(int variable) =>
        GroupOf(variable) is { } group
            ? model.Joint!.Chains.Groups[group].Variables.Any(_data.HasRepair)
            : _data.HasRepair(variable) || (model.IsCondition(variable) && ChangesInTime(variable));

    /// <summary>Whether the variable has two states, and its law without repair is the time until it first fails.</summary>
    public bool FirstFailsAsWithoutRepair(int variable) =>
        GroupOf(variable) is null && _time.Forms[variable] is not null && !model.IsCondition(variable);

    /// <exception cref="InvalidOperationException">No chain can hold the variable's law.</exception>
    public PartChain Of(int variable) =>
        TryOf(variable)
        ?? throw new InvalidOperationException(
            $"The life with repair cannot be computed: {_time.NameOf(variable)} {WhyNoChain(variable)}, "
                + "which a Markov chain cannot hold, and it is redundant together with something that is repaired. "
                + "Give it constant rates or [Transition] attributes. AvailabilityAt and ReliabilityAt need no chain."
        );

    /// <summary>Null if no chain can hold the variable's law.</summary>
    public PartChain? TryOf(int variable)
    {
        if (GroupOf(variable) is { } group)
        {
            return new(model.Joint!.SolverOf(group, Regime.WithRepair).Chain, StartsAtBest: false);
        }

        var law = _data.Laws[variable];
        var states = model.Structure.VariableStates[variable];
        if (!ChangesInTime(variable))
        {
            return Steady(law, states, isOrdered: !model.IsCondition(variable));
        }

        if (law.Kind == LawKind.Markov)
        {
            return Transitions(law, states, isOrdered: !model.IsCondition(variable));
        }

        if (_time.Forms[variable] is { } form && StagesOf(law, form) is var (phases, rate))
        {
            return Stages(phases, rate, form, isOrdered: !model.IsCondition(variable));
        }

        return null;
    }

    /// <summary>State i of the chain has label <c>states - 1 - i</c>, so that the best comes first.</summary>
    private static int[] BestFirst(int states) => [.. Enumerable.Range(0, states).Reverse()];

    /// <summary>The lifetime passes through its stages, and a repair leads back to the first.</summary>
    private static PartChain Stages(int phases, double rate, ClosedForm form, bool isOrdered)
    {
        var rows = new ChainRows(phases + 1);
        for (var phase = 0; phase < phases; phase++)
        {
            rows.Add(phase + 1, rate);
            rows.EndRow();
        }

        rows.Add(0, form.RepairRate);
        rows.EndRow();
        var initial = new double[phases + 1];
        initial[0] = 1 - form.Initial;
        initial[phases] = form.Initial;
        var chain = rows.ToChain(initial, [.. Enumerable.Repeat(1, phases), 0], labelCount: 2);

        // With several stages, one that is new now may be worn out when one that has failed is new again.
        return new(chain, StartsAtBest: isOrdered && (phases == 1 || form.RepairRate == 0));
    }

    /// <summary>The dependent group whose labels are the variable's states; null for one of the model's own variables.</summary>
    private int? GroupOf(int variable) => variable >= _data.Laws.Count ? variable - _data.Laws.Count : null;

    private bool ChangesInTime(int variable) => _data.Depends(_data.Laws[variable], ExpressionUses.Time);

    /// <summary>A lifetime as a number of exponential stages with one rate, if it is that.</summary>
    private (int Phases, double Rate)? StagesOf(Law law, ClosedForm form)
    {
        // The form of a tested component, or of a part of a probability, is not all there is to it.
        var kind = _data.Expressions[law.Inputs[0]].Kind;
        var isWholeLaw = kind is ExpressionKind.Repairable or ExpressionKind.Renewal || kind == form.Kind;
        return form switch
        {
            _ when !isWholeLaw => null,
            { Kind: ExpressionKind.Exponential } => (1, form.A),
            { Kind: ExpressionKind.Weibull, B: 1, Location: 0 } => (1, 1 / form.A),
            { Kind: ExpressionKind.Gamma, A: <= MostPhases } when double.IsInteger(form.A) => ((int)form.A, 1 / form.B),
            _ => null,
        };
    }

    public string WhyNoChain(int variable)
    {
        if (_data.NeedsMethod(variable))
        {
            return "has a lifetime method";
        }

        if (_data.Laws[variable].IsMultiStateLifetime)
        {
            return "has a lifetime for each level";
        }

        if (_data.Expressions[_data.Laws[variable].Inputs[0]].IsTest)
        {
            return "is tested at fixed times";
        }

        return _time.Forms[variable]?.Kind switch
        {
            ExpressionKind.Weibull => "has a Weibull lifetime",
            ExpressionKind.LogNormal => "has a lognormal lifetime",
            ExpressionKind.Gamma => $"has a gamma lifetime whose shape is no whole number up to {MostPhases}",
            _ => "has an expression in time",
        };
    }

    /// <summary>The state is drawn at time 0 and stays.</summary>
    private PartChain Steady(Law law, int states, bool isOrdered)
    {
        var probabilities = new double[states];
        using var work = Scratch.Rent(_time.Laws.WorkLength);
        _time.Laws.Fill(law, 0, Regime.WithRepair, work.Span, probabilities);
        var labels = Array.FindAll(BestFirst(states), state => probabilities[state] > 0);
        var initial = Array.ConvertAll(labels, state => probabilities[state]);
        var chain = new LabelledChain(new int[labels.Length + 1], [], [], initial, labels, states);
        return new(chain, StartsAtBest: isOrdered || labels.Length == 1);
    }

    private PartChain Transitions(Law law, int states, bool isOrdered)
    {
        var rows = new ChainRows(states);
        var labels = BestFirst(states);
        foreach (var label in labels)
        {
            for (var i = 0; i < law.Transitions.Count; i++)
            {
                if (law.Transitions[i].From == label)
                {
                    rows.Add(states - 1 - law.Transitions[i].To, _time.Laws.Constant(law.Inputs[i]).Value);
                }
            }

            rows.EndRow();
        }

        var initial = new double[states];
        initial[0] = 1;

        // Two runs that move by single steps cannot pass each other without meeting.
        var movesBySteps = law.Transitions.All(transition => Math.Abs(transition.From - transition.To) == 1);
        return new(rows.ToChain(initial, labels, states), StartsAtBest: isOrdered && movesBySteps);
    }
}
