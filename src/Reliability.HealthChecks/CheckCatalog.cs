using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;

namespace Reliability.HealthChecks;

/// <summary>Remembers all the service's checks, and then takes those that a model replaces out of its list.</summary>
internal sealed class CheckCatalog(IEnumerable<ModelRegistration> models)
    : IPostConfigureOptions<HealthCheckServiceOptions>
{
    /// <summary>Compares the names of checks as the health check service does.</summary>
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public IReadOnlyList<ModelRegistration> Models { get; } = [.. models];

    /// <summary>Filled when the service's options are first read.</summary>
    public ILookup<string, HealthCheckRegistration> Checks { get; private set; } =
        Array.Empty<HealthCheckRegistration>().ToLookup(check => check.Name);

    public void PostConfigure(string? name, HealthCheckServiceOptions options)
    {
        if (name != Options.DefaultName)
        {
            return;
        }

        Checks = options.Registrations.ToLookup(check => check.Name, Names);
        var replaced = Models
            .Where(model => model.Options.ReplaceChecks)
            .SelectMany(model => model.CheckNames(this))
            .SelectMany(check => Checks[check]);
        foreach (var check in replaced)
        {
            options.Registrations.Remove(check);
        }
    }

    /// <summary>Whether running a check would come to run the model's own, directly or through other models.</summary>
    public bool LeadsTo(string check, ModelRegistration target)
    {
        var seen = new HashSet<string>([check], Names);
        var pending = new Stack<string>([check]);
        while (pending.TryPop(out var name))
        {
            // Only a model's check is known to run others.
            var checksRun = Models
                .Where(model => Names.Equals(model.Name, name))
                .SelectMany(model => model.CheckNames(this));
            foreach (var next in checksRun)
            {
                if (seen.Add(next))
                {
                    pending.Push(next);
                }
            }
        }

        return seen.Contains(target.Name);
    }
}
