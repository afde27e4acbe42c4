using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Reliability.Analysis;
using Reliability.Description;
using Reliability.Generators.Definitions;
using Reliability.Generators.Reading;
using Reliability.Tables;

namespace Reliability.Generators.Review;

/// <summary>A model without mistakes, with the diagrams that the generator built for it.</summary>
internal sealed class ReviewedModel
{
    private const int MostNamed = 8;

    private static readonly ConditionalWeakTable<ModelReading, ReviewedModel?> Known = new();

    private ReviewedModel(ModelReading reading, ModelBody body, CompiledStructure structure) =>
        (Reading, Body, Structure, Review) = (reading, body, structure, StructureReview.Of(body, structure));

    public ModelReading Reading { get; }

    public ModelBody Body { get; }

    public CompiledStructure Structure { get; }

    public StructureReview Review { get; }

    public string Name => Body.Description.Name;

    public EquatableArray<VariableDescription> Variables => Body.Description.Variables;

    /// <summary>The index of the lowest working state.</summary>
    public int DefaultLevel => Math.Min(1, Structure.Values.Length - 1);

    /// <summary>What the checks found, once they have run.</summary>
    public List<Problem>? Findings { get; set; }

    /// <summary>Null if the model has a mistake, which the generator reports.</summary>
    public static ReviewedModel? Of(INamedTypeSymbol type, Compilation compilation, ImmutableArray<AdditionalText> files, CancellationToken cancellation) =>
        Known.GetValue(ReadingCache.Link(ReadingCache.Read(type, compilation, cancellation), files, cancellation), reading =>
            reading.Definition?.Body is { } body && CompileCache.Compile(body.Structure, cancellation).Structure is { } structure ? new(reading, body, structure) : null);

    /// <summary>"A, B and C", cut short if there are many.</summary>
    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        <= 1 => string.Concat(items),
        > MostNamed => FormattableString.Invariant($"{string.Join(", ", items.Take(MostNamed))} and {items.Count - MostNamed:N0} more"),
        _ => $"{string.Join(", ", items.Take(items.Count - 1))} and {items[items.Count - 1]}",
    };

    public string StateName(int index) => Body.Description.SystemStateName(Structure.Values[index]);

    /// <summary>"Alpha is failed and Pump is Low".</summary>
    public string Describe(IEnumerable<Assignment> states)
    {
        var parts = states.Select(part => $"{Variables[part.Variable].Name} is {Variables[part.Variable].StateName(part.State)}").ToList();
        return parts.Count > 4 * MostNamed ? List(parts) : string.Join(" and ", parts);
    }

    /// <summary>"fails the system", or "takes the system below High".</summary>
    public string Loses(int level) => Body.Structure.IsBoolean ? "fails the system" : $"takes the system below {StateName(level)}";
}
