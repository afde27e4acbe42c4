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

    /// <summary>A chain that is cut gets a few seconds, as a smaller cut can take its place.</summary>
    private const long MostWorkIfCut = 2_000_000_000;

    private readonly double? _mostHazard;
    private readonly ChainSolver _shortest;
    private readonly ChainSolver _longest;

    /// <param name="part">The factor's chain.</param>
    /// <param name="subject">What a refusal calls it.</param>
    /// <param name="mostHazard">See <see cref="SteadyHazard"/>. It is used only if the chain is cut.</param>
    public FactorLife(PartChain part, string subject, double? mostHazard = null)
    {
        int[] labels = [.. part.Chain.Labels.Select(label => Math.Min(label, Lost))];
        var chain = part.Chain with { Labels = labels, LabelCount = LabelCount };
        IsExact = part.Lost is null;
        _mostHazard = IsExact ? null : mostHazard;
        _shortest = IsExact ? new(chain, subject) : new(chain, subject, MostWorkIfCut);
        _longest = part is { Lost: { } lost, StartsAtBest: true }
            ? new(Restarted(chain, lost), subject, MostWorkIfCut)
            : _shortest;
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
            var logarithm = Logarithm(labels[Working], labels[Failed] + labels[Lost]);
            return _mostHazard is { } hazard ? Math.Max(logarithm, -hazard * t) : logarithm;
        }

        _longest.LabelsAt(t, labels);
        return Logarithm(labels[Working] + labels[Lost], labels[Failed]);
    }

    public double Mean(LifeEnd end) =>
        end == LifeEnd.Shortest
            ? Math.Max(_shortest.MeanTimeTo([true, false, true]), 1 / _mostHazard ?? 0)
            : _longest.MeanTimeTo([true, false, false]);

    public bool Equals(FactorLife? other) =>
        other is not null
        && _mostHazard == other._mostHazard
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
