using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;

namespace Reliability.Modeling;

public sealed partial class ModelBuilder
{
    /// <summary>Works when all its members do. Over several states it is the least of them.</summary>
    public BlockNode Series(params IEnumerable<ModelNode> members) => Block(members, block => block.Series());

    /// <summary>Works when any of its members does. Over several states it is the greatest of them.</summary>
    public BlockNode Parallel(params IEnumerable<ModelNode> members) => Block(members, block => block.Parallel());

    /// <summary>True when at least k of its members are. Over several states it is the k-th largest member.</summary>
    public BlockNode KOutOfN(int k, params IEnumerable<ModelNode> members) =>
        Block(members, block => block.Vote(k, atMost: null));

    /// <summary>True when from k to <paramref name="atMost"/> of its members are.</summary>
    public BlockNode KOutOfN(int k, int atMost, params IEnumerable<ModelNode> members) =>
        Block(members, block => block.Vote(k, atMost));

    /// <summary>True when the weighted sum of its members lies within inclusive bounds, compared as exact decimals.</summary>
    /// <param name="members">The members, with true counting 1.</param>
    /// <param name="weights">One for each member, arrays counted by element; 1 each if left out.</param>
    /// <param name="min">The least sum.</param>
    /// <param name="max">The greatest sum.</param>
    public BlockNode Threshold(
        IEnumerable<ModelNode> members,
        double[]? weights = null,
        double? min = null,
        double? max = null
    )
    {
        var ownWeights = weights?.ToArray();
        return Block(members, block => block.Threshold(ownWeights, min, max));
    }

    /// <summary>The total of its members, with true counting 1.</summary>
    public BlockNode Sum(params IEnumerable<ModelNode> members) => Block(members, block => block.Sum());

    /// <summary>The product of its members, with true counting 1.</summary>
    public BlockNode Product(params IEnumerable<ModelNode> members) => Block(members, block => block.Product());

    /// <summary>A number for each combination of its members' states, worst states first and the last member changing fastest.</summary>
    public BlockNode TruthVector(IEnumerable<ModelNode> members, IEnumerable<int> values) =>
        Table(members, values, ValueShape.Integer);

    /// <summary>
    /// True or false for each combination of its members' states, worst states first and the last member changing
    /// fastest.
    /// </summary>
    public BlockNode TruthVector(IEnumerable<ModelNode> members, IEnumerable<bool> values) =>
        Table(members, values?.Select(value => value ? 1 : 0), ValueShape.Boolean);

    /// <summary>
    /// A member of an enum for each combination of its members' states, worst states first and the last member changing
    /// fastest.
    /// </summary>
    public BlockNode TruthVector<TState>(IEnumerable<ModelNode> members, IEnumerable<TState> values)
        where TState : struct, Enum => Table(members, values?.Select(EnumShapes.NumberOf), EnumShapes.Of<TState>());

    /// <summary>True when all its members are.</summary>
    public BlockNode And(params IEnumerable<ModelNode> members) =>
        Block(members, block => block.Connective(GateKind.Min, "and"));

    /// <summary>True when any of its members is.</summary>
    public BlockNode Or(params IEnumerable<ModelNode> members) =>
        Block(members, block => block.Connective(GateKind.Max, "or"));

    /// <summary>True when an odd number of its members are.</summary>
    public BlockNode Xor(params IEnumerable<ModelNode> members) =>
        Block(members, block => block.Connective(GateKind.Parity, "xor"));

    /// <summary>True when its member is false.</summary>
    public BlockNode Not(ModelNode member) => Block([member], block => block.Not());

    /// <summary>True when a multi-state member is at this value or above.</summary>
    public BlockNode AtLeast(ModelNode member, SystemLevel level)
    {
        var value = level.Value ?? throw new ArgumentException("Give a number or a member of an enum.", nameof(level));
        return Block([member], block => block.AtLeast(value));
    }

    /// <summary>The value of one member or of another, by a condition.</summary>
    public BlockNode If(ModelNode condition, ModelNode whenTrue, ModelNode whenFalse) =>
        Block([condition, whenTrue, whenFalse], block => block.If());

