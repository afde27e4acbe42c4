using Reliability.Core.Laws;

namespace Reliability.Formulas;

/// <summary>Evaluates the nodes that a formula's result needs, each once and in order.</summary>
/// <remarks>Its memory holds a value for each node, then the last row of each matrix, then room for solving a chain.</remarks>
internal sealed class FormulaProgram
{
    private readonly Step[] _steps;
    private readonly int _workStart;

    public FormulaProgram(FormulaNodes nodes)
    {
        var uses = nodes.CountUses();
        var steps = new List<Step>();
        var rowStarts = new Dictionary<int, int>();
        var workLength = 0;
        _workStart = nodes.Count;
        foreach (var index in Enumerable.Range(0, nodes.Count).Where(index => uses[index] > 0))
        {
            var (notation, operands, name, number) = nodes[index];
            var step = new Step(index, notation?.Operation ?? FormulaOperation.None, operands, number);
            if (notation is null && name is not null)
            {
                FreeSymbols.Add(name.Value.ToString());
                continue;
            }

            if (step.Operation == FormulaOperation.MatrixExponential)
            {
                step = step with { Chain = ChainOf(nodes, operands[1], _workStart) };
                rowStarts.Add(index, _workStart);
                _workStart += step.Chain.States;
                workLength = Math.Max(workLength, MarkovChain.WorkLength(step.Chain.States));
            }
            else if (step.Operation == FormulaOperation.Entry)
            {
                // The operand is the name that the matrix is defined as, and an entry only copies from its row.
                var matrix = nodes[operands[0]].Operands[0];
                step = new(index, FormulaOperation.Inexact, [rowStarts[matrix] + notation!.Cell.Column], 0);
            }
            else if (step.Operation == FormulaOperation.Named)
            {
                step = step with { Function = FunctionOf(notation!.Function!) };
            }

            steps.Add(step);
        }

        _steps = [.. steps];
        MemoryLength = _workStart + workLength;
    }

    /// <summary>Those whose values the caller has to put at their nodes.</summary>
    public List<string> FreeSymbols { get; } = [];

    public int MemoryLength { get; }

    public double Run(Span<double> memory)
    {
        foreach (ref readonly var step in _steps.AsSpan())
        {
            memory[step.Node] = ValueOf(in step, memory);
        }

        return memory[_steps[^1].Node];
    }

    /// <summary>The rates off the diagonal are numbers.</summary>
    private static Chain ChainOf(FormulaNodes nodes, int matrix, int rowStart)
    {
        var rows = Array.ConvertAll(nodes[matrix].Operands, row => nodes[row].Operands);
        Transition[] transitions =
        [
            .. from source in Enumerable.Range(0, rows.Length)
            from target in Enumerable.Range(0, rows.Length)
            where source != target && rows[source][target] != FormulaNodes.Zero
            select new Transition(source, target),
        ];
        var rates = Array.ConvertAll(transitions, transition => nodes[rows[transition.From][transition.To]].Number);
        return new(rows.Length, transitions, rates, rowStart);
    }

    private static Func<double, double> FunctionOf(string name) =>
        name switch
        {
            "acos" => Math.Acos,
            "asin" => Math.Asin,
            "atan" => Math.Atan,
            "cos" => Math.Cos,
            "cosh" => Math.Cosh,
            "erfc" => x => 2 * NormalDistribution.Below(-x * Math.Sqrt(2)).Value,
            "exp" => Math.Exp,
            "sin" => Math.Sin,
            "sinh" => Math.Sinh,
            "tan" => Math.Tan,
            "tanh" => Math.Tanh,
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such function."),
        };

    private static double Sum(int[] operands, ReadOnlySpan<double> memory)
    {
        var sum = 0.0;
        foreach (var operand in operands)
        {
            sum += memory[operand];
        }

        return sum;
    }

    private static double Product(int[] operands, ReadOnlySpan<double> memory)
    {
        var product = 1.0;
        foreach (var operand in operands)
        {
            product *= memory[operand];
        }

        return product;
    }

    private static double Unary(FormulaOperation operation, double x) =>
        operation switch
        {
            FormulaOperation.Negation => -x,
            FormulaOperation.Decay => Math.Exp(-x),
            FormulaOperation.Decayed => 0 - SpecialFunctions.ExpM1(-x),
            FormulaOperation.Abs => Math.Abs(x),
            FormulaOperation.Sqrt => Math.Sqrt(x),
            FormulaOperation.Ceiling => Math.Ceiling(x),
            FormulaOperation.Floor => Math.Floor(x),
            FormulaOperation.Log => Math.Log(x),
            FormulaOperation.Log10 => Math.Log10(x),
            _ => x,
        };

    private static double Binary(FormulaOperation operation, double a, double b) =>
        operation switch
        {
            // A comparison, or a power such as NaN^0, would turn an undefined operand into a number.
            _ when double.IsNaN(a) || double.IsNaN(b) => double.NaN,
            FormulaOperation.Difference => a - b,
            FormulaOperation.Quotient => a / b,
            FormulaOperation.Power => Math.Pow(a, b),
            FormulaOperation.Min => Math.Min(a, b),
            FormulaOperation.Max => Math.Max(a, b),
            FormulaOperation.Less => a < b ? 1 : 0,
            FormulaOperation.Equal => a == b ? 1 : 0,
            FormulaOperation.LowerGamma => SpecialFunctions.IncompleteGamma(a, b).Value,
            _ => SpecialFunctions.IncompleteGamma(a, b).Complement,
        };

    /// <summary>The branch that is not taken may be undefined.</summary>
    private static double Choose(double condition, double then, double otherwise) =>
        condition switch
        {
            double.NaN => double.NaN,
            0 => otherwise,
            _ => then,
        };

    private double ValueOf(in Step step, Span<double> memory)
    {
        var x = step.Operands;
        return step.Operation switch
        {
            FormulaOperation.None => step.Number,
            FormulaOperation.Sum => Sum(x, memory),
            FormulaOperation.Product => Product(x, memory),
            FormulaOperation.If => Choose(memory[x[0]], memory[x[1]], memory[x[2]]),
            FormulaOperation.Named => step.Function!(memory[x[0]]),
            FormulaOperation.MatrixExponential => Solve(step.Chain!, memory[x[0]], memory),

            // The parts of a matrix have no value of their own.
            FormulaOperation.Row or FormulaOperation.Rows => 0,
            _ when x.Length == 1 => Unary(step.Operation, memory[x[0]]),
            _ => Binary(step.Operation, memory[x[0]], memory[x[1]]),
        };
    }

    /// <summary>Only the last row of a matrix is ever read, as a chain starts in its best state.</summary>
    private double Solve(Chain chain, double t, Span<double> memory)
    {
        var row = memory.Slice(chain.RowStart, chain.States);
        MarkovChain.Solve(chain.Transitions, chain.Rates, start: chain.States - 1, t, memory[_workStart..], row);
        return 0;
    }

    private readonly record struct Step(int Node, FormulaOperation Operation, int[] Operands, double Number)
    {
        public Func<double, double>? Function { get; init; }

        public Chain? Chain { get; init; }
    }

    private sealed record Chain(int States, Transition[] Transitions, double[] Rates, int RowStart);
}
