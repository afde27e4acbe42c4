using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Sequences;

/// <summary>Compiles the paths of one initiating event.</summary>
/// <remarks>
/// One diagram tells all its sequences apart, so any union of them can be had later. Where paths overlap, as they do if
/// successes collect nothing, that diagram has a state for each set of sequences. If those are too many, each sequence and
/// each union that is known gets a diagram of its own.
/// </remarks>
internal sealed class InitiatorCompiler(
    SystemDefinition system,
    int position,
    ModelPlaces places,
    Func<StructureDefinition, CompileResult> compile,
    CancellationToken cancellation
)
{
    private readonly EventTreeSet _trees = system.EventTrees!;
    private readonly InitiatorDefinition _initiator = system.EventTrees!.Initiators[position];

    /// <summary>Why the latest diagram could not be built.</summary>
    private Problem? _failure;

    private Place Place => places.Of(_initiator.Top);

    /// <summary>The same for an outcome, or for the paths of a file.</summary>
    public static Problem OverBudget(
        SystemDefinition system,
        string initiator,
        ModelPlaces places,
        CompileResult result
    )
    {
        var problem = BudgetProblem.Of(system, places, result);
        return problem with { Message = $"In the event tree of '{initiator}': {problem.Message}" };
    }

    /// <summary>Null after an error.</summary>
    public InitiatorTable? Compile(ProblemList problems)
    {
        var choices = new Choices(system.Structure);
        var logic = LogicOver(choices);
        var roots = logic.RootsOf(_initiator.Cases);
        if (roots is not null && Build(choices, logic, roots, covers: []) is { Total.Structure: { } structure } shared)
        {
            var endings = Array.ConvertAll(structure.Values, value => logic.Endings[value]);
            new CoverageCheck(system, _initiator, structure, endings).Report(Place, problems);
            return TableOf([shared]);
        }

        // Paths that exclude each other are past the budget because of their fault trees, which each would still have.
        var mayOverlap =
            roots is null || logic.Endings.Exists(found => found.Overlap is not null || found.Paths.Length > 1);
        if (!mayOverlap || BuildApart() is not { } apart)
        {
            problems.Add(_failure!);
            return null;
        }

        const string Result =
            "Each has a diagram of its own and is exact, but the only unions are the consequences and that of all, "
            + "and gaps are not looked for.";
        const string Mend =
            "Collect on each path what rules out the others, such as the negated fault tree on a success.";
        problems.Add(
            ProblemKind.OverlappingPaths,
            Place,
            $"After '{_initiator.Name}', the sequences may overlap in too many ways for one diagram. {Result} {Mend}"
        );
        return TableOf(apart.ToEquatable());
    }

    /// <summary>The case with one path in each lane, which holds if any of those to these sequences does.</summary>
    private static TreeCase Joined(TreeCase tree, EquatableArray<int> sequences, Choices choices)
    {
        var chosen = new HashSet<int>(sequences);
        var lanes = tree.Paths.Where(path => chosen.Contains(path.End.Sequence)).GroupBy(path => path.End.Lane);
        TreePath AnyOf(IEnumerable<TreePath> paths)
        {
            var any = choices.Or(paths.Select(path => choices.And(path.Formulas)).ToEquatable());
            var first = paths.First();
            return first with { End = first.End with { Sequence = 0 }, Formulas = [any] };
        }

        return tree with
        {
            Paths = lanes.Select(AnyOf).ToEquatable(),
        };
    }

    private InitiatorTable TableOf(EquatableArray<TreeDiagrams> diagrams) =>
        new(_initiator.Name, _initiator.Top, _initiator.Sequences, diagrams);

    private EndingLogic LogicOver(Choices choices) => new(choices, gates => compile(gates).Structure, cancellation);

    private List<TreeDiagrams>? BuildApart()
    {
        EquatableArray<int> OwnOf(ConsequenceTable consequence) =>
            consequence
                .Members.Where(member => member.Initiator == position)
                .Select(member => member.Sequence)
                .Distinct()
                .OrderBy(sequence => sequence)
                .ToEquatable();

        var all = Enumerable.Range(0, _initiator.Sequences.Count).ToEquatable();
        var unions = _trees.Consequences.Select(OwnOf).Where(union => union.Count > 0);
        var wanted = all.Select(sequence => EquatableArray.Create([sequence])).Union(unions).ToList();
        var built = new List<TreeDiagrams>();
        foreach (var covers in wanted)
        {
            if (BuildUnion(covers) is not { } diagrams)
            {
                return null;
            }

            built.Add(diagrams);
        }

        // Many trees list only the ends that do harm. Nobody has asked for their union, so it may fail.
        if (!wanted.Contains(all) && BuildUnion(all) is { } ofAll)
        {
            built.Add(ofAll);
        }

        return built;
    }

    private TreeDiagrams? BuildUnion(EquatableArray<int> sequences)
    {
        var choices = new Choices(system.Structure);
        var logic = LogicOver(choices);
        if (logic.RootsOf(_initiator.Cases.Select(tree => Joined(tree, sequences, choices)).ToEquatable()) is { } roots)
        {
            return Build(choices, logic, roots, sequences);
        }

        const string Mend =
            "Let the paths of a fork exclude each other, or collect the expressions before the formulas.";
        var cause =
            $"The paths of '{_initiator.Name}' that collect different expressions can hold together in too many ways";
        _failure = new(ProblemKind.PastLimit, Place, $"{cause}: {EndingLogic.Limit}. {Mend}");
        return null;
    }

    /// <summary>The total, and a diagram for each phase. Null if one is past the budget.</summary>
    private TreeDiagrams? Build(Choices choices, EndingLogic logic, int[] roots, EquatableArray<int> covers)
    {
        var phases = _trees.Alignments.SelectMany(
            (one, alignment) => one.Phases.Select((_, phase) => (alignment, phase))
        );
        var diagrams = new List<TreeDiagram>();
        foreach (var (alignment, phase) in phases.Prepend((EndingLogic.NoAlignment, 0)))
        {
            var definition = choices.Structure(logic.OverPhases(roots, _trees.Alignments, alignment, phase));
            var result = compile(definition);
            if (result.Structure is not { } structure)
            {
                _failure = OverBudget(system with { Structure = definition }, _initiator.Name, places, result);
                return null;
            }

            diagrams.Add(new(structure, structure.Values.Select(value => logic.Endings[value].Ending).ToEquatable()));
        }

        return new(covers, diagrams[0], diagrams.Skip(1).ToEquatable());
    }
}
