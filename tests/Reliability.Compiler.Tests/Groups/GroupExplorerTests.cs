using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;
using Reliability.Testing;

namespace Reliability.Compiler.Tests.Groups;

public class GroupExplorerTests
{
    private static readonly EventRates Unrepaired = new(1e-3);
    private static readonly EventRates Repaired = new(1e-3, 0.1);

    [Theory]
    [InlineData(0, 1, 0.264241117657, 2000)]
    [InlineData(0, 0.95, 0.282635089716, 1950)]
    [InlineData(0.2, 0.95, 0.315365719847, 1791.66666667)]
    public void A_standby_pair_has_its_known_life(double dormancy, double chance, double unreliability, double mttf)
    {
        var group = Tree(2, Spare(0, 1) with { Switch = chance });
        AssertLife(Explore(Waiting(group, dormancy), Unrepaired).Chain, unreliability, mttf);
    }

    [Fact]
    public void A_switch_can_fail_before_it_is_used()
    {
        var group = Waiting(Tree(3, Spare(0, 1) with { SwitchElement = 2 }), 0);
        AssertLife(Explore(group, Unrepaired, Unrepaired, new(2e-4)).Chain, 0.298694412532, 1833.33333333);
    }

    [Theory]
    [InlineData(2, 3, 0.693568287026, 833.333333333)]
    [InlineData(3, 1.5, 0.800851726529, 666.666666667)]
    public void Survivors_carry_the_load(int units, double factor, double unreliability, double mttf)
    {
        var group = Tree(units, Vote(2, First(units))) with { Loads = [new(First(units), [factor])] };
        AssertLife(Explore(group, Unrepaired).Chain, unreliability, mttf);
    }

    [Theory]
    [InlineData(1, 2, 1, false, 51500, 1.90487644737e-2, 1.96039992158e-4)]
    [InlineData(1, 2, 2, false, 51500, 1.90487644737e-2, 9.80296049407e-5)]
    [InlineData(1, 2, 1, true, 102000, 9.66174658311e-3, 9.90000990001e-5)]
    [InlineData(2, 3, 1, false, 17500, 5.50554494603e-2, 5.88003562952e-4)]
    [InlineData(3, 5, 1, false, 180783.333333, 5.40926436736e-3, 5.81829263372e-5)]
    [InlineData(3, 5, 5, false, 355783.333333, 2.76589906060e-3, 9.56232530702e-6)]
    public void Crews_repair_as_many_as_they_can(
        int needed,
        int units,
        int crew,
        bool isCold,
        double mttf,
        double unreliability,
        double unavailability
    )
    {
        var top = isCold ? Spare(0, 1) : Vote(units - needed + 1, First(units));
        var chain = Explore(Waiting(Tree(units, top), 0) with { Crews = [new(First(units), crew)] }, Repaired).Chain;
        Assert.Equal(units + 1, chain.StateCount);
        AssertLife(chain, unreliability, mttf);
        Near.Equal(unavailability, Failed(chain, double.PositiveInfinity), 1e-10);
    }

