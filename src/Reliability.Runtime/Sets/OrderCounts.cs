using System.Numerics;
using Reliability.Core.Analysis;

namespace Reliability.Sets;

/// <summary>How many sets of each order every node of a family has, and the listing by order that this allows.</summary>
internal sealed class OrderCounts
{
    /// <summary>Stops the work where many nodes each have sets of many orders, which takes quadratic time.</summary>
    private const long MostSteps = 200_000_000;

    /// <summary>A count that is kept takes memory too, so it is charged more than a product, which is one step.</summary>
    private const long StepsForKeptCount = 4;

    private static readonly Counts s_noSet = new(0, []);
    private static readonly Counts s_oneOfOrderZero = new(0, [1]);
    private static readonly Counts s_oneOfOrderOne = new(1, [1]);

    private readonly SetDiagram _diagram;
    private readonly Counts[] _counts;

    public OrderCounts(SetDiagram diagram)
    {
        var budget = new AnalysisBudget(
            "Counting the sets by order",
            "Count and MostProbableFirst do not need that.",
            MostSteps
        );
        _diagram = diagram;
        _counts = new Counts[diagram.Nodes.Length];
        _counts[SetTerminals.NoSet] = s_noSet;
        _counts[SetTerminals.EmptySet] = s_oneOfOrderZero;
        for (var node = SetTerminals.Count; node < _counts.Length; node++)
        {
            var (literal, with, without) = diagram.Nodes[node];
            _counts[node] = MultiplyAndAdd(OfLiteral(literal), _counts[with], _counts[without], budget);
        }

        var whole = _counts[diagram.Root];
        Totals = [.. new BigInteger[whole.Least], .. whole.ByOrder];
    }

    /// <summary>The whole family's counts, from order 0 to the highest.</summary>
    public BigInteger[] Totals { get; }

    /// <summary>
    /// The slots of each set of an order. The search takes only branches that hold such a set, and remembers none that it
    /// has left.
    /// </summary>
    public IEnumerable<IEnumerable<int>> Sets(int order)
    {
        var branches = new Stack<Branch>();
        if (_counts[_diagram.Root].Has(order))
        {
            branches.Push(new(new(new(_diagram.Root, order), null), null));
        }

        while (branches.TryPop(out var branch))
        {
            if (branch.Open is { } open)
            {
                Expand(branch, open, branches);
            }
            else
            {
                yield return SharedStack<int>.Items(branch.Chosen);
            }
        }
    }

    /// <summary>
    /// Orders add when sets are joined. So with the counts as coefficients of polynomials, a node's are own × with + without.
    /// </summary>
    private static Counts MultiplyAndAdd(Counts own, Counts with, Counts without, AnalysisBudget budget)
    {
        var least = own.Least + with.Least;
        if (without.ByOrder.Length > 0)
        {
            least = Math.Min(least, without.Least);
        }

        var end = Math.Max(own.End + with.End - 1, without.End);
        var sum = new BigInteger[end - least];
        budget.Spend((StepsForKeptCount * sum.Length) + ((long)own.ByOrder.Length * with.ByOrder.Length));
        without.ByOrder.CopyTo(sum, Math.Max(0, without.Least - least));
        for (var i = 0; i < own.ByOrder.Length; i++)
        {
            for (var j = 0; j < with.ByOrder.Length; j++)
            {
                // A variable's count is always 1, and multiplying by it would copy a large number.
                var product = own.ByOrder[i].IsOne ? with.ByOrder[j] : own.ByOrder[i] * with.ByOrder[j];
                sum[own.Least + i + with.Least + j - least] += product;
            }
        }

        return new(least, sum);
    }

    /// <summary>
    /// The least order, from a given one up, that a literal can supply so that the rest supplies the remainder.
    /// </summary>
    private static int? NextShare(Counts own, Counts rest, int wanted, int from)
    {
        var first = Math.Max(own.Least, wanted - rest.End + 1);
        var end = Math.Min(own.End, wanted - rest.Least + 1);
        for (var share = Math.Max(from, first); share < end; share++)
        {
            if (own.Has(share) && rest.Has(wanted - share))
            {
                return share;
            }
        }

        return null;
    }

    /// <summary>
    /// Makes the next choice at the top open node: each share of the literal in turn, and last to go without it.
    /// </summary>
    private void Expand(Branch branch, SharedStack<OpenNode> open, Stack<Branch> branches)
    {
        var (node, wanted) = open.Top;
        if (node == SetTerminals.EmptySet)
        {
            branches.Push(new(open.Rest, branch.Chosen));
            return;
        }

        var (literal, with, without) = _diagram.Nodes[node];
        if (NextShare(OfLiteral(literal), _counts[with], wanted, branch.LeastShare) is not { } share)
        {
            if (_counts[without].Has(wanted))
            {
                branches.Push(new(new(new(without, wanted), open.Rest), branch.Chosen));
            }

            return;
        }

        // The search comes back to this node once it has listed all that this share gives.
        branches.Push(branch with { LeastShare = share + 1 });
        var rest = new SharedStack<OpenNode>(new(with, wanted - share), open.Rest);
        if (literal.IsModule)
        {
            branches.Push(new(new(new(literal.ModuleRoot, share), rest), branch.Chosen));
        }
        else
        {
            branches.Push(new(rest, new(literal.Slot, branch.Chosen)));
        }
    }

    private Counts OfLiteral(JoinedLiteral literal)
    {
        if (literal.IsModule)
        {
            return _counts[literal.ModuleRoot];
        }

        // The order of a set counts its components, and not its conditions.
        var variable = _diagram.AssignmentOf(literal.Slot).Variable;
        return _diagram.Model.IsCondition(variable) ? s_oneOfOrderZero : s_oneOfOrderOne;
    }

    /// <summary>A node that must still give a set of an order. It has at least one.</summary>
    private readonly record struct OpenNode(int Node, int Order);

    /// <param name="Open">What is still to choose; null once the set is finished.</param>
    /// <param name="Chosen">The slots so far.</param>
    /// <param name="LeastShare">Smaller shares of the top node's literal have been tried.</param>
    private readonly record struct Branch(SharedStack<OpenNode>? Open, SharedStack<int>? Chosen, int LeastShare = 0);

    /// <summary>The number of sets of each order from <see cref="Least"/> up to, but without, <see cref="End"/>.</summary>
    private readonly record struct Counts(int Least, BigInteger[] ByOrder)
    {
        public int End => Least + ByOrder.Length;

        public bool Has(int order) => order >= Least && order < End && !ByOrder[order - Least].IsZero;
    }
}
