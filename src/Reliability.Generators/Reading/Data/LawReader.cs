using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading;

/// <summary>Translates the numbers on a component, basic event or condition for <see cref="LawBuilder"/>.</summary>
internal static class LawReader
{
    private static readonly ProbabilityKind[] s_probabilities =
    [
        ProbabilityKind.Availability,
        ProbabilityKind.Unavailability,
        ProbabilityKind.Probability,
    ];

    /// <param name="property">The property. All elements of an array get the law that is returned.</param>
    /// <param name="declaration">Its Component, BasicEvent or Condition attribute.</param>
    /// <param name="attributes">All its Reliability attributes, none of them broken.</param>
    /// <param name="variable">Its name, role and states. The length of any Probabilities is already checked.</param>
    /// <param name="data">The model's numbers.</param>
    /// <param name="problems">Takes mistakes.</param>
    public static Law Read(
        IPropertySymbol property,
        AttributeUse declaration,
        IReadOnlyList<AttributeUse> attributes,
        VariableDescription variable,
        DataBuilder data,
        ProblemList problems
    )
    {
        var test = attributes.FirstOrDefault(use => use.Name == "PeriodicTest");
        var law = new LawDeclaration
        {
            Sources = [.. SourcesInArguments(declaration), .. SourcesInAttributes(attributes, property, variable)],
            Repairs = [.. Rates(declaration, RateKind.Mttr, RateKind.RepairRate)],
            Test = test is null ? null : ReadTest(test),
            Uncertainties = UncertaintyReader.Read(attributes),
        };
        return LawBuilder.Build(law, variable, data, problems);
    }

    /// <summary>The name of the model's static method that a Lifetime attribute without a level names.</summary>
    public static string? LifetimeMethod(IReadOnlyList<AttributeUse> attributes) =>
        attributes.FirstOrDefault(use => use.Name == "Lifetime" && !use.Has("Level"))?.Argument(0) as string;

    /// <summary>The methods that Lifetime attributes with a level name, from the lowest level up.</summary>
    public static EquatableArray<string> LevelMethods(IReadOnlyList<AttributeUse> attributes) =>
        attributes
            .Where(use => use.Name == "Lifetime" && use.Has("Level"))
            .OrderBy(use => ReadLevel(use).Number)
            .Select(use => use.Argument(0) as string ?? "")
            .ToEquatable();

    private static PeriodicTestDeclaration ReadTest(AttributeUse use) =>
        new(use.Declared("Interval"), use.Declared("FirstTest"), use.Place)
        {
            Detected = use.Declared("Detected"),
            Coverage = use.Declared("Coverage"),
            SafeFailureRate = use.Declared("SafeFailureRate"),
        };

    private static IEnumerable<LawSource> SourcesInArguments(AttributeUse declaration)
    {
        foreach (var kind in s_probabilities)
        {
            if (declaration.Declared(kind.ToString()) is { } number)
            {
                yield return new FixedProbability(kind, number);
            }
        }

        if (declaration.DeclaredList("Probabilities") is { } probabilities)
        {
            yield return new FixedDistribution(probabilities, declaration.PlaceOf("Probabilities"));
        }

        foreach (var rate in Rates(declaration, RateKind.Mttf, RateKind.FailureRate))
        {
            yield return new ConstantFailureRate(rate);
        }
    }

    private static IEnumerable<LawSource> SourcesInAttributes(
        IReadOnlyList<AttributeUse> attributes,
        IPropertySymbol property,
        VariableDescription variable
    )
    {
        // All Transition attributes together are one source, and so are all lifetimes that name a level.
        var transitions = attributes.Where(use => use.Name == "Transition").ToList();
        var levels = new List<LevelLifetime>();
        foreach (var use in attributes)
        {
            if (use == transitions.FirstOrDefault())
            {
                yield return new MarkovTransitions([.. transitions.Select(ReadTransition)]);
            }

            if (ReadLifetime(use, property) is not { } lifetime)
            {
                continue;
            }

            if (use.Has("Level"))
            {
                levels.Add(new(ReadLevel(use), lifetime));
            }
            else if (lifetime is MethodLifetime method && variable.States > 2 && WritesStates(method.Method, property))
            {
                yield return new StatesMethod(
                    method.Method,
                    use.Has("OfFailure") ? use.PlaceOf("OfFailure") : null,
                    use.Place
                );
            }
            else
            {
                yield return lifetime;
            }
        }

        if (levels.Count > 0)
        {
            yield return new LevelLifetimes(levels);
        }
    }

