using Reliability.Time;

namespace Reliability;

public sealed partial class CompiledModel
{
    private CommonCauses? _commonCauses;

    internal CommonCauses CommonCauses =>
        Volatile.Read(ref _commonCauses)
        ?? Interlocked.CompareExchange(ref _commonCauses, new(this), null)
        ?? _commonCauses;

    /// <summary>Throws if a measure of life would rest on a share of a probability.</summary>
    private void RefuseShares(string measure)
    {
        foreach (var variable in TimeEvaluator.Relevant)
        {
            if (Data.Laws[variable].IsShare)
            {
                throw new InvalidOperationException(
                    $"{Name} has no {measure}: {TimeEvaluator.NameOf(variable)} has a common-cause share of a probability, "
                        + "which never reaches 1 and so is no lifetime. In a [CommonCause] attribute, set SplitRate = true."
                );
            }
        }
    }
}
