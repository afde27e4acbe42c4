using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Generators.Reading;

/// <summary>Reads and checks the numbers on a component, basic event or condition.</summary>
internal static class LawReader
{
    private static readonly string[] s_fixedArguments =
    [
        "Availability",
        "Unavailability",
        "Probability",
        "Probabilities",
    ];
    private static readonly string[] s_lawAttributes = ["Weibull", "LogNormal", "Gamma", "Lifetime", "Transition"];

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
        var numbers = new NumberReader(variable.Name, attributes, data, problems);
        List<(string Name, Place Place)> Arguments(params string[] names) =>
            [.. names.Where(declaration.Has).Select(name => (name, declaration.PlaceOf(name)))];
        var sources = Arguments([.. s_fixedArguments, "Mttf", "FailureRate"]);
        sources.RemoveAll(source => source.Name == "Probabilities" && declaration.List<double>(source.Name) is null);
        sources.AddRange(
            attributes
                .Where(use => s_lawAttributes.Contains(use.Name))
                .GroupBy(use => use.Name)
                .Select(uses => (uses.Key, uses.First().Place))
        );
        var test = attributes.FirstOrDefault(use => use.Name == "PeriodicTest");
        var source = sources.Count == 0 ? null : sources[0].Name;

        if (!FitTogether(sources, Arguments("Mttr", "RepairRate"), test, variable, numbers))
        {
            return Law.None;
        }

