using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.Production.Tests.Health;

public partial class EnumStateTests
{
    public enum Grade
    {
        Dead = 1,
        Worn,
        Good,
    }

    [Theory]
    [InlineData(Grade.Dead, HealthStatus.Unhealthy)]
    [InlineData(Grade.Worn, HealthStatus.Healthy)]
    [InlineData(null, HealthStatus.Healthy)]
    public async Task A_function_may_give_a_member_of_the_component_s_enum(Grade? grade, HealthStatus expected)
    {
        using var observed = new Rig(Graded.Model, [], options => options.Observe("G", _ => grade));
        using var mapped = new Rig(Graded.Model, ["probe"], options => options.Map("G", "probe", _ => grade));
        Assert.Equal(expected, (await observed.ProbeAsync()).Status);
        Assert.Equal(expected, (await mapped.ProbeAsync()).Status);
    }

    [Fact]
    public async Task A_member_of_another_enum_counts_as_a_failure_and_a_bare_null_still_compiles()
    {
        using var foreign = new Rig(Graded.Model, [], options => options.Observe("G", _ => DayOfWeek.Tuesday));
        using var unobserved = new Rig(Graded.Model, [], options => options.Observe("G", _ => null));
        Assert.Equal(HealthStatus.Unhealthy, (await foreign.ProbeAsync()).Status);
        Assert.Equal(HealthStatus.Healthy, (await unobserved.ProbeAsync()).Status);
    }

    [ReliabilityModel]
    public partial class Graded
    {
        [Structure]
        [Component]
        public partial Grade G { get; set; }
    }
}
