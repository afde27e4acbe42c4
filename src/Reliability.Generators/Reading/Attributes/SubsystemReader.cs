using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Reads a subsystem, from source or from what a referenced assembly exports, and copies it into the model.</summary>
internal static class SubsystemReader
{
    public static void Read(Member member, ModelScope scope)
    {
        if (member.Symbol.ElementType() is not INamedTypeSymbol type || !ShellReader.IsModel(type))
        {
            var actual = member.Symbol.Type.ToDisplayString();
            member.Fail(
                scope.Problems,
                member.Place,
                $"The type of the subsystem '{member.Name}' must be a [ReliabilityModel], but it is {actual}."
            );
            return;
        }

        type = (INamedTypeSymbol)type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        if (ReadModel(member, type, scope) is not { } model)
        {
            // The error may belong to the subsystem, whose own reading reports it.
            scope.Problems.FailQuietly();
            member.Failed = true;
            return;
        }

        var name = new PlacedText(member.Name, member.Place);
        var structure = model.Body.Structure;
        var variables = structure.VariableStates.Count;
        var count = VariableReader.ReadCount(member, scope, variables, structure.VariableStates.Sum());
        if (
            member.Failed
            || !SizeRules.CheckRoomForGates(scope.Builder, name, count, structure.Gates.Count, scope.Problems)
        )
        {
            member.Failed = true;
            return;
        }

        member.Definition = new SubsystemProperty(
            member.Shell!,
            type.QualifiedName(),
            TypeShell.ModelMemberOf(type.Name),
            AccessOf(member, type),
            scope.Builder.Variables.Count,
            variables,
            count,
            model.HasLifetimes
        )
        {
            MissionTime = model.Body.Data.MissionTime,
            ParametersName = ParametersName.Of(type, scope.Context.Compilation),
        };
        foreach (var element in ElementNames.All(name.Text, count))
        {
            scope.Context.Cancellation.ThrowIfCancellationRequested();
            scope.Builder.Include(model.Body, element, name.Place);
        }
    }

    private static ExportedModel? ReadModel(Member member, INamedTypeSymbol type, ModelScope scope)
    {
        var isUsable = CheckNesting(member, type, scope.Context.Open) && CheckConstructor(member, type, scope);
        if (!isUsable || scope.Context.Sizes.IsPastLimit(type) || !CheckCost(scope))
        {
            return null;
        }

        return scope.Context.ReadSubsystem(type, definition => Load(member, definition, scope));
    }

    /// <summary>False if the model's subsystems are not to be spelled out.</summary>
    private static bool CheckCost(ModelScope scope)
    {
        var context = scope.Context;
        if (context.Sizes.RefusalOf(scope.Type) is { } refusal)
        {
            scope.Problems.Add(refusal);
            return false;
        }

        // The refusal would otherwise wait for all the models within the refused one, which take about as long.
        var isOutermost = context.Open.Count == 1;
        context.IsAbandoned |= isOutermost && context.Sizes.IsInsideRefused(scope.Type);
        return !context.IsAbandoned;
    }

    /// <summary>The access of generated members that expose the subsystem's type.</summary>
    private static string AccessOf(Member member, INamedTypeSymbol type) =>
        member.Symbol.DeclaredAccessibility switch
        {
            Accessibility.Public => "public",
            Accessibility.Internal or Accessibility.ProtectedOrInternal => "internal",
            _ => IsVisibleInAssembly(type) ? "internal" : "private",
        };

    private static bool IsVisibleInAssembly(INamedTypeSymbol type) =>
        type.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal
        && (type.ContainingType is null || IsVisibleInAssembly(type.ContainingType));

