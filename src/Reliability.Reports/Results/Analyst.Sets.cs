using System.Numerics;

namespace Reliability.Reports.Results;

// Cut sets and prime implicants.
internal sealed partial class Analyst
{
    private CutSets CutSets() =>
        Leading(model.IsCoherent ? model.MinimalCutSets(_level) : model.PrimeImplicants(_level));

    /// <summary>Null unless they are asked for and the model is a fault tree whose prime implicants hold successes.</summary>
    private Attempt<CutSets>? CutSetsWithoutSuccesses() =>
        model.IsFaultTree && Starts(ReportSections.CutSets) && !model.IsCoherent
            ? Try(() => Leading(model.CutSetsWithoutSuccesses(_level)))
            : null;

    private CutSets Leading(MinimalSetFamily family)
    {
        var maxOrder = options.MaxOrder ?? int.MaxValue;
        var isLimited = options.MaxOrder is not null || options.MinProbability is not null;

        // Any least probability above 0 has the sets come most probable first.
        var minProbability = Math.Max(options.MinProbability ?? 0, double.Epsilon);
        IEnumerable<MinimalSet> Likeliest() =>
            isLimited
                ? family.Within(maxOrder, minProbability, _probabilities)
                : family.MostProbableFirst(_probabilities);
        var (leading, gap) = Try(() =>
            Likeliest().Take(options.MaxRows).Select(set => (set, (double?)set.Probability(_probabilities))).ToList()
        );
        var byOrder = family.CountByOrder.Index().Where(order => order.Item > BigInteger.Zero).ToList();

        // Without probabilities, the smallest sets lead.
        leading ??= [.. family.Within(maxOrder).Take(options.MaxRows).Select(set => (set, (double?)null))];
        return new(family.Count, byOrder, new(leading, gap))
        {
            MaxOrder = options.MaxOrder,
            MinProbability = gap is null ? options.MinProbability : null,
        };
    }
}
