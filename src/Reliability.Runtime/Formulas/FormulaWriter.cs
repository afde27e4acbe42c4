using System.Globalization;
using System.Text;

namespace Reliability.Formulas;

/// <summary>Writes nodes as a list of definitions. A node gets a name if it is used twice or has grown long.</summary>
internal sealed class FormulaWriter(FormulaNodes nodes, Syntax syntax)
{
    /// <summary>Symbols and numbers in one definition. It keeps lines readable and within the nesting that interpreters allow.</summary>
    private const int LongestUnnamed = 16;

    public string Write()
    {
        var uses = nodes.CountUses();
        var pieces = new Piece[nodes.Count];
        var freeSymbols = new List<string>();
        var lines = new List<string>();
        var unnamed = 0;
        for (var index = 0; index < pieces.Length; index++)
        {
            if (uses[index] == 0)
            {
                continue;
            }

            var node = nodes[index];
            var piece = PieceOf(node, pieces);
            if (node.Notation is null && node.Name is not null)
            {
                freeSymbols.Add(piece.Text);
            }
            else if (NeedsDefinition(node, uses[index], piece))
            {
                if (node.Name is not { } symbol)
                {
                    unnamed++;
                    symbol = new('s', unnamed.ToString(CultureInfo.InvariantCulture));
                }

                // From here on the node is written as its name.
                var name = Spell(symbol);
                var equals = syntax == Syntax.Latex ? "&=" : "=";
                lines.Add($"{name} {equals} {piece.Text}");
                piece = Atom(name);
            }

            pieces[index] = piece;
        }

        return Frame(freeSymbols, lines, PreludesFor(uses));
    }

    private static bool NeedsDefinition(FormulaNode node, int uses, Piece piece)
    {
        if (node.Notation is null)
        {
            return false;
        }

        // The rows of a matrix mean nothing outside its brackets, so they stay in place however long they are.
        var isPartOfMatrix = node.Notation == Notation.Row || node.Notation == Notation.Rows;
        return node.Name is not null || uses > 1 || (piece.Length > LongestUnnamed && !isPartOfMatrix);
    }

    private static Piece Atom(string text) => new(text, Binding.Atom, Length: 1);

    /// <summary>Puts the operands into one of the <see cref="Notation.Formats"/>.</summary>
    private static string Substitute(string format, string[] operands)
    {
        var parts = format.Split('@');
        if (parts.Length == 1)
        {
            return string.Join(format, operands);
        }

        // Each later part starts with the digit of its operand.
        var text = new StringBuilder(parts[0]);
        foreach (var part in parts.AsSpan(1))
        {
            text.Append(operands[part[0] - '0']).Append(part.AsSpan(1));
        }

        return text.ToString();
    }

    private string PreludesFor(int[] uses)
    {
        var used = Enumerable.Range(0, uses.Length).Where(index => uses[index] > 0);
        var preludes = used.Select(index => nodes[index].Notation?.Prelude).Where(prelude => prelude?.Syntax == syntax);
        return string.Concat(preludes.Distinct().Select(prelude => prelude!.Value.Text)).ReplaceLineEndings("\n");
    }

    /// <summary>Surrounds the definitions with what the syntax needs.</summary>
    private string Frame(List<string> freeSymbols, List<string> lines, string preludes) =>
        syntax switch
        {
            Syntax.Latex => $"\\begin{{aligned}}\n{string.Join(" \\\\\n", lines)}\n\\end{{aligned}}\n",
            Syntax.Matlab => preludes + string.Concat(lines.Select(line => line + ";\n")),
            Syntax.SymPy => string.Concat(
                freeSymbols
                    .Select(name => $"{name} = sp.Symbol(\"{name}\", nonnegative=True)")
                    .Concat(lines)
                    .Prepend("import sympy as sp\n" + preludes)
                    .Select(line => line + "\n")
            ),
            _ => string.Concat(lines.Select(line => line + "\n")),
        };

    private Piece PieceOf(FormulaNode node, Piece[] earlier)
    {
        if (node.Notation is { } notation)
        {
            return Join(notation, Array.ConvertAll(node.Operands, operand => earlier[operand]));
        }

        return node.Name is { } symbol ? Atom(Spell(symbol)) : Spell(node.Number);
    }

    private Piece Join(Notation notation, Piece[] operands)
    {
        string[] texts = [.. operands.Select((operand, index) => Enclose(operand, notation.NeededBy(index)))];
        var text = Substitute(notation.Formats[(int)syntax], texts);

        // An operation on one operand counts as a symbol, or functions could nest without limit.
        var ownLength = operands.Length == 1 ? 1 : 0;
        var length = operands.Sum(operand => Math.Max(1, operand.Length)) + ownLength;
        return new(text, notation.Binding, length);
    }

    private string Enclose(Piece operand, Binding needed)
    {
        if (operand.Binding >= needed)
        {
            return operand.Text;
        }

        return syntax == Syntax.Latex ? $@"\left({operand.Text}\right)" : $"({operand.Text})";
    }

    private string Spell(Symbol symbol) =>
        syntax == Syntax.Latex && symbol.Subscript.Length > 0
            ? $@"{symbol.Letter}_{{\mathrm{{{symbol.Subscript.Replace("_", @"\_", StringComparison.Ordinal)}}}}}"
            : symbol.ToString();

    private Piece Spell(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

        // SymPy keeps a rational exact, so that its results can be had to any number of digits.
        if (syntax == Syntax.SymPy)
        {
            return Atom(text.AsSpan().ContainsAny(".e") ? $"sp.Rational(\"{text}\")" : $"sp.Integer({text})");
        }

        var binding = Binding.Atom;
        if (syntax == Syntax.Latex && text.Split('e') is [var mantissa, var exponent])
        {
            // Parsing drops the exponent's plus sign and leading zero.
            var power = int.Parse(exponent, CultureInfo.InvariantCulture);
            text = FormattableString.Invariant($@"{mantissa} \cdot 10^{{{power}}}");
            binding = Binding.Product;
        }

        // A minus sign holds together as loosely as a difference.
        return new(text, number < 0 ? Binding.Sum : binding, Length: 1);
    }

    /// <summary>A node as text. Its length counts symbols and numbers, not characters.</summary>
    private readonly record struct Piece(string Text, Binding Binding, int Length);
}
