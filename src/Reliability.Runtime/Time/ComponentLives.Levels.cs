using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Time;

// A component with a lifetime of several states. Each boundary between two states has a two-state life of its own.
internal sealed partial class ComponentLives
{
    private readonly ClosedForm?[]?[] _levelForms = new ClosedForm?[]?[data.Laws.Count];

    /// <summary>The law gives each state's probability at each age, but not which follows which. So it looks ahead only from new.</summary>
    private void FillLevelsAhead(int variable, int state, double age, double t, Span<double> states)
    {
        FillAt(variable, 0, states);
        var isNew = age == 0 && state == states.Length - 1 && states[state] == 1;
        if (!isNew)
        {
            throw new InvalidOperationException(
                $"{time.NameOf(variable)} has a lifetime of several states, which does not say how it goes on from a known state. "
                    + "Describe it with [Transition] attributes, or set its age and leave its state unknown."
            );
        }

        FillAt(variable, t, states);
    }

    /// <summary>Nothing is repaired, so a boundary is crossed as often as the probability of being below it grows.</summary>
    private double FillLevelDrops(int variable, double t, ReadOnlySpan<double> states, Span<double> drops)
    {
        var law = data.Laws[variable];
        var forms = _levelForms[variable] ??= MultiStateLifetimes.FormsOf(data, law);
        var greatestError = 0.0;
        for (var boundary = 0; boundary < drops.Length; boundary++)
        {
            if (forms[boundary] is not { } form)
            {
                (drops[boundary], var error) = Slope(variable, LifeOf(variable, boundary), t, SourceOf(law, boundary));
                greatestError = Math.Max(greatestError, error);
                continue;
            }

            // Where two lifetimes meet, the state between them is empty, and the higher level is lost at least as fast as the lower.
            var isEmpty = boundary > 0 && states[boundary] == 0;
            drops[boundary] = isEmpty ? Math.Max(form.Density(t), drops[boundary - 1]) : form.Density(t);
        }

        return greatestError;
    }

    private double RoundingOfLevels(int variable, double end, double integral)
    {
        var law = data.Laws[variable];
        return Enumerable
            .Range(0, StatesOf(law) - 1)
            .Sum(boundary => RoundingOfLife(LifeOf(variable, boundary), SourceOf(law, boundary), end, integral));
    }

    private static int StatesOf(Law law) => law.Kind == LawKind.Levels ? law.Inputs.Count + 1 : law.Inputs.Count;

    private static int? SourceOf(Law law, int boundary) => law.Kind == LawKind.Levels ? law.Inputs[boundary] : null;

    /// <summary>At each time, the probabilities of the states up to a boundary, and of those above it.</summary>
    private Func<double, ComplementPair> LifeOf(int variable, int boundary)
    {
        var states = new double[StatesOf(data.Laws[variable])];
        return t =>
        {
            FillAt(variable, t, states);
            return new(states.Take(boundary + 1).Sum(), states.Skip(boundary + 1).Sum());
        };
    }

    private void FillAt(int variable, double t, Span<double> states)
    {
        using var work = Scratch.Rent(time.Laws.WorkLength);
        var needed = _needed[variable] ??= data.Needed([variable], ExpressionUses.Time);
        time.Laws.Run(needed, t, Regime.WithoutRepair, work.Span);
        time.Laws.Fill(data.Laws[variable], t, Regime.WithoutRepair, work.Span, states);
        if (!LaneProgram.AreProbabilities(states))
        {
            throw time.Invalid(variable, t);
        }
    }
}
