using Reliability.Diagrams.Core;
using Reliability.Generators.Compiling.Circuits;

namespace Reliability.Generators.Compiling.Building;

/// <summary>A module's diagram.</summary>
/// <param name="Diagram">One root whose terminals are the values, or a Boolean root for "at least" each value but the first.</param>
/// <param name="Order">The leaf at each level.</param>
/// <param name="Values">The values that the module can take, ascending.</param>
internal sealed record ModuleDiagram(FlatDiagram Diagram, int[] Order, int[] Values);

/// <summary>Builds a module under one order of its leaves. Stopped by the budget, it can go on from the term that it was at.</summary>
internal sealed class Attempt
{
    /// <summary>Up to this many values, a module of minima and maxima is built a level at a time.</summary>
    private const int FewValues = 64;

    private readonly ModuleCircuit _circuit;
    private readonly int[] _order;
    private readonly Engine _engine;
    private readonly int[] _nodes;
    private readonly bool[] _negated;
    private readonly int[] _usesLeft;

    /// <summary>Terms that only order their inputs, and that the root reaches only through such terms.</summary>
    private readonly bool[] _isCrown;
    private int _next;

    public Attempt(ModuleCircuit circuit, int[] order, int maxNodes, Budget budget)
    {
        (_circuit, _order, _usesLeft) = (circuit, order, [.. circuit.Uses]);
        (_nodes, _negated, _isCrown) = (new int[circuit.Terms.Length], new bool[circuit.Terms.Length], FindCrown(circuit));
        _engine = new(Array.ConvertAll(order, leaf => circuit.Leaves[leaf].Values.Length), maxNodes, budget, roots => roots.AddRange(_nodes));
    }

    /// <summary>The term that is being built.</summary>
    public Term Current => _next < _circuit.Terms.Length ? _circuit.Terms[_next] : _circuit.RootTerm;

    /// <exception cref="Reliability.Diagrams.DiagramLimitException">The steps or the nodes ran out.</exception>
    public ModuleDiagram Run()
    {
        for (var level = _order.Length - 1; _next == 0 && level >= 0; level--)
        {
            _nodes[_order[level]] = _engine.Variable(level, _circuit.Leaves[_order[level]].Values);
        }

        for (_next = Math.Max(_next, _order.Length); _next < _nodes.Length; _next++)
        {
            if (!_isCrown[_next])
            {
                Build(_next);
            }
        }

        var root = Literal.TermOf(_circuit.Root);
        if (_isCrown[root])
        {
            return BuildCrown(root);
        }

        var single = _negated[root] ^ Literal.IsNegated(_circuit.Root) ? Negation(FlatDiagram.Of(_engine, _nodes[root])) : FlatDiagram.Of(_engine, _nodes[root]);
        return new(single.Values.Length > 2 ? ModuleForms.SmallerThanSingle(_engine, _nodes[root], single) : single, _order, single.Values);
    }

    private static bool[] FindCrown(ModuleCircuit circuit)
    {
        var (isCrown, usesInCrown) = (new bool[circuit.Terms.Length], new int[circuit.Terms.Length]);
        for (var index = isCrown.Length - 1; index >= 0; index--)
        {
            var term = circuit.Terms[index];
            isCrown[index] = term.Kind is TermKind.Min or TermKind.Max or TermKind.KthLargest && !term.IsBoolean && usesInCrown[index] == circuit.Uses[index];
            foreach (var input in isCrown[index] ? term.Inputs : [])
            {
                usesInCrown[Literal.TermOf(input)]++;
            }
        }

        return isCrown;
    }

    private static FlatDiagram Negation(FlatDiagram diagram) => diagram.Values is [var value]
        ? new(diagram.Domains, [1 - value], diagram.Counts, diagram.Edges, diagram.Roots)
        : diagram.WithTerminalsSwapped();

    private void Build(int index)
    {
        var term = _circuit.Terms[index];
        (_nodes[index], _negated[index]) = Build(term, _nodes, _negated);
        foreach (var input in term.Inputs)
        {
            if (--_usesLeft[Literal.TermOf(input)] == 0)
            {
                _nodes[Literal.TermOf(input)] = 0;
            }
        }
    }

    private (int Node, bool IsNegated) Build(Term term, int[] nodes, bool[] negated) => TermBuilder.Build(
        _engine,
        term,
        Array.ConvertAll(term.Inputs, input => nodes[Literal.TermOf(input)]),
        Array.ConvertAll(term.Inputs, input => negated[Literal.TermOf(input)] ^ Literal.IsNegated(input)));

    /// <summary>"At least v" passes through minima and maxima, so each level is a Boolean circuit over the crown's inputs.</summary>
    private ModuleDiagram BuildCrown(int root)
    {
        int[] crown = [.. Enumerable.Range(0, _nodes.Length).Where(index => _isCrown[index])];
        int[] rim = [.. crown.SelectMany(index => _circuit.Terms[index].Inputs).Where(input => !_isCrown[Literal.TermOf(input)]).Distinct()];
        int[] values = [.. rim.SelectMany(input => Selector.ValuesOf(_engine, _nodes[Literal.TermOf(input)]).Select(value => ValueOf(input, value))).Distinct().OrderBy(value => value)];
        if (values.Length > FewValues)
        {
            Array.Clear(_isCrown, 0, _isCrown.Length);
            return BuildWhole(crown);
        }

        // Indexed by literal, because "at least v" of a negated input is not the negation of "at least v".
        var (tests, roots) = (new int[2 * _nodes.Length], new int[values.Length]);
        using var heldTests = _engine.Hold(tests);
        using var heldRoots = _engine.Hold(roots);
        roots[0] = 1;
        for (var level = 1; level < values.Length; level++)
        {
            foreach (var input in rim)
            {
                tests[input] = _engine.Map(_nodes[Literal.TermOf(input)], value => ValueOf(input, value) >= values[level] ? 1 : 0);
            }

            foreach (var index in crown)
            {
                var (term, count) = (_circuit.Terms[index], _circuit.Terms[index].Inputs.Length);
                var (inputs, negated) = (Array.ConvertAll(term.Inputs, input => tests[input]), Array.ConvertAll(term.Inputs, _ => term.Kind == TermKind.Max));
                term = term.Kind == TermKind.KthLargest ? term with { Kind = TermKind.Count, Numbers = [term.Numbers[0], count] } : term with { Kind = TermKind.And };

                // A maximum is the negation of an "and" that comes back flagged as negated, so its node is already right.
                tests[Literal.Of(index)] = TermBuilder.Build(_engine, term, inputs, negated).Node;
            }

            roots[level] = tests[Literal.Of(root)];
        }

        int[] levels = [.. Enumerable.Range(0, values.Length).Where(level => roots[level] != (level + 1 < roots.Length ? roots[level + 1] : 0))];
        values = Array.ConvertAll(levels, level => values[level]);
        return new(ModuleForms.SmallerThanLevels(_engine, [.. levels.Skip(1).Select(level => roots[level])], values), _order, values);
    }

    private ModuleDiagram BuildWhole(int[] crown)
    {
        Array.ForEach(crown, Build);
        return Run();
    }

    private int ValueOf(int literal, int stored) => _negated[Literal.TermOf(literal)] ^ Literal.IsNegated(literal) ? 1 - stored : stored;
}
