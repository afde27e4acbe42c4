using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks the numbers of a component, basic event or condition, and builds its law.</summary>
internal static class LawBuilder
{
    /// <summary>Gives <see cref="Law.None"/> if nothing is declared, or once a mistake in the numbers is reported.</summary>
    /// <param name="declaration">The numbers. A <see cref="FixedDistribution"/> has to have one for each state.</param>
    /// <param name="variable">Its name, role and states.</param>
    /// <param name="data">Takes the law's expressions.</param>
    /// <param name="problems">Takes mistakes.</param>
    public static Law Build(
        LawDeclaration declaration,
        VariableDescription variable,
        DataBuilder data,
        ProblemList problems
    )
    {
        var numbers = new NumberScope(variable.Name, declaration.Uncertainties, data, problems);
        CheckCombination(declaration, variable, numbers);
        if (numbers.Failed)
        {
            return Law.None;
        }

        var law = declaration.FirstSource switch
        {
            FixedProbability probability => OfProbability(probability, variable, numbers),
            FixedDistribution distribution => OfDistribution(distribution, variable, numbers),
            ConstantFailureRate rate => Law.Failure(Lifetimes.ConstantRate(rate, declaration, numbers)),
            AgeingLifetime lifetime => Law.Failure(Lifetimes.Ageing(lifetime, declaration, numbers)),
            MethodLifetime method => OfMethod(method, variable, data, problems),
            MarkovTransitions chain => MarkovBuilder.Build(chain, variable, numbers),
            LevelLifetimes levels => MultiStateBuilder.OfLevels(levels, variable, numbers, problems),
            StatesMethod method => MultiStateBuilder.OfMethod(method, variable, numbers),
            _ => Law.None,
        };
        numbers.ReportUnclaimed();
        if (numbers.Failed)
        {
            return Law.None;
        }

        var form = declaration.FirstSource switch
        {
            FixedProbability => LawForm.Probability,
            FixedDistribution => LawForm.Distribution,
            var source => Lifetimes.FormOf(source),
        };
        if (form is not null)
        {
            data.Book.Describe(law, new(form.Value, numbers.Noted.ToEquatable()));
        }

        return law;
    }

    /// <summary>Reports the first way in which the declarations do not go together.</summary>
    private static void CheckCombination(LawDeclaration declaration, VariableDescription variable, NumberScope numbers)
    {
        var name = variable.Name;
        var source = declaration.FirstSource;
        var test = declaration.Test;
        var isMultiStateLifetime = source is LevelLifetimes or StatesMethod;
        if (declaration.Sources is [var first, var second, ..])
        {
            FailTwice(first.Name, second.Name, second.Place);
        }
        else if (declaration.Repairs is [var firstRepair, var secondRepair, ..])
        {
            FailTwice(firstRepair.Name, secondRepair.Name, secondRepair.Number.Place);
        }
        else if (
            variable.IsCondition
            && (
                test is not null
                || isMultiStateLifetime
                || source is AgeingLifetime or MethodLifetime or MarkovTransitions
            )
        )
        {
            const string Mend = "Make it a [Component] to give it a lifetime.";
            numbers.Fail(
                test?.Place ?? source!.Place,
                $"The condition '{name}' neither fails nor is repaired, so it takes fixed probabilities only. {Mend}"
            );
        }
        else if (isMultiStateLifetime)
        {
            MultiStateBuilder.CheckCompany(declaration, variable, numbers);
        }
        else if (variable.States != 2 && source is not (null or FixedDistribution or MarkovTransitions))
        {
            var mend = variable.IsCondition
                ? "Give Probabilities."
                : "Give Probabilities, or [Transition] attributes for its behaviour in time. "
                    + "Or give it a lifetime for each Level, or a [Lifetime] method 'static void M(double t, Span<double> states)'.";
            numbers.Fail(
                source.Place,
                $"{source.Name} describes two states, but '{name}' has {variable.States}. {mend}"
            );
        }
        else if (test is not null && source is not ConstantFailureRate)
        {
            numbers.Fail(
                test.Place,
                $"[PeriodicTest] needs a constant failure rate. {MendWithoutRate(variable, source, "the test")}."
            );
        }
        else if (declaration.Repairs is [var repair] && source is not (ConstantFailureRate or AgeingLifetime))
        {
            var instead = source is null ? "" : $", not with {source.Name}";
            var mend =
                source is MarkovTransitions
                    ? "Declare the repair as a [Transition] to the better state"
                    : MendWithoutRate(variable, source, repair.Name);
            numbers.Fail(
                repair.Number.Place,
                $"{repair.Name} goes with a failure rate or a built-in lifetime{instead}. {mend}."
            );
        }

        void FailTwice(string one, string other, Place place) =>
            numbers.Fail(
                place,
                $"'{name}' declares both {one} and {other}, which give the same thing in two ways. Keep one."
            );
    }

