using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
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
            member.Fail(
                scope.Problems,
                member.Place,
                $"The type of the subsystem '{member.Name}' must be a [ReliabilityModel], but it is {member.Symbol.Type.ToDisplayString()}."
            );
            return;
        }

        type = (INamedTypeSymbol)type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        CheckUsable(member, type, scope);
        if (
            member.Failed
            || scope.Context.Sizes.IsPastLimit(type)
            || scope.Context.ReadSubsystem(type, definition => Load(member, definition, scope)) is not { } model
        )
        {
            scope.Problems.FailQuietly();
            member.Failed = true;
            return;
        }

        var structure = model.Body.Structure;
        var count = VariableReader.ReadCount(
            member,
            scope,
            structure.VariableStates.Count,
            structure.VariableStates.Sum()
        );
        if (!member.Failed && scope.Gates.Gates.Count + ((long)(count ?? 1) * structure.Gates.Count) > Limits.Gates)
        {
            member.Fail(
                scope.Problems,
                member.Place,
                $"'{member.Name}' takes the model past the limit of {Limits.Gates:N0} gates.",
                ProblemKind.PastLimit
            );
        }

        if (member.Failed)
        {
            return;
        }

        member.Definition = new SubsystemProperty(
            member.Shell!,
            type.QualifiedName(),
            TypeShell.ModelMemberOf(type.Name),
            member.Symbol.DeclaredAccessibility switch
            {
                Accessibility.Public => "public",
                Accessibility.Internal or Accessibility.ProtectedOrInternal => "internal",
                _ => AccessOf(type),
            },
            scope.Builder.Variables.Count,
            structure.VariableStates.Count,
            count,
            model.HasLifetimes
        );
        foreach (var name in VariableReader.ElementNames(member, count))
        {
            scope.Context.Cancellation.ThrowIfCancellationRequested();
            scope.Builder.Include(model.Body, name, member.Place);
        }
    }

    /// <summary>The widest access that a member of this type may have.</summary>
    private static string AccessOf(INamedTypeSymbol? type) =>
        type is null ? "internal"
        : type.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal ? AccessOf(type.ContainingType)
        : "private";

    private static void CheckUsable(Member member, INamedTypeSymbol type, ModelScope scope)
    {
        var open = scope.Context.Open;
        if (
            open.FindIndex(model => SymbolEqualityComparer.Default.Equals(model, type.OriginalDefinition))
            is >= 0
                and var start
        )
        {
            var cycle = string.Join(" → ", open.Skip(start).Append(type).Select(model => model.Name));
            scope.Context.Report(
                start,
                new(ProblemKind.Cycle, member.Place, $"'{type.Name}' contains itself as a subsystem: {cycle}.")
            );
            member.Failed = true;
        }
        else if (open.Count >= Limits.SubsystemDepth)
        {
            scope.Context.Report(
                0,
                new(
                    ProblemKind.PastLimit,
                    ShellReader.PlaceOf(open[0]),
                    FormattableString.Invariant(
                        $"The subsystems of '{open[0].Name}' are nested more than {Limits.SubsystemDepth} deep."
                    )
                )
            );
            member.Failed = true;
        }
        else if (
            type.IsAbstract
            || type.GetMembers()
                .Any(other => other is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true })
            || !type.InstanceConstructors.Any(constructor =>
                constructor.Parameters.All(parameter => parameter.IsOptional)
                && scope.Context.Compilation.IsSymbolAccessibleWithin(constructor, scope.Type)
            )
        )
        {
            member.Fail(
                scope.Problems,
                member.Place,
                $"To be a subsystem, '{type.Name}' must allow 'new {type.Name}()'."
            );
        }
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

        return reading.Definition is { Body: { } body } definition ? definition.Export(body) : null;
    }

    private static ExportedModel? Import(Member member, INamedTypeSymbol type, ProblemList problems)
    {
        var export = type.GetAttributes()
            .FirstOrDefault(attribute =>
                attribute.AttributeClass?.ToDisplayString() == "Reliability.CompilerServices.ExportedModelAttribute"
            );
        string fault;
        try
        {
            if (export?.ConstructorArguments is [{ Value: ExportedModel.Version }, { Value: string text }])
            {
                return ExportedModel.FromBase64(text);
            }

            fault = export is null
                ? "it was built without the generator. Rebuild it with Reliability.Generators"
                : "a newer generator built it. Update Reliability.Generators in this project";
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
