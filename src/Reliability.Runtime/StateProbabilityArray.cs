using System.ComponentModel;

namespace Reliability;

/// <summary>The probabilities of an array of multi-state components.</summary>
public sealed class StateProbabilityArray
{
    private readonly ProbabilitySet _set;
    private readonly int _firstVariable;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public StateProbabilityArray(ProbabilitySet set, int firstVariable, int length)
    {
        _set = set;
        _firstVariable = firstVariable;
        Length = length;
    }

    /// <summary>The number of elements.</summary>
    public int Length { get; }

    /// <summary>The probability of each state of one element, worst first.</summary>
    public ReadOnlySpan<double> this[int index]
    {
        get => _set.GetStates(_firstVariable + Check.Index(index, Length));
        set => _set.SetStates(_firstVariable + Check.Index(index, Length), value);
    }

    /// <summary>Gives every element the same probabilities.</summary>
    public void Fill(ReadOnlySpan<double> value)
    {
        for (var index = 0; index < Length; index++)
        {
            this[index] = value;
        }
    }
}
