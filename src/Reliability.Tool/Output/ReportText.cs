using Reliability.Reports;
using Reliability.Reports.Results;

namespace Reliability.Tool.Output;

/// <summary>The results of a report as text.</summary>
/// <param name="content">The results.</param>
/// <param name="page">Where they go.</param>
/// <param name="mostRows">The most rows of a table.</param>
/// <param name="showsAll">Whether a section is shown also if it has nothing to say about such a model.</param>
internal sealed class ReportText(ReportContent content, TextPage page, int mostRows, bool showsAll)
{
    private const int TimeSteps = 5;

    private readonly CompiledModel _model = content.Model;

    /// <summary>The components whose labels a table has shown.</summary>
    private readonly HashSet<ComponentInfo> _labelled = [];

    /// <summary>The model and the summary.</summary>
    public void WriteHead()
    {
        var top = _model.IsFaultTree && Wording.NamedTop(_model) is { } gate ? $", top event {gate.Name}" : "";
        page.Heading(_model.Name + top);
        page.Note(string.Join(", ", Wording.Facts(content)));
        if (content.Has(ReportSections.Summary))
        {
            Summary();
        }
    }

    /// <summary>The other sections.</summary>
    public void WriteDetails()
    {
        if (Shows(ReportSections.Time, content.Curves.Reason != CurveTracer.Timeless))
        {
            Section("Over time", content.Curves, Curves);
        }

        if (Shows(ReportSections.Importance, _model.Components.Count > 0))
        {
            Section("Importance", content.Importance, Importance);
        }

        if (content.CutSetsWithoutSuccesses is { } failures)
        {
            Section(Wording.WithoutSuccessesTitle, failures, CutSets);
            page.Note(Wording.WithoutSuccessesNote);
        }

        if (content.Has(ReportContent.SetsOf(_model)))
        {
            Section(Wording.CutSetsTitle(content), content.CutSets, CutSets);
        }

        if (Shows(ReportSections.States, _model.States.Count > 2))
        {
            States();
        }

        if (Shows(ReportSections.Uncertainty, _model.IsUncertain))
        {
            Section($"Uncertainty of the {FailureName}", content.Uncertainty, Uncertainty);
        }
    }

    private string FailureName => _model.IsFaultTree ? "top event probability" : "unavailability";

    private static string? Number(double? value) => value is { } number ? Text.Number(number) : null;

    private static string ValueOf(Measure measure) =>
        measure.Key is "unavailability" or "averageUnavailability"
            ? Digits.Nearest(measure.Result.Value)
            : Wording.Value(measure);

    private bool Shows(ReportSections section, bool hasSomethingToSay) =>
        content.Has(section) && (hasSomethingToSay || showsAll);

    private void Section<T>(string heading, Attempt<T> result, Action<T> write)
    {
        page.Heading(heading);
        if (result.Reason is null)
        {
            write(result.Value!);
        }
        else
        {
            page.Note($"Not available. {result.Reason}");
        }
    }

    private void Summary()
    {
        page.Heading("Summary");
        var figures = Wording.Figures(content).ToList();

        // The chance of failure is what a fault tree is drawn for, so it leads.
        if (_model.IsFaultTree && figures.Find(measure => measure.Key == "unavailability") is { } failure)
        {
            figures.Remove(failure);
            figures.Insert(0, failure);
        }

        page.Table<Measure>(
            figures,
            new("", measure => measure.Label, IsNumber: false),
            new("", ValueOf, IsNumber: false)
        );
        if (content.IsTimed && _model.MissionTime is null && content["unavailability"].Reason is null)
        {
            page.Note("Probabilities are for the long run. For those at the end of a mission, give --time.");
        }

        page.Note(string.Join(' ', Wording.Notes(content)));
        var missing = content.Summary.Where(measure => measure.Result.Reason is not (null or CurveTracer.Timeless));
        foreach (var group in missing.GroupBy(measure => measure.Result.Reason))
        {
            page.Note($"Not available: {string.Join(", ", group.Select(measure => measure.Label))}. {group.Key}");
        }
    }

