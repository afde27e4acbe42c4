using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Review;

/// <summary>One thing found about one variable. Its message is made only if it will be shown.</summary>
internal readonly record struct Finding(int Variable, Func<string> Message, string? Suggestion = null);

/// <summary>Runs the checks of a model and gathers what they find.</summary>
internal sealed class FindingList(ReviewedModel model)
{
    /// <summary>An industrial tree can have hundreds of findings of a kind, which would bury everything else.</summary>
    private const int MostFromFiles = 10;

    /// <summary>About one variable, such as its pairs of states that make no difference.</summary>
    private const int MostMessagesJoined = 3;

    private readonly List<Problem> _problems = [];

    public IReadOnlyList<Problem> Problems => _problems;

    public static List<Problem> Of(ReviewedModel model, CancellationToken cancellation)
    {
        var findings = new FindingList(model);
        findings.RunOnDiagram("coherence", () => CoherenceCheck.Run(model, findings, cancellation));
        findings.Run("relevance", () => RelevanceCheck.Run(model, findings, cancellation));
        findings.RunOnDiagram("single points of failure", () => SinglePointCheck.Run(model, findings, cancellation));
        findings.RunOnLevels("doubtful defaults", () => DefaultsCheck.Run(model, findings));
        findings.Run("spares, crews and orders", () => DependenceCheck.Run(model, findings, cancellation));
        findings.RunOnDiagram("common causes", () => CommonCauseCheck.Run(model, findings, cancellation));
        findings.Run("shared draws", () => SharedDrawCheck.Run(model, findings));
        foreach (var requirement in model.Options.Requirements)
        {
            findings.RunOnLevels("a requirement", () =>
                RequirementCheck.Run(model, requirement, findings, cancellation)
            );
        }

        IdleLevelCheck.Run(model, findings);
        foreach (var literal in model.Places.Literals)
        {
            findings.Add(
                ProblemKind.NameInString,
                literal.Place,
                $"Write nameof({literal.Text}), so that renaming the member keeps the model right.",
                literal.Text
            );
        }

        return findings._problems;
    }

    /// <summary>
    /// Only the checks that can show a model's figures to be wrong or to miss a requirement, for a host that compiles
    /// a model without being asked to review it.
    /// </summary>
    public static List<Problem> OfFigures(ReviewedModel model, CancellationToken cancellation)
    {
        var findings = new FindingList(model);

        // Code can mix up "works" and "has failed", or leave a component out of its blocks. A file's model is what its top reaches.
        if (!model.Options.IsFromFiles)
        {
            findings.RunOnDiagram("coherence", () => CoherenceCheck.Run(model, findings, cancellation));
            var read = GateTracing.VariablesBeneath(model.Body.Structure.Root, model.Body.Structure.Gates);
            if (read.Count < model.Variables.Count)
            {
                findings.Run("relevance", () => RelevanceCheck.Run(model, findings, cancellation));
            }
        }

        findings.RunOnDiagram("common causes", () => CommonCauseCheck.Run(model, findings, cancellation));
        foreach (var requirement in model.Options.Requirements)
        {
            findings.RunOnLevels("a requirement", () =>
                RequirementCheck.Run(model, requirement, findings, cancellation)
            );
        }

        return findings._problems;
    }

    public void Add(ProblemKind kind, Place place, FormattableString message, string? suggestion = null) =>
        _problems.Add(new(kind, place, FormattableString.Invariant(message), suggestion));

    /// <summary>
    /// Reports findings of one kind. Those that share a declaration, as an array's elements do, become one, and so do
    /// all of them when a file has many.
    /// </summary>
    /// <param name="kind">The diagnostic.</param>
    /// <param name="plural">What several such variables are, such as "are irrelevant".</param>
    /// <param name="found">The findings, in declaration order.</param>
    public void Add(ProblemKind kind, string plural, IReadOnlyCollection<Finding> found)
    {
        var summarise = model.Options.IsFromFiles && found.Count > MostFromFiles;
        foreach (var group in found.GroupBy(finding => summarise ? default : model.Places.Variables[finding.Variable]))
        {
            var first = group.First();
            var suggestion = group.All(finding => finding.Suggestion == first.Suggestion) ? first.Suggestion : null;
            var problem = new Problem(
                kind,
                model.Places.Variables[first.Variable],
                JointMessage([.. group], plural),
                suggestion
            );
            _problems.Add(
                kind is ProblemKind.Noncoherent or ProblemKind.Irrelevant ? WithReads(problem, first.Variable) : problem
            );
        }
    }

    /// <summary>A model that has only bounds has been told that such checks are left out.</summary>
    private void RunOnDiagram(string subject, Action check)
    {
        if (model.Structure.Bounds is null)
        {
            RunOnLevels(subject, check);
        }
    }

    /// <summary>Silence would read as approval, so a check that runs out of steps, or has a fault, says so.</summary>
    public void Run(string subject, Action check)
    {
        try
        {
            check();
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            Add(
                ProblemKind.NotReviewed,
                model.Places.Model,
                $"'{model.Name}' is too large to be checked for {subject} at build time. Its evaluators are not affected."
            );
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            _problems.Add(Problem.Of(exception, model.Name, model.Places.Model, $"checked for {subject}"));
        }
    }

    /// <summary>For a check that needs a system that works or fails, which a model of event trees alone is not.</summary>
    private void RunOnLevels(string subject, Action check)
    {
        if (!model.Body.Description.IsEventTree)
        {
            Run(subject, check);
        }
    }

    /// <summary>The logic to mend is where the variable is read, which may be a helper in another file.</summary>
    private Problem WithReads(Problem problem, int variable)
    {
        var name = model.Variables[variable].Name;
        var places = model
            .Places.Reads.Where(read => read.Names.Contains(name))
            .Select(read => read.Place)
            .ToEquatable();
        if (places.Count == 0)
        {
            return problem;
        }

        var lines = places.Select(place =>
            FormattableString.Invariant($"{Path.GetFileName(place.Path)}({place.Start.Line + 1})")
        );
        return problem with
        {
            Message = $"{problem.Message} '{name}' is read at {ReviewedModel.List([.. lines.Distinct()])}.",
            Related = places,
        };
    }

    private string JointMessage(List<Finding> group, string plural)
    {
        var variables = group.Select(finding => finding.Variable).Distinct();
        var names = variables.Select(variable => model.Variables[variable].Name).ToList();
        if (names.Count == 1)
        {
            return string.Join(" ", group.Take(MostMessagesJoined).Select(finding => finding.Message()));
        }

        var example = group[0].Message();
        return FormattableString.Invariant(
            $"{names.Count:N0} components {plural}: {ReviewedModel.List(names)}. For example: {example}"
        );
    }
}
