namespace Reliability.Reports.Results;

/// <summary>What the page and the command's text both say about the results.</summary>
internal static class Wording
{
    public const string LongRun = "in the long run";
    public const string WithoutSuccessesTitle = "Cut sets without successes";

    public const string WithoutSuccessesNote =
        "Each brings the top event about while all other events have not occurred. Its probability leaves those out, so it errs high.";

    /// <summary>It keeps a note to a few lines.</summary>
    private const int MostOrders = 12;

    /// <summary>The gate or block that the model is about, if it has a name.</summary>
    public static BlockInfo? NamedTop(CompiledModel model) =>
        !model.IsEventTree && model.Top.Block is { Name.Length: > 0 } top ? top : null;

    /// <summary>The line under the heading.</summary>
    public static IEnumerable<string> Facts(ReportContent content)
    {
        var model = content.Model;
        if (content.Title != model.Name)
        {
            yield return model.Name;
        }

        if (NamedTop(model)?.Label is { } label)
        {
            yield return label;
        }

        yield return Text.Count(model.Components.Count, model.IsFaultTree ? "basic event" : "component");
        if (model.FoldedEvents.Count > 0)
        {
            var flags = model.FoldedEvents.Select(flag => $"{flag.Key} = {(flag.Value ? 1 : 0)}");
            yield return $"folded into constants: {string.Join(", ", flags)}";
        }

        if (model.Conditions.Count > 0)
        {
            yield return Text.Count(model.Conditions.Count, "condition");
        }

        yield return Html.GraphSections.NodeCount(content);
        if (model.IsBounded)
        {
            yield return "only bounds";
        }
        else if (!model.IsEventTree)
        {
            yield return model.IsCoherent ? "coherent" : "noncoherent";
        }

        var isLevelObvious = !content.HasExactSystem || (model.States.Count == 2 && content.Level == model.States[1]);
        if (!isLevelObvious)
        {
            var atLeast = content.Level > model.States[^1] ? "" : "at least ";
            yield return $"working means {atLeast}{content.LevelName}";
        }

        if (model.MissionTime is { } time)
        {
            yield return $"mission time {Text.Number(time)} {content.Options.TimeUnit}".TrimEnd();
        }

        if (model.Origin != model)
        {
            yield return "numbers set at run time";
        }

        if (content.Options.Probabilities is not null)
        {
            yield return "given probabilities";
        }
        else if (model.MissionTime is null && content.IsTimed)
        {
            yield return LongRun;
        }
    }

    /// <summary>The figures of the summary that have a value and add something.</summary>
    public static IEnumerable<Measure> Figures(ReportContent content) =>
        content.Summary.Where(measure => measure.HasFigure && !Repeats(measure, content));

    public static string Value(Measure measure)
    {
        if (measure.Bounds is var (lower, upper))
        {
            return $"{Digits.Below(lower)} to {Digits.Above(upper)}";
        }

        return measure.Complement is { } complement
            ? Text.Probability(measure.Result.Value, complement)
            : Text.Number(measure.Result.Value);
    }

    /// <summary>What the figures of the summary mean, for a format that has no room for their questions.</summary>
    public static IEnumerable<string> Meanings(ReportContent content)
    {
        if (content.IsTimed && content.Options.Probabilities is null && content.Model.MissionTime is not null)
        {
            yield return "Probabilities are at the mission time.";
        }

        if (content["averageUnavailability"].Reason is null)
        {
            yield return "With periodic tests they rise and fall, so judge by the average over the mission.";
        }

        if (content["failureFrequency"].Reason is null)
        {
            yield return "Failure frequency and down time are in the long run.";
        }

        var mission = content.Summary.FirstOrDefault(measure => measure.Key == "missionReliabilityWithRepair");
        if (mission is { Result.Reason: null } && !Repeats(mission, content))
        {
            yield return "Mission reliability is the chance of no outage in the mission, while components are repaired.";
        }
    }

