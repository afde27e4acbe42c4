namespace Reliability.Formulas;

internal enum Syntax
{
    Text,
    Latex,
    Matlab,
    SymPy,
}

/// <summary>How tightly a piece of text holds together.</summary>
internal enum Binding
{
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// <summary>How an operation is written in each <see cref="Syntax"/>.</summary>
/// <param name="Binding">That of the result.</param>
/// <param name="Operands">What each operand needs in order to go without parentheses. The last entry serves for the rest.</param>
/// <param name="Formats">By syntax. Operands are @0, @1 and so on; a format without any goes between them all.</param>
internal sealed record Notation(Binding Binding, Binding[] Operands, params string[] Formats)
{
    /// <summary>What a script in one syntax must define before it can use the operation.</summary>
    public (Syntax Syntax, string Text)? Prelude { get; private init; }

    /// <summary>What it computes.</summary>
    public FormulaOperation Operation { get; private init; }

    /// <summary>The name of a <see cref="Named"/> function.</summary>
    public string? Function { get; private init; }

    /// <summary>The row and column of an <see cref="Entry"/>.</summary>
    public (int Row, int Column) Cell { get; private init; }

    public static Notation Sum { get; } =
        new Notation(Binding.Sum, [Binding.Sum], " + ", " + ", " + ", " + ").As(FormulaOperation.Sum);

    public static Notation Difference { get; } =
        new Notation(Binding.Sum, [Binding.Sum, Binding.Quotient], "@0 - @1", "@0 - @1", "@0 - @1", "@0 - @1").As(
            FormulaOperation.Difference
        );

    public static Notation Negation { get; } =
        new Notation(Binding.Atom, [Binding.Quotient], "(-@0)", @"\left(-@0\right)", "(-@0)", "(-@0)").As(
            FormulaOperation.Negation
        );

    public static Notation Product { get; } =
        new Notation(Binding.Product, [Binding.Product], " * ", @" \cdot ", " .* ", " * ").As(FormulaOperation.Product);

    public static Notation Quotient { get; } =
        new Notation(
            Binding.Quotient,
            [Binding.Product, Binding.Power],
            "@0 / @1",
            @"\frac{@0}{@1}",
            "@0 ./ @1",
            "@0 / @1"
        ).As(FormulaOperation.Quotient);

    public static Notation Power { get; } =
        new Notation(Binding.Power, [Binding.Atom], "@0^@1", "{@0}^{@1}", "@0.^@1", "@0**@1").As(
            FormulaOperation.Power
        );

    /// <summary>exp(-x).</summary>
    public static Notation Decay { get; } =
        new Notation(
            Binding.Atom,
            [Binding.Quotient],
            "exp(-@0)",
            @"\exp\left(-@0\right)",
            "exp(-@0)",
            "sp.exp(-@0)"
        ).As(FormulaOperation.Decay);

    /// <summary>1 - exp(-x), in a form that keeps the digits of a small x wherever the arithmetic is not exact.</summary>
    public static Notation Decayed { get; } =
        new Notation(
            Binding.Sum,
            [Binding.Quotient],
            "-expm1(-@0)",
            @"1 - \exp\left(-@0\right)",
            "-expm1(-@0)",
            "1 - sp.exp(-@0)"
        ).As(FormulaOperation.Decayed);

    public static Notation Abs { get; } =
        Call("abs(@0)", @"\left|@0\right|", "abs(@0)", "sp.Abs(@0)").As(FormulaOperation.Abs);

    public static Notation Sqrt { get; } =
        Call("sqrt(@0)", @"\sqrt{@0}", "sqrt(@0)", "sp.sqrt(@0)").As(FormulaOperation.Sqrt);

    public static Notation Ceiling { get; } =
        Call("ceil(@0)", @"\left\lceil @0\right\rceil", "ceil(@0)", "sp.ceiling(@0)").As(FormulaOperation.Ceiling);

    public static Notation Floor { get; } =
        Call("floor(@0)", @"\left\lfloor @0\right\rfloor", "floor(@0)", "sp.floor(@0)").As(FormulaOperation.Floor);

    public static Notation Log { get; } =
        Call("log(@0)", @"\ln\left(@0\right)", "log(@0)", "sp.log(@0)").As(FormulaOperation.Log);

    public static Notation Log10 { get; } =
        Call("log10(@0)", @"\log_{10}\left(@0\right)", "log10(@0)", "sp.log(@0, 10)").As(FormulaOperation.Log10);

    public static Notation Min { get; } =
        Call("min(@0, @1)", @"\min\left(@0, @1\right)", "min(@0, @1)", "sp.Min(@0, @1)").As(FormulaOperation.Min);

