using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Connection over undirected links: the state is that of <see cref="GroupLabels"/>.</summary>
internal sealed class Partitions(Network network) : IFrontier
{
    private readonly HashSet<int> _unmetTerminals = [.. network.Terminals];
    private readonly GroupLabels _groups = new();
    private Decision _decision = null!;
    private int _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;

    public int Widest => GroupLabels.MostVertices;

    public void Begin(Decision decision, int[] values)
    {
        _decision = decision;
        _decisionsLeft--;
        _groups.Open(decision.Frontier, decision.FirstOpening, _unmetTerminals.Remove);
    }

    [MethodImpl(Jit.Hot)]
    public int? Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        next = default;
        var labels = _groups.Unpack(state);
        var works = value != 0;
        if (_decision.IsVertex && !works)
        {
            // A vertex is decided before any of its links, so it is still a group of its own.
            if (GroupLabels.HoldsTerminal(labels[_decision.From]))
            {
                return 0;
            }

            labels[_decision.From] = GroupLabels.Failed;
        }
        else if (!_decision.IsVertex && works)
        {
            var joinsAllMet = GroupLabels.Join(labels, labels[_decision.From], labels[_decision.To]);
            if (joinsAllMet && _unmetTerminals.Count == 0)
            {
                return 1;
            }
        }

        if (!GroupLabels.Close(ref labels, _decision.Closing))
        {
            return 0;
        }

        next = _groups.Pack(labels);
        return _decisionsLeft == 0 ? 0 : null;
    }
}