    private void Curves(Curves curves)
    {
        var times = curves.Times;
        var unrepaired = curves.WithoutRepair.Down;
        double[]? IfDifferent(Curve? curve) =>
            curve is null || curve.Down.Zip(unrepaired, CurveTracer.IsSame).All(same => same) ? null : curve.Down;
        var lasting = IfDifferent(curves.Lasting.Value);
        var repaired = IfDifferent(curves.WithRepair.Value);
        int StepNear(double time) => Enumerable.Range(0, times.Length).MinBy(step => Math.Abs(times[step] - time));
        page.Table<int>(
            [.. Enumerable.Range(0, TimeSteps + 1).Select(part => StepNear(times[^1] * part / TimeSteps))],
            new("Time", step => Number(times[step])),
            new("Unavailability", step => Number(repaired?[step])),
            new("Unreliability", step => Number(lasting?[step])),
            new(_model.IsCoherent ? "Unreliability without repair" : "Down, without repair", step =>
                Number(unrepaired[step])
            )
        );

        // The rows may all fall just after periodic tests, where the unavailability is at its lowest.
        if (repaired is not null && _model.TestSchedules().Count > 0)
        {
            page.Note($"Between tests the unavailability rises to about {Text.Number(repaired.Max())}.");
        }

        page.Note(curves.WithRepair.Reason is { } reason ? $"No unavailability. {reason}" : null);
    }

    private void Importance(ResultRows<ImportanceRow> importance)
    {
        var all = importance.Rows;
        var ranking = Ranking.DefinedFor(all)[0];
        var rows = Ranking.LargestFirst(all, ranking.ValueOf).Take(mostRows).ToList();
        _labelled.UnionWith(rows.Select(row => row.Component));
        page.Table(
            rows,
            new(_model.IsFaultTree ? "Basic event" : "Component", row => row.Label, IsNumber: false),
            new("Criticality", row => Number(row.Probabilistic?.Criticality)),
            new("of it, by working", row => _model.IsCoherent ? null : Number(row.Probabilistic?.RepairCriticality)),
            new("Birnbaum", row => Number(row.Probabilistic?.Birnbaum)),
            new("Fussell-Vesely", row => Number(row.FussellVesely)),
            new("RAW", row => Number(row.Probabilistic?.Raw)),
            new("RRW", row => Number(row.Probabilistic?.Rrw)),
            new("Structural", row => ranking.Name == "Structural" ? Number(row.Structural) : null),
            new("Label", row => row.Component.Label, IsNumber: false)
        );
        if (all.Count > mostRows)
        {
            page.Note(
                $"These are the top {Text.Count(mostRows)} of {Text.Count(all.Count)} by {ranking.Name} importance; --rows shows more."
            );
        }

        // Without Fussell-Vesely importance alone the table is still whole enough, and the reason speaks of C#.
        if (all.Any(row => row.Probabilistic is null))
        {
            page.Note($"Incomplete. {importance.Gap}");
        }
    }

    private void CutSets(CutSets sets)
    {
        if (sets.Count.IsZero)
        {
            page.Note("There are none: the system cannot fail.");
            return;
        }

        static string Members(MinimalSet set) =>
            Wording.Members(set) is { Count: > 0 } members ? string.Join(", ", members) : "Nothing: it is always down";

        var rows = sets.Leading.Rows.Take(mostRows).ToList();
        page.Note($"{Text.Count(sets.Count, "set")}: {Wording.CountsByOrder(sets)}.");
        page.Table<(MinimalSet Set, double? Probability)>(
            rows,
            new("Probability", row => Number(row.Probability)),
            new("Order", row => Text.Count(row.Set.Order)),
            new("Members", row => Members(row.Set), IsNumber: false)
        );
        if (sets.Count > rows.Count)
        {
            var chosen = sets.Leading.Gap is null ? "most probable" : "smallest";
            page.Note($"These are the {Text.Count(rows.Count)} {chosen}; --rows shows more.");
        }

        var members = rows.SelectMany(row => row.Set).Select(member => member.Component);
        page.Table<ComponentInfo>(
            [.. members.Where(member => member.Label is not null).Where(_labelled.Add)],
            new("Member", member => member.Name, IsNumber: false),
            new("Label", member => member.Label, IsNumber: false)
        );
    }

    private void States()
    {
        page.Heading("System states");
        page.Table<StateRow>(
            [.. content.States.Rows.Reverse()],
            new("State", row => row.Name, IsNumber: false),
            new("Probability", row => Wording.StateProbability(row, content.States.Rows)),
            new("Share of vectors", row => Number(row.Frequency))
        );
        page.Note(content.States.Gap is { } gap ? $"No probabilities. {gap}" : null);
    }

    private void Uncertainty(Spread spread)
    {
        page.Table<(string Key, string Label, double Value)>(
            spread.Measures,
            new("", measure => measure.Label, IsNumber: false),
            new("", measure => Number(measure.Value), IsNumber: false)
        );
        page.Note($"{Text.Count(spread.Result.Samples.Count, "trial")} with the seed {spread.Seed}.");
        if (spread.Result.ClampedTrials > 0)
        {
            page.Note(
                $"In {Text.Count(spread.Result.ClampedTrials, "trial")} a probability was drawn outside 0 to 1, and taken as the nearer bound."
            );
        }
    }
}
