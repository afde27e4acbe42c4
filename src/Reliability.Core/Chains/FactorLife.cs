using Reliability.Core.Laws;

namespace Reliability.Core.Chains;

/// <summary>Which end of the bounds on a life is wanted. Without lost states the two are the same.</summary>
internal enum LifeEnd
{
    /// <summary>Entering a state that was left out is a failure.</summary>
    Shortest,

    /// <summary>It leads back to the best state, or where none is known, the factor never fails.</summary>
    Longest,
}

/// <summary>The time until a factor first fails. Two are equal if their chains are, so that one solution serves both.</summary>
internal sealed class FactorLife : IEquatable<FactorLife>
{
    private const int Failed = 0;
    private const int Working = 1;
    private const int Lost = 2;
    private const int LabelCount = 3;

    private readonly ChainSolver _shortest;
    private readonly ChainSolver _longest;

    public FactorLife(PartChain part, string subject)
    {
        int[] labels = [.. part.Chain.Labels.Select(label => Math.Min(label, Lost))];
        var chain = part.Chain with { Labels = labels, LabelCount = LabelCount };
        IsExact = part.Lost is null;
        _shortest = new(chain, subject);
        _longest = part is { Lost: { } lost, StartsAtBest: true } ? new(Restarted(chain, lost), subject) : _shortest;
    }

    public bool IsExact { get; }

    public static double Logarithm(double reliability, double unreliability) =>
        unreliability < 0.5 ? SpecialFunctions.Log1P(-unreliability) : Math.Log(reliability);

    /// <summary>The logarithm keeps the digits of both the reliability and the unreliability.</summary>
    public double LogReliabilityAt(double t, LifeEnd end)
    {
        Span<double> labels = stackalloc double[LabelCount];
        if (end == LifeEnd.Shortest)
        {
            _shortest.LabelsAt(t, labels);
            return Logarithm(labels[Working], labels[Failed] + labels[Lost]);
        }

        _longest.LabelsAt(t, labels);
        return Logarithm(labels[Working] + labels[Lost], labels[Failed]);
    }

    public double Mean(LifeEnd end) =>
        end == LifeEnd.Shortest ? _shortest.MeanTimeTo([true, false, true]) : _longest.MeanTimeTo([true, false, false]);

    public bool Equals(FactorLife? other) =>
        other is not null
        && AreEqual(_shortest.Chain, other._shortest.Chain)
        && AreEqual(_longest.Chain, other._longest.Chain);

    public override bool Equals(object? obj) => Equals(obj as FactorLife);

    public override int GetHashCode() => (Rows.Sum(_shortest.Chain.Rates), _shortest.Chain.Initial[0]).GetHashCode();

    private static bool AreEqual(LabelledChain first, LabelledChain second) =>
        first.RowStarts.SequenceEqual(second.RowStarts)
        && first.Targets.SequenceEqual(second.Targets)
        && first.Rates.SequenceEqual(second.Rates)
        && first.Initial.SequenceEqual(second.Initial)
        && first.Labels.SequenceEqual(second.Labels);

    /// <summary>The chain in which all that leads to the lost state leads to state 0.</summary>
    private static LabelledChain Restarted(LabelledChain chain, int lost)
    {
        var rows = new ChainRows(chain.StateCount);
        var initial = new double[chain.StateCount];
        for (var state = 0; state < chain.StateCount; state++)
        {
            initial[state == lost ? 0 : state] += chain.Initial[state];
            for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
            {
                rows.Add(chain.Targets[i] == lost ? 0 : chain.Targets[i], chain.Rates[i]);
            }

            rows.EndRow();
        }

        return rows.ToChain(initial, chain.Labels, chain.LabelCount);
    }
}
