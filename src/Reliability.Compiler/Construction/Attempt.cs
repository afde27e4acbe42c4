using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds a module under one order of its leaves, a term at a time. Stopped by the budget, it can go on later.</summary>
internal sealed class Attempt
{
    private readonly ModuleLogic _module;
    private readonly int _maxNodes;
    private readonly Engine _engine;

    /// <summary>The diagram of each term that is built and still needed.</summary>
    private readonly int[] _nodes;

    /// <summary>Whether each term is the negation of its diagram; see <see cref="TermBuilder"/>.</summary>
    private readonly bool[] _negated;
    private readonly int[] _usesLeft;
    private LevelSplit? _levelSplit;

    /// <summary>The inputs of an "and" that is half done.</summary>
    private (int[] Nodes, bool[] Negated) _pending = ([], []);

    public Attempt(ModuleLogic module, int[] order, int maxNodes, StepBudget budget)
    {
        _module = module;
        Order = order;
        _maxNodes = maxNodes;
        _usesLeft = [.. module.Uses];
        _nodes = new int[module.Terms.Length];
        _negated = new bool[module.Terms.Length];
        _levelSplit = LevelSplit.Of(module);
        var domains = Array.ConvertAll(order, leaf => module.Leaves[leaf].Values.Length);
        _engine = new(domains, maxNodes, budget, roots => roots.AddRange(Roots));
    }

    /// <summary>The leaf at each level.</summary>
    public int[] Order { get; }

    /// <summary>For a trial run, the value at which each leaf is held, if any.</summary>
    public int?[]? HeldValues { get; init; }

    public int TermsBuilt { get; private set; }

    /// <summary>The term under way.</summary>
    public Term Current => TermsBuilt < _nodes.Length ? _module.Terms[TermsBuilt] : _module.RootTerm;

    /// <summary>The nodes that must survive a collection.</summary>
    private int[] Roots => [.. _nodes, .. _pending.Nodes];

    /// <summary>Builds the next term, and after the last returns the diagram.</summary>
    /// <exception cref="Reliability.Diagrams.DiagramLimitException">The steps or the nodes ran out.</exception>
    public ModuleDiagram? Advance()
    {
        if (TermsBuilt == _nodes.Length)
        {
            return Finish();
        }

        // The leaves are the first terms. Those of the level split wait until the end, when they are built level by level.
        if (TermsBuilt < Order.Length)
        {
            BuildLeaf(level: TermsBuilt);
        }
        else if (_levelSplit is null || !_levelSplit.Contains(TermsBuilt))
        {
            BuildTerm(TermsBuilt);
        }

        TermsBuilt++;
        return null;
    }

    /// <summary>The diagrams that the rest of the work starts from.</summary>
    public FlatDiagram Snapshot() => FlatDiagram.Of(_engine, Roots);

    /// <summary>An attempt that has come as far as this one, under the new order of its <see cref="Snapshot"/>.</summary>
    public Attempt Reordered(LevelSwapper snapshot)
    {
        var order = Array.ConvertAll(snapshot.Order, level => Order[level]);
        var copy = new Attempt(_module, order, _maxNodes, _engine.Budget)
        {
            TermsBuilt = TermsBuilt,
            _levelSplit = _levelSplit,
        };
        var roots = snapshot.ToFlat().CopyTo(copy._engine);
        roots.AsSpan(0, _nodes.Length).CopyTo(copy._nodes);
        _negated.CopyTo(copy._negated, 0);
        _usesLeft.CopyTo(copy._usesLeft, 0);
        copy._pending = (roots.AsSpan(_nodes.Length).ToArray(), [.. _pending.Negated]);
        return copy;
    }

    private ModuleDiagram Finish()
    {
        if (_levelSplit is not null)
        {
            if (_levelSplit.BuildByLevel(_engine, _nodes, _negated) is var (diagram, values))
            {
                return new(diagram, Order, values);
            }

            // With too many values to go by level, the terms that waited are built like any others.
            foreach (var index in _levelSplit.Terms)
            {
                _nodes[index] = Compute(_module.Terms[index]).Node;
            }

            _levelSplit = null;
        }

        var root = Literal.TermOf(_module.Root);
        var single = FlatDiagram.Of(_engine, _nodes[root]);
        if (IsNegationOfNode(_module.Root))
        {
            single = Negated(single);
        }

        // An automaton's values have no order, so a root for each level would not be smaller.
        var hasLevels = single.Values.Length > 2 && !_module.IsUnordered && _module.RootTerm.Kind != TermKind.Automaton;
        var smaller = hasLevels ? ModuleForms.SmallerThanSingle(_engine, _nodes[root], single) : single;
        return new(smaller, Order, single.Values);
    }

    private FlatDiagram Negated(FlatDiagram diagram)
    {
        // A constant has only one terminal, so there is nothing to swap.
        if (diagram.Values is [var value])
        {
            return FlatDiagram.Of(_engine, value == 0 ? TerminalNode.True : TerminalNode.False);
        }

        return diagram.WithTerminalsSwapped();
    }

    private void BuildLeaf(int level)
    {
        var leaf = Order[level];
        _nodes[leaf] = HeldValues?[leaf] is { } value
            ? _engine.Table.Terminal(value)
            : _engine.Variable(level, _module.Leaves[leaf].Values);
    }

    private void BuildTerm(int index)
    {
        var term = _module.Terms[index];
        if (term.Kind != TermKind.And)
        {
            // If the budget stops this, the term starts afresh next time, so its inputs are released only afterwards.
            (_nodes[index], _negated[index]) = Compute(term);
            ReleaseInputs(term);
            return;
        }

        // An "and" works in place on the pending inputs. They keep alive what it still needs, and let it go on where
        // it was stopped.
        if (_pending.Nodes.Length == 0)
        {
            _pending = InputsOf(term);
            ReleaseInputs(term);
        }

        (_nodes[index], _negated[index]) = TermBuilder.Build(_engine, term, _pending.Nodes, _pending.Negated);
        _pending = ([], []);
    }

    private (int Node, bool IsNegated) Compute(Term term)
    {
        var (nodes, negated) = InputsOf(term);
        return TermBuilder.Build(_engine, term, nodes, negated);
    }

    private (int[] Nodes, bool[] Negated) InputsOf(Term term)
    {
        var nodes = Array.ConvertAll(term.Inputs, input => _nodes[Literal.TermOf(input)]);
        return (nodes, Array.ConvertAll(term.Inputs, IsNegationOfNode));
    }

    private bool IsNegationOfNode(int literal) => _negated[Literal.TermOf(literal)] != Literal.IsNegated(literal);

    /// <summary>Lets the engine collect the diagram of each input that no later term reads.</summary>
    private void ReleaseInputs(Term term)
    {
        foreach (var input in term.Inputs)
        {
            var index = Literal.TermOf(input);
            _usesLeft[index]--;
            if (_usesLeft[index] == 0)
            {
                _nodes[index] = TerminalNode.False;
            }
        }
    }
}
