using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a component, basic event or condition.</summary>
internal static class VariableReader
{
    public static void Read(Member member, ModelScope scope)
    {
        var declaration = member.Declaration!;
        var problems = scope.Problems;
        var role = declaration.Name switch
        {
            "Component" => VariableRole.Component,
            "BasicEvent" => VariableRole.BasicEvent,
            _ => VariableRole.Condition,
        };
        var shape = Shapes.Of(member.Symbol.ElementType());
        if (shape is null || (role == VariableRole.BasicEvent && shape.Kind != StateKind.Boolean))
        {
            var actual = member.Symbol.Type.ToDisplayString();
            var allowed = role == VariableRole.BasicEvent ? "bool" : "bool, int or an enum whose values fit an int";
            member.Fail(
                problems,
                member.Place,
                $"'{member.Name}' is {actual}, but a [{declaration.Name}] must be {allowed}, or an array of them."
            );
            return;
        }

        // The count is read even if the states are wrong, so that both mistakes are reported at once.
        var states = ReadStates(member, shape, problems);
        var count = ReadCount(member, scope, variables: 1, states ?? 0);
        if (states is null || member.Failed)
        {
            member.Failed = true;
            return;
        }

        if (role == VariableRole.Component)
        {
            StateOrderRules.Check(new(member.Name, member.Place), shape, problems);
        }

        var variable = new VariableDescription(member.Name, role, states.Value, shape.Type);
        var law = LawReader.Read(member.Symbol, declaration, member.Attributes, variable, scope.Builder.Data, problems);
        member.Definition = new VariableProperty(
            member.Shell!,
            shape,
            variable,
            scope.Builder.Variables.Count,
            count,
            LawReader.LifetimeMethod(member.Attributes)
        )
        {
            LevelMethods = LawReader.LevelMethods(member.Attributes),
        };
        var place = member.Place;
        var notes = Notes.Of(declaration.Text("Label"), declaration.Text("Source"));
        foreach (var name in ElementNames.All(member.Name, count))
        {
            scope.Builder.AddVariable(variable with { Name = name, Notes = notes }, law, place);
        }
    }

    /// <summary>
    /// The length of an array, or null for a single member. Each element has that many variables and states. A mistake
    /// fails the member.
    /// </summary>
    public static int? ReadCount(Member member, ModelScope scope, int variables, long states)
    {
        var count = member.Declaration!.StatedInteger("Count");
        if (
            !CheckCountFitsType(member, count, scope.Problems)
            || !SizeRules.CheckRoomForVariables(scope.Builder, member.Name, count, variables, states, scope.Problems)
        )
        {
            member.Failed = true;
        }

        return count.Value;
    }

    private static bool CheckCountFitsType(Member member, Stated<int?> count, ProblemList problems)
    {
        if (member.Symbol.Type is IArrayTypeSymbol)
        {
            return SizeRules.CheckArrayLength(member.Name, count, problems);
        }

        if (count.Value is null)
        {
            return true;
        }

        var advice = $"Make it {member.Symbol.Type.ToDisplayString()}[], or remove Count.";
        member.Fail(
            problems,
            count.Place,
            $"Count is the length of an array, but '{member.Name}' is not one. {advice}"
        );
        return false;
    }

    private static int? ReadStates(Member member, ValueShape shape, ProblemList problems)
    {
        var use = member.Declaration!;
        var listed = new Stated<int?>(use.List<double>("Probabilities")?.Length, use.PlaceOf("Probabilities"));
        return StateCounts.Of(new(member.Name, use.Place, shape.Type, use.StatedInteger("States"), listed), problems);
    }
}
