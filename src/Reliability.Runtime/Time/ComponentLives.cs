using Reliability.Core.Laws;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>Questions about one variable in time.</summary>
internal sealed class ComponentLives(LawSet data, TimeEvaluator time)
{
    // For each two-state variable, the expressions that its probability needs at a new time.
    private readonly int[]?[] _needed = new int[]?[data.Laws.Count];

    /// <summary>See <see cref="CompiledModel.TryFillAhead"/>.</summary>
    public bool TryFillAhead(int variable, int state, double age, double t, Span<double> states)
    {
        var law = data.Laws[variable];
        if (!data.Depends(law, ExpressionUses.Time))
        {
            return false;
        }

        if (law.Kind == LawKind.Markov)
        {
            using var work = Scratch.Rent(time.Laws.WorkLength);
            time.Laws.FillFrom(law, state, t, Regime.WithoutRepair, work.Span, states);
        }
        else
        {
            var ahead = Ahead(variable, age, t);
            (states[0], states[1]) = state == 0 ? ComplementPair.Of(1) : ahead;
        }

        return true;
    }

    /// <summary>
    /// For each state but the worst, how often in a unit of time the variable drops from that state or above to below it.
    /// <paramref name="states"/> are its probabilities at that time. Returns the error of a rate that is found by differences.
    /// </summary>
    public double FillDrops(int variable, double t, Regime regime, ReadOnlySpan<double> states, Span<double> drops)
    {
        var law = data.Laws[variable];
        drops.Clear();
        for (var i = 0; i < law.Transitions.Count; i++)
        {
            var (from, to) = law.Transitions[i];
            for (var boundary = to; boundary < from; boundary++)
            {
                drops[boundary] += states[from] * time.Laws.Constant(law.Inputs[i]).Value;
            }
        }

        if (law.Kind != LawKind.Failure || !data.Depends(law, ExpressionUses.Time))
        {
            return 0;
        }

        var isRepaired = regime != Regime.WithoutRepair && data.HasRepair(variable);
        (drops[0], var error) = (time.Forms[variable], isRepaired) switch
        {
            ({ } form, false) => (form.Density(t), 0),
            ({ } form, true) when regime == Regime.LongRun => (form.RepairRate * states[0], 0),
            ({ } form, true) => (form.A * (form.Share == 1 ? states[1] : Math.Max(0, form.Share - states[0])), 0),
            (null, false) => Slope(variable, t),
            _ => throw new InvalidOperationException(
                $"{time.NameOf(variable)} has no failure frequency: its tests take time or cause failures, or its expression mixes failure with repair."
            ),
        };
        return error;
    }

    /// <summary>
    /// What rounding can add to the error of the integral of a system's reliability up to a time. A survival probability
    /// that is found as 1 - q ends early, and the tail that it hides is lost.
    /// </summary>
    public double RoundingOfMean(int variable, double end, double integral)
    {
        var resolution = ResolutionOf(variable, ofFailure: false);
        if (resolution == 0 || At(variable, end).Complement > 0)
        {
            return resolution == 0 ? 0 : resolution * Math.Min(end, integral / At(variable, end).Complement);
        }

        while (end > 1e-300 && At(variable, end / 2).Complement == 0)
        {
            end /= 2;
        }

        return resolution * end;
    }

    /// <summary>The absolute rounding error of a side of a two-state law that is found as one minus the other; otherwise 0.</summary>
    private double ResolutionOf(int variable, bool ofFailure) =>
        data.Laws[variable] is { Kind: LawKind.Failure } law && data.Depends(law, ExpressionUses.Time)
            ? data.Expressions[law.Inputs[0]].Kind switch
            {
                >= ExpressionKind.Exponential and not ExpressionKind.Method => 0,
                ExpressionKind.Complement => ofFailure ? Differentiation.Rounding : 0,
                ExpressionKind.Method => ofFailure ? 0 : Differentiation.Rounding,
                _ => Differentiation.Rounding,
            }
            : 0;

    private (double Slope, double Error) Slope(int variable, double t)
    {
        // The smaller of the two probabilities has the digits.
        var start = At(variable, t);
        var ofFailure = start.Value < 0.5;
        var (slope, error) = Differentiation.FromTheRight(
            later => ofFailure ? At(variable, later).Value : -At(variable, later).Complement,
            t,
            start.Complement,
            ResolutionOf(variable, ofFailure)
        );
        return slope >= -error
            ? (Math.Max(0, slope), error)
            : throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"{time.NameOf(variable)} has no failure density at t = {t}: its probability of failure falls there, though nothing is repaired."
                )
            );
    }

    private ComplementPair Ahead(int variable, double age, double t)
    {
        switch (time.Forms[variable])
        {
            case { Kind: ExpressionKind.Exponential, Share: 1 } form:
                return FailureLaws.Exponential(form.A, t);
            case { Kind: ExpressionKind.Weibull, Share: 1 } form:
                // H(a + t) - H(a) = H(a + t) (1 - (1 + t / a)^-shape), which does not cancel.
                var worn = age - form.Location;
                var part = worn <= 0 ? 1 : FailureLaws.OfHazard(form.B * SpecialFunctions.Log1P(t / worn)).Value;
                return FailureLaws.OfHazard(part > 0 ? part * FailureLaws.WeibullHazard(form.A, form.B, worn + t) : 0);
        }

        var (now, later) = (At(variable, age), At(variable, age + t));
        if (now.Complement == 0)
        {
            return ComplementPair.Of(t > 0 ? 1 : 0);
        }

        // Over a short stretch the difference would cancel, and Simpson's rule on the density is exact to rounding.
        var lost = now.Value < 0.5 ? later.Value - now.Value : now.Complement - later.Complement;
        if (
            time.Forms[variable] is { } smooth
            && lost < 1e-3 * Math.Min(now.Value, now.Complement)
            && t < 1e-3 * (age - smooth.Location)
        )
        {
            lost = t * (smooth.Density(age) + (4 * smooth.Density(age + (t / 2))) + smooth.Density(age + t)) / 6;
        }

        return new(Math.Clamp(lost / now.Complement, 0, 1), Math.Min(1, later.Complement / now.Complement));
    }

    private ComplementPair At(int variable, double t)
    {
        using var work = Scratch.Rent(time.Laws.WorkLength);
        var root = data.Laws[variable].Inputs[0];
        time.Laws.Run(
            _needed[variable] ??= data.Needed([variable], ExpressionUses.Time),
            t,
            Regime.WithoutRepair,
            work.Span
        );
        var value = time.Laws.ValueOf(root, work.Span);
        return value is { Value: >= 0, Complement: >= 0 } ? value : throw time.Invalid(variable, t);
    }
}
