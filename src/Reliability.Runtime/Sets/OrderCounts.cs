using System.Numerics;
using Reliability.Core.Analysis;

namespace Reliability.Sets;

/// <summary>How many sets of each order every node of a family has, and the listing by order that this allows.</summary>
internal sealed class OrderCounts
{
    private const long Steps = 200_000_000;

    private static readonly Counts s_component = new(1, [1]);
    private static readonly Counts s_nothing = new(0, [1]);

    private readonly SetDiagram _diagram;
    private readonly Counts[] _counts;

    public OrderCounts(SetDiagram diagram)
    {
        var budget = new AnalysisBudget(
            "Counting the sets by order",
            "Count and MostProbableFirst do not need that.",
            Steps
        );
        _diagram = diagram;
        _counts = new Counts[diagram.Nodes.Length];
        (_counts[0], _counts[1]) = (new(0, []), s_nothing);
        for (var node = 2; node < _counts.Length; node++)
        {
            var (own, with, without) = (
                OfLiteral(diagram.Nodes[node].Literal),
                _counts[diagram.Nodes[node].With],
                _counts[diagram.Nodes[node].Without]
            );
            var least = Math.Min(own.Least + with.Least, without.ByOrder.Length > 0 ? without.Least : int.MaxValue);
            var sum = new BigInteger[Math.Max(own.End + with.End - 1, without.End) - least];
            budget.Spend((4L * sum.Length) + ((long)own.ByOrder.Length * with.ByOrder.Length));
            without.ByOrder.CopyTo(sum, Math.Max(0, without.Least - least));
            for (var i = 0; i < own.ByOrder.Length; i++)
            {
                for (var j = 0; j < with.ByOrder.Length; j++)
                {
                    sum[own.Least + i + with.Least + j - least] += own.ByOrder[i].IsOne
                        ? with.ByOrder[j]
                        : own.ByOrder[i] * with.ByOrder[j];
                }
            }

            _counts[node] = new(least, sum);
        }

        Totals = [.. new BigInteger[_counts[diagram.Root].Least], .. _counts[diagram.Root].ByOrder];
    }

    /// <summary>The whole family's counts, from order 0 to the highest.</summary>
    public BigInteger[] Totals { get; }

    /// <summary>The slots of each set of an order. The search takes only branches that hold such a set, and remembers none that it has left.</summary>
    public IEnumerable<IEnumerable<int>> Sets(int order)
    {
        // A task is a node that must give a set of an order. Its choices are each order of the literal's share, then to go without.
        var branches = new Stack<(Chain<(int Node, int Order)>? Tasks, Chain<int>? Chosen, int Choice)>();
        if (_counts[_diagram.Root].Has(order))
        {
            branches.Push((new((_diagram.Root, order), null), null, 0));
        }

        while (branches.TryPop(out var branch))
        {
            var (tasks, chosen, share) = branch;
            if (tasks is null)
            {
                yield return Chain<int>.Items(chosen);
                continue;
            }

            var (node, wanted) = tasks.First;
            if (node == 1)
            {
                branches.Push((tasks.Rest, chosen, 0));
                continue;
            }

            var (literal, with, without) = _diagram.Nodes[node];
            var own = OfLiteral(literal);
            var end = Math.Min(own.End, wanted - _counts[with].Least + 1);
            for (
                share = Math.Max(share, Math.Max(own.Least, wanted - _counts[with].End + 1));
                share < end && !(own.Has(share) && _counts[with].Has(wanted - share));

            )
            {
                share++;
            }

            if (share < end)
            {
                branches.Push((tasks, chosen, share + 1));
                var rest = new Chain<(int, int)>((with, wanted - share), tasks.Rest);
                branches.Push(
                    literal < 0 ? (new((~literal, share), rest), chosen, 0) : (rest, new(literal, chosen), 0)
                );
            }
            else if (_counts[without].Has(wanted))
            {
                branches.Push((new((without, wanted), tasks.Rest), chosen, 0));
            }
        }
    }

    private Counts OfLiteral(int literal) =>
        literal < 0 ? _counts[~literal]
        : _diagram.Model.IsCondition(_diagram.AssignmentOf(literal).Variable) ? s_nothing
        : s_component;

    private readonly record struct Counts(int Least, BigInteger[] ByOrder)
    {
        public int End => Least + ByOrder.Length;

        public bool Has(int order) => order >= Least && order < End && !ByOrder[order - Least].IsZero;
    }
}