    [Fact]
    public void Without_repair_the_repair_rates_are_ignored()
    {
        var group = Tree(2, Vote(2, First(2))) with { Crews = [new(First(2))] };
        var chain = GroupExplorer.Explore(group, _ => Repaired, withRepair: false, Budget()).Chain;
        AssertLife(chain, Math.Pow(1 - Math.Exp(-1), 2), 1500);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public void Like_disks_with_one_crew_are_counted(int disks)
    {
        var group = Tree(disks, Vote(4, First(disks))) with { Crews = [new(First(disks))] };
        Assert.Equal(disks + 1, Explore(group, Repaired).StatesVisited);
    }

    [Fact]
    public void Like_disks_are_counted_also_with_a_common_cause_or_one_of_them_in_view()
    {
        var group = Tree(20, Vote(4, First(20))) with { Crews = [new(First(20))] };
        Assert.Equal(21, Explore(group with { Causes = [new(20, First(20))] }, Repaired).StatesVisited);

        // The watched disk works beside 0 to 19 failed ones, or has one of the places among them.
        Assert.Equal(20 + (20 * 21 / 2), Explore(group.Watching([7]), Repaired).StatesVisited);
    }

    [Fact]
    public void Like_units_in_standby_are_counted()
    {
        var group = Waiting(Tree(20, Spare([.. First(20)]) with { Count = 15 }), 0.1) with { Crews = [new(First(20))] };
        Assert.Equal(21, Explore(group, Repaired).StatesVisited);
    }

    [Fact]
    public void Like_blocks_that_share_like_spares_are_counted()
    {
        var blocks = Enumerable.Range(0, 8).Select(pump => Spare(pump, 8, 9));
        var group = Waiting(Tree(10, [.. blocks, Vote(3, [.. Enumerable.Range(10, 8)])]), 0);
        Assert.InRange(Explore(group, Unrepaired).StatesVisited, 6, 12);
    }

    [Fact]
    public void A_repaired_main_unit_takes_over_and_frees_the_shared_spare()
    {
        // The spare never fails and the mains are independent, so a block is down just when both mains are.
        var group = Waiting(Tree(3, Spare(0, 2), Spare(1, 2), Vote(1, [3, 4])), 0);
        var chain = Explore(group, Repaired, Repaired, new(0)).Chain;
        Near.Equal(Math.Pow(1e-3 / 0.101, 2), Failed(chain, double.PositiveInfinity), 1e-10);
    }

    [Fact]
    public void Lanes_on_separate_rails_stay_symmetric()
    {
        // Two votes of three lanes, 0 to 5. Each of the rails 6 to 8 feeds one lane of each vote.
        var tree = Tree(9, Vote(2, [0, 1, 2]), Vote(3, [3, 4, 5]), Vote(2, [9, 10]));
        var group = tree with { Dependencies = [new(6, [0, 4]), new(7, [1, 5]), new(8, [2, 3])] };
        EventRates[] rates = [.. Enumerable.Repeat(new EventRates(1), 6), new(0.5), new(0.25), new(0.125)];
        var explored = Explore(group, rates);
        var plain = new PlainChain(group, variable => rates[variable], 10_000);
        Near.Equal((double)plain.LabelsAt(0.5m, lastFirst: false, _ => false)[1], Failed(explored.Chain, 0.5), 1e-11);

        // There is at most a state for each set of rails and each count of lanes in either vote.
        Assert.InRange(explored.StatesVisited, 2, 7 * 3 * 4);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void Of_two_orders_of_dependents_the_worse_is_taken(int first, int second)
    {
        var tree = Tree(3, new GroupGate(GroupGateKind.PriorityAnd, [0, 1, 2]));
        var explored = Explore(tree with { Dependencies = [new(0, [first, second], 0.2)] }, new EventRates(0.5));
        Assert.Equal(DependencyOrder.Worst, explored.Order);
        Near.Equal(0.05991348055, Failed(explored.Chain, 1), 1e-9);
    }

    [Fact]
    public void Order_matters_even_if_no_single_choice_can_save_the_system()
    {
        // Either pair in order fails the top, so only a wrong turn in both pairs spares it.
        GroupGate[] pairs = [new(GroupGateKind.PriorityAnd, [1, 2]), new(GroupGateKind.PriorityAnd, [3, 4])];
        var group = Tree(5, [.. pairs, Vote(1, [5, 6])]) with { Dependencies = [new(0, [1, 2, 3, 4])] };
        var explored = Explore(group, new(1), new(0));
        Assert.Equal(DependencyOrder.Worst, explored.Order);
        Near.Equal(1 - Math.Exp(-1), Failed(explored.Chain, 1), 1e-11);
    }

    [Fact]
    public void An_order_that_is_worst_only_at_some_times_is_not_called_the_worst()
    {
        // One order leaves a slow single event to wait for, and the other three fast ones: worse early, or worse late.
        GroupGate[] orders = [new(GroupGateKind.PriorityAnd, [1, 2]), new(GroupGateKind.PriorityAnd, [2, 1])];
        var tree = Tree(7, [.. orders, Vote(2, [7, 3]), Vote(4, [8, 4, 5, 6]), Vote(1, [9, 10])]);
        var group = tree with { Dependencies = [new(0, [1, 2])] };
        var explored = Explore(group, new(100), new(0), new(0), new(1), new(5));
        Assert.Equal(DependencyOrder.Undecided, explored.Order);

        // The slow event has a mean life of 1, and the last of the fast ones 11/30. The shorter life is taken.
        Assert.InRange(new ChainSolver(explored.Chain).MeanTimeTo([false, true]), 0.3, 0.4);
    }

    [Fact]
    public void A_deep_tree_needs_no_deep_stack()
    {
        var gates = Enumerable.Range(2, 20_000).Select(below => Vote(1, [below]));
        var group = Waiting(Tree(2, [Spare(0, 1), .. gates]), 0);
        LabelledChain? chain = null;
        var thread = new Thread(() => chain = Explore(group, Unrepaired).Chain, maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();
        AssertLife(chain!, 0.264241117657, 2000);
    }

    [Fact]
    public void A_chain_past_a_limit_is_refused_by_the_name_of_its_group()
    {
        var group = Tree(9, Vote(3, First(9))) with { Crews = [new(First(9))] };
        Assert.Equal("The pumps needs more than 500 states. Split it.", Refusal(long.MaxValue - 1, 500));
        Assert.Equal("The pumps needs more than 9,000 steps. Split it.", Refusal(9_000, int.MaxValue));

        string Refusal(long steps, int states)
        {
            var budget = new AnalysisBudget("The pumps", "Split it.", steps);
            return Assert
                .Throws<InvalidOperationException>(() => GroupExplorer.Explore(group, Unlike, true, budget, states))
                .Message;
        }

        static EventRates Unlike(int variable) => new(1 + variable, 100);
    }

    [Fact]
    public void Exploring_can_be_cancelled()
    {
        var budget = new AnalysisBudget("It", "", cancellation: new(canceled: true));
        Assert.Throws<OperationCanceledException>(() =>
            GroupExplorer.Explore(Tree(2, Spare(0, 1)), _ => Repaired, true, budget)
        );
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.MaxValue)]
    public void A_rate_that_a_chain_cannot_hold_is_refused(double rate) =>
        Assert.Throws<InvalidOperationException>(() => Explore(Tree(2, Vote(2, [0, 1])), new EventRates(rate)));

    [Fact]
    public void A_module_reaches_up_and_down_to_the_spare_gates_and_wakes_early_if_it_touches_an_output()
    {
        // Gate 5 lies above the spare 1, so event 2 waits with it. Gate 8 joins the spare 4 to the output.
        var group = SpareModules.Assign(Tree(5, Vote(2, [1, 2]), Spare(0, 1), Spare(3, 4), Vote(1, [6, 7, 4])));
        Assert.Equal([0, 1, 1, 3, null], group.Events.Select(member => member.WakesWith));
        Assert.Null(SpareModules.FindOverlap(group));
        Assert.False(SpareModules.HasWaitingGate(group));

        Assert.Equal((0, 1), SpareModules.FindOverlap(Tree(2, Vote(2, [0, 1]), Spare(0, 1))));
        Assert.True(SpareModules.HasWaitingGate(SpareModules.Assign(Tree(3, Spare(1, 2), Spare(0, 3)))));
        Assert.False(SpareModules.HasWaitingGate(SpareModules.Assign(Tree(3, Spare(1, 2), Spare(3, 0)))));
    }

    private static EquatableArray<int> First(int count) => [.. Enumerable.Range(0, count)];

    private static GroupGate Vote(int failed, EquatableArray<int> inputs) => new(GroupGateKind.Vote, inputs, failed);

    private static GroupGate Spare(params int[] inputs) => new(GroupGateKind.Spare, [.. inputs]);

    /// <summary>The last gate is the output.</summary>
    private static DependentGroup Tree(int events, params GroupGate[] gates) =>
        new(
            [.. First(events).Select(variable => new GroupEvent(variable))],
            [.. gates],
            [
                [events + gates.Length - 1],
            ]
        );

    private static DependentGroup Waiting(DependentGroup group, double dormancy) =>
        SpareModules.Assign(
            group with
            {
                Events = [.. group.Events.Select(member => member with { Dormancy = dormancy })],
            }
        );

    private static AnalysisBudget Budget() => new("It", "", GroupExplorer.DefaultSteps);

    /// <summary>The last rates also serve all later variables.</summary>
    private static ExploredGroup Explore(DependentGroup group, params EventRates[] rates) =>
        GroupExplorer.Explore(
            group,
            variable => rates[Math.Min(variable, rates.Length - 1)],
            withRepair: true,
            Budget()
        );

    private static double Failed(LabelledChain chain, double t)
    {
        var labels = new double[2];
        new ChainSolver(chain).LabelsAt(t, labels);
        return labels[1];
    }

    private static void AssertLife(LabelledChain chain, double unreliability, double mttf)
    {
        Near.Equal(unreliability, Failed(ChainOutcome.StoppedAt(chain, [false, true]), 1000), 1e-10);
        Near.Equal(mttf, new ChainSolver(chain).MeanTimeTo([false, true]), 1e-10);
    }
}
