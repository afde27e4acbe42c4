using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Generators.Support;

/// <summary>Values and users' text as they must be written in C#.</summary>
internal static class CSharpText
{
    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Parameters or arguments, leaving out those that are empty.</summary>
    public static string List(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));

    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Text that stays text, on one line, in a comment or an XML doc comment.</summary>
    public static string Comment(string text)
    {
        var safe = new StringBuilder();
        foreach (var c in text)
        {
            safe.Append(
                c switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",

                    // C# ends a line at the first two, and XML forbids the other two.
                    '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' => " ",
                    _ => char.IsControl(c) || char.IsSurrogate(c) ? " " : c.ToString(),
                }
            );
        }

        return safe.ToString();
    }

    /// <summary>An expression for the position of an enum value among the enum's values; out of range if it is none of them.</summary>
    public static string IndexOf(string expression, EquatableArray<int> values)
    {
        if (values.SequenceEqual(Enumerable.Range(0, values.Count)))
        {
            return $"(int){expression}";
        }

        var arms = string.Concat(values.Select((value, index) => $"{Number(value)} => {Number(index)}, "));
        return $"((int){expression} switch {{ {arms}_ => -1 }})";
    }
}
