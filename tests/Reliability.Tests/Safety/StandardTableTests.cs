using Reliability.Testing;
using static System.FormattableString;

namespace Reliability.Tests.Safety;

/// <summary>
/// The groups of IEC 61508-6, annex B, against their Markov chains solved to 50 digits. In those a common cause is repaired
/// channel by channel, and here as one event, so with a beta factor the two agree within 1%.
/// </summary>
public class StandardTableTests
{
    /// <summary>PFDavg over the first interval, and in the long run.</summary>
    private static readonly Group[] s_onDemand =
    [
        new(1, 1, 5e-7, 0, 0, 8_760, 2.18680609809e-3, 2.19077990748e-3),
        new(1, 1, 2.5e-6, 0.6, 0, 8_760, 4.37912278911e-3, 4.38702896278e-3),
        new(1, 1, 5e-6, 0.99, 0, 8_760, 2.58512991548e-4, 2.58948827077e-4),
        new(2, 2, 5e-7, 0.9, 0, 8_760, 4.45060795077e-4, 4.45866742743e-4),
        new(1, 2, 5e-7, 0.9, 0.02, 8_760, 4.46089221678e-6, 4.46498053504e-6),
        new(1, 2, 5e-6, 0, 0.1, 8_760, 2.68810261963e-3, 2.69039800996e-3),
        new(1, 2, 5e-6, 0.6, 0.1, 8_760, 9.58202504617e-4, 9.59057280504e-4),
        new(2, 3, 2.5e-6, 0.9, 0.2, 8_760, 2.23617003333e-4, 2.23955332008e-4),
        new(2, 3, 2.5e-5, 0, 0.02, 8_760, 3.75685689913e-2, 3.76009325399e-2),
        new(1, 3, 2.5e-5, 0, 0.02, 8_760, 4.10036667614e-3, 4.10066891073e-3),
        new(1, 3, 5e-6, 0.6, 0.02, 8_760, 1.76494191620e-4, 1.76586036175e-4),
        new(1, 2, 5e-6, 0, 0.02, 87_600, 4.91451586869e-2, 4.91467236450e-2),
        new(2, 3, 2.5e-5, 0.6, 0.02, 87_600, 0.289311787974, 0.289313681667),
    ];

    /// <summary>PFH in the long run: with a hidden failure last, and with all counted.</summary>
    private static readonly Group[] s_perHour =
    [
        new(1, 1, 5e-7, 0.9, 0, 8_760, 4.99888516913e-8, 4.99888516913e-7),
        new(2, 2, 2.5e-6, 0.6, 0, 8_760, 1.98250298417e-6, 4.95625746042e-6),
        new(1, 2, 5e-6, 0, 0.02, 8_760, 3.01657692079e-7, 3.01657692079e-7),
        new(1, 2, 5e-6, 0.9, 0.02, 8_760, 1.21322927336e-8, 7.65210597782e-8),
        new(2, 3, 5e-6, 0.6, 0.1, 8_760, 2.83015069464e-7, 5.64642707024e-7),
        new(2, 3, 2.5e-5, 0.99, 0.02, 8_760, 6.86159763665e-9, 4.40547822560e-7),
        new(1, 3, 2.5e-6, 0.6, 0.02, 8_760, 2.00700703222e-8, 3.51775927822e-8),
    ];

    [Fact]
    public void The_mean_unavailability_is_that_of_the_exact_chain()
    {
        foreach (var (group, model) in s_onDemand.Zip(Load(s_onDemand)))
        {
            var interval = group.Interval;
            double[] found =
            [
                model.AverageUnavailability(0, interval),
                model.AverageUnavailability(20 * interval, 21 * interval),
            ];
            Near.Equal([group.First, group.Second], found, group.Tolerance, group.ToString());
        }
    }

    [Fact]
    public void Both_mean_frequencies_are_those_of_the_exact_chain()
    {
        foreach (var (group, model) in s_perHour.Zip(Load(s_perHour)))
        {
            var from = 20 * group.Interval;
            var to = 21 * group.Interval;
            double[] found =
            [
                model.AverageUndetectedFailureFrequency(from, to),
                model.AverageFailureFrequency(from, to),
            ];
            Near.Equal([group.First, group.Second], found, group.Tolerance, group.ToString());
        }
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.1, 0)]
    [InlineData(0.099, 1)]
    [InlineData(0.01, 1)]
    [InlineData(1 - 0.999, 2)]
    [InlineData(1 - 0.9, 0)]
    [InlineData(9.99e-4, 3)]
    [InlineData(1e-4, 3)]
    [InlineData(5e-5, 4)]
    [InlineData(0, 4)]
    public void A_band_ends_below_its_upper_figure(double pfd, int level)
    {
        Assert.Equal(level, SilBand.OfPfdAverage(pfd));
        Assert.Equal(level, SilBand.OfPfh(pfd * 1e-4));
        Assert.Throws<ArgumentOutOfRangeException>(() => SilBand.OfPfdAverage(double.NaN));
    }

    private static IEnumerable<CompiledModel> Load(Group[] groups)
    {
        var project = new UserProject([.. groups.Select(Source)]).Load();
        return groups.Select((_, index) => project.Model($"M{index}").Model);
    }

    private static string Source(Group group, int index)
    {
        var common =
            group.Beta > 0
                ? Invariant($", CommonCause(nameof(X), Beta = {group.Beta}, BetaDetected = {group.Beta / 2})")
                : "";
        return Invariant(
            $$"""
            [ReliabilityModel{{common}}]
            public partial class M{{index}}
            {
                [Component(FailureRate = {{group.Rate}}, Mttr = 8, Count = {{group.Of}})]
                [PeriodicTest(Interval = {{group.Interval}}, Detected = {{group.Detected}})]
                public partial bool[] X { get; }

                [Structure, KOutOfN({{group.Needed}}, nameof(X))] public partial bool W { get; }
            }
            """
        );
    }

    private sealed record Group(
        int Needed,
        int Of,
        double Rate,
        double Detected,
        double Beta,
        double Interval,
        double First,
        double Second
    )
    {
        public double Tolerance => Beta == 0 ? 1e-9 : 0.01;
    }
}
