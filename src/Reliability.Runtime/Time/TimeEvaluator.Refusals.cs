using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Time;

// The times and the data for which there is no answer. Generated code answers only where none of these can apply.
internal sealed partial class TimeEvaluator
{
    public static double Checked(double t, [CallerArgumentExpression(nameof(t))] string? name = null) =>
        t >= 0 ? t : throw new ArgumentOutOfRangeException(name, t, "A time must be 0 or more.");

    /// <summary>Throws unless every relevant variable has a value in time.</summary>
    public void RequireData(Regime regime)
    {
        if (PlanOf(regime).Lacking is { } variable)
        {
            ThrowLacking(variable, regime);
        }
    }

    /// <summary>Throws if a figure at these times would rest on a common-cause share that has outlived its member.</summary>
    public void RequireFairShares(ReadOnlySpan<double> times, Regime regime)
    {
        if (!_hasShares || regime == Regime.LongRun)
        {
            return;
        }

        // Only a member that is seldom or never repaired gets so far, and its error grows with time.
        var latest = 0.0;
        foreach (var t in times)
        {
            latest = Math.Max(latest, t);
        }

        // Up to the mission time, availability is what the model declares, and the build has judged that.
        var isDeclared = regime == Regime.WithRepair && latest <= _data.MissionTime;
        if (!isDeclared)
        {
            _model.CommonCauses.RequireFairShares(latest, regime);
        }
    }

    /// <summary>"'Disk1' of Storage".</summary>
    public string NameOf(int variable) => $"'{_model.Description.Variables[variable].Name}' of {_model.Name}";

    /// <summary>The exception for a variable whose law gives no probability at a time.</summary>
    public InvalidOperationException Invalid(int variable, double t)
    {
        if (_data.Depends(_data.Laws[variable], ExpressionUses.Renewal))
        {
            return new(
                $"{NameOf(variable)} is repaired but has no constant failure rate, "
                    + "so its availability is known in the long run only, not at a time. "
                    + "Ask for the reliability or the long run, or describe it with [Transition] attributes."
            );
        }

        if (_data.Laws[variable].IsMultiStateLifetime)
        {
            var demand =
                _data.Laws[variable].Kind == LawKind.States
                    ? "Its lifetime method must write probabilities that sum to 1 at every time."
                    : "The lifetimes of its levels must not cross: it cannot be more likely below a level than below a higher one.";
            return new(
                FormattableString.Invariant($"{NameOf(variable)} has no state probabilities at t = {t}. {demand}")
            );
        }

        var advice = _data.NeedsMethod(variable)
            ? "Its lifetime method must return one at every time."
            : "Check its expression, or ask at another time.";
        return new(
            FormattableString.Invariant($"{NameOf(variable)} has no probability from 0 to 1 at t = {t}. {advice}")
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CheckAll(ReadOnlySpan<double> times)
    {
        var valid = Vector<long>.AllBitsSet;
        var vectors = times.Length / Vector<double>.Count;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(times))
        {
            valid &= Vector.GreaterThanOrEqual(vector, Vector<double>.Zero);
        }

        // What did not fill a vector is checked singly. After a failure all are, so that the exception shows the first.
        var unproven = valid == Vector<long>.AllBitsSet ? times[(vectors * Vector<double>.Count)..] : times;
        foreach (var t in unproven)
        {
            Checked(t, nameof(times));
        }
    }

    private void ThrowLacking(int variable, Regime regime)
    {
        if (_data.Laws[variable].Kind != LawKind.None)
        {
            throw Invalid(variable, 0);
        }

        // SetTime counts repair, so it would turn a question about reliability into one about availability.
        var isSameQuestion = regime != Regime.WithoutRepair || FirstRelevant(_data.HasRepair) is null;
        var atRunTime = $"; or set it on a {_model.Name}.Probabilities, call SetTime, and evaluate that";
        throw new InvalidOperationException(
            $"{NameOf(variable)} declares no data, so it has no probability in time. "
                + $"{DataAdvice.HowToDeclareLaw(_model.Description.Variables[variable])}{(isSameQuestion ? atRunTime : "")}."
        );
    }
}
