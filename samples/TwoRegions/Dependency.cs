using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace TwoRegions;

/// <summary>Stands in for a server and its health check. It behaves as it was last told to.</summary>
internal sealed class Dependency : IHealthCheck
{
    private volatile string _mode = "on";

    public static string[] Modes { get; } = ["on", "off", "throw", "hang"];

    public string Mode { get => _mode; set => _mode = value; }

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        // Like many a driver, it ignores the token.
        while (Mode == "hang")
        {
            await Task.Delay(50, CancellationToken.None);
        }

        return Mode switch
        {
            "on" => HealthCheckResult.Healthy(),
            "throw" => throw new IOException("The connection was reset."),
            _ => new(context.Registration.FailureStatus, "switched off"),
        };
    }
}
