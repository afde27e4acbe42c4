using Reliability.Core.Primitives;

namespace Reliability.Core.Analysis;

/// <summary>Counts the steps of an analysis, so that it can be cancelled and cannot run away.</summary>
/// <param name="subject">What is being computed, as the subject of a sentence.</param>
/// <param name="advice">What to try if it is refused.</param>
/// <param name="steps">How many steps it may take.</param>
/// <param name="cancellation">Looked at every few thousand steps.</param>
internal sealed class AnalysisBudget(
    string subject,
    string advice,
    long steps = Limits.DerivedNodes,
    CancellationToken cancellation = default
)
{
    /// <summary>Keeps the look at the token out of the inner loops, and still answers a cancellation promptly.</summary>
    private const int StepsBetweenChecks = 4_096;

    private long _nextCheck;

    public CancellationToken Cancellation => cancellation;

    public long Spent { get; private set; }

    /// <exception cref="InvalidOperationException">The budget is used up.</exception>
    public void Spend(long count = 1)
    {
        Spent += count;
        if (Spent >= _nextCheck)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Spent > steps)
            {
                throw Refusal(FormattableString.Invariant($"{steps:N0} steps"));
            }

            // The first step over the budget is always checked, so one comparison serves both purposes.
            _nextCheck = Math.Min(Spent + StepsBetweenChecks, steps + 1);
        }
    }

    public InvalidOperationException Refusal(string limit) =>
        SpentBudget.Exception($"{subject} needs more than {limit}. {advice}");
}
