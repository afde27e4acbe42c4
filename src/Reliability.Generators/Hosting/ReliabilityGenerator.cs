using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Emitting;
using Reliability.Generators.Hosting;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators;

/// <summary>Compiles every <c>[ReliabilityModel]</c> class to decision diagrams and writes its evaluators.</summary>
/// <remarks>
/// Mistakes are reported here and not by the analyzer: a build must never succeed with a broken model, and the compiler
/// runs no analyzer when they are switched off or when a declaration has an error.
/// </remarks>
[Generator(LanguageNames.CSharp)]
public sealed class ReliabilityGenerator : IIncrementalGenerator
{
    private readonly int _straightLineTerms;

    /// <summary>Creates the generator.</summary>
    public ReliabilityGenerator()
        : this(ModelEmitter.StraightLineTerms) { }

    internal ReliabilityGenerator(int straightLineTerms) => _straightLineTerms = straightLineTerms;

    /// <inheritdoc />
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var readings = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                "Reliability.ReliabilityModelAttribute",
                static (node, _) => node is TypeDeclarationSyntax,
                Read
            )
            .Where(static reading => reading is not null)
            .WithTrackingName("Read")
            .Combine(context.AdditionalTextsProvider.Collect())
            .Select(static (pair, cancellation) => ReadingCache.Link(pair.Left!, pair.Right, cancellation))
            .WithTrackingName("Link");

        // The structure goes its own way, so that editing a name or a number rebuilds no diagram.
        var diagrams = readings
            .Select(static (reading, _) => reading.Definition?.Body?.Structure)
            .Where(static structure => structure is not null)
            .Select(static (structure, cancellation) => Compile(structure!, cancellation))
            .WithTrackingName("Compile")
            .Collect();

        var compiled = readings
            .Combine(diagrams)
            .Select(static (pair, _) => (Reading: pair.Left, CompiledOrFault: Find(pair.Left, pair.Right)));

        // Problems and their places are dropped here, so that moving a model's text writes no file again.
        var straightLineTerms = _straightLineTerms;
        var files = compiled
            .Select(static (model, _) => (model.Reading.Definition, model.CompiledOrFault?.Result?.Structure))
            .Where(static model => model.Definition is not null)
            .Select((model, cancellation) => Emit(model.Definition!, model.Structure, straightLineTerms, cancellation))
            .WithTrackingName("Emit");
        context.RegisterSourceOutput(files, static (output, file) => output.AddSource(file.Name, file.Text));

        Report(context, compiled.SelectMany(static (model, _) => Problems(model.Reading, model.CompiledOrFault)));
        Report(context, files.Where(static file => file.Problem is not null).Select(static (file, _) => file.Problem!));
        ReportStrayAttributes(context);
    }

    /// <summary>A class that declares a structure but lacks the model's attribute would otherwise be passed over in silence.</summary>
    private static void ReportStrayAttributes(IncrementalGeneratorInitializationContext context)
    {
        foreach (var attribute in Placement.StructureAttributes)
        {
            var problems = context.SyntaxProvider.ForAttributeWithMetadataName(
                $"Reliability.{attribute}Attribute",
                static (node, _) => !LooksInsideModel(node),
                static (use, _) => OutsideModel(use.TargetSymbol)
            );
            Report(context, problems.Where(static problem => problem is not null)!);
        }
    }

    private static ClassReading? Read(GeneratorAttributeSyntaxContext use, CancellationToken cancellation)
    {
        // A class that repeats the attribute on a second part is read once.
        var here = use.Attributes[0];
        var first = use
            .TargetSymbol.GetAttributes()
            .First(attribute => SymbolEqualityComparer.Default.Equals(attribute.AttributeClass, here.AttributeClass));
        if (first != here || use.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type)
        {
            return null;
        }

        return ReadingCache.Read(type, use.SemanticModel.Compilation, cancellation);
    }

    private static CompiledOrFault Compile(StructureDefinition structure, CancellationToken cancellation)
    {
        try
        {
            return new(structure, CompileCache.Compile(structure, cancellation), null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // An exception that escaped would drop the code of every model, with no more than a warning.
            return new(structure, null, exception);
        }
    }

    private static CompiledOrFault? Find(ClassReading reading, ImmutableArray<CompiledOrFault> all) =>
        reading.Definition?.Body?.Structure is { } structure
            ? all.First(compiled => compiled.Structure == structure)
            : null;

    private static IEnumerable<Problem> Problems(ClassReading reading, CompiledOrFault? compiled)
    {
        if (compiled?.Fault is { } fault)
        {
            return reading.Problems.Append(Problem.Of(fault, reading.Definition!.Type.Name, reading.Places.Model));
        }

        if (compiled?.Result is { Structure: null } overBudget)
        {
            return reading.Problems.Append(BudgetProblem.Of(reading.Definition!.Body!, reading.Places, overBudget));
        }

        return reading.Problems;
    }

    private static GeneratedFile Emit(
        DeclaredClass model,
        CompiledStructure? structure,
        int straightLineTerms,
        CancellationToken cancellation
    )
    {
        var name = ModelEmitter.FileName(model.Type);
        try
        {
            return new(name, ModelEmitter.Write(model, structure, straightLineTerms, cancellation), null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new(name, "", Problem.Of(exception, model.Type.Name, default));
        }
    }

    /// <summary>
    /// Judges by syntax alone. Asking for a property's symbol makes those of all its class's members, which is too slow to
    /// do on every edit.
    /// </summary>
    private static bool LooksInsideModel(SyntaxNode node)
    {
        if (node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } type)
        {
            return false;
        }

        var attributes = type.AttributeLists.SelectMany(list => list.Attributes);
        return attributes.Any(attribute =>
            attribute.Name.GetLastToken().ValueText is "ReliabilityModel" or "ReliabilityModelAttribute"
        );
    }

    private static Problem? OutsideModel(ISymbol symbol)
    {
        var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        if (type is null || ShellReader.IsModel(type))
        {
            return null;
        }

        return new(
            ProblemKind.InvalidDeclaration,
            ShellReader.PlaceOf(type),
            $"'{type.Name}' declares parts of a model, but is not one. It must be a class with [ReliabilityModel]."
        );
    }

    /// <summary>The compilation changes on every edit, so it joins last, where only the location remains to be found.</summary>
    private static void Report(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<Problem> problems
    ) =>
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider), static (output, pair) =>
            output.ReportDiagnostic(pair.Left.ToDiagnostic(pair.Right))
        );

    private sealed record CompiledOrFault(StructureDefinition Structure, CompileResult? Result, Exception? Fault);

    private sealed record GeneratedFile(string Name, string Text, Problem? Problem);
}
