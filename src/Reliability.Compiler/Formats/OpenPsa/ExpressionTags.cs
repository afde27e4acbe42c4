using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The tags of the format's expressions.</summary>
internal static class ExpressionTags
{
    private static readonly Dictionary<string, ExpressionKind> s_functions = new()
    {
        ["neg"] = ExpressionKind.Negate,
        ["abs"] = ExpressionKind.Abs,
        ["acos"] = ExpressionKind.Acos,
        ["asin"] = ExpressionKind.Asin,
        ["atan"] = ExpressionKind.Atan,
        ["cos"] = ExpressionKind.Cos,
        ["cosh"] = ExpressionKind.Cosh,
        ["exp"] = ExpressionKind.Exp,
        ["log"] = ExpressionKind.Log,
        ["log10"] = ExpressionKind.Log10,
        ["sin"] = ExpressionKind.Sin,
        ["sinh"] = ExpressionKind.Sinh,
        ["tan"] = ExpressionKind.Tan,
        ["tanh"] = ExpressionKind.Tanh,
        ["sqrt"] = ExpressionKind.Sqrt,
        ["ceil"] = ExpressionKind.Ceiling,
        ["floor"] = ExpressionKind.Floor,
        ["mod"] = ExpressionKind.Modulo,
        ["pow"] = ExpressionKind.Power,
        ["eq"] = ExpressionKind.Equal,
        ["lt"] = ExpressionKind.Less,
        ["ite"] = ExpressionKind.If,
        ["exponential"] = ExpressionKind.Exponential,
        ["GLM"] = ExpressionKind.Repairable,
        ["Weibull"] = ExpressionKind.Weibull,
        ["uniform-deviate"] = ExpressionKind.UniformDeviate,
        ["normal-deviate"] = ExpressionKind.NormalDeviate,
        ["gamma-deviate"] = ExpressionKind.GammaDeviate,
        ["beta-deviate"] = ExpressionKind.BetaDeviate,
    };

    private static readonly string[] s_otherTags =
    [
        "float",
        "int",
        "bool",
        "parameter",
        "system-mission-time",
        "add",
        "sub",
        "mul",
        "div",
        "mean",
        "switch",
        "periodic-test",
        "lognormal-deviate",
        "histogram",
    ];

    /// <summary>Those to suggest in place of a misspelt one.</summary>
    public static IEnumerable<string> Suggestions =>
        s_functions.Keys.Concat(s_otherTags).OrderBy(tag => tag, StringComparer.Ordinal);

    /// <summary>Whether the tag is one expression of the model, with the same arguments.</summary>
    public static bool IsFunction(string tag, out ExpressionKind kind) => s_functions.TryGetValue(tag, out kind);
}
