using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Formats;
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

        var (problems, places, options, body) = (new ProblemList(), reading.Places, reading.Options, definition.Body);
        try
        {
            if (options.Files is { } source)
            {
                var builder = new DefinitionBuilder();
                body = FileModelReader.Read(source, AdditionalFile.All(files), builder, problems, cancellation);
                places = places with { Variables = builder.VariablePlaces, Blocks = builder.BlockPlaces };
            }

            if (body is not null)
            {
                definition = definition with
                {
                    Body = body with
                    {
                        Structure = body.Structure with
                        {
                            MaxNodes = options.MaxNodes,
                            Order = Order(options.Order, body, problems),
                        },
                    },
                };
            }

            definition = definition with
            {
                Derivatives = DerivativeReader.Resolve(options.Derivatives, definition, problems, cancellation),
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            problems.Add(Problem.Of(exception, definition.Type.Name, places.Model));
        }

        return new(
            problems.Failed ? definition with { Body = null } : definition,
            options,
            places,
            [.. reading.Problems, .. problems.ToEquatable()]
        );
    }

    /// <summary>The name of an array or a subsystem stands for all the variables in it.</summary>
    private static EquatableArray<int> Order(
        EquatableArray<PlacedText> names,
        SystemDefinition body,
        ProblemList problems
    )
    {
        if (names.Count == 0)
        {
            return [];
        }

        var variables = body.Description.Variables;
        var byPrefix = (
            from variable in Enumerable.Range(0, variables.Count)
            let name = variables[variable].Name
            from length in Enumerable.Range(1, name.Length)
            where length == name.Length || name[length] is '.' or '['
            select (Prefix: name[..length], Variable: variable)
        ).ToLookup(entry => entry.Prefix, entry => entry.Variable);
        var (order, seen) = (new List<int>(), new HashSet<int>());
        foreach (var (name, place) in names)
        {
            if (!byPrefix.Contains(name))
            {
                var nearest = Spelling.Nearest(name, byPrefix.Select(group => group.Key));
                problems.Add(
                    ProblemKind.UnknownName,
                    place,
                    $"Order names '{name}', which is no component of '{body.Description.Name}'.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}",
                    nearest
                );
            }
            else if (!byPrefix[name].All(seen.Add))
            {
                problems.Add(ProblemKind.InvalidDeclaration, place, $"Order names '{name}' twice.");
            }

            order.AddRange(byPrefix[name]);
        }

        return order.ToEquatable();
    }
}
