namespace Reliability.Core.Numbers;

/// <summary>Numbers that were set at run time break a rule. It never leaves the runtime, which has its own exceptions.</summary>
internal sealed class NumberException(string message) : Exception(message)
{
    public static void ThrowIfFault(string? fault)
    {
        if (fault is not null)
        {
            throw new NumberException(fault);
        }
    }
}
