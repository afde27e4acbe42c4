using System.Globalization;
using System.Text;

namespace Reliability.Formulas;

/// <summary>Writes terms as a list of definitions. A term gets a name if it is used twice or has grown long.</summary>
internal sealed class FormulaWriter(FormulaNodes terms, Syntax syntax)
{
    /// <summary>Symbols and numbers in one definition. It keeps lines readable and within the nesting that interpreters allow.</summary>
    private const int LongestUnnamed = 16;

    /// <summary>How often each term up to the last is an operand of one that the last needs.</summary>
    public static int[] Uses(FormulaNodes terms)
    {
        var uses = new int[terms.Count];
        uses[^1] = 1;
        for (var index = terms.Count - 1; index >= 0; index--)
        {
            foreach (var operand in uses[index] > 0 ? terms[index].Operands : [])
            {
                uses[operand]++;
            }
        }

        return uses;
    }

    public string Write()
    {
        var uses = Uses(terms);
        var pieces = new Piece[terms.Count];
        var (free, lines, shared) = (new List<string>(), new List<string>(), 0);
        for (var index = 0; index < pieces.Length; index++)
        {
            var term = terms[index];
            if (uses[index] == 0)
            {
                continue;
            }

            var piece = pieces[index] =
                term.Notation is { } notation
                    ? Join(notation, Array.ConvertAll(term.Operands, operand => pieces[operand]))
                : term.Name is { } symbol ? new(Spell(symbol), Binding.Atom, 1)
                : Spell(term.Number);
            if (term.Notation is null)
            {
                free.AddRange(term.Name is null ? [] : [piece.Text]);
            }
            else if (
                term.Name is not null
                || uses[index] > 1
                || (piece.Length > LongestUnnamed && term.Notation != Notation.Row && term.Notation != Notation.Rows)
            )
            {
                pieces[index] = new(
                    Spell(term.Name ?? new('s', (++shared).ToString(CultureInfo.InvariantCulture))),
                    Binding.Atom,
                    1
                );
                lines.Add($"{pieces[index].Text} {(syntax == Syntax.Latex ? "&=" : "=")} {piece.Text}");
            }
        }

        return syntax switch
        {
            Syntax.Latex => $"\\begin{{aligned}}\n{string.Join(" \\\\\n", lines)}\n\\end{{aligned}}\n",
            Syntax.Matlab => string.Concat(lines.Select(line => line + ";\n")),
            Syntax.SymPy => string.Concat(
                free.Select(name => $"{name} = sp.Symbol(\"{name}\", nonnegative=True)")
                    .Concat(lines)
                    .Prepend("import sympy as sp\n")
                    .Select(line => line + "\n")
            ),
            _ => string.Concat(lines.Select(line => line + "\n")),
        };
    }

    private Piece Join(Notation notation, Piece[] operands)
    {
        var (open, close) = syntax == Syntax.Latex ? (@"\left(", @"\right)") : ("(", ")");
        string[] texts =
        [
            .. operands.Select(
                (operand, index) =>
                    operand.Binding >= notation.Operands[Math.Min(index, notation.Operands.Length - 1)]
                        ? operand.Text
                        : open + operand.Text + close
            ),
        ];
        var format = notation.Formats[(int)syntax];
        var parts = format.Split('@');
        var text = new StringBuilder(parts.Length == 1 ? string.Join(format, texts) : parts[0]);
        foreach (var part in parts.AsSpan(1))
        {
            text.Append(texts[part[0] - '0']).Append(part.AsSpan(1));
        }

        return new(
            text.ToString(),
            notation.Binding,
            operands.Sum(operand => Math.Max(1, operand.Length)) + (operands.Length == 1 ? 1 : 0)
        );
    }

    private string Spell(Symbol symbol) =>
        syntax == Syntax.Latex && symbol.Subscript.Length > 0
            ? $@"{symbol.Letter}_{{\mathrm{{{symbol.Subscript.Replace("_", @"\_", StringComparison.Ordinal)}}}}}"
            : symbol.ToString();

    private Piece Spell(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
        var parts = text.Split('e');

        // SymPy keeps a rational exact, so that its results can be had to any number of digits.
        return syntax == Syntax.SymPy
                ? new(
                    text.AsSpan().ContainsAny(".e") ? $"sp.Rational(\"{text}\")" : $"sp.Integer({text})",
                    Binding.Atom,
                    1
                )
            : syntax == Syntax.Latex && parts.Length == 2
                ? new(
                    FormattableString.Invariant(
                        $@"{parts[0]} \cdot 10^{{{int.Parse(parts[1], CultureInfo.InvariantCulture)}}}"
                    ),
                    number < 0 ? Binding.Sum : Binding.Product,
                    1
                )
            : new(text, number < 0 ? Binding.Sum : Binding.Atom, 1);
    }

    private readonly record struct Piece(string Text, Binding Binding, int Length);
}