    private static LawSource? ReadLifetime(AttributeUse use, IPropertySymbol property) =>
        use.Name switch
        {
            "Weibull" => new WeibullLifetime(
                use.Declared("Scale"),
                use.Declared("Shape"),
                use.Declared("Location"),
                use.Place
            ),
            "LogNormal" => new LogNormalLifetime(use.Declared("Mu"), use.Declared("Sigma"), use.Place),
            "Gamma" => new GammaLifetime(use.Declared("Shape"), use.Declared("Scale"), use.Place),
            "Lifetime" => ReadMethod(use, property),
            _ => null,
        };

    private static IEnumerable<DeclaredRate> Rates(AttributeUse declaration, params RateKind[] kinds)
    {
        foreach (var kind in kinds)
        {
            if (declaration.Declared(kind.ToString()) is { } number)
            {
                yield return new(kind, number);
            }
        }
    }

    private static TransitionDeclaration ReadTransition(AttributeUse use)
    {
        var rate = new DeclaredNumber((double)use.Argument(2)!, use.PlaceOf(2));
        return new(ReadState(use, 0), ReadState(use, 1), rate, use.Text("Name"), use.Place);
    }

    private static DeclaredState ReadState(AttributeUse use, int parameter) =>
        StateOf(use.Argument(parameter), use.PlaceOf(parameter));

    private static DeclaredState ReadLevel(AttributeUse use)
    {
        var value = use.Find("Level") is { Kind: not TypedConstantKind.Array } single ? single.Value : null;
        return StateOf(value, use.PlaceOf("Level"));
    }

    private static DeclaredState StateOf(object? value, Place place)
    {
        var isInteger = value is sbyte or byte or short or ushort or int or uint or long or (ulong and <= int.MaxValue);
        long? number = isInteger ? Convert.ToInt64(value, CultureInfo.InvariantCulture) : null;
        return new(value as bool?, number, place);
    }

    private static MethodLifetime ReadMethod(AttributeUse use, IPropertySymbol property)
    {
        var name = use.Argument(0) as string ?? "";
        var ofFailure = use.Find("OfFailure")?.Value as bool?;
        return new(name, ofFailure, WhyUncallable(name, property, use.PlaceOf(0)), use.Place);
    }

    private static Problem? WhyUncallable(string method, IPropertySymbol property, Place place)
    {
        var model = property.ContainingType;
        var members = model.GetMembers(method);
        if (members.IsEmpty)
        {
            var candidates = model.GetMembers().Where(IsLifetime).Select(member => member.Name);
            var nearest = Spelling.Nearest(method, candidates);
            var hint = nearest is null ? "" : $" Did you mean '{nearest}'?";
            return new(ProblemKind.UnknownName, place, $"'{model.Name}' has no method '{method}'.{hint}", nearest);
        }

        if (!members.Any(IsLifetime))
        {
            return new(
                ProblemKind.InvalidDeclaration,
                place,
                $"To give the lifetime of '{property.Name}', '{method}' must be declared as 'static double {method}(double t)'."
            );
        }

        return null;
    }

    /// <summary>Whether the model has a method of this name that is <c>static void (double, Span&lt;double&gt;)</c>.</summary>
    private static bool WritesStates(string name, IPropertySymbol property)
    {
        static bool Fits(IMethodSymbol method) =>
            method is { MethodKind: MethodKind.Ordinary, IsStatic: true, Arity: 0, ReturnsVoid: true }
            && method.Parameters is [{ RefKind: RefKind.None } time, { RefKind: RefKind.None } states]
            && time.Type.SpecialType == SpecialType.System_Double
            && states.Type.ToDisplayString() == "System.Span<double>";

        return property.ContainingType.GetMembers(name).OfType<IMethodSymbol>().Any(Fits);
    }

    private static bool IsLifetime(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsStatic: true, Arity: 0 } method
        && method is { RefKind: RefKind.None, ReturnType.SpecialType: SpecialType.System_Double }
        && method.Parameters is [{ RefKind: RefKind.None, Type.SpecialType: SpecialType.System_Double }];
}
