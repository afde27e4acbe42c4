using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Sequences;

/// <summary>How an event tree can end, with what the check of its paths needs to know.</summary>
/// <param name="Ending">What is stored.</param>
/// <param name="Paths">A path for each of its ends.</param>
/// <param name="Overlap">Two paths of one lane that hold together; null if there are none.</param>
/// <param name="IsExcluded">A substitution rules it out.</param>
internal sealed record FoundEnding(
    TreeEnding Ending,
    TreePath[] Paths,
    (TreePath First, TreePath Second)? Overlap = null,
    bool IsExcluded = false
);

/// <summary>Turns an initiating event's paths into a gate whose value is the number of an ending.</summary>
/// <remarks>
/// It asks for one collected formula after another, and follows both answers until it is known which paths hold. Where
/// each fork collects a formula and its negation, that gives the event tree itself, as nested choices.
/// </remarks>
internal sealed class EndingLogic(
    Choices gates,
    Func<StructureDefinition, CompiledStructure?> compile,
    CancellationToken cancellation
)
{
    public const int NoAlignment = -1;

    /// <summary>The questions are asked by recursion, so this bounds the stack.</summary>
    private const int MostQuestions = 1_000;

    private const int MostAnswers = Limits.SystemStates;
    private const long MostSteps = 50_000_000;

    /// <summary>Each costs a compilation.</summary>
    private const int MostPairsCompared = 2_000;

    // Paths that exclude each other by their form have an answer each, and a gap for each fork at most.
    private const int AnswersPerPlainPath = 4;
    private const int SpareAnswers = 64;

    private readonly Dictionary<(TreeEnding, bool Overlaps, bool IsExcluded), int> _numbers = [];
    private readonly Dictionary<(Formula, Formula), bool> _exclusions = [];
    private readonly HashSet<int> _asked = [];
    private bool _comparesFormulas;
    private long _answersLeft;
    private long _stepsLeft = MostSteps;

    public static string Limit =>
        FormattableString.Invariant(
            $"the limit is {MostAnswers:N0} combinations, each decided by at most {MostQuestions:N0} formulas"
        );

    /// <summary>By their numbers. Some may be impossible, which only the diagram can tell.</summary>
    public List<FoundEnding> Endings { get; } = [];

    /// <summary>A gate for each case; null past the limits.</summary>
    public int[]? RootsOf(EquatableArray<TreeCase> cases)
    {
        var roots = new int[cases.Count];
        for (var index = 0; index < roots.Length; index++)
        {
            if (RootOf(cases[index]) is not { } root)
            {
                return null;
            }

            roots[index] = root;
        }

        return roots;
    }

    /// <summary>The gate that picks a case by the phases, of which that of one alignment may be given.</summary>
    public int OverPhases(int[] roots, EquatableArray<AlignmentDefinition> alignments, int given, int phase)
    {
        // The last alignment changes fastest, so its phases are neighbours. Choosing among them leaves the cases of the others.
        for (var alignment = alignments.Count - 1; alignment >= 0; alignment--)
        {
            var (variable, phases) = alignments[alignment];
            var chosen = new int[roots.Length / phases.Count];
            for (var index = 0; index < chosen.Length; index++)
            {
                var byPhase = roots.AsSpan(index * phases.Count, phases.Count);
                chosen[index] = alignment == given ? byPhase[phase] : ByState(variable, byPhase);
            }

            roots = chosen;
        }

        return roots[0];
    }

    private int ByState(int? variable, ReadOnlySpan<int> values)
    {
        var result = values[values.Length - 1];
        for (var state = values.Length - 2; state >= 0; state--)
        {
            result = gates.If(gates.IsInState(variable!.Value, state), values[state], result);
        }

        return result;
    }

    private int? RootOf(TreeCase tree)
    {
        var candidates = tree.Paths.Select(CandidateOf).OfType<Candidate>().ToList();
        int? Attempt(long answers, bool comparesFormulas)
        {
            _answersLeft = Math.Min(answers, MostAnswers);
            _comparesFormulas = comparesFormulas;
            _asked.Clear();
            return Decide(candidates, held: [], tree.Frequency);
        }

        // The paths of a fork may exclude each other only by what their formulas mean, which is dear to find out.
        var plainAnswers = SpareAnswers + ((long)AnswersPerPlainPath * candidates.Count);
        var decided = Attempt(plainAnswers, comparesFormulas: false) ?? Attempt(MostAnswers, comparesFormulas: true);
        if (decided is null)
        {
            return null;
        }

        var excluded = NumberOf(new(new([], tree.Frequency), [], IsExcluded: true));
        var idle = NumberOf(new(new([], tree.Frequency, IsInitiated: false), []));
        return gates.If(tree.Initiated, gates.If(tree.Allowed, gates.Balanced(decided.Value), excluded), idle);
    }

    /// <summary>Null for a path that can never hold.</summary>
    private Candidate? CandidateOf(TreePath path)
    {
        var formulas = new List<Formula>();
        var known = new HashSet<Formula>();
        foreach (var gate in path.Formulas)
        {
            var isNegation = gates[gate].Kind == GateKind.Not;
            var formula = new Formula(isNegation ? gates[gate].Inputs[0] : gate, Holds: !isNegation);
            var constant = gates.ConstantOf(gate);
            if (constant == 0 || known.Contains(formula.Negated()))
            {
                return null;
            }

            if (constant is null && known.Add(formula))
            {
                formulas.Add(formula);
            }
        }

        return new(path, [.. formulas], Next: 0);
    }

    /// <param name="candidates">The paths that agree with the answers so far.</param>
    /// <param name="held">The paths whose formulas were all answered before the last question.</param>
    /// <param name="frequency">The initiating event's.</param>
    private int? Decide(List<Candidate> candidates, List<TreePath> held, int? frequency)
    {
        cancellation.ThrowIfCancellationRequested();
        _stepsLeft -= held.Count + candidates.Count;
        if (_stepsLeft < 0 || _asked.Count > MostQuestions)
        {
            return null;
        }

        held = [.. held, .. candidates.Where(candidate => candidate.Holds).Select(candidate => candidate.Path)];
        var open = candidates.FindAll(candidate => !candidate.Holds);

        // Once an overlap is known, a further path to an end that is reached tells nothing new.
        if (open.Count > 0 && OverlapIn(held) is not null)
        {
            var reached = new HashSet<PathEnd>(held.Select(path => path.End));
            open.RemoveAll(candidate => reached.Contains(candidate.Path.End));
        }

        if (open.Count == 0)
        {
            _answersLeft--;
            return _answersLeft < 0 ? null : NumberOf(EndingOf(held, frequency));
        }

        var question = open[0].Question.Gate;
        _asked.Add(question);
        var ifTrue = Decide(Agreeing(open, new(question, Holds: true)), held, frequency);
        var ifFalse = ifTrue is null ? null : Decide(Agreeing(open, new(question, Holds: false)), held, frequency);
        _asked.Remove(question);
        return ifFalse is null ? null : gates.If(question, ifTrue!.Value, ifFalse.Value);
    }

    private List<Candidate> Agreeing(List<Candidate> candidates, Formula answer)
    {
        var agreeing = new List<Candidate>();
        foreach (var candidate in candidates)
        {
            if (candidate.Question == answer)
            {
                agreeing.Add(Advanced(candidate));
            }
            else if (!Contradicts(candidate, answer) && !RulesOut(answer, candidate.Question))
            {
                agreeing.Add(candidate);
            }
        }

        return agreeing;
    }

    /// <summary>A later formula that has been asked already holds, or the path would have been dropped then.</summary>
    private Candidate Advanced(Candidate candidate)
    {
        while (!candidate.Holds && _asked.Contains(candidate.Question.Gate))
        {
            candidate = candidate with { Next = candidate.Next + 1 };
        }

        return candidate;
    }

    private bool Contradicts(Candidate candidate, Formula answer)
    {
        var found = Array.IndexOf(candidate.Formulas, answer.Negated(), candidate.Next);
        _stepsLeft -= (found < 0 ? candidate.Formulas.Length : found) - candidate.Next;
        return found >= 0;
    }

    /// <summary>True only if the two cannot hold together.</summary>
    private bool RulesOut(Formula answer, Formula other)
    {
        if (!_comparesFormulas)
        {
            return false;
        }

        if (!_exclusions.TryGetValue((answer, other), out var isRuledOut) && _exclusions.Count < MostPairsCompared)
        {
            var both = gates.And([GateOf(answer), GateOf(other)]);
            isRuledOut = compile(gates.Structure(both))?.Values is [0];
            _exclusions.Add((answer, other), isRuledOut);
        }

        return isRuledOut;
    }

    private static (TreePath First, TreePath Second)? OverlapIn(List<TreePath> held)
    {
        var byLane = new Dictionary<int, TreePath>();
        foreach (var path in held)
        {
            if (byLane.TryGetValue(path.End.Lane, out var first))
            {
                return (first, path);
            }

            byLane.Add(path.End.Lane, path);
        }

        return null;
    }

    private static FoundEnding EndingOf(List<TreePath> held, int? frequency)
    {
        var onePerEnd = held.GroupBy(path => path.End).Select(paths => paths.First());
        TreePath[] paths = [.. onePerEnd.OrderBy(path => path.End.Sequence).ThenBy(path => path.End.Lane)];
        return new(new(paths.Select(path => path.End).ToEquatable(), frequency), paths, OverlapIn(held));
    }

    /// <summary>The constant gate that stands for an ending.</summary>
    private int NumberOf(FoundEnding found)
    {
        var key = (found.Ending, found.Overlap is not null, found.IsExcluded);
        if (!_numbers.TryGetValue(key, out var number))
        {
            number = Endings.Count;
            Endings.Add(found);
            _numbers.Add(key, number);
        }

        return gates.Constant(number);
    }

    private int GateOf(Formula formula) => formula.Holds ? formula.Gate : gates.Not(formula.Gate);

    /// <summary>A gate that is no negation, or the negation of one.</summary>
    private readonly record struct Formula(int Gate, bool Holds)
    {
        public Formula Negated() => new(Gate, !Holds);
    }

    /// <summary>A path that may still hold, and the position of the first of its formulas that is not yet answered.</summary>
    private readonly record struct Candidate(TreePath Path, Formula[] Formulas, int Next)
    {
        public bool Holds => Next == Formulas.Length;

        public Formula Question => Formulas[Next];
    }
}