    /// <summary>A fixed number.</summary>
    public BlockNode Constant(int value) => Block([], block => block.Constant(value, ValueShape.Integer));

    /// <summary>Always true or always false, as a house event is.</summary>
    public BlockNode Constant(bool value) => Block([], block => block.Constant(value ? 1 : 0, ValueShape.Boolean));

    /// <summary>A fixed member of an enum.</summary>
    public BlockNode Constant<TState>(TState value)
        where TState : struct, Enum
    {
        var shape = EnumShapes.Of<TState>();
        var number = EnumShapes.NumberOf(value);
        return Block([], block => block.Constant(number, shape));
    }

    /// <summary>
    /// An event tree, whose sequences are the members of an enum. Build it in place of a structure; a model that is built
    /// on any other top has it too.
    /// </summary>
    /// <param name="name">The initiating event.</param>
    /// <param name="sequence">The sequence that follows it, as a truth vector or an If over constants of the enum.</param>
    /// <param name="frequency">How often the initiating event occurs.</param>
    public ModelNode Outcome(string name, ModelNode sequence, double? frequency = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        var outcome = Block([sequence], block => block.Outcome(frequency)).Named(name);
        Outcomes.Add(new(outcome, frequency));
        return outcome;
    }

    /// <summary>True when working links and vertices join the terminals.</summary>
    /// <param name="network">The links, and the vertices that can fail.</param>
    /// <param name="terminals">The vertices to join; all if none is named. Over directed links, the first must reach the others.</param>
    public BlockNode Connected(IEnumerable<NetworkElement> network, params IEnumerable<string> terminals) =>
        Network(network, terminals, isFlow: false);

    /// <summary>The greatest flow that the links of a network carry from one vertex to another.</summary>
    public BlockNode MaxFlow(IEnumerable<NetworkElement> network, string source, string sink) =>
        Network(network, [source, sink], isFlow: true);

    /// <summary>
    /// The first member runs, and the next takes over when it fails. Over components it is true while it works, and over
    /// basic events once it has failed. The arguments are those of <see cref="StandbyAttribute"/>.
    /// </summary>
    public BlockNode Standby(
        IEnumerable<ModelNode> members,
        double dormancy = 0,
        double? switchProbability = null,
        ModelNode? switchedBy = null,
        int? running = null
    )
    {
        var own = Own(members);
        return Block(switchedBy is null ? own : [.. own, switchedBy], block =>
            block.Standby(dormancy, switchProbability, hasSwitch: switchedBy is not null, running)
        );
    }

    /// <summary>True once its events have all occurred, in this order.</summary>
    public BlockNode PriorityAnd(params IEnumerable<ModelNode> events) => Block(events, block => block.PriorityAnd());

    private BlockNode Table(IEnumerable<ModelNode> members, IEnumerable<int>? values, ValueShape shape)
    {
        ArgumentNullException.ThrowIfNull(values);
        int[] table = [.. values];
        return Block(members, block => block.TruthVector(table, shape), nameof(TruthVector));
    }

    private BlockNode Network(IEnumerable<NetworkElement> network, IEnumerable<string> terminals, bool isFlow)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(terminals);
        NetworkElement[] elements =
        [
            .. network.Select(element => element ?? throw new ArgumentNullException(nameof(network))),
        ];
        string[] names = [.. terminals.Select(name => name ?? throw new ArgumentNullException(nameof(terminals)))];
        var kind = isFlow ? nameof(MaxFlow) : nameof(Connected);
        return Block(
            elements.Select(element => element.Node),
            block => block.Network(Name, elements, names, isFlow),
            kind
        );
    }

    private BlockNode Block(
        IEnumerable<ModelNode> members,
        Func<BlockAssembler, Operand?> assemble,
        [CallerMemberName] string kind = ""
    )
    {
        var block = new BlockNode(this, kind, Own(members), assemble);
        Blocks.Add(block);
        return block;
    }
}
