using Reliability.Core.Analysis;
using Reliability.Live;
using Reliability.Time;

namespace Reliability;

// The figures. Those that are not probabilities need no data.
public sealed partial class LiveState
{
    /// <summary>
    /// The system's state, one of <see cref="CompiledModel.States"/>, if every unobserved component is in its best state
    /// and every unobserved condition is at its most adverse.
    /// </summary>
    public int State => Range(assumeBest: true).Worst;

    /// <summary>The lowest and the highest state that the observations allow, whatever is unobserved.</summary>
    public (int Worst, int Best) PossibleStates => Range(assumeBest: false);

    /// <summary>Whether <see cref="State"/> is at least the level.</summary>
    /// <param name="level">The level that counts as working.</param>
    public bool Works(SystemLevel level = default) => State >= Model.Structure.ValueOfLevel(Model.LevelIndex(level));

    /// <summary>
    /// Finds the components of which one change alone would alter <see cref="Works"/>, and returns how many there are.
    /// </summary>
    /// <param name="results">Takes as many of them as fit, in declaration order.</param>
    /// <param name="level">The level that counts as working.</param>
    public int CriticalComponents(Span<ComponentInfo> results, SystemLevel level = default)
    {
        using var scratch = IntScratch.Rent(_states.Length);
        return Model.Margins.Critical(ObservedStates(scratch.Span), Model.LevelIndex(level), results);
    }

    /// <summary>
    /// The fewest components that must fail, or fall further, to put <see cref="State"/> below the level: 0 if it is there
    /// already, and null if no failures can.
    /// </summary>
    /// <param name="results">Takes as many as fit of one such set of components, in declaration order.</param>
    /// <param name="level">The level that counts as working.</param>
    public int? FewestFailures(Span<ComponentInfo> results = default, SystemLevel level = default)
    {
        using var scratch = IntScratch.Rent(_states.Length);
        return Model.Margins.FewestFailures(ObservedStates(scratch.Span), Model.LevelIndex(level), results);
    }

    /// <summary>
    /// The probability that the system works now and throughout the next stretch of time, if nothing is repaired.
    /// </summary>
    /// <param name="t">The length of the stretch. With 0 this is the probability that it works now.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <exception cref="InvalidOperationException">
    /// A component lacks the data, or time is to pass and the model is not coherent.
    /// </exception>
    public double SurvivalProbability(double t, SystemLevel level = default) => Probability(t, level, failure: false);

    /// <summary>The complement of <see cref="SurvivalProbability"/>, with all its digits however small it is.</summary>
    /// <inheritdoc cref="SurvivalProbability"/>
    public double FailureProbability(double t, SystemLevel level = default) => Probability(t, level, failure: true);

    /// <summary>
    /// The component, observed below its best state, whose renewal lowers <see cref="FailureProbability"/> most. If the system
    /// is down and no one repair restores it, the first of the fewest that do. Null if no repair helps.
    /// </summary>
    /// <inheritdoc cref="SurvivalProbability"/>
    public RepairAdvice? BestRepair(double t, SystemLevel level = default)
    {
        CheckHorizon(t);
        using var now = Observations();
        if (Model.Joint is not null)
        {
            return new DependentRisk(Model, _prior, now.States, now.Ages).BestRepair(t, Model.LevelIndex(level));
        }

        return HasGroups
            ? new GroupedRisk(Model, _prior, now.States, now.Ages).BestRepair(t, Model.LevelIndex(level))
            : new Outlook(Model, _prior, now.States, now.Ages).BestRepair(t, Model.LevelIndex(level));
    }

    private double Probability(double t, SystemLevel level, bool failure)
    {
        CheckHorizon(t);
        using var now = Observations();
        if (Model.Joint is not null)
        {
            return new DependentRisk(Model, _prior, now.States, now.Ages).Probability(
                t,
                Model.LevelIndex(level),
                failure
            );
        }

        return HasGroups
            ? new GroupedRisk(Model, _prior, now.States, now.Ages).Probability(t, Model.LevelIndex(level), failure)
            : new Outlook(Model, _prior, now.States, now.Ages).Probability(t, Model.LevelIndex(level), failure);
    }

    // A coherent system that is not repaired only declines, so it works throughout if it works at the end.
    private void CheckHorizon(double t)
    {
        if (TimeEvaluator.Checked(t) > 0)
        {
            Model.RequireCoherent(
                "Survival through a stretch of time can be computed",
                "A time of 0 gives the probability that it works now."
            );
        }
    }

    private (int Worst, int Best) Range(bool assumeBest)
    {
        using var now = Observations();
        using var work = IntScratch.Rent(Model.StateRange.WorkLength);
        RuleOutEvents(now.States);
        if (assumeBest)
        {
            AssumeBest(now.States);
        }

        var (least, most) = Model.StateRange.Of(now.States, work.Span);
        return (Model.Structure.Values[least], Model.Structure.Values[most]);
    }

    /// <summary>Puts each unobserved component in its best state. A condition has no best state, and stays unknown.</summary>
    private void AssumeBest(Span<int> states)
    {
        for (var variable = 0; variable < states.Length; variable++)
        {
            if (states[variable] == StateRange.Unknown && !Model.IsCondition(variable))
            {
                states[variable] = Model.Structure.VariableStates[variable] - 1;
            }
        }
    }
}
