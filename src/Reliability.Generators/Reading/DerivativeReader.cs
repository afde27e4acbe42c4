using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Reads logic derivatives, and builds their tables once the model is compiled.</summary>
internal static class DerivativeReader
{
    /// <summary>A rough size of a gate. An entry keeps its model's gates alive, so they count towards its weight.</summary>
    private const long BytesPerGate = 32;

    // These trade the memory that an editor holds on to against building a derivative again after an edit.
    private const int MostCached = 200;
    private const int MostCachedBytes = 32_000_000;

    private static readonly BoundedCache<CacheKey, BuiltDerivative> Built = new(MostCached, MostCachedBytes, WeightOf);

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
        var canCompile = requests.Count > 0 && model.Body is not null && !problems.Failed;
        var structure = canCompile ? CompileCache.Compile(model.Body!.Structure, cancellation).Structure : null;

        // A derivative that cannot be built keeps its property, since a partial property needs a body.
        var derivatives = new List<DerivativeDefinition>();
        foreach (var request in requests)
        {
            var compiled = structure is null ? null : Compile(request, model.Body!, structure, problems, cancellation);
            derivatives.Add(new(request.Shell, compiled));
        }

        return derivatives.ToEquatable();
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

        return new(
            shell,
            use.Place,
            use.NameAt(0),
            ReadState(use, "From", problems),
            ReadState(use, "To", problems),
            (ChangeKind)(use.Integer("Change") ?? 0),
            ReadState(use, "Level", problems)?.Value,
            ReadState(use, "ToLevel", problems)?.Value
        );
    }

    /// <summary>Null if the property is left out, or after an error.</summary>
    private static StateChoice? ReadState(AttributeUse use, string property, ProblemList problems)
    {
        if (use.Find(property) is not { IsNull: false } constant)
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
                use.PlaceOf(property),
                $"{property} must be a whole number or a member of an enum. With two states, 0 is failed and 1 is working."
            );
            return null;
        }

        // An enum with members that do not fit an int has no shape. It gets the empty name, which matches no state.
        var member =
            constant.Kind == TypedConstantKind.Enum ? Shapes.Of(constant.Type!)?.Type.NameOf(value) ?? "" : null;
        return new(value, member, use.PlaceOf(property));
    }

    private static CompiledDerivative? Compile(
        DerivativeRequest request,
        SystemDefinition system,
        CompiledStructure structure,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        if (request.Component is not { } component)
        {
            return null;
        }

        if (!SequenceRules.RequireStructure("A derivative", request.Place, system.Description, problems))
        {
            return null;
        }

        if (WhyNoDerivative(system, structure, component.Text) is { } reason)
        {
            problems.Add(
                ProblemKind.OverBudget,
                request.Place,
                $"{reason} Raise MaxNodes, or remove the [Derivative]."
            );
            return null;
        }

        var declaration = new DerivativeDeclaration(
            request.Place,
            component,
            request.From,
            request.To,
            request.Change,
            request.Level,
            request.ToLevel
        );
        if (DerivativeRules.Resolve(declaration, system.Description, structure.Values, problems) is not { } derivative)
        {
            return null;
        }

        var key = new CacheKey(system.Structure, derivative);
        var built = Built.GetOrAdd(key, () => Build(structure, derivative, cancellation));
        if (built.Refusal is not null)
        {
            problems.Add(ProblemKind.OverBudget, request.Place, $"{built.Refusal}");
            return null;
        }

        return new(component.Text, derivative.From, derivative.To, derivative.Rule, built.Tables);
    }

    private static string? WhyNoDerivative(SystemDefinition system, CompiledStructure structure, string component)
    {
        if (structure.Bounds is not null)
        {
            return $"A derivative needs the exact diagram, and '{system.Description.Name}' has only bounds.";
        }

        var isFolded = structure.Folded.Any(flag => system.Description.Variables[flag.Variable].Name == component);
        return isFolded ? $"'{component}' was folded into a constant so that the diagram would fit." : null;
    }

    private static BuiltDerivative Build(
        CompiledStructure structure,
        ResolvedDerivative derivative,
        CancellationToken cancellation
    )
    {
        var (variable, from, to, rule) = derivative;
        try
        {
            var writer = new TableWriter();
            StructureCodec.Write(writer, DerivativeStructure.Build(structure, variable, from, to, rule, cancellation));
            return new(new(writer.ToArray()), Refusal: null);
        }
        catch (InvalidOperationException refusal) when (SpentBudget.IsCauseOf(refusal))
        {
            // A refusal is cached too, or each edit would spend the whole budget again.
            return new([], refusal.Message);
        }
    }

    private static long WeightOf(CacheKey key, BuiltDerivative built) =>
        (BytesPerGate * key.Structure.Gates.Count) + built.Tables.Count;

    private sealed record CacheKey(StructureDefinition Structure, ResolvedDerivative Derivative);

    private sealed record BuiltDerivative(EquatableArray<byte> Tables, string? Refusal);
}
