using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Dependence;

/// <summary>Names and places what is wrong with a model's groups.</summary>
internal sealed class DependenceReport(SystemDefinition system, ModelPlaces places, ProblemList problems)
{
    private const int MostNamed = 3;

    private readonly ILookup<string, NamedGate> _byName = system.Members.ToLookup(member => member.Name);

    public bool Failed => problems.Failed;

    public string NameOf(int variable) => system.Description.Variables[variable].Name;

    /// <summary>Such as "the dependent group 'Pumping' of Main and Spare".</summary>
    public string NameOf(GroupDraft group)
    {
        var names = group.Events.Select(member => NameOf(member.Variable)).ToList();
        if (names.Count > MostNamed + 1)
        {
            names = [.. names.Take(MostNamed), FormattableString.Invariant($"{names.Count - MostNamed:N0} more")];
        }

        var list =
            names.Count < 2
                ? string.Concat(names)
                : $"{string.Join(", ", names.Take(names.Count - 1))} and {names[^1]}";
        var block = group.Declared.Count > 0 ? $" '{group.Declared.Values.Last().Name}'" : "";
        return $"the dependent group{block} of {list}";
    }

    /// <summary>The name of an event or a dynamic gate. Any other gate goes by the first event beneath it.</summary>
    public string NameOf(GroupDraft group, int element)
    {
        while (element >= group.Events.Count && !group.Declared.ContainsKey(element))
        {
            element = group.GateAt(element).Inputs[0];
        }

        return element < group.Events.Count ? NameOf(group.Events[element].Variable) : group.Declared[element].Name;
    }

    public Place PlaceOf(int variable) => places.Variables[variable];

    public Place PlaceOf(DynamicGate gate) =>
        _byName[gate.Name].Select(member => places.Of(member.Part)).DefaultIfEmpty(places.Model).First();

    public Place PlaceOf(GroupDraft group)
    {
        if (group.Declared.Count > 0)
        {
            return PlaceOf(group.Declared.Values.Last());
        }

        return group.Events.Count > 0 ? PlaceOf(group.Events[0].Variable) : places.Model;
    }

    public void Add(ProblemKind kind, Place place, FormattableString message) => problems.Add(kind, place, message);

    public void Refuse(Place place, FormattableString message) =>
        Add(ProblemKind.UnsupportedDependence, place, message);
}
