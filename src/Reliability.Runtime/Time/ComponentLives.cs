using Reliability.Data;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>Questions about one variable in time.</summary>
internal sealed class ComponentLives
{
    private readonly ModelData _data;
    private readonly TimeEvaluator _time;
    private readonly ClosedForm?[] _forms;

    // For each two-state variable, the expressions that its probability needs at a new time.
    private readonly int[]?[] _cones;

    public ComponentLives(ModelData data, TimeEvaluator time)
    {
        (_data, _time, _cones) = (data, time, new int[]?[data.Laws.Count]);
        var forms = data.Laws.Distinct().ToDictionary(law => law, law => ClosedForm.Of(data, law));
        _forms = [.. data.Laws.Select(law => forms[law])];
    }

    public ClosedForm? FormOf(int variable) => _forms[variable];

    /// <summary>See <see cref="CompiledModel.TryFillAhead"/>.</summary>
    public bool TryFillAhead(int variable, int state, double age, double t, Span<double> states)
    {
        var law = _data.Laws[variable];
        if (!_data.Depends(law, Dependence.Time))
        {
            return false;
        }

        if (law.Kind == LawKind.Markov)
        {
            using var work = Scratch.Rent(_time.Laws.WorkLength);
            _time.Laws.FillFrom(law, state, t, Regime.WithoutRepair, work.Span, states);
        }
        else
        {
            var ahead = Ahead(variable, age, t);
            (states[0], states[1]) = state == 0 ? Chance.Of(1) : ahead;
        }

        return true;
    }

    /// <summary>
    /// For each state but the worst, how often in a unit of time the variable drops from that state or above to below it.
    /// <paramref name="states"/> are its probabilities at that time.
    /// </summary>
    public void FillDrops(int variable, double t, Regime regime, ReadOnlySpan<double> states, Span<double> drops)
    {
        var law = _data.Laws[variable];
        drops.Clear();
        for (var i = 0; i < law.Transitions.Count; i++)
        {
            var (from, to) = law.Transitions[i];
            for (var boundary = to; boundary < from; boundary++)
            {
                drops[boundary] += states[from] * _time.Laws.Constant(law.Inputs[i]).Value;
            }
        }

        if (law.Kind != LawKind.Failure || !_data.Depends(law, Dependence.Time))
        {
            return;
        }

        var isRepaired = regime != Regime.WithoutRepair && _data.HasRepair(variable);
        drops[0] = (_forms[variable], isRepaired) switch
        {
            ({ } form, false) => form.Density(t),
            ({ } form, true) when regime == Regime.LongRun => form.RepairRate * states[0],
            ({ } form, true) => form.A * (form.Share == 1 ? states[1] : Math.Max(0, form.Share - states[0])),
            (null, false) => Slope(variable, t),
            _ => throw new InvalidOperationException(
                $"{_time.NameOf(variable)} has no failure frequency: its tests take time or cause failures, or its expression mixes failure with repair."),
        };
    }

    private double Slope(int variable, double t)
    {
        // The smaller of the two probabilities has the digits.
        var start = At(variable, t);
        var slope = start.Value < 0.5
            ? Differentiation.FromTheRight(time => At(variable, time).Value, t, start.Complement, ResolutionOf(variable, ofFailure: true))
            : -Differentiation.FromTheRight(time => At(variable, time).Complement, t, start.Complement, ResolutionOf(variable, ofFailure: false));
        return slope >= 0 ? slope + 0 : throw new InvalidOperationException(FormattableString.Invariant(
            $"{_time.NameOf(variable)} has no failure density at t = {t}: its probability of failure falls there, or is not smooth enough to differentiate."));
    }

    /// <summary>The absolute rounding error of a side of a two-state law that is found as one minus the other; otherwise 0.</summary>
    public double ResolutionOf(int variable, bool ofFailure) => _data.Laws[variable] is { Kind: LawKind.Failure } law && _data.Depends(law, Dependence.Time)
        ? _data.Expressions[law.Inputs[0]].Operation switch
        {
            >= Operation.Exponential and not Operation.Method => 0,
            Operation.Complement => ofFailure ? Differentiation.Rounding : 0,
            Operation.Method => ofFailure ? 0 : Differentiation.Rounding,
            _ => Differentiation.Rounding,
        }
        : 0;

    private Chance Ahead(int variable, double age, double t)
    {
        switch (_forms[variable])
        {
            case { Kind: Operation.Exponential, Share: 1 } form:
                return FailureLaws.Exponential(form.A, t);
            case { Kind: Operation.Weibull, Share: 1 } form:
                // H(a + t) - H(a) = H(a + t) (1 - (1 + t / a)^-shape), which does not cancel.
                var worn = age - form.Location;
                var part = worn <= 0 ? 1 : FailureLaws.OfHazard(form.B * SpecialFunctions.Log1P(t / worn)).Value;
                return FailureLaws.OfHazard(part > 0 ? part * FailureLaws.WeibullHazard(form.A, form.B, worn + t) : 0);
        }

        var (now, later) = (At(variable, age), At(variable, age + t));
        if (now.Complement == 0)
        {
            return Chance.Of(t > 0 ? 1 : 0);
        }

        // Over a short stretch the difference would cancel, and Simpson's rule on the density is exact to rounding.
        var lost = now.Value < 0.5 ? later.Value - now.Value : now.Complement - later.Complement;
        if (_forms[variable] is { } smooth && lost < 1e-3 * Math.Min(now.Value, now.Complement) && t < 1e-3 * (age - smooth.Location))
        {
            lost = t * (smooth.Density(age) + (4 * smooth.Density(age + (t / 2))) + smooth.Density(age + t)) / 6;
        }

        return new(Math.Clamp(lost / now.Complement, 0, 1), Math.Min(1, later.Complement / now.Complement));
    }

    private Chance At(int variable, double t)
    {
        using var work = Scratch.Rent(_time.Laws.WorkLength);
        var root = _data.Laws[variable].Inputs[0];
        _time.Laws.Run(_cones[variable] ??= Cone(root), t, Regime.WithoutRepair, work.Span);
        var value = _time.Laws.ValueOf(root, work.Span);
        return value is { Value: >= 0, Complement: >= 0 } ? value : throw _time.Invalid(variable, t);
    }

    private int[] Cone(int root)
    {
        var (found, pending) = (new SortedSet<int>(), new Stack<int>([root]));
        while (pending.TryPop(out var expression))
        {
            if (_data.Depends(expression, Dependence.Time) && found.Add(expression))
            {
                foreach (var input in _data.Expressions[expression].Inputs)
                {
                    pending.Push(input);
                }
            }
        }

        return [.. found];
    }
}
