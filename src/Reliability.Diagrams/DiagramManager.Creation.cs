using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

public sealed partial class DiagramManager
{
    /// <summary>Reads a circuit in Espresso's PLA format into a new manager, whose variables are the inputs.</summary>
    /// <param name="text">The file's text. Only a 1 in an output's column connects a row to that output.</param>
    /// <param name="maxNodes">The most nodes that may be alive at once.</param>
    /// <param name="cancellationToken">Becomes the new manager's <see cref="Cancellation"/>.</param>
    /// <returns>A diagram for each output.</returns>
    /// <exception cref="FormatException">The text is not such a circuit. The message names the line.</exception>
    public static IReadOnlyList<Diagram> FromPla(
        string text,
        int maxNodes = DefaultMaxNodes,
        CancellationToken cancellationToken = default
    )
    {
        var pla = new PlaText(Guard.NotNull(text, nameof(text)));
        var manager = new DiagramManager(pla.Inputs, maxNodes) { Cancellation = cancellationToken };
        var products = pla.Rows.ConvertAll(row => manager.Make(row, Product, isBoolean: true));
        return
        [
            .. Enumerable
                .Range(pla.Inputs, pla.Outputs)
                .Select(column =>
                    manager.TreeFold(
                        Operation.Or,
                        products.Where((_, row) => pla.Rows[row][column] == '1').Prepend(manager.Constant(0))
                    )
                ),
        ];

        static int Product(Engine engine, string row)
        {
            var node = 1;
            for (var input = engine.Table.Domains.Length - 1; input >= 0; input--)
            {
                node =
                    row[input] == '1' ? engine.Table.Make(input, 0, node)
                    : row[input] == '0' ? engine.Table.Make(input, node, 0)
                    : node;
            }

            return node;
        }
    }

    /// <summary>The function that always has one value.</summary>
    public Diagram Constant(int value) =>
        Make(value, static (engine, value) => engine.Table.Terminal(value), value is 0 or 1);

    /// <summary>The function whose value is a variable's state.</summary>
    public Diagram Variable(int variable) =>
        Make(
            _levels[Guard.Index(variable, _domains.Length, nameof(variable), "variable")],
            static (engine, level) =>
                engine.Table.Domains[level] == 2
                    ? engine.Table.Make(level, 0, 1)
                    : engine.Variable(level, [.. Enumerable.Range(0, engine.Table.Domains[level])]),
            _domains[variable] == 2
        );

    /// <summary>The function with the given value at each state vector. The last variable changes fastest, whatever the order.</summary>
    public Diagram FromTruthVector(IReadOnlyList<int> values) =>
        Guard.NotNull(values, nameof(values)).Count == TruthVectorLength
            ? Make(values, (engine, own) => TruthVectors.Build(engine, _order, _domains, own))
            : throw new ArgumentException(
                FormattableString.Invariant(
                    $"The variables have {TruthVectorLength:G10} state vectors, but there are {values.Count} values."
                ),
                nameof(values)
            );

    /// <summary>Applies a function to any number of diagrams in one walk.</summary>
    /// <param name="function">Takes the operands' values, in a list that is reused from call to call.</param>
    /// <param name="operands">The diagrams.</param>
    public Diagram Apply(Func<IReadOnlyList<int>, int> function, params IEnumerable<Diagram> operands)
    {
        Guard.NotNull(function, nameof(function));
        return Make(Own(operands, nameof(operands)), (engine, all) =>
        {
            using var held = engine.Hold(NodesOf(all));
            return TupleApply.Run(engine, NodesOf(all), function);
        });
    }

    /// <summary>Combines one or more diagrams from left to right: ((a, b), c), d.</summary>
    public Diagram LeftFold(Operation operation, params IEnumerable<Diagram> operands) =>
        Some(operands).Aggregate((left, right) => left.Apply(operation, right));

    /// <summary>Combines one or more diagrams in pairs, then the results in pairs: (a, b), (c, d). The operation should be associative.</summary>
    public Diagram TreeFold(Operation operation, params IEnumerable<Diagram> operands)
    {
        var row = Some(operands);
        while (row.Length > 1)
        {
            row =
            [
                .. Enumerable
                    .Range(0, (row.Length + 1) / 2)
                    .Select(i => (2 * i) + 1 < row.Length ? row[2 * i].Apply(operation, row[(2 * i) + 1]) : row[2 * i]),
            ];
        }

        return row[0];
    }

    /// <summary>The function that is 1 where at least <paramref name="k"/> of some Boolean diagrams are, built without trying combinations.</summary>
    public Diagram AtLeast(int k, params IEnumerable<Diagram> operands)
    {
        var all = Array.ConvertAll(Own(operands, nameof(operands)), operand => operand.AsBoolean(nameof(operands)));
        return k <= 0 || k > all.Length
            ? Constant(k <= 0 ? 1 : 0)
            : Make(
                all,
                (engine, own) =>
                {
                    var nodes = NodesOf(own);
                    using var held = engine.Hold(nodes);
                    return Counting.Within(engine, nodes, new bool[nodes.Length], k, nodes.Length);
                },
                isBoolean: true
            );
    }

    internal double TruthVectorLength => _domains.Aggregate(1.0, (product, domain) => product * domain);

    private Diagram[] Some(IEnumerable<Diagram> operands) =>
        Own(operands, nameof(operands)) is { Length: > 0 } all
            ? all
            : throw new ArgumentException("A fold needs at least one diagram.", nameof(operands));
}
