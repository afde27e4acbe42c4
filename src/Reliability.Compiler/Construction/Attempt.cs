using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>A module's diagram.</summary>
/// <param name="Diagram">One root whose terminals are the values, or a Boolean root for "at least" each value but the first.</param>
/// <param name="Order">The leaf at each level.</param>
/// <param name="Values">The values that the module can take, ascending.</param>
internal sealed record ModuleDiagram(FlatDiagram Diagram, int[] Order, int[] Values);

/// <summary>Builds a module under one order of its leaves, a term at a time. Stopped by the budget, it can go on later.</summary>
internal sealed class Attempt
{
    private readonly ModuleLogic _circuit;
    private readonly int _maxNodes;
    private readonly Engine _engine;
    private readonly int[] _nodes;
    private readonly bool[] _negated;
    private readonly int[] _usesLeft;
    private LevelSplit? _crown;

    /// <summary>The inputs of an "and" that is half done.</summary>
    private (int[] Nodes, bool[] Negated) _pending = ([], []);

    public Attempt(ModuleLogic circuit, int[] order, int maxNodes, StepBudget budget)
    {
        (_circuit, Order, _maxNodes, _usesLeft) = (circuit, order, maxNodes, [.. circuit.Uses]);
        (_nodes, _negated, _crown) = (
            new int[circuit.Terms.Length],
            new bool[circuit.Terms.Length],
            LevelSplit.Of(circuit)
        );
        _engine = new(Array.ConvertAll(order, leaf => circuit.Leaves[leaf].Values.Length), maxNodes, budget, roots =>
            roots.AddRange(Roots)
        );
    }

    /// <summary>The leaf at each level.</summary>
    public int[] Order { get; }

    /// <summary>For a trial run, the value at which each leaf is held, if any.</summary>
    public int?[]? FixedValues { get; init; }

    public int TermsBuilt { get; private set; }

    /// <summary>The term under way.</summary>
    public Term Current => TermsBuilt < _nodes.Length ? _circuit.Terms[TermsBuilt] : _circuit.RootTerm;

    private int[] Roots => [.. _nodes, .. _pending.Nodes];

    /// <summary>Builds the next term, and after the last returns the diagram.</summary>
    /// <exception cref="Reliability.Diagrams.DiagramLimitException">The steps or the nodes ran out.</exception>
    public ModuleDiagram? Advance()
    {
        if (TermsBuilt == _nodes.Length)
        {
            return Finish();
        }

        if (TermsBuilt < Order.Length)
        {
            var (leaf, values) = (Order[TermsBuilt], _circuit.Leaves[Order[TermsBuilt]].Values);
            _nodes[leaf] = FixedValues?[leaf] is { } value
                ? _engine.Table.Terminal(value)
                : _engine.Variable(TermsBuilt, values);
        }
        else if (_crown?.Contains(TermsBuilt) != true)
        {
            Build(TermsBuilt);
        }

        TermsBuilt++;
        return null;
    }

    /// <summary>The diagrams that the rest of the work starts from.</summary>
    public FlatDiagram Snapshot() => FlatDiagram.Of(_engine, Roots);

    /// <summary>An attempt that has come as far as this one, under the order that its <see cref="Snapshot"/> has been given since.</summary>
    public Attempt Reordered(LevelSwapper snapshot)
    {
        var copy = new Attempt(
            _circuit,
            Array.ConvertAll(snapshot.Order, level => Order[level]),
            _maxNodes,
            _engine.Budget
        )
        {
            TermsBuilt = TermsBuilt,
            _crown = _crown,
        };
        var roots = snapshot.ToFlat().CopyTo(copy._engine);
        roots.AsSpan(0, _nodes.Length).CopyTo(copy._nodes);
        _negated.CopyTo(copy._negated, 0);
        _usesLeft.CopyTo(copy._usesLeft, 0);
        copy._pending = (roots.AsSpan(_nodes.Length).ToArray(), [.. _pending.Negated]);
        return copy;
    }

    private ModuleDiagram? Finish()
    {
        if (_crown is not null)
        {
            if (_crown.BuildByLevel(_engine, _nodes, _negated) is var (diagram, values))
            {
                return new(diagram, Order, values);
            }

            // With too many values to go by level, the crown's terms are built like any others.
            Array.ForEach(_crown.Terms, index => _nodes[index] = Compute(_circuit.Terms[index]).Node);
            _crown = null;
        }

        var root = Literal.TermOf(_circuit.Root);
        var single = FlatDiagram.Of(_engine, _nodes[root]);
        if (_negated[root] != Literal.IsNegated(_circuit.Root))
        {
            single = single.Values is [var value] ? FlatDiagram.Of(_engine, 1 - value) : single.WithTerminalsSwapped();
        }

        return new(
            single.Values.Length > 2 ? ModuleForms.SmallerThanSingle(_engine, _nodes[root], single) : single,
            Order,
            single.Values
        );
    }

    private void Build(int index)
    {
        var term = _circuit.Terms[index];
        if (term.Kind != TermKind.And)
        {
            (_nodes[index], _negated[index]) = Compute(term);
            Release(term);
            return;
        }

        if (_pending.Nodes.Length == 0)
        {
            _pending = InputsOf(term);
            Release(term);
        }

        (_nodes[index], _negated[index]) = TermBuilder.Build(_engine, term, _pending.Nodes, _pending.Negated);
        _pending = ([], []);
    }

    private (int Node, bool IsNegated) Compute(Term term)
    {
        var (nodes, negated) = InputsOf(term);
        return TermBuilder.Build(_engine, term, nodes, negated);
    }

    private (int[] Nodes, bool[] Negated) InputsOf(Term term) =>
        (
            Array.ConvertAll(term.Inputs, input => _nodes[Literal.TermOf(input)]),
            Array.ConvertAll(term.Inputs, input => _negated[Literal.TermOf(input)] != Literal.IsNegated(input))
        );

    private void Release(Term term)
    {
        foreach (var input in term.Inputs)
        {
            if (--_usesLeft[Literal.TermOf(input)] == 0)
            {
                _nodes[Literal.TermOf(input)] = 0;
            }
        }
    }
}
