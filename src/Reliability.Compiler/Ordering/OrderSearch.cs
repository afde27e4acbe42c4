using Reliability.Compiler.Construction;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Ordering;

/// <summary>Finds a good order for one module and builds its diagram, with effort in proportion to how hard that proves.</summary>
/// <remarks>
/// How far an order has come says little about where it will end. So the orders of a hard module are ranked in heats, on the
/// whole circuit with some of its leaves fixed: that takes a small part of the work, and keeps the orders' ranking well.
/// </remarks>
internal sealed class OrderSearch(ModuleLogic circuit, int maxNodes, StepBudget budget)
{
    /// <summary>A module that no order builds in this many steps is hard.</summary>
    private const long EasySteps = 3_000;

    private const int Finalists = 5;

    /// <summary>The share of the leaves that is free in each heat, and how many orders go on from it.</summary>
    private static readonly (double Free, int Qualifiers)[] Heats = [(0.4, 5), (0.55, 3), (0.7, 2), (0.82, 2)];

    /// <summary>After each heat that is neither trivial nor the last, an annealed order joins for each of these settings of <see cref="CutAnnealer"/>.</summary>
    private static readonly int[] FewUsers = [1, 3, 9];

    private readonly TermGraph _graph = new(circuit, budget);

    /// <summary>The gate of the definition at which the budget ran out.</summary>
    public int FailedGate { get; private set; }

    /// <summary>The diagram, or null if the budget ran out.</summary>
    public ModuleDiagram? Run()
    {
        var finishers = Search();
        return finishers.Count == 0 ? null : FinalSifting.Best(circuit, finishers, budget);
    }

    private List<Finisher> Search()
    {
        var first = Pinned(Portfolio.First(_graph));
        if (Array.TrueForAll(circuit.Uses, uses => uses <= 1) || circuit.PinnedCount + 1 >= first.Length)
        {
            return Final([first], budget.Limit);
        }

        var linear = Engine.StepsPerCheck + (4L * _graph.EdgeCount);
        var finishers = new Race(circuit, Attempts([first]), budget).Run(linear, linear);
        if (finishers is [var only] && only.Built.Diagram.NodeCount <= 2 * first.Length)
        {
            return finishers;
        }

        var orders = new List<int[]>();
        foreach (var order in Portfolio.Others(_graph).Append(first))
        {
            Add(orders, Pinned(order), orders.Count);
        }

        if (circuit.HasNetwork)
        {
            return finishers.Count > 0 ? finishers : Final(orders, 2 * linear);
        }

        finishers.AddRange(
            new Race(circuit, Attempts(orders), budget) { Patience = 2 }.Run(linear, Math.Max(linear, EasySteps))
        );
        return finishers.Count > 0 ? finishers : Final(Ranked(orders, linear), 2 * EasySteps);
    }

    private List<Finisher> Final(List<int[]> orders, long firstTurn)
    {
        var race = new Race(circuit, Attempts(orders), budget)
        {
            Handicap = 2,
            Level = 3,
            MaySift = !circuit.HasNetwork,
        };
        var finishers = race.Run(firstTurn, long.MaxValue / 2);
        FailedGate = finishers.Count == 0 ? race.FailedGate : -1;
        return finishers;
    }

    /// <summary>The orders and some annealed ones, the most promising first.</summary>
    private List<int[]> Ranked(List<int[]> orders, long turn)
    {
        var (entrants, longestTurn) = (orders.Count, (budget.Limit - budget.Steps) / 32);
        var annealed = new HashSet<int[]>();
        var restrictions = new Restrictions(_graph, Heats[0].Free);
        foreach (var (free, qualifiers) in Heats)
        {
            var race = new Race(circuit, Attempts(orders.Take(entrants), restrictions.Leaving(free)), budget)
            {
                Handicap = 1,
                Patience = 1.75,
            };
            var finishers = race.Run(turn, longestTurn).OrderBy(Cost).ToList();
            if (finishers.Count == 0)
            {
                // Even the restricted circuit is too much, so a favourite from earlier heats runs alone and spares the memory.
                return [.. orders.Take(free > Heats[0].Free ? 1 : Finalists)];
            }

            // A heat in which nearly everything became constant tells too little to put any order out.
            orders = [.. finishers.Select(finisher => finisher.Built.Order).Union(orders)];
            entrants =
                finishers[0].Built.Diagram.NodeCount > _graph.LeafCount * free
                    ? Math.Min(qualifiers, finishers.Count + 1)
                    : entrants;
            turn = Math.Max(turn, finishers[0].Steps);

            foreach (
                var fewUsers in _graph.IsSmall
                && finishers[0].Steps >= EasySteps / 4
                && free < Heats[Heats.Length - 1].Free
                    ? FewUsers
                    : []
            )
            {
                var effort = Math.Min(10 * turn, Math.Min(longestTurn, 4L * _graph.LeafCount * _graph.EdgeCount));
                var order = Pinned(new CutAnnealer(_graph, fewUsers, seed: orders.Count).Improve(orders, effort));
                entrants += Add(orders, order, entrants) && annealed.Add(order) ? 1 : 0;
            }
        }

        return [.. orders.Take(Finalists)];

        // An annealed order is fitted to the whole circuit, and gains on the others as more leaves are freed.
        long Cost(Finisher finisher) =>
            (finisher.Built.Diagram.Edges.Length + (finisher.Steps / 4))
            / (annealed.Contains(finisher.Built.Order) ? 2 : 1);
    }

    private IEnumerable<Attempt> Attempts(IEnumerable<int[]> orders, int?[]? fixedValues = null) =>
        orders.Select(order => new Attempt(circuit, order, maxNodes, budget) { FixedValues = fixedValues });

    private int[] Pinned(int[] order) =>
        circuit.PinnedCount == 0 ? order : [.. order.OrderBy(leaf => circuit.Leaves[leaf].Rank)];

    private static bool Add(List<int[]> orders, int[] order, int position)
    {
        var isNew = !orders.Exists(other => other.AsSpan().SequenceEqual(order));
        if (isNew)
        {
            orders.Insert(Math.Min(position, orders.Count), order);
        }

        return isNew;
    }
}
