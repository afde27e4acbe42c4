using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading;

/// <summary>Reads the properties that are event trees. Their code is read as that of any block.</summary>
internal static class OutcomeReader
{
    private const string Outcome = "Outcome";
    private const string Frequency = "Frequency";

    /// <summary>Checks all outcomes, and returns the first. It stands for the structure of a model that has no other.</summary>
    public static Member? Check(ModelScope scope)
    {
        var outcomes = OutcomesOf(scope);
        foreach (var member in outcomes.Where(member => !member.Failed))
        {
            Check(member, member.Attribute(Outcome)!, scope.Problems);
        }

        return outcomes.FirstOrDefault();
    }

    /// <summary>Null if there is none. It comes before the model is built, since it adds to the model's numbers.</summary>
    public static EventTreeSet? Read(ModelScope scope)
    {
        var data = scope.Builder.Data;
        OutcomeDefinition DefinitionOf(Member member)
        {
            int? frequency = member.Attribute(Outcome)!.Number(Frequency) is { } number
                ? data.Keep(SequenceRules.NameFrequency(member.Name, data.Constant(number), data))
                : null;
            return new(scope.Builder.Named[member.Name], Shapes.Of(member.Symbol.Type)!.Type, frequency);
        }

        var outcomes = OutcomesOf(scope).Select(DefinitionOf).ToEquatable();
        return outcomes.Count == 0 ? null : new() { Outcomes = outcomes };
    }

    /// <summary>Whether an outcome has a mistake, which may be one that only the C# compiler or another model reports.</summary>
    public static bool HasFailed(ModelScope scope) => OutcomesOf(scope).Exists(member => member.Failed);

    public static SystemDefinition Apply(SystemDefinition system, EventTreeSet? trees, Member structure) =>
        system with
        {
            EventTrees = trees,
            Structure = system.Structure with { IsUnordered = structure.Attribute(Outcome) is not null },
            Description = system.Description with { IsEventTree = structure.Attribute(Outcome) is not null },
        };

    private static List<Member> OutcomesOf(ModelScope scope) =>
        [.. scope.Members.Where(member => member.Attribute(Outcome) is not null)];

    private static void Check(Member member, AttributeUse use, ProblemList problems)
    {
        if (member.Attributes.Find(other => other.Name is "Structure" or "TopEvent") is { } mark)
        {
            member.Fail(
                problems,
                use.Place,
                $"'{member.Name}' cannot be both [{mark.Name}] and [Outcome], whose values have no order. Keep one."
            );
        }
        else if (Shapes.Of(member.Symbol.Type)?.Kind != StateKind.Enum)
        {
            var actual = member.Symbol.Type.ToDisplayString();
            member.Fail(
                problems,
                member.Place,
                $"The [Outcome] '{member.Name}' is {actual}, but must be an enum whose members are its sequences."
            );
        }
        else if (use.Number(Frequency) is { } frequency)
        {
            if (
                NumberRules.OutOfDomain($"The Frequency of '{member.Name}'", frequency, Domain.NonNegative) is
                { } message
            )
            {
                member.Fail(problems, use.PlaceOf(Frequency), $"{message}", ProblemKind.InvalidData);
            }
        }
    }
}
