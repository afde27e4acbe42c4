using Reliability.Compiler.Definitions;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>A model without mistakes, with its diagrams.</summary>
internal sealed class ReviewedModel(
    SystemDefinition body,
    ModelPlaces places,
    ReviewOptions options,
    StructureReview review
)
{
    private const int MostNamed = 8;

    /// <summary>A witness is of use only when it is whole, so it may be longer than a list of names.</summary>
    private const int MostInWitness = 32;

    public SystemDefinition Body => body;

    public ModelPlaces Places => places;

    public ReviewOptions Options => options;

    public StructureReview Review => review;

    public CompiledStructure Structure => review.Structure;

    public string Name => Body.Description.Name;

    public EquatableArray<VariableDescription> Variables => Body.Description.Variables;

    /// <summary>The index of the lowest working state.</summary>
    public int DefaultLevel => Body.Description.DefaultLevel(Structure.Values);

    /// <summary>"A, B and C", cut short if there are many.</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count switch
        {
            <= 1 => string.Concat(items),
            > MostNamed => FormattableString.Invariant(
                $"{string.Join(", ", items.Take(MostNamed))} and {items.Count - MostNamed:N0} more"
            ),
            _ => $"{string.Join(", ", items.Take(items.Count - 1))} and {items[items.Count - 1]}",
        };

    public string StateName(int index) => Body.Description.SystemStateName(Structure.Values[index]);

    /// <summary>" at level High", or nothing if there is only working and failed.</summary>
    public string AtLevel(int level) =>
        Body.Structure.IsBoolean || level == Structure.Values.Length ? "" : $" at level {StateName(level)}";

    /// <summary>" when Alpha is failed and Pump is Low", or nothing if there are no states.</summary>
    public string When(IEnumerable<Assignment> states)
    {
        var parts = states
            .Select(part => $"{Variables[part.Variable].Name} is {Variables[part.Variable].StateName(part.State)}")
            .ToList();
        if (parts.Count == 0)
        {
            return "";
        }

        var all = parts.Count > MostInWitness ? List(parts) : string.Join(" and ", parts);
        return " when " + all;
    }

    /// <summary>"fails the system", or "takes the system below High".</summary>
    public string Loses(int level) =>
        Body.Structure.IsBoolean ? "fails the system" : $"takes the system below {StateName(level)}";
}
