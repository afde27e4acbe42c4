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
            Sources = [.. SourcesInArguments(declaration), .. SourcesInAttributes(attributes, property)],
            Repairs = [.. Rates(declaration, RateKind.Mttr, RateKind.RepairRate)],
            Test = test is null ? null : ReadTest(test),
            Uncertainties = UncertaintyReader.Read(attributes),
        };
        return LawBuilder.Build(law, variable, data, problems);
    }

    /// <summary>The name of the model's static method that a Lifetime attribute among these names.</summary>
    public static string? LifetimeMethod(IReadOnlyList<AttributeUse> attributes) =>
        attributes.FirstOrDefault(use => use.Name == "Lifetime")?.Argument(0) as string;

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
        IPropertySymbol property
    )
    {
        // All Transition attributes together are one source. C# allows each of the others only once.
        foreach (var uses in attributes.GroupBy(use => use.Name))
        {
            var use = uses.First();
            LawSource? source = use.Name switch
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
                "Transition" => new MarkovTransitions([.. uses.Select(ReadTransition)]),
                _ => null,
            };
            if (source is not null)
            {
                yield return source;
            }
        }
    }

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

    private static DeclaredState ReadState(AttributeUse use, int parameter)
    {
        var value = use.Argument(parameter);
        var isInteger = value is sbyte or byte or short or ushort or int or uint or long or (ulong and <= int.MaxValue);
        long? number = isInteger ? Convert.ToInt64(value, CultureInfo.InvariantCulture) : null;
        return new(value as bool?, number, use.PlaceOf(parameter));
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

    private static bool IsLifetime(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsStatic: true, Arity: 0 } method
        && method is { RefKind: RefKind.None, ReturnType.SpecialType: SpecialType.System_Double }
        && method.Parameters is [{ RefKind: RefKind.None, Type.SpecialType: SpecialType.System_Double }];
}