    /// <summary>How to mend something that needs a failure rate, where the variable has other data or none.</summary>
    private static string MendWithoutRate(VariableDescription variable, LawSource? source, string needy)
    {
        if (variable.States != 2)
        {
            return $"Remove {needy}: '{variable.Name}' has {variable.States} states, so it changes by [Transition] attributes only";
        }

        var instead = source is null ? "" : $" in place of {source.Name}";
        return $"Give '{variable.Name}' its Mttf or FailureRate{instead}, or remove {needy}";
    }

    private static Law OfProbability(FixedProbability source, VariableDescription variable, NumberScope numbers)
    {
        var value = source.Number.Value;
        var uncertainty = numbers.Claim(source.Name, isMain: true);
        var isValid = numbers.Check(source.Name, source.Number, Domain.Probability);
        numbers.Note(source.Name, value, uncertainty);
        if (!isValid || uncertainty is null)
        {
            return FixedLaws.OfProbability(source.Name, value, variable);
        }

        var deviate = new DeviateBuilder(uncertainty, numbers).Around(
            FixedLaws.MeanOf(source.Name, value),
            Domain.Probability
        );
        return FixedLaws.OfDeviate(deviate, variable, numbers.Data);
    }

    private static Law OfDistribution(FixedDistribution source, VariableDescription variable, NumberScope numbers)
    {
        // One that is written as the rest, such as 1 - 0.9 - 0.1, may come out just below 0.
        double[] values = [.. source.Probabilities.Select(probability => Nearly.Probability(probability.Value))];
        for (var state = 0; state < values.Length; state++)
        {
            numbers.Check("A probability", new(values[state], source.Probabilities[state].Place), Domain.Probability);
        }

        if (!numbers.Failed && FixedLaws.SumFault(variable.Name, values) is { } fault)
        {
            numbers.Fail(source.Place, $"{fault}");
        }

        var uncertainty = numbers.Claim(source.Name, isMain: true);
        for (var state = 0; state < values.Length; state++)
        {
            numbers.Note(ElementNames.Of(source.Name, state), values[state], state == 0 ? uncertainty : null);
        }

        if (uncertainty is not null && !numbers.Failed)
        {
            var weights = new DeviateBuilder(uncertainty, numbers).Weights(values);
            return new(LawKind.Weights, Inputs: new(weights));
        }

        return FixedLaws.OfDistribution(values);
    }

    public static Law OfMethod(
        MethodLifetime source,
        VariableDescription variable,
        DataBuilder data,
        ProblemList problems
    )
    {
        if (source.Uncallable is { } problem)
        {
            problems.Add(problem);
        }

        if (variable.TrueIsFailed && source.OfFailure == false)
        {
            var advice = $"Have '{source.Method}' return that, and remove OfFailure.";
            problems.Add(
                ProblemKind.NoEffect,
                source.Place,
                $"OfFailure = false has no effect on '{variable.Name}': a basic event's method gives the chance of failure. {advice}"
            );
        }

        var call = data.CallOf(source.Method);
        var givesFailure = variable.TrueIsFailed || source.OfFailure == true;
        var failure = givesFailure ? call : data.Apply(ExpressionKind.Complement, call);
        return Law.Failure(failure) with { Method = call };
    }
}
