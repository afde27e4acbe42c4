using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.Production.Tests.Health;

public class MisbehaviourTests
{
    private static readonly TimeSpan Short = TimeSpan.FromMilliseconds(30),
        Long = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task Whatever_a_check_throws_its_component_has_failed()
    {
        using var rig = new Rig(
            Quorum.Model,
            ["A", "B"],
            options => options.Timeout = Long,
            more => more.Add(new("C", _ => throw new IOException("no factory"), null, null))
        );
        rig.Set("A", (_, _) => throw new OperationCanceledException("its own"));
        rig.Set("B", (_, _) => Task.FromException<HealthCheckResult>(new TimeoutException("late")));
        var entry = await rig.ProbeAsync();
        Assert.Equal(HealthStatus.Unhealthy, entry.Status);
        Assert.Equal(
            [
                "A: threw OperationCanceledException: its own",
                "B: threw TimeoutException: late",
                "C: threw IOException: no factory",
            ],
            entry.List("details")
        );
    }

    [Fact]
    public async Task A_check_that_blocks_or_ignores_its_token_times_out_and_does_not_pile_up()
    {
        var (release, cancelled, runs) = (new TaskCompletionSource<HealthCheckResult>(), new TaskCompletionSource(), 0);
        using var rig = new Rig(
            Quorum.Model,
            ["C"],
            options => options.Timeout = Long,
            more =>
                more.AddCheck("A", () => release.Task.GetAwaiter().GetResult(), timeout: Short)
                    .AddAsyncCheck(
                        "B",
                        token =>
                        {
                            Interlocked.Increment(ref runs);
                            token.Register(() => cancelled.TrySetResult());
                            return release.Task;
                        },
                        timeout: Short
                    )
        );
        Assert.Equal(
            ["A: timed out after 0.03 s", "B: timed out after 0.03 s"],
            (await rig.ProbeAsync()).List("details")
        );
        await cancelled.Task.WaitAsync(Long);
        for (var probe = 0; probe < 20; probe++)
        {
            Assert.Equal(["A", "B"], (await rig.ProbeAsync()).List("failed"));
        }

        Assert.InRange(runs, 1, 8);
        release.SetResult(HealthCheckResult.Healthy());
        using var patience = new CancellationTokenSource(Long);
        while ((await rig.ProbeAsync(patience.Token)).Status != HealthStatus.Healthy)
        {
            await Task.Delay(Short, patience.Token);
        }
    }

    [Fact]
    public async Task Requests_during_a_round_share_the_next_and_one_that_gives_up_harms_no_other()
    {
        var (started, release, runs) = (new TaskCompletionSource(), new TaskCompletionSource<HealthCheckResult>(), 0);
        using var rig = new Rig(Worn.Model, ["Bearing"], options => options.Timeout = Long);
        rig.Set("Bearing", (_, _) =>
            Interlocked.Increment(ref runs) == 1 && started.TrySetResult()
                ? release.Task
                : Task.FromResult(HealthCheckResult.Unhealthy())
        );
        var registration = rig
            .Host.Services.GetRequiredService<Microsoft.Extensions.Options.IOptions<HealthCheckServiceOptions>>()
            .Value.Registrations.First();
        Task<HealthCheckResult> Ask(CancellationToken token = default) =>
            registration.Factory(rig.Host.Services).CheckHealthAsync(new() { Registration = registration }, token);

        var first = Ask();
        await started.Task.WaitAsync(Long);
        using var impatient = new CancellationTokenSource();
        var abandoned = Ask(impatient.Token);
        var later = Enumerable.Range(0, 50).Select(_ => Ask()).ToList();
        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => abandoned);

        release.SetResult(HealthCheckResult.Healthy());
        Assert.Equal(HealthStatus.Healthy, (await first).Status);
        Assert.All(await Task.WhenAll(later), result => Assert.Equal(HealthStatus.Unhealthy, result.Status));
        Assert.Equal(2, runs);
    }

    [Fact]
    public async Task A_check_that_asks_for_the_model_does_not_recurse()
    {
        using var rig = new Rig(Worn.Model, ["Bearing"], options => options.Timeout = Long);
        rig.Set("Bearing", async (_, token) =>
            await rig.ProbeAsync(token) is var inner ? new(inner.Status, inner.Description) : default
        );
        Assert.Contains("has asked for 'Worn' in turn", Assert.Single((await rig.ProbeAsync()).List("details")));
    }

    [Fact]
    public async Task A_check_of_two_components_runs_once_in_a_scope_that_is_disposed()
    {
        var made = new List<Scoped>();
        using var rig = new Rig(
            Quorum.Model,
            ["C"],
            options => options.Map("A", "shared").Map("B", "SHARED"),
            more =>
                more.AddCheck<Scoped>("shared")
                    .Services.AddScoped(_ =>
                    {
                        made.Add(new());
                        return made[^1];
                    })
        );
        Assert.Equal(["A", "B"], (await rig.ProbeAsync()).List("failed"));
        Assert.True(Assert.Single(made).IsDisposed);
    }

    private sealed class Scoped : IHealthCheck, IDisposable
    {
        public bool IsDisposed { get; private set; }

        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) => Task.FromResult(HealthCheckResult.Unhealthy());

        public void Dispose() => IsDisposed = true;
    }
}
