namespace Reliability;

/// <summary>
/// A model's declared probabilities, kept from one call to the next. A lifetime method may read a setting, so they are
/// worked out again whenever one returns another number at the mission time.
/// </summary>
internal sealed class DeclaredData(CompiledModel model)
{
    // Without a mission time, a lifetime method gives no declared value.
    private readonly Func<double, double>[] _methods =
        model.MissionTime is null || model.Lifetimes.Length == 0 ? [] : [.. model.Lifetimes.Distinct()];
    private Snapshot? _latest;

    /// <summary>Null until they are first needed, and for good if they depend on a method.</summary>
    private ProbabilitySet? _constant;

    public ProbabilitySet Current => _constant ?? Latest();

    public bool IsConstant => _methods.Length == 0;

    private ProbabilitySet Latest()
    {
        if (IsConstant)
        {
            return _constant = ProbabilitySet.Declared(model);
        }

        var latest = Volatile.Read(ref _latest);
        return latest is not null && StillHolds(latest) ? latest.Probabilities : Refresh();
    }

    private bool StillHolds(Snapshot snapshot)
    {
        for (var index = 0; index < _methods.Length; index++)
        {
            if (!Call(_methods[index]).Equals(snapshot.Returned[index]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A snapshot never changes, so a thread that is evaluating the old one is not disturbed.</summary>
    private ProbabilitySet Refresh()
    {
        // The methods are asked first. If a setting changes before they are asked again, the next call notices.
        var returned = Array.ConvertAll(_methods, Call);
        var probabilities = ProbabilitySet.Declared(model);
        Volatile.Write(ref _latest, new(returned, probabilities));
        return probabilities;
    }

    private double Call(Func<double, double> method) => method(model.MissionTime.GetValueOrDefault());

    private sealed record Snapshot(double[] Returned, ProbabilitySet Probabilities);
}
