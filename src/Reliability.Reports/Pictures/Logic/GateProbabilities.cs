using Reliability.Core.Description;
using Reliability.Core.Structure;
using Reliability.Diagrams;
using Reliability.Reports.Results;

namespace Reliability.Reports.Pictures;

/// <summary>That a value is true, and that it is false. Neither is one minus the other.</summary>
internal readonly record struct Odds(double True, double False)
{
    public Odds Opposite => new(False, True);
}

/// <summary>Why a gate has no probability.</summary>
internal enum Unknown
{
    NoData,
    Dependent,
    Opaque,
    TooLarge,
}

/// <summary>The exact probability of each gate, from diagrams that are built as the page is written.</summary>
/// <remarks>A model keeps only the diagram of its top, so that a build pays nothing for a report.</remarks>
internal sealed class GateProbabilities
{
    // The budget is counted in nodes, so that a page is the same on every machine. It comes to a second or two.
    private const int MostNodesOfOperand = 60_000;
    private const int MostNodesInAll = 2_000_000;
    private const int MostNodesAlive = 4_000_000;

    /// <summary>The relative difference up to which two ways to the top event's probability agree.</summary>
    private const double Agreement = 1e-6;

    private readonly ReportContent _content;
    private readonly DiagramManager _manager;
    private readonly double[][] _probabilities;
    private readonly Dictionary<LogicNode, Diagram?> _diagrams = [];
    private readonly Dictionary<LogicNode, Odds> _odds = [];
    private readonly Dictionary<LogicNode, Unknown> _unknown = [];
    private long _nodes;

    public GateProbabilities(ReportContent content, ModelLogic logic)
    {
        _content = content;
        var states = Model.Structure.VariableStates;
        _manager = new(states, OrderOf(Model), MostNodesAlive);

        // The diagrams that read a variable without data are never evaluated, so any distribution can stand in for it.
        _probabilities = [.. states.Select((count, variable) => DataOf(variable) ?? [1, .. new double[count - 1]])];
        TakeCompiled(logic);
        if (logic.Top is { Node.IsMultiState: false } top)
        {
            TakeTop(top);
        }
    }

    /// <summary>Whether the gates lead to another probability of the top than the model has, and so are not its logic.</summary>
    public bool Disagrees { get; private set; }

    /// <summary>Why some of the gates that were asked for have no probability.</summary>
    public SortedSet<Unknown> Reasons { get; } = [];

    private CompiledModel Model => _content.Model;

    /// <summary>Null if it has more than two values, or for one of the <see cref="Reasons"/>.</summary>
    public Odds? Of(Literal literal)
    {
        if (literal.Node.IsMultiState)
        {
            return null;
        }

        if (!_odds.ContainsKey(literal.Node) && Compute(literal.Node) is { } computed)
        {
            _odds.Add(literal.Node, computed);
        }

        if (_odds.TryGetValue(literal.Node, out var odds))
        {
            return literal.IsNegated ? odds.Opposite : odds;
        }

        Reasons.Add(_unknown[literal.Node]);
        return null;
    }

    /// <summary>The order that the compiler found, which has had to suit most gates. Other variables follow as declared.</summary>
    private static IEnumerable<int> OrderOf(CompiledModel model)
    {
        var order = new List<int>();
        IEnumerable<CompiledStructure> structures = [model.Structure, .. model.EventTrees?.Stored.Structures ?? []];
        foreach (var structure in structures)
        {
            var pending = new Stack<int>([structure.InputCount - 1]);
            while (pending.TryPop(out var input))
            {
                if (structure.IsVariable(input))
                {
                    order.Add(input);
                    continue;
                }

                foreach (var inner in Enumerable.Reverse(structure.ModuleOf(input).Inputs))
                {
                    pending.Push(inner);
                }
            }
        }

        return order.Union(Enumerable.Range(0, model.Structure.VariableCount));
    }

    private double[]? DataOf(int variable) =>
        _content.Probabilities.ElementAtOrDefault(Model.ComponentOf(variable).Index);

    /// <summary>A model that was compiled with the diagrams of its blocks also knows those that no symbol can spell out.</summary>
    private void TakeCompiled(ModelLogic logic)
    {
        var blocks = Model.HasBlockProbabilities
            ? Attempt.Of(() => Model.BlockProbabilities(_content.Options.Probabilities)).Value
            : null;
        foreach (var block in blocks ?? [])
        {
            if (block.ByValue.All(entry => entry.Key is 0 or 1 && !double.IsNaN(entry.Value)))
            {
                _odds[logic.Of(Part.Block(block.Block.Index)).Node] = new(block.True, block.False);
            }
        }
    }

