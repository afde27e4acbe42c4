using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;

namespace Reliability.HealthChecks;

/// <summary>Remembers all the service's checks, and then takes those that a model replaces out of its list.</summary>
internal sealed class CheckCatalog(
    IEnumerable<ModelRegistration> models,
    IOptions<HealthCheckPublisherOptions> publishing
) : IPostConfigureOptions<HealthCheckServiceOptions>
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
        var replacements = Models
            .Where(model => model.Options.ReplaceChecks)
            .SelectMany(model => Replacements(model))
            .ToList();
        foreach (var (_, replaced) in replacements)
        {
            options.Registrations.Remove(replaced);
        }

        // A model's check may be replaced in turn, and each pass hands on what the one before brought it.
        for (var pass = 0; pass < Models.Count; pass++)
        {
            foreach (var (own, replaced) in replacements)
            {
                TakeOver(own, replaced);
            }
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

    private IEnumerable<(HealthCheckRegistration Own, HealthCheckRegistration Replaced)> Replacements(
        ModelRegistration model
    ) =>
        from own in Checks[model.Name]
        from name in model.CheckNames(this)
        from replaced in Checks[name]
        where replaced != own
        select (own, replaced);

    private void TakeOver(HealthCheckRegistration own, HealthCheckRegistration replaced)
    {
        // An endpoint that selects by tag would otherwise find no check, and none at all reads as healthy.
        own.Tags.UnionWith(replaced.Tags);

        // A replaced check runs only when the model's does, so publishers have to ask that one often enough.
        var isGiven = Models.Any(model => Names.Equals(model.Name, own.Name) && model.Options.Period is not null);
        var isSooner = replaced.Period > TimeSpan.Zero && replaced.Period < (own.Period ?? publishing.Value.Period);
        if (isSooner && !isGiven)
        {
            own.Period = replaced.Period;
        }
    }
}
