namespace Reliability.HealthChecks;

/// <summary>One call of <see cref="HealthCheckExtensions.AddReliabilityModel"/>.</summary>
internal sealed record ModelRegistration(string Name, CompiledModel Model, ModelHealthOptions Options)
{
    /// <summary>The declared sources, and for each other component the check of its own name, if there is one.</summary>
    public IEnumerable<Source> Sources(CheckCatalog catalog)
    {
        var declared = Options.Sources.Select(source => source.Component).Concat(Options.UnobservedNames).ToHashSet();
        return Options.Sources.Concat(
            from component in Model.Components
            where
                !declared.Contains(component.Name)
                && catalog.Checks.Contains(component.Name)
                && !CheckCatalog.Names.Equals(component.Name, Name)
            select new Source(component.Name, component.Name, null, null)
        );
    }

    public IEnumerable<string> CheckNames(CheckCatalog catalog) =>
        Sources(catalog).Select(source => source.Check).OfType<string>().Distinct(CheckCatalog.Names);

    public bool IsCondition(ComponentInfo component) => component.Index >= Model.Components.Count;
}