    private void TakeTop(Literal top)
    {
        if (Model.Description.StructureType.Kind != StateKind.Boolean)
        {
            return;
        }

        var p = _content.Options.Probabilities;
        var (working, reason) = Attempt.Of(() => new Odds(Model.Availability(p), Model.Unavailability(p)));
        if (reason is not null)
        {
            return;
        }

        var odds = Model.IsFaultTree ^ top.IsNegated ? working.Opposite : working;
        static bool Differ(double one, double other) =>
            Math.Abs(one - other) > (Agreement * Math.Max(one, other)) + 1e-300;
        Disagrees = Compute(top.Node) is { } own && (Differ(own.True, odds.True) || Differ(own.False, odds.False));
        _odds[top.Node] = odds;
    }

    private Odds? Compute(LogicNode root)
    {
        var pending = new Stack<LogicNode>([root]);
        while (pending.TryPeek(out var node))
        {
            var waiting = node
                .Inputs.Select(input => input.Node)
                .Where(input => !_diagrams.ContainsKey(input))
                .ToList();
            if (waiting.Count > 0 && !_diagrams.ContainsKey(node))
            {
                waiting.ForEach(pending.Push);
                continue;
            }

            pending.Pop();
            if (!_diagrams.ContainsKey(node))
            {
                _diagrams.Add(node, Build(node));
            }
        }

        if (_diagrams[root] is not { } diagram)
        {
            return null;
        }

        // A tree has as many events as gates, and theirs need no pass.
        if (root.Component is { } component)
        {
            var states = _probabilities[component.Variable];
            return component.Description.TrueIsFailed ? new(states[0], states[1]) : new(states[1], states[0]);
        }

        return new(diagram.Probability(_probabilities, 1), diagram.Probability(_probabilities, 0));
    }

    private Diagram? Build(LogicNode node)
    {
        if (WhyNot(node) is { } reason)
        {
            return Refuse(node, reason);
        }

        try
        {
            var diagram = Combine(node);
            return diagram is not null && ReadsTwoOfOneGroup(diagram) ? Refuse(node, Unknown.Dependent) : diagram;
        }
        catch (DiagramLimitException)
        {
            _nodes = MostNodesInAll;
            return Refuse(node, Unknown.TooLarge);
        }
    }

    private Diagram? Refuse(LogicNode node, Unknown reason)
    {
        _unknown[node] = reason;
        return null;
    }

    private Unknown? WhyNot(LogicNode node)
    {
        if (node.IsMultiState || node.Connective is Connective.Other or Connective.Network)
        {
            return Unknown.Opaque;
        }

        if (node.Connective is Connective.Spare or Connective.PriorityAnd or Connective.PriorityOr)
        {
            return Unknown.Dependent;
        }

        if (node.Component is { } component && DataOf(component.Variable) is null)
        {
            return Model.Joint?.IsMember(component.Variable) == true ? Unknown.Dependent : Unknown.NoData;
        }

        var lacking = node.Inputs.Where(input => _diagrams[input.Node] is null);
        return lacking.Select(input => (Unknown?)_unknown[input.Node]).FirstOrDefault();
    }

    private Diagram? Combine(LogicNode node)
    {
        if (node.Component is { } component)
        {
            var state = _manager.Variable(component.Variable);
            return component.Description.TrueIsFailed ? !state : state;
        }

        var inputs = Array.ConvertAll(node.Inputs, input => _diagrams[input.Node]!);
        var sizes = Array.ConvertAll(inputs, input => input.CountNodes());
        if (_nodes >= MostNodesInAll || sizes.Sum() > MostNodesOfOperand)
        {
            return Refuse(node, Unknown.TooLarge);
        }

        Diagram[] operands = [.. inputs.Select((input, at) => node.Inputs[at].IsNegated ? !input : input)];
        var value = node.Connective switch
        {
            Connective.Constant => _manager.Constant(1),
            Connective.And => _manager.TreeFold(Operation.And, operands),
            Connective.Or => _manager.TreeFold(Operation.Or, operands),
            Connective.Xor => _manager.TreeFold(Operation.Xor, operands),
            _ => AtLeast(node.Range.Least, operands) & !AtLeast(node.Range.Most + 1, operands),
        };
        _nodes += value.CountNodes();
        return node.IsInverted ? !value : value;
    }

    private Diagram AtLeast(int least, Diagram[] operands) =>
        least > 0 && least <= operands.Length
            ? _manager.AtLeast(least, operands)
            : _manager.Constant(least <= 0 ? 1 : 0);

    /// <summary>Groups are independent of each other, so one member of each can be taken at its own probability.</summary>
    private bool ReadsTwoOfOneGroup(Diagram diagram)
    {
        if (Model.Joint is not { } joint)
        {
            return false;
        }

        var groups = diagram.Support().Where(joint.IsMember).Select(joint.GroupOf).ToList();
        return groups.Distinct().Count() < groups.Count;
    }
}
