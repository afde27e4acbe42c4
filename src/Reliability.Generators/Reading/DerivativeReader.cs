using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

internal static class DerivativeReader
{
    private static readonly BoundedCache<
        (StructureDefinition Structure, int Variable, int From, int To, ChangeRule Rule),
        (EquatableArray<byte> Tables, string? Refusal)
    > Built = new(mostEntries: 200, mostWeight: 32_000_000, (key, result) =>
        (32L * key.Structure.Gates.Count) + result.Tables.Count
    );

    /// <summary>Reads the properties that have a Derivative attribute, which the rest of the reader passes over.</summary>
    public static EquatableArray<DerivativeRequest> Read(
        IReadOnlyList<IPropertySymbol> properties,
        ProblemList problems
    ) => properties.Select(property => Read(property, problems)).OfType<DerivativeRequest>().ToEquatable();

    /// <summary>Checks the requests against the finished model, which has no body if it has a mistake.</summary>
    public static EquatableArray<DerivativeDefinition> Resolve(
        EquatableArray<DerivativeRequest> requests,
        DeclaredClass model,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var structure =
            requests.Count == 0 || model.Body is null || problems.Failed
                ? null
                : CompileCache.Compile(model.Body.Structure, cancellation).Structure;
        return requests
            .Select(request => new DerivativeDefinition(
                request.Shell,
                structure is null ? null : Compile(request, model.Body!, structure, problems, cancellation)
            ))
            .ToEquatable();
    }

    private static DerivativeRequest? Read(IPropertySymbol property, ProblemList problems)
    {
        var uses = AttributeUse.On(property);
        var use = uses.Find(candidate => candidate.Name == "Derivative")!;
        if (ShellReader.ReadProperty(property, use.Name, problems) is not { } shell)
        {
            return null;
        }

        var request = new DerivativeRequest(shell, use.Place);
        if (use.IsBroken)
        {
            problems.FailQuietly();
            return request;
        }

        if (
            uses.Count > 1
            || !property.IsStatic
            || property.SetMethod is not null
            || shell.TypeName.TrimEnd('?') != DerivativeDefinition.TypeName
        )
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                ShellReader.PlaceOf(property),
                $"[Derivative] goes alone on a property of the form 'static partial LogicDerivative {property.Name} {{ get; }}'."
            );
            return request;
        }

        StateArgument? State(string name)
        {
            if (use.Find(name) is not { IsNull: false } constant)
            {
                return null;
            }

            // True is a working component but a failed event, so a Boolean would be read either way.
            if (
                constant.Kind == TypedConstantKind.Array
                || constant.Value is bool
                || Shapes.Number(constant.Value) is not { } value
            )
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    use.PlaceOf(name),
                    $"{name} must be a whole number or a member of an enum. With two states, 0 is failed and 1 is working."
                );
                return null;
            }

            return new(
                value,
                constant.Kind == TypedConstantKind.Enum ? Shapes.Of(constant.Type!)?.Type.NameOf(value) ?? "" : null,
                use.PlaceOf(name)
            );
        }

        return new(
            shell,
            use.Place,
            use.NameAt(0),
            State("From"),
            State("To"),
            (ChangeKind)(use.Integer("Change") ?? 0),
            State("Level")?.Value,
            State("ToLevel")?.Value
        );
    }

    private static CompiledDerivative? Compile(
        DerivativeRequest request,
        SystemDefinition body,
        CompiledStructure structure,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        if (request.Component is not { Text: var name, Place: var place })
        {
            return null;
        }

        var names = body.Description.Variables.Select(candidate => candidate.Name).ToList();
        var number = names.IndexOf(name);
        if (number < 0)
        {
            var nearest = Spelling.Nearest(name, names);
            problems.Add(
                ProblemKind.UnknownName,
                place,
                $"A derivative is taken by one component or condition, and '{body.Description.Name}' has none named '{name}'.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}",
                nearest
            );
            return null;
        }

        var variable = body.Description.Variables[number];
        if (
            StateOf(request.From, variable, variable.States - 1, problems) is not { } from
            || StateOf(request.To, variable, from - 1, problems) is not { } to
        )
        {
            return null;
        }

        var mistake =
            to < 0 ? $"'{name}' has no state below its worst. Give the state that it goes to."
            : from == to ? $"A derivative needs two different states of '{name}'."
            : ChangeRule.Mistake(request.Change, request.Level, request.ToLevel, structure.Values);
        if (mistake is not null)
        {
            problems.Add(ProblemKind.InvalidDeclaration, request.Place, $"{mistake}");
            return null;
        }

        var rule = ChangeRule.Of(request.Change, request.Level, request.ToLevel, structure.Values);
        var (tables, refusal) = Built.GetOrAdd((body.Structure, number, from, to, rule), () =>
            Build(structure, number, from, to, rule, cancellation)
        );
        if (refusal is not null)
        {
            problems.Add(ProblemKind.OverBudget, request.Place, $"{refusal}");
            return null;
        }

        return new(name, from, to, rule, tables);
    }

    private static int? StateOf(
        StateArgument? argument,
        VariableDescription variable,
        int otherwise,
        ProblemList problems
    )
    {
        if (argument is not var (value, member, place))
        {
            return otherwise;
        }

        var state = member is null ? value : variable.Type.Values.Span.IndexOf(value);
        if (state >= 0 && state < variable.States && (member is null || member == variable.StateName(state)))
        {
            return state;
        }

        problems.Add(
            ProblemKind.InvalidDeclaration,
            place,
            $"This is no state of '{variable.Name}'. Its states are numbered from 0, the worst, to {variable.States - 1}{(variable.Type.Kind == StateKind.Enum ? ", or named by the members of its enum" : "")}."
        );
        return null;
    }

    private static (EquatableArray<byte>, string?) Build(
        CompiledStructure structure,
        int variable,
        int from,
        int to,
        ChangeRule rule,
        CancellationToken cancellation
    )
    {
        try
        {
            var writer = new TableWriter();
            StructureCodec.Write(writer, DerivativeStructure.Build(structure, variable, from, to, rule, cancellation));
            return (new(writer.ToArray()), null);
        }
        catch (InvalidOperationException refusal)
        {
            return ([], refusal.Message);
        }
    }
}