    /// <summary>What could be misread in the figures of the summary.</summary>
    public static IEnumerable<string> Notes(ReportContent content)
    {
        if (content.Model.IsBounded)
        {
            yield return "The true figure is certain to lie between these bounds. Every other result needs the exact diagram, "
                + "which outgrew its budget; a larger MaxNodes narrows the bounds or makes it fit.";
        }

        if (double.IsInfinity(content["mttf"].Value))
        {
            yield return "The MTTF is infinite because the system may never fail, "
                + "as when a component with a fixed probability can carry it for ever.";
        }

        if (content.IsTimed && content.Options.Probabilities is not null)
        {
            yield return "The measures of time follow the declared data, not the probabilities given for this report.";
        }
    }

    /// <summary>How to read the measures of a safety function.</summary>
    public static IEnumerable<string> SafetyNotes(ReportContent content)
    {
        yield return "A band of IEC 61508 is for the figure alone: a safety integrity level asks for more, such as fault tolerance.";
        if (
            content.Safety.Any(measure => measure is { Quantity: Quantity.Rate, HasFigure: true })
            && !content.Options.IsInHours
        )
        {
            yield return "A frequency has a band only where the report is told that the unit of time is the hour.";
        }

        if (content.Options.Probabilities is not null)
        {
            yield return "These follow the declared data, not the probabilities given for this report.";
        }
    }

    public static string? StateProbability(StateRow row, IReadOnlyList<StateRow> all)
    {
        if (row.Probability is not { } probability)
        {
            return null;
        }

        // One minus the probability would lose the digits that tell how near to 1 it is.
        var complement = all.Where(other => other.Value != row.Value).Sum(other => other.Probability ?? 0);
        return Text.Probability(probability, complement);
    }

    public static string CutSetsTitle(ReportContent content) =>
        !content.HasExactSystem || content.Model.IsCoherent ? "Minimal cut sets" : "Prime implicants";

    /// <summary>Which of the sets are listed; null if all are.</summary>
    public static string? Selection(CutSets sets, int listed)
    {
        if (sets.Count == listed)
        {
            return null;
        }

        var chosen = sets.Leading.Gap is null ? "most probable" : "smallest";
        var order = sets.MaxOrder is { } most ? $", up to order {Text.Count(most)}" : "";
        var cutoff = sets.MinProbability is { } least ? $", down to a probability of {Text.Number(least)}" : "";
        return $"These are the {Text.Count(listed)} {chosen} of {Text.Count(sets.Count)}{order}{cutoff}.";
    }

    public static string BlocksTitle(CompiledModel model) => model.IsFaultTree ? "Gates" : "Blocks";

    public static string CountsByOrder(CutSets sets)
    {
        var counts = sets
            .ByOrder.Take(MostOrders)
            .Select(order => $"{Text.Count(order.Count)} of order {Text.Count(order.Order)}")
            .ToList();
        if (sets.ByOrder.Count > MostOrders)
        {
            counts.Add($"and others up to order {Text.Count(sets.ByOrder[^1].Order)}");
        }

        return string.Join(", ", counts);
    }

    /// <summary>What holds in a cut set or a prime implicant: a phrase for each component and condition.</summary>
    public static List<string> Members(MinimalSet set) =>
        [
            .. set.Select(member => Describe(member.Name, member.Component, member.State)),
            .. set.Conditions.Select(condition => $"when {condition}"),
        ];

    /// <summary>Where repair makes no difference, one figure says it all.</summary>
    private static bool Repeats(Measure measure, ReportContent content)
    {
        var other = content.Summary.FirstOrDefault(other => other.Key == measure.Counterpart);
        return measure.Result.Reason is null
            && other is { Result.Reason: null }
            && CurveTracer.IsSame(measure.Result.Value, other.Result.Value)
            && CurveTracer.IsSame(measure.Complement ?? 0, other.Complement ?? 0);
    }

    private static string Describe(string name, ComponentInfo component, int state)
    {
        if (component.States > 2)
        {
            var relation = state == 0 ? "=" : "≤";
            return $"{name} {relation} {component.StateName(state)}";
        }

        return state == 0 ? name : $"not {name}";
    }
}
