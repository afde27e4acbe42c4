using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Reliability.Production.Tests.Health;

/// <summary>What a check was registered with holds through the model. Each test has a host of its own on loopback.</summary>
public sealed class HostingTests : IAsyncLifetime, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ManualClock _clock = new();
    private readonly Warnings _warnings = new();
    private WebApplication? _app;

    private delegate Task<HealthCheckResult> Behaviour(IServiceProvider services, CancellationToken cancellation);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _app!.DisposeAsync();

    public void Dispose()
    {
        _client.Dispose();
        _warnings.Dispose();
    }

    [Fact]
    public async Task An_endpoint_that_selects_a_replaced_check_s_tag_gets_the_model()
    {
        await StartAsync(health =>
            AddThree(health, Says(HealthStatus.Unhealthy), "ready").AddReliabilityModel(Quorum.Model, Replacing)
        );
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync("/ready"));
        Assert.Empty(_warnings.Messages);
    }

    [Fact]
    public async Task Tags_pass_through_a_model_that_is_replaced_in_turn()
    {
        await StartAsync(health =>
        {
            health.AddReliabilityModel(Worn.Model, options => Replacing(options.Map("Bearing", "Quorum")));
            AddThree(health, Says(HealthStatus.Unhealthy), "ready").AddReliabilityModel(Quorum.Model, Replacing);
        });
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync("/ready"));
        Assert.Equal("Worn", Assert.Single(Registrations()).Name);
    }

    [Fact]
    public async Task Checks_that_are_not_replaced_draw_a_warning_that_names_the_option()
    {
        await StartAsync(health => AddThree(health, Says(HealthStatus.Healthy)).AddReliabilityModel(Quorum.Model));
        var warning = Assert.Single(_warnings.Messages);
        Assert.Contains("'A', 'B', 'C'", warning);
        Assert.Contains("ReplaceChecks = true", warning);
    }

    [Fact]
    public async Task A_check_keeps_its_delay_and_its_period()
    {
        var runs = 0;
        var status = HealthStatus.Healthy;
        var bearing = Check("Bearing", (_, _) =>
        {
            Interlocked.Increment(ref runs);
            return Task.FromResult(new HealthCheckResult(status));
        });
        bearing.Delay = TimeSpan.FromMinutes(1);
        bearing.Period = TimeSpan.FromMinutes(10);
        await StartAsync(health => health.Add(bearing).AddReliabilityModel(Worn.Model, Replacing));

        Assert.Equal("Degraded: Not checked yet: 'Bearing'.", (await _client.GetStringAsync("/health")).Split('\n')[0]);
        Assert.Equal(0, runs);

        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("/health"));
        status = HealthStatus.Unhealthy;
        _clock.Advance(TimeSpan.FromMinutes(9));
        Assert.Contains("reused: Bearing", await _client.GetStringAsync("/health"));
        Assert.Equal(1, runs);

        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync("/health"));
        Assert.Equal(2, runs);
    }

    [Theory]
    [InlineData(null, 5, 5)]
    [InlineData(null, 3_600, null)]
    [InlineData(20, 5, 20)]
    public async Task The_model_s_period_is_its_own_or_as_short_as_a_replaced_check_needs(
        int? own,
        int replaced,
        int? expected
    )
    {
        var bearing = Check("Bearing", Says(HealthStatus.Healthy));
        bearing.Period = TimeSpan.FromSeconds(replaced);
        await StartAsync(health =>
            health
                .Add(bearing)
                .AddReliabilityModel(Worn.Model, options =>
                {
                    options.ReplaceChecks = true;
                    options.Delay = TimeSpan.FromSeconds(7);
                    options.Period = own is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
                })
        );

        var registration = Assert.Single(Registrations());
        Assert.Equal(TimeSpan.FromSeconds(7), registration.Delay);
        Assert.Equal(expected, (int?)registration.Period?.TotalSeconds);
    }

    [Fact]
    public async Task A_check_sees_the_request()
    {
        await StartAsync(health =>
            health.Add(Check("Bearing", AsTheQuerySays)).AddReliabilityModel(Worn.Model, Replacing)
        );
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("/health?up"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync("/health?down"));
    }

    [Fact]
    public async Task Without_sharing_each_of_many_requests_gets_its_own_answer()
    {
        await StartAsync(health =>
            health
                .Add(Check("Bearing", AsTheQuerySays))
                .AddReliabilityModel(Worn.Model, options =>
                {
                    Replacing(options);
                    options.ShareProbes = false;
                })
        );

        var queries = Enumerable.Range(0, 6).Select(index => index % 2 == 0 ? "up" : "down").ToList();
        var statuses = await Task.WhenAll(queries.Select(query => StatusAsync("/health?" + query)));
        Assert.Equal(queries.Select(query => query == "up"), statuses.Select(status => status == HttpStatusCode.OK));
    }

    [Fact]
    public async Task A_check_that_throws_in_a_shared_probe_names_the_option()
    {
        var started = new TaskCompletionSource();
        var release = new TaskCompletionSource<HealthCheckResult>();
        var bearing = Check("Bearing", (services, token) =>
            started.TrySetResult() ? release.Task : AsTheQuerySays(services, token)
        );
        await StartAsync(health => health.Add(bearing).AddReliabilityModel(Worn.Model, Replacing));

        // These calls come from no request, as a publisher's do.
        var registration = Assert.Single(Registrations());
        Task<HealthCheckResult> Ask() =>
            registration.Factory(_app!.Services).CheckHealthAsync(new() { Registration = registration });
        var first = Ask();
        await started.Task.WaitAsync(Patience);
        var shared = Task.WhenAll(Ask(), Ask());
        release.SetResult(HealthCheckResult.Healthy());

        await first;
        Assert.All(await shared, result =>
            Assert.Contains("ShareProbes = false", Assert.Single((string[])result.Data["details"]))
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_running_check_is_cancelled_when_its_request_gives_up(bool shareProbes)
    {
        var hanging = new Hanging();
        await StartAsync(health =>
            health
                .Add(Check("Bearing", hanging.RunAsync))
                .AddReliabilityModel(Worn.Model, options =>
                {
                    Replacing(options);
                    options.ShareProbes = shareProbes;
                })
        );

        using var impatient = new CancellationTokenSource();
        var request = _client.GetAsync("/health", impatient.Token);
        await hanging.Started.Task.WaitAsync(Patience);
        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await hanging.Cancelled.Task.WaitAsync(Patience);

        // The cancelled run is not held against the component.
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("/health"));
    }

    [Fact]
    public async Task A_running_check_is_cancelled_when_the_host_stops()
    {
        var hanging = new Hanging();
        await StartAsync(health =>
            health.Add(Check("Bearing", hanging.RunAsync)).AddReliabilityModel(Worn.Model, Replacing)
        );
        var request = _client.GetAsync("/health");
        await hanging.Started.Task.WaitAsync(Patience);

        await _app!.StopAsync();
        await hanging.Cancelled.Task.WaitAsync(Patience);
        using var response = await request;
        Assert.StartsWith("Unhealthy: The host is stopping", await response.Content.ReadAsStringAsync());
    }

    private static void Replacing(ModelHealthOptions options)
    {
        options.ReplaceChecks = true;
        options.Timeout = TimeSpan.FromHours(1);
    }

    private static Behaviour Says(HealthStatus status) => (_, _) => Task.FromResult(new HealthCheckResult(status));

    private static async Task<HealthCheckResult> AsTheQuerySays(
        IServiceProvider services,
        CancellationToken cancellation
    )
    {
        await Task.Yield();
        var request = services.GetRequiredService<IHttpContextAccessor>().HttpContext!.Request;
        return new(request.Query.ContainsKey("up") ? HealthStatus.Healthy : HealthStatus.Unhealthy);
    }

    private static HealthCheckRegistration Check(string name, Behaviour behaviour, params string[] tags) =>
        new(name, services => new Scripted(services, behaviour), failureStatus: null, tags);

    private static IHealthChecksBuilder AddThree(
        IHealthChecksBuilder health,
        Behaviour behaviour,
        params string[] tags
    ) => health.Add(Check("A", behaviour, tags)).Add(Check("B", behaviour, tags)).Add(Check("C", behaviour, tags));

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        var entry = report.Entries.Values.LastOrDefault();
        var reused = entry.Data?.GetValueOrDefault("reused") as string[] ?? [];
        return context.Response.WriteAsync(
            $"{report.Status}: {entry.Description}\nreused: {string.Join(", ", reused)}"
        );
    }

    private async Task StartAsync(Action<IHealthChecksBuilder> register)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, 0));
        builder.Logging.ClearProviders().AddProvider(_warnings);
        builder.Services.AddHttpContextAccessor().AddSingleton<TimeProvider>(_clock);
        register(builder.Services.AddHealthChecks());

        _app = builder.Build();
        _app.MapHealthChecks("/health", new() { ResponseWriter = WriteAsync });
        _app.MapHealthChecks("/ready", new() { Predicate = check => check.Tags.Contains("ready") });
        await _app.StartAsync();
        _client.BaseAddress = new(Assert.Single(_app.Urls));
    }

    private async Task<HttpStatusCode> StatusAsync(string path)
    {
        using var response = await _client.GetAsync(path);
        return response.StatusCode;
    }

    private ICollection<HealthCheckRegistration> Registrations() =>
        _app!.Services.GetRequiredService<IOptions<HealthCheckServiceOptions>>().Value.Registrations;

    private sealed class Scripted(IServiceProvider services, Behaviour behaviour) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) => behaviour(services, cancellationToken);
    }

    /// <summary>A check whose first run waits until it is cancelled.</summary>
    private sealed class Hanging
    {
        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Cancelled { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public async Task<HealthCheckResult> RunAsync(IServiceProvider services, CancellationToken cancellation)
        {
            if (Started.TrySetResult())
            {
                await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                Cancelled.SetResult();
                cancellation.ThrowIfCancellationRequested();
            }

            return HealthCheckResult.Healthy();
        }
    }

    private sealed class ManualClock : TimeProvider
    {
        private long _ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Interlocked.Read(ref _ticks);

        public void Advance(TimeSpan span) => Interlocked.Add(ref _ticks, span.Ticks);
    }

    /// <summary>Keeps the warnings of our own category.</summary>
    private sealed class Warnings : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Messages { get; } = new();

        public ILogger CreateLogger(string categoryName) =>
            categoryName == HealthCheckExtensions.MeterName
                ? this
                : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Messages.Enqueue(formatter(state, exception));

        public void Dispose() { }
    }
}
