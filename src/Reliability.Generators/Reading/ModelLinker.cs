using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Completes a reading without symbols: reads the model's files, then applies the options that name its variables.</summary>
internal static class ModelLinker
{
    public static ClassReading Link(
        ClassReading reading,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation
    )
    {
        if (reading.Definition is not { } definition)
        {
            return reading;
        }

        var problems = new ProblemList();
        var places = reading.Places;
        var options = reading.Options;
        var system = definition.Body;
        try
        {
            if (options.Files is { } source)
            {
                var builder = new DefinitionBuilder();
                system = FileModelReader.Read(source, AdditionalFile.All(files), builder, problems, cancellation);
                places = places with { Variables = builder.VariablePlaces, Blocks = builder.BlockPlaces };
            }

            if (system is not null)
            {
                CompileResult Compile(StructureDefinition gates) => CompileCache.Compile(gates, cancellation);
                var body = ModelPipeline.Complete(system, places, options, Compile, problems, cancellation);
                definition = definition with { Body = body };
            }

            // Derivatives come last: they are taken of the compiled structure, which depends on the options above.
            var derivatives = DerivativeReader.Resolve(options.Derivatives, definition, problems, cancellation);
            definition = definition with { Derivatives = derivatives };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            problems.Add(Problem.Of(exception, definition.Type.Name, places.Model));
        }

        EquatableArray<Problem> all = [.. reading.Problems, .. problems.ToEquatable()];
        var whole =
            definition.Body is { } sound && !problems.Failed
                ? sound with
                {
                    Numbers = Provenances.NumbersOf(sound, places, options, all),
                }
                : null;
        return new(definition with { Body = whole }, options, places, all);
    }
}
