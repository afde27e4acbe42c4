using Reliability.Core.Laws;

namespace Reliability.Reports.Results;

// The measures of a safety function.
internal sealed partial class Analyst
{
    /// <summary>About the points at which a mean reads its curve between two tests.</summary>
    private const int PointsOfTooth = 45;

    /// <summary>The work that a mean frequency may take, in the units of <see cref="CostOfPass"/>.</summary>
    private const double MostWorkOfFrequency = 1e9;

    /// <summary>About the nanoseconds of one evaluation at a new time. Work is counted, so all machines give the same report.</summary>
    private double CostOfPass => 200 + (100.0 * model.Components.Count) + (3.0 * model.NodeCount);

    private double CostOfMean
    {
        get
        {
            var teeth = 1 + model.TestSchedules().Sum(schedule => model.MissionTime!.Value / schedule.Interval);
            return teeth * PointsOfTooth * CostOfPass;
        }
    }

    private List<Measure> Safety(ReportContent content)
    {
        var isRequired = content.Requirements?.Value?.Exists(verdict => verdict.Measure is AverageKey or "pfh") == true;
        var applies = model.MissionTime > 0 && (isRequired || (content.IsTimed && HasTestsInMission));
        if (!applies || !Starts(ReportSections.Safety))
        {
            return [];
        }

        var average = content.Summary.FirstOrDefault(measure => measure.Key == AverageKey) ?? AverageUnavailability();
        List<Measure> measures =
        [
            average with
            {
                Label = "PFDavg",
            },
            Frequency(
                "pfh",
                "PFH",
                "How often does it fail over the mission, with every failure counted?",
                model.AverageFailureFrequency
            ),
        ];
        if (HasProofTestWith(ProofTestInput.Detected))
        {
            const string Question =
                "How often does it fail unnoticed? This counts only if a detected failure makes the process safe.";
            measures.Add(
                Frequency(
                    "undetectedPfh",
                    "PFH of undetected failures",
                    Question,
                    model.AverageUndetectedFailureFrequency
                )
            );
        }

        if (HasProofTestWith(ProofTestInput.SafeRate))
        {
            const string Question = "How often does it trip with no demand, in the long run?";
            measures.Add(
                new("spuriousTripRate", "Spurious trips", Question, Try(model.SpuriousTripRate))
                {
                    Quantity = Quantity.Rate,
                }
            );
        }

        return measures;
    }

    private bool HasProofTestWith(int input) =>
        model.Data.Expressions.Any(expression =>
            expression.Kind == ExpressionKind.ProofTest
            && model.Data.Evaluator.Constant(expression.Inputs[input]).Value > 0
        );

    private Measure Frequency(string key, string label, string question, Func<double, double, SystemLevel, double> mean)
    {
        const string TooSlow =
            "It is left out for so large a model with so many tests. Model.AverageFailureFrequency computes it.";
        var result =
            CostOfMean > MostWorkOfFrequency ? new(0, TooSlow) : Try(() => mean(0, model.MissionTime!.Value, _level));
        return new(key, label, question, result)
        {
            Quantity = Quantity.Rate,
            SilBand = result.Reason is null && options.IsInHours ? SilBand.OfPfh(result.Value) : null,
        };
    }
}
