using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>The top of a multi-state module, as far down as its terms only pick one of their inputs by rank.</summary>
/// <remarks>
/// "At least v" passes through such terms: a minimum is at least v if all its inputs are. So each level is Boolean logic,
/// and the single diagram is never needed.
/// </remarks>
internal sealed class LevelSplit
{
    /// <summary>Each value costs a pass over all the terms, so with more of them the single diagram is built instead.</summary>
    private const int MostValues = 256;

    private readonly ModuleLogic _module;
    private readonly bool[] _contains;

    private LevelSplit(ModuleLogic module)
    {
        _module = module;
        _contains = new bool[module.Terms.Length];
        var usesInside = new int[_contains.Length];
        for (var index = _contains.Length - 1; index >= 0; index--)
        {
            // A term that is also read from outside needs a diagram of its own anyway.
            var term = module.Terms[index];
            if (!PicksByRank(term) || usesInside[index] != module.Uses[index])
            {
                continue;
            }

            _contains[index] = true;
            foreach (var input in term.Inputs)
            {
                usesInside[Literal.TermOf(input)]++;
            }
        }

        Terms = [.. Enumerable.Range(0, _contains.Length).Where(Contains)];
    }

    /// <summary>The indexes of the terms that are built by level, ascending.</summary>
    public int[] Terms { get; }

    public static LevelSplit? Of(ModuleLogic module) => PicksByRank(module.RootTerm) ? new(module) : null;

    public bool Contains(int index) => _contains[index];

    /// <summary>
    /// The smaller form of the module and its values, from the diagrams of the other terms; null if there are too many values.
    /// </summary>
    public (FlatDiagram Diagram, int[] Values)? BuildByLevel(Engine engine, int[] nodes, bool[] negated)
    {
        // The module's value is always that of one of the inputs from outside.
        var allInputs = Terms.SelectMany(index => _module.Terms[index].Inputs);
        int[] outerInputs = [.. allInputs.Where(input => !Contains(Literal.TermOf(input))).Distinct()];
        int[] values = [.. outerInputs.SelectMany(ValuesOf).Distinct()];
        if (values.Length > MostValues)
        {
            return null;
        }

        Array.Sort(values);

        // Tests are indexed by literal, because "at least v" of a negated input is not the negation of "at least v".
        var tests = new int[2 * nodes.Length];

        // The module is always at least its lowest value. One more root, which stays false, is for beyond the highest.
        var roots = new int[values.Length + 1];
        roots[0] = TerminalNode.True;
        using var heldTests = engine.Hold(tests);
        using var heldRoots = engine.Hold(roots);
        for (var level = 1; level < values.Length; level++)
        {
            roots[level] = BuildAtLeast(values[level]);
        }

        // A value occurs only if "at least" it differs from "at least" the next.
        int[] occurring = [.. Enumerable.Range(0, values.Length).Where(level => roots[level] != roots[level + 1])];
        int[] levelRoots = [.. occurring.Skip(1).Select(level => roots[level])];
        return (ModuleForms.SmallerThanLevels(engine, levelRoots), Array.ConvertAll(occurring, level => values[level]));

        int BuildAtLeast(int least)
        {
            foreach (var input in outerInputs)
            {
                tests[input] = engine.Map(nodes[Literal.TermOf(input)], stored =>
                    ValueOf(input, stored) >= least ? 1 : 0
                );
            }

            foreach (var index in Terms)
            {
                tests[Literal.Of(index)] = BuildTest(engine, _module.Terms[index], tests);
            }

            return tests[_module.Root];
        }

        IEnumerable<int> ValuesOf(int literal) =>
            engine.ValuesOf(nodes[Literal.TermOf(literal)]).Select(stored => ValueOf(literal, stored));

        int ValueOf(int literal, int stored) =>
            negated[Literal.TermOf(literal)] != Literal.IsNegated(literal) ? 1 - stored : stored;
    }

    private static bool PicksByRank(Term term) =>
        term.Kind is TermKind.Min or TermKind.Max or TermKind.KthLargest && !term.IsBoolean;

    /// <summary>"At least v" of a term, from the same test of its inputs.</summary>
    private static int BuildTest(Engine engine, Term term, int[] tests)
    {
        var logic = term.Kind switch
        {
            TermKind.KthLargest => term with { Kind = TermKind.Count, Numbers = [term.K, term.Inputs.Length] },
            _ => term with { Kind = TermKind.And },
        };
        var inputs = Array.ConvertAll(term.Inputs, input => tests[input]);

        // An "and" of negated inputs comes back as their "or", flagged as negated: the very node that a maximum needs.
        var negated = Array.ConvertAll(term.Inputs, _ => term.Kind == TermKind.Max);
        return TermBuilder.Build(engine, logic, inputs, negated).Node;
    }
}
