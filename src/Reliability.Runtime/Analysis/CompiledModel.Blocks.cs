using Reliability.Core.Structure;

namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>Whether the model was compiled with what <see cref="BlockProbabilities"/> needs.</summary>
    public bool HasBlockProbabilities => BlockDiagrams is not null;

    /// <summary>Null unless they were asked for.</summary>
    internal BlockDiagrams? BlockDiagrams { get; }

    /// <summary>
    /// The exact probability of each block or gate that has a name, in the order of <see cref="Blocks"/>. It is NaN for one
    /// that reads a component which the structure does not, and which has no data.
    /// </summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    /// <exception cref="InvalidOperationException">The model was not compiled with <c>BlockProbabilities = true</c>.</exception>
    public IReadOnlyList<BlockProbability> BlockProbabilities(ProbabilitySet? p = null)
    {
        RequireExact();
        var diagrams = BlockDiagrams
            ?? throw new InvalidOperationException(
                $"{Name} holds the diagram of its top alone. Set BlockProbabilities = true in [ReliabilityModel], "
                    + "or in the options with which it is loaded or built."
            );
        var slots = SlotsOf(p);

        // Neither is one minus the other, so both keep their precision.
        var ofTrue = ProbabilitiesOfEnding(diagrams, slots, terminal: 1);
        var ofFalse = ProbabilitiesOfEnding(diagrams, slots, terminal: 0);

        var rows = new List<BlockProbability>();
        foreach (var outcomes in diagrams.Outcomes.GroupBy(outcome => outcome.Block))
        {
            var byValue = new SortedDictionary<int, double>();
            foreach (var outcome in outcomes)
            {
                var byNode = outcome.EndsInTrue ? ofTrue : ofFalse;
                byValue[outcome.Value] = Math.Min(1, byNode[outcome.Node]);
            }

            rows.Add(new(Blocks[outcomes.Key], byValue));
        }

        return rows.AsReadOnly();
    }

    /// <summary>For each node, the probability that the path from it ends in a terminal.</summary>
    private double[] ProbabilitiesOfEnding(BlockDiagrams diagrams, ReadOnlySpan<double> slots, int terminal)
    {
        var byNode = new double[diagrams.Size];
        byNode[terminal] = 1;
        var node = BlockDiagrams.Terminals;
        var edges = diagrams.Edges.Span;
        var edge = 0;
        for (var level = diagrams.Variables.Count - 1; level >= 0; level--)
        {
            var variable = diagrams.Variables[level];
            var states = slots.Slice(Structure.Offsets[variable], Structure.VariableStates[variable]);
            for (var end = node + diagrams.Counts[level]; node < end; node++)
            {
                foreach (var probability in states)
                {
                    byNode[node] += probability * byNode[edges[edge++]];
                }
            }
        }

        return byNode;
    }
}
