using System.Diagnostics.Metrics;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Reliability.Testing;

namespace Reliability.Production.Tests.Health;

/// <summary>The sample service on a free port of loopback, over real HTTP.</summary>
public sealed class ServiceTests : IAsyncLifetime, IDisposable
{
    private static readonly string[] Checks =
    [
        "east-web-1",
        "east-web-2",
        "east-db",
        "west-web-1",
        "west-web-2",
        "west-db",
    ];
    private static readonly string[] Components =
    [
        "East.Web[0]",
        "East.Web[1]",
        "East.Database",
        "West.Web[0]",
        "West.Web[1]",
        "West.Database",
    ];

    private readonly WebApplication _app = TwoRegions.Service.Create("--port=0", "--Logging:LogLevel:Default=None");
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    public async Task InitializeAsync()
    {
        await _app.StartAsync();
        _client.BaseAddress = new(Assert.Single(_app.Urls));
        Assert.Equal("127.0.0.1", _client.BaseAddress.Host);
    }

    public async Task DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task Every_combination_of_outages_gives_the_status_the_reasons_and_the_gauges_that_hand_formulas_do()
    {
        Assert.Empty(Gauges());
        var seen = new HashSet<string>();
        for (var step = 0; step < 64; step++)
        {
            // A Gray code flips one switch at a time.
            var off = step ^ (step >> 1);
            if (step > 0 && int.TrailingZeroCount(step) is var flipped)
            {
                await SwitchAsync(Checks[flipped], ((off >> flipped) & 1) == 1 ? "off" : "on");
            }

            var health = await HealthAsync();
            Assert.Equal(off, Verify(health));
            seen.Add(health["status"] + string.Concat(Texts(health, "reasons").Select(reason => " " + reason[..10])));

            var gauges = Gauges();
            Assert.Equal(1, gauges[$"reliability.system.status {health["status"]!.ToString().ToLowerInvariant()}"]);
            Assert.Equal(
                1,
                gauges
                    .Where(gauge => gauge.Key.StartsWith("reliability.system.status ", StringComparison.Ordinal))
                    .Sum(gauge => gauge.Value)
            );
            Assert.Equal(Works(off) ? 1 : 0, gauges["reliability.system.state"]);
            Assert.Equal(Works(off) ? 1 : 0, gauges["reliability.system.fewest_failures"]);
            Near.Equal(Risk(off), gauges["reliability.system.failure_probability"], 1e-9);
            Assert.True(gauges["reliability.probe.age"] >= 0);
            foreach (var (index, name) in Components.Index())
            {
                Assert.Equal(1 - ((off >> index) & 1), gauges[$"reliability.component.state {name}"]);
                Assert.Equal(
                    Works(off) != Works(off ^ (1 << index)) ? 1 : 0,
                    gauges[$"reliability.component.critical {name}"]
                );
            }
        }

        Assert.Superset(
            new HashSet<string>
            {
                "Healthy",
                "Degraded The probab",
                "Degraded Redundancy The probab",
                "Unhealthy The system",
            },
            seen
        );
        Assert.Contains("reliability.system.state{Shop,Shop} 1\n", await _client.GetStringAsync("/gauges"));
    }

    [Fact]
    public async Task A_dependency_that_throws_or_hangs_has_failed_until_it_is_back()
    {
        await SwitchAsync("east-db", "throw");
        await SwitchAsync("west-db", "hang");
        var health = await HealthAsync();
        Assert.Equal("Unhealthy", (string?)health["status"]);
        Assert.Equal(
            ["East.Database: threw IOException: The connection was reset.", "West.Database: timed out after 2 s"],
            Texts(health, "details")
        );

        await SwitchAsync("west-db", "on");
        health = await HealthAsync();
        Assert.Equal(("Degraded", "East.Database"), ((string?)health["status"], (string?)health["bestRepair"]));
        await SwitchAsync("east-db", "on");
        Assert.Equal("Healthy", (string?)(await HealthAsync())["status"]);
    }

