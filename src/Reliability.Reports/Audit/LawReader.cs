using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Reports.Audit;

/// <summary>Takes apart a law whose numbers have no names: a file's function, or any law of the first release.</summary>
/// <param name="formulas">The expressions that the laws read.</param>
/// <param name="valueOf">The value of one; NaN if it changes with time.</param>
internal sealed class LawReader(FormulaText formulas, Func<int, double> valueOf)
{
    public const string Fixed = "Fixed probability";
    public const string NoData = "No data";
    public const string Markov = "Markov chain that starts in the best state";

    public static LawReader Of(LawSet data) =>
        new(new(data.Expressions, []), expression => data.Evaluator.Constant(expression).Value);

    /// <summary>The probabilities of a variable's states, worst first, as the attributes would give them.</summary>
    public static IEnumerable<InputNumber> OfProbabilities(double[] states, VariableDescription variable)
    {
        if (variable.Type.Kind != StateKind.Boolean)
        {
            return states.Select((p, state) => new InputNumber($"Probabilities[{variable.StateName(state)}]", p));
        }

        return [variable.IsCondition ? new(NumberKeys.Probability, states[1]) : new(FailureKey(variable), states[0])];
    }

    public string NameOf(Law law) =>
        law.Kind switch
        {
            LawKind.None => NoData,
            LawKind.Fixed or LawKind.Weights => Fixed,
            LawKind.Markov => Markov,
            LawKind.Levels => $"For each level: {string.Join("; ", law.Inputs.Select(NameOfCall).Distinct())}",
            _ => NameOfCall(law.Inputs[0]),
        };

    public IEnumerable<InputNumber> NumbersOf(Law law, VariableDescription variable)
    {
        string RateKey(Transition step) => $"{variable.StateName(step.From)} → {variable.StateName(step.To)}";
        string WeightKey(int state) => $"Weight[{variable.StateName(state)}]";
        return law.Kind switch
        {
            LawKind.None or LawKind.States => [],
            LawKind.Fixed => OfProbabilities([.. law.Probabilities], variable),
            LawKind.Weights => law.Inputs.Select((weight, state) => Number(WeightKey(state), weight)),
            LawKind.Markov => law.Inputs.Zip(law.Transitions, (rate, step) => Number(RateKey(step), rate)),
            _ => law.Inputs.SelectMany((_, input) => ArgumentsOf(law, input, variable)),
        };
    }

    public InputNumber Number(string name, int expression)
    {
        var value = valueOf(expression);
        return new(name, double.IsNaN(value) ? null : value) { Formula = formulas.Of(expression) };
    }

    /// <summary>A condition is true in its higher state, so the expression of its law is the probability of false.</summary>
    private static string FailureKey(VariableDescription variable) =>
        variable switch
        {
            { TrueIsFailed: true } => NumberKeys.Probability,
            { IsCondition: true } => $"Probabilities[{variable.StateName(0)}]",
            _ => NumberKeys.Unavailability,
        };

    private string NameOfCall(int expression) =>
        formulas[expression].Kind switch
        {
            ExpressionKind.Exponential => "Constant failure rate, not repaired",
            ExpressionKind.Repairable => "Constant failure and repair rates",
            ExpressionKind.Weibull => "Weibull lifetime, not repaired",
            ExpressionKind.LogNormal => "Lognormal lifetime, not repaired",
            ExpressionKind.Gamma => "Gamma lifetime, not repaired",
            ExpressionKind.PeriodicTest => "Constant failure rate, periodic tests, instant repair",
            ExpressionKind.ImperfectTest or ExpressionKind.ProofTest => "Constant failure rate, periodic tests",
            ExpressionKind.Method => "Lifetime from a method of the program",
            _ => double.IsNaN(valueOf(expression)) ? "Formula of the time t" : Fixed,
        };

    private IEnumerable<InputNumber> ArgumentsOf(Law law, int input, VariableDescription variable)
    {
        string KeyOf(string key) => CallArguments.KeyOf(key, law, input, variable);

        var (kind, arguments, _) = formulas[law.Inputs[input]];
        var keys = FormulaText.ArgumentsOf(kind);
        if (keys.Length == 0 && kind != ExpressionKind.Method)
        {
            yield return Number(KeyOf(FailureKey(variable)), law.Inputs[input]);
        }

        for (var position = 0; position < keys.Length; position++)
        {
            // Such a test has one rate for all times, also once that has been changed.
            var isSameRate = keys[position] == "RateUnderTest" && arguments[position] == arguments[0];
            if (!isSameRate)
            {
                yield return Number(KeyOf(keys[position]), arguments[position]);
            }
        }

        if (keys.Length > 0 && formulas[arguments[^1]].Kind != ExpressionKind.Time)
        {
            yield return Number(KeyOf("AtTime"), arguments[^1]);
        }
    }
}
