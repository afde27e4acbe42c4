using Reliability.Compiler.Logic;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>The top of a multi-state module, as far down as its terms only pick one of their inputs by rank.</summary>
/// <remarks>"At least v" passes through such terms, so each level is a Boolean circuit and the single diagram is never needed.</remarks>
internal sealed class LevelSplit
{
    private const int MostValues = 256;

    private readonly ModuleLogic _circuit;
    private readonly bool[] _contains;

    private LevelSplit(ModuleLogic circuit)
    {
        (_circuit, _contains) = (circuit, new bool[circuit.Terms.Length]);
        var usesInside = new int[_contains.Length];
        for (var index = _contains.Length - 1; index >= 0; index--)
        {
            _contains[index] = PicksByRank(circuit.Terms[index]) && usesInside[index] == circuit.Uses[index];
            foreach (var input in _contains[index] ? circuit.Terms[index].Inputs : [])
            {
                usesInside[Literal.TermOf(input)]++;
            }
        }

        Terms = [.. Enumerable.Range(0, _contains.Length).Where(Contains)];
    }

    public int[] Terms { get; }

    public static LevelSplit? Of(ModuleLogic circuit) => PicksByRank(circuit.RootTerm) ? new(circuit) : null;

    public bool Contains(int index) => _contains[index];

    /// <summary>The smaller form of the module and its values, from the diagrams of the other terms; null if there are too many values.</summary>
    public (FlatDiagram Diagram, int[] Values)? BuildByLevel(Engine engine, int[] nodes, bool[] negated)
    {
        int[] rim =
        [
            .. Terms
                .SelectMany(index => _circuit.Terms[index].Inputs)
                .Where(input => !Contains(Literal.TermOf(input)))
                .Distinct(),
        ];
        int[] values =
        [
            .. rim.SelectMany(input =>
                    engine.ValuesOf(nodes[Literal.TermOf(input)]).Select(value => ValueOf(input, value))
                )
                .Distinct(),
        ];
        if (values.Length > MostValues)
        {
            return null;
        }

        // Tests are indexed by literal, because "at least v" of a negated input is not the negation of "at least v".
        var (tests, roots) = (new int[2 * nodes.Length], new int[values.Length + 1]);
        using var heldTests = engine.Hold(tests);
        using var heldRoots = engine.Hold(roots);
        Array.Sort(values);
        roots[0] = 1;
        for (var level = 1; level < values.Length; level++)
        {
            Array.ForEach(rim, input =>
                tests[input] = engine.Map(nodes[Literal.TermOf(input)], value =>
                    ValueOf(input, value) >= values[level] ? 1 : 0
                )
            );
            Array.ForEach(Terms, index => tests[Literal.Of(index)] = Test(engine, _circuit.Terms[index], tests));
            roots[level] = tests[_circuit.Root];
        }

        int[] occurring = [.. Enumerable.Range(0, values.Length).Where(level => roots[level] != roots[level + 1])];
        values = Array.ConvertAll(occurring, level => values[level]);
        return (ModuleForms.SmallerThanLevels(engine, [.. occurring.Skip(1).Select(level => roots[level])]), values);

        int ValueOf(int literal, int stored) =>
            negated[Literal.TermOf(literal)] != Literal.IsNegated(literal) ? 1 - stored : stored;
    }

    private static bool PicksByRank(Term term) =>
        term.Kind is TermKind.Min or TermKind.Max or TermKind.KthLargest && !term.IsBoolean;

    private static int Test(Engine engine, Term term, int[] tests)
    {
        var logic =
            term.Kind == TermKind.KthLargest
                ? term with
                {
                    Kind = TermKind.Count,
                    Numbers = [term.Numbers[0], term.Inputs.Length],
                }
                : term with
                {
                    Kind = TermKind.And,
                };

        // An "and" of negated inputs comes back as their "or", flagged as negated: the very node that a maximum needs.
        return TermBuilder
            .Build(
                engine,
                logic,
                Array.ConvertAll(term.Inputs, input => tests[input]),
                Array.ConvertAll(term.Inputs, _ => term.Kind == TermKind.Max)
            )
            .Node;
    }
}
