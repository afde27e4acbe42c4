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

    public static Markup Time(Findings findings, Curves curves)
    {
        var repaired =
            curves.WithRepair.Value is { } curve
            && !curve.Down.Zip(curves.WithoutRepair.Down, CurveTracer.IsSame).All(same => same)
                ? curve
                : null;
        var time = Axis.Linear(
            findings.Options.TimeUnit is { } unit ? $"Time ({unit})" : "Time",
            0,
            curves.Times[^1],
            endsExactly: true
        );
        var least = curves.WithoutRepair.Up.Concat(repaired?.Up ?? []).Min();
        var positive = curves
            .WithoutRepair.Down.Concat(repaired?.Down ?? [])
            .Where(value => value > 0)
            .DefaultIfEmpty(1)
            .ToList();
        using var up = new Chart(time, Axis.Linear("", least is > 0.5 and < 1 - 1e-7 ? least : 0, 1));
        using var down = new Chart(time, Axis.Logarithmic("", positive.Min(), positive.Max()));
        up.Line(
            findings.Model.IsCoherent ? "Reliability" : "Without repair",
            curves.Times,
            curves.WithoutRepair.Up,
            Chart.Blue
        );
        down.Line(
            findings.Model.IsCoherent ? "Unreliability" : "Without repair",
            curves.Times,
            curves.WithoutRepair.Down,
            Chart.Blue
        );
        if (repaired is not null)
        {
            up.Line("Availability", curves.Times, repaired.Up, Chart.Orange);
            down.Line("Unavailability", curves.Times, repaired.Down, Chart.Orange);
        }

        var note =
            !findings.Model.IsCoherent
                ? "A failure can restore this system, so these are chances at an instant, not of lasting until then."
            : repaired is null ? null
            : "Reliability ignores repair; availability includes it.";
        return Of(
            $"{Pair(up.Draw("Working"), down.Draw("Down"))}{Note(note)}{Gap("No curves with repair.", curves.WithRepair.Reason)}{DeclaredOnly(findings)}"
        );
    }

    public static Markup Uncertainty(Findings findings, Spread spread)
    {
        var result = spread.Result;
        var subject = findings.Model.IsFaultTree ? "Top event probability" : "Unavailability";
        var table = Table(
            spread.Measures,
            subject,
            row => Of($"{row.Label}"),
            ("Value", row => Text.Number(row.Value))
        );
        var clamped =
            result.ClampedTrials == 0
                ? ""
                : $" In {Text.Count(result.ClampedTrials)} of them a probability was drawn outside 0 to 1, and taken as the nearer bound.";
        var note = FormattableString.Invariant(
            $"{Text.Count(result.Samples.Count, "Monte Carlo trial")} with seed {spread.Seed}.{clamped}"
        );
        return Of($"{Pair(Histogram(result, subject), table)}{Note(note)}{DeclaredOnly(findings)}");
    }

    private static Markup Histogram(UncertaintyResult result, string subject)
    {
        var (low, high) = (
            Math.Min(result.Mean, result.Quantile(Tail)),
            Math.Max(result.Mean, result.Quantile(1 - Tail))
        );
        var x = low > 0 && high > 20 * low ? Axis.Logarithmic(subject, low, high) : Axis.Linear(subject, low, high);
        var shares = new double[Bins];
        foreach (var position in result.Samples.Select(x.Position).Where(position => position is >= 0 and <= 1))
        {
            shares[Math.Min(Bins - 1, (int)(position * Bins))] += 100.0 / result.Samples.Count;
        }

        var y = Axis.Linear("", 0, shares.Max());
        using var chart = new Chart(x, y, height: 250);
        foreach (var (bin, share) in shares.Index().Where(bin => bin.Item > 0))
        {
            chart.Box((bin + 0.06) / Bins, (bin + 0.94) / Bins, 0, y.Position(share), "#8fb4dc");
        }

        chart.Line("Mean", [result.Mean, result.Mean], [0, y.High], Chart.Orange);
        chart.Line(
            "5th and 95th percentile",
            [result.Quantile(0.05), result.Quantile(0.05)],
            [0, y.High],
            Chart.Blue,
            isDashed: true
        );
        chart.Line("", [result.Quantile(0.95), result.Quantile(0.95)], [0, y.High], Chart.Blue, isDashed: true);
        return chart.Draw("Trials (%)");
    }
}
