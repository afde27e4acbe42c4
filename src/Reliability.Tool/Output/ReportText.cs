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

    /// <summary>If it has none, the head says why, and the sections need not say it again.</summary>
    private readonly Attempt<double> _unavailability = Attempt.Of(() => content.Model.Unavailability());

    /// <summary>The components whose labels a table has shown.</summary>
    private readonly HashSet<ComponentInfo> _labelled = [];

    /// <summary>The model and the summary.</summary>
    public void WriteHead()
    {
        var top = _model.IsFaultTree && Wording.NamedTop(_model) is { } gate ? $", top event {gate.Name}" : "";
        page.Heading(_model.Name + top);
        page.Note(string.Join(", ", Wording.Facts(content).Where(fact => HasProbabilities || fact != Wording.LongRun)));
        if (!HasProbabilities && !_model.IsEventTree)
        {
            page.Heading($"No {FailureName}");
            page.Note(WhyNoProbabilities());
        }
        if (content.Has(ReportSections.Summary))
        {
            Summary();
        }
    }

    /// <summary>The other sections.</summary>
    public void WriteDetails()
    {
        if (content.Has(ReportSections.Sequences) && content.Sequences is { } sequences)
        {
            Section("Sequences", sequences, results => SequenceText.Write(page, _model, results));
            page.Note(
                "--sequence NAME gives the cut sets and importance of one, and --top GATE those of a fault tree."
            );
        }

        if (_model.IsEventTree)
        {
            return;
        }

        if (Shows(ReportSections.Safety, content.Safety.Count > 0))
        {
            Safety();
        }

        if (
            Shows(
                ReportSections.Time,
                content.IsTimed || (HasProbabilities && content.Curves.Reason != CurveTracer.Timeless)
            )
        )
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

        if (content.Blocks is { } blocks)
        {
            Section(Wording.BlocksTitle(_model), blocks, Blocks);
        }

        if (Shows(ReportSections.States, _model.States.Count > 2))
        {
            States();
        }

        if (Shows(ReportSections.Uncertainty, HasProbabilities && _model.IsUncertain))
        {
            Section($"Uncertainty of the {FailureName}", content.Uncertainty, Uncertainty);
        }
    }

    private string FailureName => _model.IsFaultTree ? "top event probability" : "unavailability";

    private bool HasProbabilities => _unavailability.Reason is null;

    private static string? Number(double? value) => value is { } number ? Text.Number(number) : null;

    private static string ValueOf(Measure measure) =>
        measure.Key is "unavailability" or "averageUnavailability" or "pfh" or "undetectedPfh"
            ? Digits.Nearest(measure.Result.Value)
            : Wording.Value(measure);

    /// <summary>The runtime's reason goes on to advice about C#, so the usual causes get the command's own.</summary>
    private string WhyNoProbabilities()
    {
        if (_model.MissionTime is null && content.IsTimed)
        {
            return "It depends on time, and has no value in the long run. Give the mission time with --time.";
        }

        var lacking = _model
            .Components.Where(component => component.IsRelevant && content.Probabilities[component.Index] is null)
            .ToList();
        if (lacking.Count == 0 || content.IsTimed)
        {
            return _unavailability.Reason!;
        }

        var who =
            lacking.Count == 1
                ? $"'{lacking[0].Name}' has"
                : $"'{lacking[0].Name}' and {Text.Count(lacking.Count - 1)} more have";
        var remedy = _model.IsFaultTree ? "--data" : "--availability or --data";
        var time = _model.MissionTime is null ? " A failure rate also needs --time." : "";
        return $"{who} no probability. Give numbers with {remedy}.{time}";
    }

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
        if (!HasProbabilities)
        {
            return;
        }

        if (content.IsTimed && _model.MissionTime is null)
        {
            page.Note(TimeNote.LongRun);
        }

        page.Note(string.Join(' ', Wording.Meanings(content).Concat(Wording.Notes(content))));
        var missing = content
            .Summary.Where(measure => !measure.HasFigure && measure.Result.Reason != CurveTracer.Timeless)
            .ToList();
        if (missing.Count > 0)
        {
            page.Note(
                $"Not available: {string.Join(", ", missing.Select(measure => measure.Label))}. The JSON and the report say why."
            );
        }
    }

    private void Safety()
    {
        page.Heading("Safety function");
        if (content.Safety.Count == 0)
        {
            page.Note("Not available. It needs periodic tests, and a mission time from --time.");
            return;
        }

        page.Table<Measure>(
            [.. content.Safety.Where(measure => measure.HasFigure)],
            new("", measure => measure.Label, IsNumber: false),
            new("", ValueOf, IsNumber: false),
            new("", measure => measure.Band, IsNumber: false),
            new("", measure => measure.Question, IsNumber: false)
        );
        page.Note(string.Join(' ', Wording.SafetyNotes(content)));
        foreach (var measure in content.Safety.Where(measure => !measure.HasFigure))
        {
            page.Note($"No {measure.Label}. {measure.Result.Reason}");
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
        if (repaired is not null && content.HasPeriodicTests)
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
                $"These are the top {Text.Count(mostRows)} of {Text.Count(all.Count)} by {ranking.Name} importance. --rows shows more."
            );
        }

        // The reason for the lack of Fussell-Vesely importance alone speaks of C#.
        if (HasProbabilities && all.Any(row => row.Probabilistic is null))
        {
            page.Note($"Incomplete. {importance.Gap}");
        }
    }

    private void Blocks(IReadOnlyList<BlockRow> rows) =>
        page.Table(
            rows,
            new("Name", row => row.Name, IsNumber: false),
            new("Probability", row => Text.Probability(row.Probability, row.Complement)),
            new("Label", row => row.Block.Label, IsNumber: false)
        );

    private void CutSets(CutSets sets)
    {
        if (sets.Count.IsZero)
        {
            page.Note("There are none: the system cannot fail.");
            return;
        }

        static string Members(MinimalSet set)
        {
            var components =
                set.Count > 0 ? string.Join(", ", Wording.Members(set).Take(set.Count)) : "Nothing: it is always down";
            return set.Conditions.Count > 0 ? $"{components} when {string.Join(", ", set.Conditions)}" : components;
        }

        var rows = sets.Leading.Rows.Take(mostRows).ToList();
        page.Note($"{Text.Count(sets.Count, "set")}: {Wording.CountsByOrder(sets)}.");
        page.Table<(MinimalSet Set, double? Probability)>(
            rows,
            new("Probability", row => Number(row.Probability)),
            new("Order", row => Text.Count(row.Set.Order)),
            new("Members", row => Members(row.Set), IsNumber: false)
        );
        if (Wording.Selection(sets, rows.Count) is { } selection)
        {
            page.Note(rows.Count == mostRows ? $"{selection} --rows shows more." : selection);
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
                $"In {Text.Count(spread.Result.ClampedTrials, "trial")} a probability was drawn outside 0 to 1, "
                    + "and taken as the nearer bound."
            );
        }
    }
}