    public static Notation Max { get; } =
        Call("max(@0, @1)", @"\max\left(@0, @1\right)", "max(@0, @1)", "sp.Max(@0, @1)").As(FormulaOperation.Max);

    public static Notation Less { get; } =
        Call("(@0 < @1)", @"\left[@0 < @1\right]", "(@0 < @1)", "sp.Piecewise((1, @0 < @1), (0, True))")
            .As(FormulaOperation.Less);

    public static Notation Equal { get; } =
        Call("(@0 == @1)", @"\left[@0 = @1\right]", "(@0 == @1)", "sp.Piecewise((1, sp.Eq(@0, @1)), (0, True))")
            .As(FormulaOperation.Equal);

    public static Notation If { get; } =
        Call(
                "if(@0, @1, @2)",
                @"\begin{cases} @1 & @0 \ne 0 \\ @2 & \text{otherwise} \end{cases}",
                "choose(@0, @1, @2)",
                "sp.Piecewise((@1, sp.Ne(@0, 0)), (@2, True))"
            )
            .With(Syntax.Matlab, Preludes.Choose)
            .As(FormulaOperation.If);

    /// <summary>A number that SymPy must not take as exact, because it would expand the function that it goes into.</summary>
    public static Notation Inexact { get; } =
        new Notation(Binding.Atom, [Binding.Atom], "@0", "@0", "@0", "sp.N(@0, 30)").As(FormulaOperation.Inexact);

    /// <summary>The regularised incomplete gamma function of a shape and an argument.</summary>
    public static Notation LowerGamma { get; } =
        Call(
                "gammap(@0, @1)",
                @"\frac{\gamma\left(@0, @1\right)}{\Gamma\left(@0\right)}",
                "gammainc(@1, @0)",
                "(sp.lowergamma(@0, @1) / sp.gamma(@0))"
            )
            .As(FormulaOperation.LowerGamma);

    public static Notation UpperGamma { get; } =
        Call(
                "gammaq(@0, @1)",
                @"\frac{\Gamma\left(@0, @1\right)}{\Gamma\left(@0\right)}",
                "gammainc(@1, @0, 'upper')",
                "(sp.uppergamma(@0, @1) / sp.gamma(@0))"
            )
            .As(FormulaOperation.UpperGamma);

    public static Notation Row { get; } =
        new Notation(Binding.Sum, [Binding.Sum], ", ", " & ", ", ", ", ").As(FormulaOperation.Row);

    public static Notation Rows { get; } =
        new Notation(Binding.Sum, [Binding.Sum], "], [", @" \\ ", "; ", "], [").As(FormulaOperation.Rows);

    /// <summary>The exponential of a time times the matrix of some <see cref="Rows"/>.</summary>
    public static Notation MatrixExponential { get; } =
        Call(
                "expm(@0 * [[@1]])",
                @"\exp\left(@0 \begin{pmatrix} @1 \end{pmatrix}\right)",
                "expm(@0 * [@1])",
                "(@0 * sp.Matrix([[@1]])).exp()"
            )
            .As(FormulaOperation.MatrixExponential);

    /// <summary>The same, where SymPy would not find a closed form in any reasonable time.</summary>
    public static Notation NumericMatrixExponential { get; } =
        Call([.. MatrixExponential.Formats[..(int)Syntax.SymPy], "chain(@0, [[@1]])"])
            .With(Syntax.SymPy, Preludes.Chain)
            .As(FormulaOperation.MatrixExponential);

    /// <summary>The binding with which an operand goes without parentheses.</summary>
    public Binding NeededBy(int operand) => Operands[Math.Min(operand, Operands.Length - 1)];

    /// <summary>An entry of a named matrix. Rows and columns are given from 0.</summary>
    public static Notation Entry(int row, int column) =>
        Call(
            FormattableString.Invariant($"@0[{row}, {column}]"),
            FormattableString.Invariant($"{{@0}}[{row}, {column}]"),
            FormattableString.Invariant($"@0({row + 1}, {column + 1})"),
            FormattableString.Invariant($"@0[{row}, {column}]")
        ) with
        {
            Operation = FormulaOperation.Entry,
            Cell = (row, column),
        };

    /// <summary>A function of one argument that has the same name everywhere.</summary>
    public static Notation Named(string name) =>
        Call($"{name}(@0)", $@"\operatorname{{{name}}}\left(@0\right)", $"{name}(@0)", $"sp.{name}(@0)") with
        {
            Operation = FormulaOperation.Named,
            Function = name,
        };

    private static Notation Call(params string[] formats) => new(Binding.Atom, [Binding.Sum], formats);

    private Notation As(FormulaOperation operation) => this with { Operation = operation };

    private Notation With(Syntax syntax, string prelude) => this with { Prelude = (syntax, prelude) };
}