    [Fact]
    public async Task Concurrent_requests_each_get_a_consistent_answer_that_is_not_older_than_they_are()
    {
        await Task.WhenAll(
            Enumerable
                .Range(0, 18)
                .Select(worker =>
                    Task.Run(async () =>
                    {
                        for (var turn = 0; turn < 20; turn++)
                        {
                            // The first six each own a switch, and have to see their own change at once.
                            if (worker < Checks.Length)
                            {
                                await SwitchAsync(Checks[worker], turn % 2 == 0 ? "off" : "on");
                            }

                            var off = Verify(await HealthAsync());
                            Assert.True(worker >= Checks.Length || ((off >> worker) & 1) == 1 - (turn % 2));
                            Assert.Equal(
                                1,
                                Gauges()
                                    .Where(gauge =>
                                        gauge.Key.StartsWith("reliability.system.status ", StringComparison.Ordinal)
                                    )
                                    .Sum(gauge => gauge.Value)
                            );
                        }
                    })
                )
        );
        Assert.Equal(1, Gauges()["reliability.system.status healthy"]);
    }

    private static bool Works(int off) => ((off & 3) != 3 && (off & 4) == 0) || ((off & 24) != 24 && (off & 32) == 0);

    private static double Risk(int off)
    {
        double Down(int index, double mttf) => ((off >> index) & 1) == 1 ? 1 : 1 - Math.Exp(-24 / mttf);
        double Region(int first) =>
            1 - ((1 - (Down(first, 2_000) * Down(first + 1, 2_000))) * (1 - Down(first + 2, 8_000)));
        return 1 - (200_000.0 / 200_001 * Math.Exp(-24 / 200_000.0) * (1 - (Region(0) * Region(3))));
    }

    private static string[] Texts(JsonNode health, string key) => [.. health[key]!.AsArray().GetValues<string>()];

    /// <summary>Checks an answer against the outages that it names, and returns those.</summary>
    private static int Verify(JsonNode health)
    {
        var off = Texts(health, "failed").Sum(name => 1 << Array.IndexOf(Components, name));
        var critical = Components.Where((_, index) => Works(off) != Works(off ^ (1 << index))).ToList();
        Assert.Equal(
            !Works(off) ? "Unhealthy"
                : critical.Count > 0 || Risk(off) > 3e-4 ? "Degraded"
                : "Healthy",
            (string?)health["status"]
        );
        Assert.Equal(Works(off) ? critical.Append("Dns") : critical, Texts(health, "critical"));
        Assert.Equal(["Dns"], Texts(health, "unobserved"));
        Near.Equal(Risk(off), (double)health["failureProbability"]!, 1e-9);
        return off;
    }

    private async Task SwitchAsync(string name, string mode)
    {
        using var response = await _client.PutAsync($"/{name}/{mode}", null);
        response.EnsureSuccessStatusCode();
    }

    private async Task<JsonNode> HealthAsync()
    {
        using var response = await _client.GetAsync("/health");
        var health = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        Assert.Equal(
            (string?)health["status"] == "Unhealthy" ? HttpStatusCode.ServiceUnavailable : HttpStatusCode.OK,
            response.StatusCode
        );
        return health;
    }

    /// <summary>The service's gauges, by name and by the attribute that follows those of the model.</summary>
    private Dictionary<string, double> Gauges()
    {
        var (values, factory) = (new Dictionary<string, double>(), _app.Services.GetRequiredService<IMeterFactory>());
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == factory && instrument.Meter.Name == "Reliability.HealthChecks")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) =>
            {
                Assert.All(tags.ToArray().Select(tag => tag.Key).Append(instrument.Name), name =>
                    Assert.Matches(@"^reliability(\.[a-z]+(_[a-z]+)*)+$", name)
                );
                Assert.Equal(new("reliability.model.name", "Shop"), tags[0]);
                values.Add(tags.Length > 2 ? $"{instrument.Name} {tags[2].Value}" : instrument.Name, value);
            }
        );
        listener.Start();
        listener.RecordObservableInstruments();
        return values;
    }
}
