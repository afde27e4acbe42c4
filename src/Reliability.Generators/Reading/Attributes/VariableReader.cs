using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a component, basic event or condition.</summary>
internal static class VariableReader
{
    public static void Read(Member member, ModelScope scope)
    {
        var (declaration, problems) = (member.Declaration!, scope.Problems);
        var role = declaration.Name switch
        {
            "Component" => VariableRole.Component,
            "BasicEvent" => VariableRole.BasicEvent,
            _ => VariableRole.Condition,
        };
        var shape = Shapes.Of(member.Symbol.ElementType());
        if (shape is null || (role == VariableRole.BasicEvent && shape.Kind != StateKind.Boolean))
        {
            var allowed = role == VariableRole.BasicEvent ? "bool" : "bool, int or an enum whose values fit an int";
            member.Fail(
                problems,
                member.Place,
                $"'{member.Name}' is {member.Symbol.Type.ToDisplayString()}, but a [{declaration.Name}] must be {allowed}, or an array of them."
            );
            return;
        }

        var states = ReadStates(member, shape, problems);
        var count = ReadCount(member, scope, variables: 1, states);
        if (member.Failed)
        {
            return;
        }

        var variable = new VariableDescription(member.Name, role, states, shape.Type);
        var law = LawReader.Read(member.Symbol, declaration, member.Attributes, variable, scope.Builder.Data, problems);
        member.Definition = new VariableProperty(
            member.Shell!,
            shape,
            variable,
            scope.Builder.Variables.Count,
            count,
            LawReader.LifetimeMethod(member.Attributes)
        );
        var place = member.Place;
        foreach (var name in ElementNames(member, count))
        {
            scope.Builder.AddVariable(variable with { Name = name }, law, place);
        }
    }

    public static IEnumerable<string> ElementNames(Member member, int? count) =>
        count is { } length
            ? Enumerable.Range(0, length).Select(index => ModelScope.Element(member.Name, index))
            : [member.Name];

    /// <summary>The length of an array, or null for a single member. Each element has that many variables and states.</summary>
    public static int? ReadCount(Member member, ModelScope scope, int variables, long slots)
    {
        var (declaration, problems) = (member.Declaration!, scope.Problems);
        var (count, isArray) = (declaration.Integer("Count"), member.Symbol.Type is IArrayTypeSymbol);
        if (isArray && count is not > 0)
        {
            member.Fail(
                problems,
                declaration.PlaceOf("Count"),
                $"The array '{member.Name}' needs its length: Count = n, at least 1."
            );
        }
        else if (!isArray && count is not null)
        {
            member.Fail(
                problems,
                declaration.PlaceOf("Count"),
                $"Count is the length of an array, but '{member.Name}' is not one. Make it {member.Symbol.Type.ToDisplayString()}[], or remove Count."
            );
        }
        else if (
            scope.Builder.Variables.Count + ((long)(count ?? 1) * Math.Max(1, variables)) > Limits.Variables
            || scope.Gates.SlotCount + ((count ?? 1) * slots) > Limits.Slots
        )
        {
            member.Fail(
                problems,
                declaration.PlaceOf("Count"),
                $"'{member.Name}' takes the model past the limit of {Limits.Variables:N0} components, or of {Limits.Slots:N0} states in all.",
                ProblemKind.PastLimit
            );
        }

        return count;
    }

    private static int ReadStates(Member member, ValueShape shape, ProblemList problems)
    {
        var declaration = member.Declaration!;
        var (stated, listed) = (declaration.Integer("States"), declaration.List<double>("Probabilities")?.Length);
        var states = shape.Kind switch
        {
            StateKind.Boolean => 2,
            StateKind.Enum => shape.Type.Values.Count,
            _ => stated ?? listed,
        };
        if (states is null)
        {
            member.Fail(
                problems,
                declaration.Place,
                $"The int '{member.Name}' needs its number of states: give States or Probabilities."
            );
        }
        else if (states is < 2 or > Limits.ComponentStates)
        {
            member.Fail(
                problems,
                declaration.PlaceOf(stated is null ? "Probabilities" : "States"),
                $"'{member.Name}' has {states} states, but needs from 2 to {Limits.ComponentStates:N0}.",
                states < 2 ? ProblemKind.InvalidDeclaration : ProblemKind.PastLimit
            );
        }
        else if ((stated ?? states) != states)
        {
            member.Fail(
                problems,
                declaration.PlaceOf("States"),
                $"States is {stated}, but the type of '{member.Name}' has {states} states."
            );
        }
        else if ((listed ?? states) != states)
        {
            member.Fail(
                problems,
                declaration.PlaceOf("Probabilities"),
                $"'{member.Name}' has {states} states, but {listed} probabilities are given.",
                ProblemKind.InvalidData
            );
        }

        return member.Failed ? 0 : states ?? 0;
    }
}