        var law = source switch
        {
            null => Law.None,
            "Probabilities" => ReadStates(declaration, variable, numbers),
            "Availability" or "Unavailability" or "Probability" => ReadFixed(declaration, source, variable, numbers),
            "Transition" => MarkovReader.Read([.. attributes.Where(use => use.Name == source)], variable, numbers),
            "Lifetime" => ReadMethod(
                attributes.First(use => use.Name == source),
                property.ContainingType,
                variable,
                numbers,
                problems
            ),
            "Mttf" or "FailureRate" => Law.Failure(LifetimeReader.ConstantRate(declaration, test, numbers)),
            _ => Law.Failure(LifetimeReader.Ageing(attributes.First(use => use.Name == source), declaration, numbers)),
        };
        numbers.Finish();
        return numbers.Failed ? Law.None : law;
    }

    /// <summary>The name of the model's static method that a Lifetime attribute among these names.</summary>
    public static string? LifetimeMethod(IReadOnlyList<AttributeUse> attributes) =>
        attributes.FirstOrDefault(use => use.Name == "Lifetime")?.Argument(0) as string;

    private static bool FitTogether(
        List<(string Name, Place Place)> sources,
        List<(string Name, Place Place)> repairs,
        AttributeUse? test,
        VariableDescription variable,
        NumberReader numbers
    )
    {
        var (source, place) = sources.FirstOrDefault();
        var (name, hasRate) = (variable.Name, source is "Mttf" or "FailureRate");
        if ((sources.Count > 1 ? sources : repairs) is [var first, var second, ..])
        {
            numbers.Fail(
                second.Place,
                $"'{name}' declares both {first.Name} and {second.Name}, which give the same thing in two ways. Keep one."
            );
        }
        else if (variable.IsCondition && (test is not null || s_lawAttributes.Contains(source)))
        {
            numbers.Fail(
                test?.Place ?? place,
                $"The condition '{name}' neither fails nor is repaired, so it takes fixed probabilities only. Make it a [Component] to give it a lifetime."
            );
        }
        else if (variable.States != 2 && source is not (null or "Probabilities" or "Transition"))
        {
            numbers.Fail(
                place,
                $"{source} describes two states, but '{name}' has {variable.States}. Give Probabilities, or [Transition] attributes for its behaviour in time."
            );
        }
        else if (test is not null && !hasRate)
        {
            numbers.Fail(
                test.Place,
                $"[PeriodicTest] needs a constant failure rate. Give '{name}' its Mttf or FailureRate."
            );
        }
        else if (repairs.Count == 1 && !hasRate && source is not ("Weibull" or "LogNormal" or "Gamma"))
        {
            var mend =
                source == "Transition"
                    ? "Declare the repair as a [Transition] to the better state"
                    : $"Give '{name}' its Mttf or FailureRate, or remove {repairs[0].Name}";
            numbers.Fail(
                repairs[0].Place,
                $"{repairs[0].Name} goes with a failure rate or a built-in lifetime{(source is null ? "" : $", not with {source}")}. {mend}."
            );
        }

        return !numbers.Failed;
    }

    private static Law ReadFixed(
        AttributeUse declaration,
        string argument,
        VariableDescription variable,
        NumberReader numbers
    )
    {
        var (value, place) = (declaration.Number(argument)!.Value, declaration.PlaceOf(argument));
        var isOfLower = argument == "Unavailability" || variable.TrueIsFailed;
        var uncertain = numbers.Claim(argument, isMain: true);
        if (!numbers.Check(argument, value, place, Domain.Probability) || uncertain is null)
        {
            return Law.Fixed(isOfLower ? [value + 0, 1 - value] : [1 - value, value + 0]);
        }

        var deviate = new DeviateReader(uncertain, numbers).Read(
            argument == "Availability" ? 1 - value : value,
            Domain.Probability
        );
        return Law.Failure(variable.IsCondition ? numbers.Data.Apply(ExpressionKind.Complement, deviate) : deviate);
    }

    private static Law ReadStates(AttributeUse declaration, VariableDescription variable, NumberReader numbers)
    {
        const string Argument = "Probabilities";
        var states = declaration.List<double>(Argument)!;
        for (var state = 0; state < states.Length; state++)
        {
            numbers.Check("A probability", states[state], declaration.PlaceOf(Argument, state), Domain.Probability);
        }

        var sum = states.Sum();
        if (!numbers.Failed && Math.Abs(sum - 1) > 1e-9)
        {
            numbers.Fail(
                declaration.PlaceOf(Argument),
                $"The probabilities of '{variable.Name}' sum to {sum:G12}, but must sum to 1."
            );
        }

        // A sum that is off by rounding alone leaves the given digits as they are.
        return numbers.Claim(Argument, isMain: true) is { } uncertain && !numbers.Failed
            ? new(LawKind.Weights, Inputs: new(new DeviateReader(uncertain, numbers).ReadWeights(states)))
            : Law.Fixed(states.Select(p => Math.Abs(sum - 1) <= 5e-16 ? p : p / sum).ToEquatable());
    }

    private static Law ReadMethod(
        AttributeUse use,
        INamedTypeSymbol model,
        VariableDescription variable,
        NumberReader numbers,
        ProblemList problems
    )
    {
        var (name, data) = (use.Argument(0) as string ?? "", numbers.Data);
        var members = model.GetMembers(name);
        if (members.IsEmpty)
        {
            var nearest = Spelling.Nearest(name, model.GetMembers().Where(IsLifetime).Select(member => member.Name));
            problems.Add(
                ProblemKind.UnknownName,
                use.PlaceOf(0),
                $"'{model.Name}' has no method '{name}'.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}",
                nearest
            );
        }
        else if (!members.Any(IsLifetime))
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                use.PlaceOf(0),
                $"To give the lifetime of '{variable.Name}', '{name}' must be declared as 'static double {name}(double t)'."
            );
        }

        if (!data.Methods.TryGetValue(name, out var call))
        {
            call = data.Methods[name] = data.Apply(ExpressionKind.Method, data.Time);
        }

        return Law.Failure(
            variable.TrueIsFailed || use.Flag("OfFailure") ? call : data.Apply(ExpressionKind.Complement, call)
        ) with
        {
            Method = call,
        };
    }

    private static bool IsLifetime(ISymbol member) =>
        member
            is IMethodSymbol
            {
                MethodKind: MethodKind.Ordinary,
                IsStatic: true,
                Arity: 0,
                RefKind: RefKind.None,
                ReturnType.SpecialType: SpecialType.System_Double,
                Parameters: [{ RefKind: RefKind.None, Type.SpecialType: SpecialType.System_Double }],
            };
}
