using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Structure;
using static System.FormattableString;

namespace Reliability.Compiler.Sequences;

/// <summary>Says where an event tree's paths overlap or leave a gap. The format itself demands neither.</summary>
/// <param name="system">The model.</param>
/// <param name="initiator">Whose paths are checked.</param>
/// <param name="structure">Its diagrams.</param>
/// <param name="endings">One for each of their states, so that each can occur.</param>
internal sealed class CoverageCheck(
    SystemDefinition system,
    InitiatorDefinition initiator,
    CompiledStructure structure,
    FoundEnding[] endings
)
{
    /// <summary>Split fractions are written with few digits, so their sum may miss 1 by this much.</summary>
    private const double Rounding = 1e-6;

    private readonly double[] _kept = system.Data.DeclaredKept();

    public void Report(Place tree, ProblemList problems)
    {
        if (Array.Find(endings, found => found.Overlap is not null)?.Overlap is var (first, second))
        {
            const string Mend =
                "Collect on each path what rules out the others, such as the negated fault tree on a success.";
            var paths =
                $"this path to '{NameOf(second)}' and the one to '{NameOf(first)}' on line {first.Place.Start.Line + 1}";
            var often = HowOften(found => found.Overlap is not null);
            problems.Add(
                ProblemKind.OverlappingPaths,
                second.Place,
                $"After '{initiator.Name}', {paths} can hold together. Paths overlap{often}. {Mend}"
            );
        }
        else if (endings.Select(Excess).Max() is var total && total > 1 + Rounding)
        {
            const string Mend =
                "Correct the collected expressions. A frequency goes in <define-initiating-event>, as a parameter.";
            problems.Add(
                ProblemKind.OverlappingPaths,
                tree,
                $"After '{initiator.Name}', the paths add up to {total:G6}, so the sequences' values are no probabilities. {Mend}"
            );
        }

        ReportGap(tree, problems);
        if (Array.Exists(endings, found => found.IsExcluded))
        {
            var often = HowOften(found => found.IsExcluded);
            problems.Add(
                ProblemKind.PartialTree,
                tree,
                $"After '{initiator.Name}', substitutions rule out every sequence{often}. The rest is not scaled up to make good the loss."
            );
        }
    }

    private void ReportGap(Place tree, ProblemList problems)
    {
        var gaps = Array.FindAll(endings, IsGap);
        if (gaps.Length == 0)
        {
            return;
        }

        var what = Array.Find(gaps, gap => gap.Paths.Length > 0) is { } thin
            ? Invariant($"the paths add up to only {ShareOf(thin):G6}")
            : "no path holds" + HowOften(IsGap);
        if (initiator.IsPartial)
        {
            const string Cause =
                "Some forks have a single path, which is right if the ends that are left out do no harm.";
            problems.Add(ProblemKind.PartialTree, tree, $"After '{initiator.Name}', {what}. {Cause}");
        }
        else
        {
            const string Mend = "Add the missing path, or correct what the paths collect.";
            problems.Add(
                ProblemKind.GapInPaths,
                tree,
                $"After '{initiator.Name}', {what}, so some outcomes count for no sequence. {Mend}"
            );
        }
    }

    private bool IsGap(FoundEnding found) =>
        found is { Ending.IsInitiated: true, IsExcluded: false } && ShareOf(found) < 1 - Rounding;

    /// <summary>NaN where an expression has no value at build time, which no comparison takes for a fault.</summary>
    private double ShareOf(FoundEnding found) => found.Paths.Sum(path => ValueOf(path.Share));

    private double Excess(FoundEnding found) =>
        Math.Max(ShareOf(found), found.Paths.Sum(path => ValueOf(path.End.Factor)));

    private double ValueOf(int? kept) => kept is { } position ? _kept[position] : 1;

    private string NameOf(TreePath path) => initiator.Sequences[path.End.Sequence].Name;

    /// <summary>" with probability 0.02", or less if the declared data do not give it.</summary>
    private string HowOften(Func<FoundEnding, bool> condition)
    {
        var view = structure.Where([.. endings.Select(found => condition(found) ? 1 : 0)]);
        var slots = DeclaredFigures.Slots(system, structure);
        var probability = DeclaredFigures.For(view, slots, structure.VariableCount).Availability;
        return double.IsNaN(probability) ? " in some states" : Invariant($" with probability {probability:G6}");
    }
}
