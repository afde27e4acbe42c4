using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Reliability.Tests.Analysis;

/// <summary>Evaluates an exported formula from its text alone. The other syntaxes are first respelled as the plain one.</summary>
internal sealed partial class FormulaReader
{
    private readonly Dictionary<string, double> _values;
    private readonly Dictionary<string, Matrix<double>> _matrices = [];
    private Queue<string> _tokens = [];

    private FormulaReader(Dictionary<string, double> values) => _values = new(values);

    public static double Text(string text, Dictionary<string, double> values)
    {
        var (reader, last) = (new FormulaReader(values), double.NaN);
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            reader._tokens = new(Tokens().Matches(line).Select(match => match.Value).Append("end"));
            var name = reader._tokens.Dequeue();
            reader.Expect("=");
            if (reader.Accept("expm"))
            {
                reader._matrices.Add(name, reader.MatrixExponential());
            }
            else
            {
                reader._values.Add(name, last = reader.Comparison());
            }

            reader.Expect("end");
        }

        return last;
    }

    public static double Matlab(string text, Dictionary<string, double> values) =>
        Text(Respell(text, (@";\n", "\n"), (@" \.\* ", " * ")), values);

    public static double SymPy(string text, Dictionary<string, double> values) =>
        Text(
            Respell(text, (@"import sympy as sp|.* = sp\.Symbol\(.*", ""), (@"sp\.(Integer|Rational)|""|sp\.", "")),
            values
        );

    public static double Latex(string text, Dictionary<string, double> values) =>
        Text(
            Respell(
                text,
                (@"\\(begin|end)\{aligned\}|\\\\|&|\\left|\\right", ""),
                (@"\\cdot", "*"),
                (@"\{\\mathrm\{([^}]*)\}\}", "$1"),
                (@"\\_", "_")
            ),
            values
        );

    private static string Respell(string text, params (string Pattern, string Replacement)[] rules) =>
        rules.Aggregate(text, (sofar, rule) => Regex.Replace(sofar, rule.Pattern, rule.Replacement));

    [GeneratedRegex(@"[A-Za-z]\w*|\d+(\.\d+)?(e[-+]\d+)?|\S")]
    private static partial Regex Tokens();

    private bool Accept(string token) => _tokens.Peek() == token && _tokens.Dequeue() == token;

    private void Expect(string token) => Assert.Equal(token, _tokens.Dequeue());

    private double Comparison()
    {
        var left = Sum();
        if (Accept("<"))
        {
            return left < Sum() ? 1 : 0;
        }

        if (Accept("=") && Accept("="))
        {
            return left == Sum() ? 1 : 0;
        }

        return left;
    }

    private double Sum()
    {
        var sum = Accept("-") ? -Product() : Product();
        while (_tokens.Peek() is "+" or "-")
        {
            sum += _tokens.Dequeue() == "+" ? Product() : -Product();
        }

        return sum;
    }

    private double Product()
    {
        var product = Power();
        while (_tokens.Peek() is "*" or "/")
        {
            product = _tokens.Dequeue() == "*" ? product * Power() : product / Power();
        }

        return product;
    }

    private double Power() => Atom() is var atom && Accept("^") ? Math.Pow(atom, Atom()) : atom;

    private List<T> List<T>(string close, Func<T> item)
    {
        List<T> items = [item()];
        while (Accept(","))
        {
            items.Add(item());
        }

        Expect(close);
        return items;
    }

    private double Atom()
    {
        var token = _tokens.Dequeue();
        return token == "(" ? List(")", Comparison).Single()
            : char.IsDigit(token[0]) ? double.Parse(token, CultureInfo.InvariantCulture)
            : Accept("[") && List("]", Sum) is [var row, var column] ? _matrices[token][(int)row, (int)column]
            : !Accept("(") ? _values[token]
            : (token, List(")", Comparison)) switch
            {
                ("exp", [var x]) => Math.Exp(x),
                ("expm1", [var x]) => 2 * Math.Exp(x / 2) * Math.Sinh(x / 2),
                ("log", [var x]) => Math.Log(x),
                ("sqrt", [var x]) => Math.Sqrt(x),
                ("ceil", [var x]) => Math.Ceiling(x),
                ("floor", [var x]) => Math.Floor(x),
                ("abs", [var x]) => Math.Abs(x),
                ("min", [var x, var y]) => Math.Min(x, y),
                ("erfc", [var x]) => SpecialFunctions.Erfc(x),
                ("max", [var x, var y]) => Math.Max(x, y),
                ("gammap", [var a, var x]) => SpecialFunctions.GammaLowerRegularized(a, x),
                ("gammaq", [var a, var x]) => SpecialFunctions.GammaUpperRegularized(a, x),
                ("if", [var test, var then, var otherwise]) => test != 0 ? then : otherwise,
                _ => throw new FormatException($"Unknown function {token}."),
            };
    }

    private Matrix<double> MatrixExponential()
    {
        Expect("(");
        var t = Atom();
        Array.ForEach(["*", "["], Expect);
        var rates = Matrix<double>.Build.DenseOfRows(List("]", () => Accept("[") ? List("]", Sum) : []));
        Expect(")");
        var parts = (t * rates).Evd();
        return parts.EigenVectors
            * Matrix<double>.Build.DiagonalOfDiagonalVector(parts.D.Diagonal().Map(Math.Exp, Zeros.Include))
            * parts.EigenVectors.Inverse();
    }
}
