using Reliability.Core.Primitives;

namespace Reliability.Core.Chains;

/// <summary>A chain cannot be solved to the promised accuracy within the limits on work and memory.</summary>
internal sealed class ChainLimitException : InvalidOperationException
{
    public ChainLimitException(string message)
        : base(message) => SpentBudget.Mark(this);
}
