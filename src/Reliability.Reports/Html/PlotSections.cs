using Reliability.Reports.Pictures;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Html.Parts;

namespace Reliability.Reports.Html;

/// <summary>The sections on time and on uncertainty.</summary>
internal static class PlotSections
{
    private const int Bins = 40;

    /// <summary>The share of the trials at either end that the histogram leaves out, so that one outlier cannot flatten it.</summary>
    private const double Tail = 0.001;

    /// <summary>A histogram whose ends differ by more than this factor gets a logarithmic axis.</summary>
    private const int WidestLinearRatio = 20;

    private const string BinColor = "#8fb4dc";

    public static Markup Time(ReportContent content, Curves curves)
    {
        var isCoherent = content.Model.IsCoherent;
        var unrepaired = curves.WithoutRepair;
        var repaired = IfDifferent(curves.WithRepair.Value, unrepaired);
        var lasting = IfDifferent(curves.Lasting.Value, unrepaired);
        var timeTitle = content.Options.TimeUnit is { } unit ? $"Time ({unit})" : "Time";
        var time = Axis.Linear(timeTitle, 0, curves.Times[^1], endsExactly: true);
        var up = new Chart(time, UpAxis(unrepaired.Up.Concat(repaired?.Up ?? [])));
        var down = new Chart(time, DownAxis([.. unrepaired.Down, .. repaired?.Down ?? [], .. lasting?.Down ?? []]));
        up.Line(isCoherent ? "Reliability without repair" : "Without repair", curves.Times, unrepaired.Up, Chart.Blue);
        down.Line(
            isCoherent ? "Unreliability without repair" : "Without repair",
            curves.Times,
            unrepaired.Down,
            Chart.Blue
        );
        if (lasting is not null)
        {
            up.Line("Reliability", curves.Times, lasting.Up, Chart.Green);
            down.Line("Unreliability", curves.Times, lasting.Down, Chart.Green);
        }

        if (repaired is not null)
        {
            up.Line("Availability", curves.Times, repaired.Up, Chart.Orange);
            down.Line("Unavailability", curves.Times, repaired.Down, Chart.Orange);
        }

        string? note = null;
        if (!isCoherent)
        {
            note = "A failure can restore this system, so these are chances at an instant, not of lasting until then.";
        }
        else if (repaired is not null)
        {
            note = "Reliability is the chance of never having been down; availability, of working at that instant.";
        }

        var charts = Pair(up.Draw("Working"), down.Draw("Down"));
        var noAvailability = Gap("No curves of availability.", curves.WithRepair.Reason);
        var noReliability = Gap("No curves of reliability with repair.", isCoherent ? curves.Lasting.Reason : null);
        return Of($"{charts}{Note(note)}{noAvailability}{noReliability}{DeclaredOnly(content)}");
    }

    public static Markup Uncertainty(ReportContent content, Spread spread)
    {
        var result = spread.Result;
        var subject = content.Model.IsFaultTree ? "Top event probability" : "Unavailability";
        var table = Table(
            spread.Measures,
            subject,
            row => Of($"{row.Label}"),
            ("Value", row => Text.Number(row.Value))
        );
        var clamped =
            result.ClampedTrials == 0
                ? ""
                : $" In {Text.Count(result.ClampedTrials)} of them a probability was drawn outside 0 to 1, "
                    + "and taken as the nearer bound.";
        var note = FormattableString.Invariant(
            $"{Text.Count(result.Samples.Count, "Monte Carlo trial")} with seed {spread.Seed}.{clamped}"
        );
        return Of($"{Pair(Histogram(result, subject), table)}{Note(note)}{DeclaredOnly(content)}");
    }

    /// <summary>Where repair makes no difference, its curve would only hide the other.</summary>
    private static Curve? IfDifferent(Curve? repaired, Curve unrepaired)
    {
        if (repaired is null)
        {
            return null;
        }

        var isSame = repaired.Down.Zip(unrepaired.Down, CurveTracer.IsSame).All(same => same);
        return isSame ? null : repaired;
    }

    /// <summary>Zooms in on curves that stay high, unless they are so near 1 that the ticks would be all nines.</summary>
    private static Axis UpAxis(IEnumerable<double> values)
    {
        var least = values.Min();
        var zooms = least is > 0.5 and < 1 - 1e-7;
        return Axis.Linear("", zooms ? least : 0, 1);
    }

    private static Axis DownAxis(IEnumerable<double> values)
    {
        var positive = values.Where(value => value > 0).DefaultIfEmpty(1).ToList();
        return Axis.Logarithmic("", positive.Min(), positive.Max());
    }

    private static Markup Histogram(UncertaintyResult result, string subject)
    {
        // An outlier can pull the mean into a tail, and its line must still be on the chart.
        var low = Math.Min(result.Mean, result.Quantile(Tail));
        var high = Math.Max(result.Mean, result.Quantile(1 - Tail));
        var isWide = low > 0 && high > WidestLinearRatio * low;
        var x = isWide ? Axis.Logarithmic(subject, low, high) : Axis.Linear(subject, low, high);
        var percentages = PercentagesInBins(result, x);
        var y = Axis.Linear("", 0, percentages.Max());
        var chart = new Chart(x, y, height: 250);
        foreach (var (bin, percentage) in percentages.Index().Where(bin => bin.Item > 0))
        {
            // A box is a little narrower than its bin, which leaves a gap between neighbours.
            chart.Box((bin + 0.06) / Bins, (bin + 0.94) / Bins, 0, y.Position(percentage), BinColor);
        }

        void Mark(string name, double value, string color, bool isDashed) =>
            chart.Line(name, [value, value], [0, y.High], color, isDashed);
        Mark("Mean", result.Mean, Chart.Orange, isDashed: false);
        Mark("5th and 95th percentile", result.Quantile(0.05), Chart.Blue, isDashed: true);
        Mark("", result.Quantile(0.95), Chart.Blue, isDashed: true);
        return chart.Draw("Trials (%)");
    }

    /// <summary>The bins are equally wide as drawn, so on a logarithmic axis each spans the same factor.</summary>
    private static double[] PercentagesInBins(UncertaintyResult result, Axis axis)
    {
        var percentages = new double[Bins];
        foreach (var position in result.Samples.Select(axis.Position).Where(position => position is >= 0 and <= 1))
        {
            var bin = Math.Min(Bins - 1, (int)(position * Bins));
            percentages[bin] += 100.0 / result.Samples.Count;
        }

        return percentages;
    }
}