    /// <summary>
    /// The problems of a model that is read as a subsystem are dropped, so each of these goes to the outer model whose
    /// own reading has to show it.
    /// </summary>
    private static bool CheckNesting(Member member, INamedTypeSymbol type, List<OpenModel> open)
    {
        var cycle = open.SkipWhile(model => !SymbolEqualityComparer.Default.Equals(model.Type, type.OriginalDefinition))
            .ToList();
        if (cycle.Count > 0)
        {
            var names = string.Join(" → ", cycle.Select(model => model.Type.Name).Append(type.Name));
            cycle[0]
                .Problems.Add(
                    ProblemKind.Cycle,
                    member.Place,
                    $"'{type.Name}' contains itself as a subsystem: {names}."
                );
            return false;
        }

        if (open.Count >= Limits.SubsystemDepth)
        {
            var outermost = open[0];
            outermost.Problems.Add(
                ProblemKind.PastLimit,
                ShellReader.PlaceOf(outermost.Type),
                $"The subsystems of '{outermost.Type.Name}' are nested more than {Limits.SubsystemDepth} deep."
            );
            return false;
        }

        return true;
    }

    private static bool CheckConstructor(Member member, INamedTypeSymbol type, ModelScope scope)
    {
        static bool IsRequired(ISymbol symbol) =>
            symbol is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };
        bool IsCallable(IMethodSymbol constructor) =>
            constructor.Parameters.All(parameter => parameter.IsOptional)
            && scope.Context.Compilation.IsSymbolAccessibleWithin(constructor, scope.Type);

        if (!type.IsAbstract && !type.GetMembers().Any(IsRequired) && type.InstanceConstructors.Any(IsCallable))
        {
            return true;
        }

        member.Fail(scope.Problems, member.Place, $"To be a subsystem, '{type.Name}' must allow 'new {type.Name}()'.");
        return false;
    }

    private static ExportedModel? Load(Member member, INamedTypeSymbol type, ModelScope scope)
    {
        if (!SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, scope.Context.Compilation.Assembly))
        {
            return Import(member, type, scope.Problems);
        }

        var reading = ModelReader.Read(type, scope.Context);
        if (reading.Options.Files is not null)
        {
            member.Fail(
                scope.Problems,
                member.Place,
                $"'{type.Name}' comes from a file, so it can be a subsystem only from a referenced project. Move it to one."
            );
        }

        return reading.Definition is { Body: { } system } definition ? definition.Export(system) : null;
    }

    /// <summary>The first release exported no names for its numbers. Its models serve as they are, and cannot be changed.</summary>
    private static ExportedModel WithNumbers(ExportedModel model, INamedTypeSymbol type)
    {
        var export = type.GetAttributes()
            .FirstOrDefault(attribute =>
                attribute.AttributeClass?.ToDisplayString() == "Reliability.CompilerServices.ExportedNumbersAttribute"
            );
        if (export?.ConstructorArguments is not [{ Value: int version }, { Value: string text }])
        {
            return model;
        }

        var numbers = NumberCodec.Read(
            new(version, Convert.FromBase64String(text)),
            model.Body.Description.Variables.Count
        );
        return model with { Body = model.Body with { Numbers = numbers } };
    }

    private static ExportedModel? Import(Member member, INamedTypeSymbol type, ProblemList problems)
    {
        var export = type.GetAttributes()
            .FirstOrDefault(attribute =>
                attribute.AttributeClass?.ToDisplayString() == "Reliability.CompilerServices.ExportedModelAttribute"
            );
        if (export is null && AttributeUse.On(type).Exists(use => use.Name == "OpenPsa" && use.Flag("EventTrees")))
        {
            member.Fail(
                problems,
                member.Place,
                $"'{type.Name}' has only event trees, so it cannot be a subsystem. Name a Top in it."
            );
            return null;
        }

        string fault;
        try
        {
            if (export?.ConstructorArguments is [{ Value: int version }, { Value: string text }])
            {
                return WithNumbers(ExportedModel.Read(new(version, Convert.FromBase64String(text))), type);
            }

            fault = export is null
                ? "it was built without the generator. Rebuild it with Reliability.Generators"
                : "a newer generator built it. Update Reliability.Generators in this project";
        }
        catch (NewerFormatException newer)
        {
            fault = $"a newer generator built it, with {newer.Message}. Update Reliability.Generators in this project";
        }
        catch (Exception exception) when (exception is InvalidDataException or FormatException)
        {
            fault = "its definition is damaged. Rebuild it";
        }

        member.Fail(
            problems,
            member.Place,
            $"'{type.Name}' of {type.ContainingAssembly.Name} cannot be a subsystem, because {fault}."
        );
        return null;
    }
}
