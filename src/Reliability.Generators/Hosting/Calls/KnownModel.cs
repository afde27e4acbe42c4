using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Generators.Reading;

namespace Reliability.Generators.Hosting;

/// <summary>The model that the user's code speaks of.</summary>
/// <param name="Body">Its definition.</param>
/// <param name="Structure">Its diagrams; null for a model from another assembly, which is not compiled again.</param>
internal sealed record KnownModel(SystemDefinition Body, CompiledStructure? Structure)
{
    private static readonly ConditionalWeakTable<INamedTypeSymbol, KnownModel?> Imported = new();

    public NameTable Names => Body.Description;

    /// <summary>The name of the first variable that matters, as far as is known, and passes the test.</summary>
    public string? FirstRelevant(Func<int, bool> test) =>
        Enumerable
            .Range(0, Names.Variables.Count)
            .Where(variable => Structure?.IsRelevant(variable) != false && test(variable))
            .Select(variable => Names.Variables[variable].Name)
            .FirstOrDefault();

    /// <summary>The model behind a generated member, or behind a member of its compiled model or of a live state of that.</summary>
    public static KnownModel? Behind(ISymbol member, IOperation? instance, OperationAnalysisContext context) =>
        TypeBehind(member, instance) is { } type ? Of(type, context) : null;

    /// <summary>Null if the type is no model, or has a mistake.</summary>
    public static KnownModel? Of(INamedTypeSymbol type, OperationAnalysisContext context)
    {
        type = type.OriginalDefinition;
        if (!ShellReader.IsModel(type))
        {
            return null;
        }

        if (!SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, context.Compilation.Assembly))
        {
            return Imported.GetValue(type, Import);
        }

        var files = context.Options.AdditionalFiles;
        var reviewed = ReviewCache.ModelOf(type, context.Compilation, files, context.CancellationToken);
        return reviewed is null ? null : new(reviewed.Body, reviewed.Structure);
    }

    private static INamedTypeSymbol? TypeBehind(ISymbol member, IOperation? instance)
    {
        // No member of a model can take a generated name, so one of those in a model is ours.
        if (ShellReader.IsModel(member.ContainingType))
        {
            return member.ContainingType;
        }

        if (member.ContainingType.IsOurs("LiveState"))
        {
            instance = OnlySource(instance) is IInvocationOperation { TargetMethod.Name: "CreateLiveState" } creation
                ? creation.Instance
                : null;
        }

        return
            OnlySource(instance) is IPropertyReferenceOperation { Property: { Name: "Model" or "Compiled" } property }
            && property.Type.IsOurs("CompiledModel")
            ? property.ContainingType
            : null;
    }

    private static IOperation? OnlySource(IOperation? value) =>
        value is not null && ValueFlow.SourcesOf(value) is [var source] ? source : null;

    private static KnownModel? Import(INamedTypeSymbol type)
    {
        var export = type.GetAttributes().FirstOrDefault(use => use.AttributeClass?.Name == "ExportedModelAttribute");
        if (export?.ConstructorArguments is not [{ Value: int version }, { Value: string text }])
        {
            return null;
        }

        try
        {
            return new(ExportedModel.Read(new(version, Convert.FromBase64String(text))).Body, null);
        }
        catch (Exception exception) when (exception is NewerFormatException or InvalidDataException or FormatException)
        {
            // Calling such a model needs no definition, so there is nothing to report.
            return null;
        }
    }
}
