using Reliability.Testing;

namespace Reliability.Tests.Effect;

public partial class LifetimeSettingTests
{
    [Fact]
    public void Every_figure_follows_a_setting_that_a_lifetime_method_reads()
    {
        foreach (var rate in new[] { 0.01, 0.05, 0.01 })
        {
            Cable.Rate = rate;
            var batch = new double[1];
            Cable.Availability(new Cable.Batch(1), batch);
            double[] found =
            [
                Cable.Availability(),
                Cable.AvailabilityAt(10),
                Cable.Model.Availability(),
                Cable.Availability(new Cable.Probabilities()),
                batch[0],
                Site.Availability(),
            ];
            Near.Equal([.. found.Select(_ => Math.Exp(-10 * rate))], found);
            Near.Equal(1 / rate, Cable.Model.Mttf(), 1e-9);
            Near.Equal(1 / rate, Cable.Model.MttfWithRepair(), 1e-9);
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        Cable.Availability();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [ReliabilityModel(MissionTime = 10)]
    public partial class Cable
    {
        public static double Rate { get; set; }

        [Structure, Component, Lifetime(nameof(Survives))]
        public partial bool Whole { get; set; }

        private static double Survives(double t) => Math.Exp(-Rate * t);
    }

    [ReliabilityModel(MissionTime = 10)]
    public partial class Site
    {
        [Subsystem]
        public partial Cable Feed { get; }

        [Structure]
        public bool Works => Feed.Whole;
    }
}
