namespace Reliability.HealthChecks;

/// <summary>One call of <see cref="HealthCheckExtensions.AddReliabilityModel"/>.</summary>
internal sealed record ModelRegistration(string Name, CompiledModel Model, ModelHealthOptions Options)
{
    /// <summary>The declared sources, and for each other component the check of its own name, if there is one.</summary>
    public IEnumerable<StateSource> Sources(CheckCatalog catalog)
    {
        var declared = Options.Sources.Select(source => source.Component).Concat(Options.UnobservedNames).ToHashSet();
        var matchedByName = Model
            .Components.Select(component => component.Name)
            .Where(name => !declared.Contains(name) && catalog.Checks.Contains(name))
            // The model's own check may share its name with a component, and must not be taken for that component's.
            .Where(name => !CheckCatalog.Names.Equals(name, Name))
            .Select(name => StateSource.FromCheck(name, check: name, stateOf: null));
        return Options.Sources.Concat(matchedByName);
    }

    public IEnumerable<string> CheckNames(CheckCatalog catalog) =>
        Sources(catalog).Select(source => source.Check).OfType<string>().Distinct(CheckCatalog.Names);

    /// <summary>The fewest further failures that would bring the system down, of the kinds that the options count.</summary>
    public int? FewestFailures(LiveState live, Span<ComponentInfo> results = default) =>
        Options.IndependentOnly
            ? live.FewestIndependentFailures(results, Options.Level)
            : live.FewestFailures(results, Options.Level);

    /// <summary>Conditions are numbered after the components.</summary>
    public bool IsCondition(ComponentInfo component) => component.Index >= Model.Components.Count;
}
