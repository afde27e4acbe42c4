using System.Text;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Reports.Audit;

/// <summary>Writes the arithmetic behind a number on one line, with parameters by their names.</summary>
internal sealed class FormulaText(EquatableArray<Expression> expressions, EquatableArray<FileParameter> parameters)
{
    /// <summary>Expressions share their parts, so a short file can spell out to any length. Each level adds a letter at least.</summary>
    private const int MostLetters = 1_000;

    private readonly Dictionary<int, string> _names = parameters
        .DistinctBy(parameter => parameter.Mark)
        .ToDictionary(parameter => parameter.Mark, parameter => parameter.Name);

    public Expression this[int index] => expressions[index];

    /// <summary>The names of a lifetime's arguments, but for the time, which comes last. None for any other expression.</summary>
    public static string[] ArgumentsOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Exponential => ["FailureRate"],
            ExpressionKind.Repairable => ["FailedAtStart", "FailureRate", "RepairRate"],
            ExpressionKind.Weibull => ["Scale", "Shape", "Location"],
            ExpressionKind.LogNormal => ["Mu", "Sigma"],
            ExpressionKind.Gamma => ["Shape", "Scale"],
            ExpressionKind.PeriodicTest => ["FailureRate", "Interval", "FirstTest"],
            ExpressionKind.ImperfectTest => Words(
                "FailureRate RateUnderTest RepairRate Interval FirstTest FailedByTest Duration AvailableUnderTest Detection BadRepair"
            ),
            ExpressionKind.ProofTest => Words(
                "FailureRate Detected Coverage RepairRate RepairTakesTime Interval FirstTest SafeFailureRate"
            ),
            _ => [],
        };

    /// <summary>Null for a plain number, which says it all.</summary>
    public string? Of(int index)
    {
        if (expressions[index].Kind == ExpressionKind.Constant)
        {
            return null;
        }

        var text = new StringBuilder();
        Append(text, index, isOperand: false);
        return text.Length > MostLetters ? $"{text.ToString(0, MostLetters)}…" : text.ToString();
    }

    private static string[] Words(string text) => text.Split(' ');

    private static string? OperatorOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Add => "+",
            ExpressionKind.Subtract => "−",
            ExpressionKind.Multiply => "×",
            ExpressionKind.Divide => "/",
            ExpressionKind.Power => "^",
            ExpressionKind.Equal => "=",
            ExpressionKind.Less => "<",
            _ => null,
        };

    /// <summary>Files can spell a deviate in several ways, so its arguments say what they are.</summary>
    private static string[] LabelsOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.UniformDeviate => ["least", "greatest"],
            ExpressionKind.NormalDeviate => ["mean", "standard deviation"],
            ExpressionKind.LogNormalDeviate => ["mean", "standard deviation of the logarithm"],
            ExpressionKind.GammaDeviate => ["shape", "scale"],
            ExpressionKind.Renewal => ["life", "mean life", "RepairRate"],
            _ => ArgumentsOf(kind),
        };

    private void Append(StringBuilder text, int index, bool isOperand)
    {
        if (text.Length > MostLetters)
        {
            return;
        }

        var (kind, inputs, constant) = expressions[index];
        if (_names.TryGetValue(index, out var name))
        {
            text.Append(name);
        }
        else if (inputs.Count == 0)
        {
            text.Append(kind == ExpressionKind.Time ? "t" : Text.Exact(constant));
        }
        else if (kind == ExpressionKind.Complement || OperatorOf(kind) is not null)
        {
            AppendOperation(text, kind, inputs, isOperand);
        }
        else
        {
            AppendCall(text, kind, inputs);
        }
    }

    private void AppendOperation(StringBuilder text, ExpressionKind kind, EquatableArray<int> inputs, bool isOperand)
    {
        text.Append(isOperand ? "(" : "");
        if (kind == ExpressionKind.Complement)
        {
            text.Append("1 − ");
        }
        else
        {
            Append(text, inputs[0], isOperand: true);
            text.Append(' ').Append(OperatorOf(kind)).Append(' ');
        }

        Append(text, inputs[^1], isOperand: true);
        text.Append(isOperand ? ")" : "");
    }

    private void AppendCall(StringBuilder text, ExpressionKind kind, EquatableArray<int> inputs)
    {
        var labels = LabelsOf(kind);
        text.Append(kind.ToString().Replace("Deviate", " deviate", StringComparison.Ordinal).ToLowerInvariant());
        text.Append('(');
        for (var position = 0; position < inputs.Count; position++)
        {
            text.Append(position > 0 ? ", " : "");
            text.Append(position < labels.Length ? $"{labels[position]} " : "");
            Append(text, inputs[position], isOperand: false);
        }

        text.Append(')');
    }
}
