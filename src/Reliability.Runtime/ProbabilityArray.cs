using System.ComponentModel;

namespace Reliability;

/// <summary>The probabilities of an array of two-state components.</summary>
public sealed class ProbabilityArray
{
    private readonly ProbabilitySet _set;
    private readonly int _firstVariable;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ProbabilityArray(ProbabilitySet set, int firstVariable, int length)
    {
        _set = set;
        _firstVariable = firstVariable;
        Length = length;
    }

    /// <summary>The number of elements.</summary>
    public int Length { get; }

    /// <summary>One element's probability.</summary>
    public Probability this[int index]
    {
        get => _set.GetProbability(_firstVariable + Check.Index(index, Length));
        set => _set.SetProbability(_firstVariable + Check.Index(index, Length), value);
    }

    /// <summary>Gives every element the same probability.</summary>
    public void Fill(Probability value)
    {
        for (var index = 0; index < Length; index++)
        {
            this[index] = value;
        }
    }
}
