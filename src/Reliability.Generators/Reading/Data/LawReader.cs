using Microsoft.CodeAnalysis;
using Reliability.Data;
using Reliability.Description;

namespace Reliability.Generators.Reading;

/// <summary>Reads and checks the numbers on a component, basic event or condition.</summary>
internal static class LawReader
{
    /// <param name="property">The property. All elements of an array get the law that is returned.</param>
    /// <param name="declaration">Its Component, BasicEvent or Condition attribute.</param>
    /// <param name="attributes">All its Reliability attributes, none of them broken.</param>
    /// <param name="variable">Its name, role and states. The length of any Probabilities is already checked.</param>
    /// <param name="data">The model's numbers.</param>
    /// <param name="problems">Takes mistakes.</param>
    public static Law Read(
        IPropertySymbol property, AttributeUse declaration, IReadOnlyList<AttributeUse> attributes, VariableDescription variable, DataBuilder data, ProblemList problems) =>
        declaration.List<double>("Probabilities") is { } states ? Law.Fixed(new(states))
        : declaration.Number(variable.IsCondition ? "Probability" : "Availability") is { } p ? Law.Fixed([1 - p, p])
        : declaration.Number(variable.TrueIsFailed ? "Probability" : "Unavailability") is { } q ? Law.Fixed([q, 1 - q])
        : Law.None;

    /// <summary>The name of the model's static method that a Lifetime attribute among these names.</summary>
    public static string? LifetimeMethod(IReadOnlyList<AttributeUse> attributes) => attributes.FirstOrDefault(use => use.Name == "Lifetime")?.Argument(0) as string;
}
