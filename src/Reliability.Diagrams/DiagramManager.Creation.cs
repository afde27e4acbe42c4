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
        var products = pla.Rows.ConvertAll(row => manager.Make(row, ProductOfRow, isBoolean: true));
        return [.. Enumerable.Range(pla.Inputs, pla.Outputs).Select(SumOfColumn)];

        Diagram SumOfColumn(int column)
        {
            // The constant gives the fold an operand even if no row is connected.
            var connected = products.Where((_, row) => pla.Rows[row][column] == '1');
            return manager.TreeFold(Operation.Or, connected.Prepend(manager.Constant(0)));
        }
    }

    /// <summary>The function that always has one value.</summary>
    public Diagram Constant(int value) =>
        Make(value, static (engine, value) => engine.Table.Terminal(value), value is 0 or 1);

    /// <summary>The function whose value is a variable's state.</summary>
    public Diagram Variable(int variable)
    {
        CheckVariable(variable, nameof(variable));
        return Make(
            _levels[variable],
            static (engine, level) =>
                engine.Table.Domains[level] == 2
                    ? engine.Table.Make(level, NodeId.False, NodeId.True)
                    : engine.Variable(level, [.. Enumerable.Range(0, engine.Table.Domains[level])]),
            isBoolean: _domains[variable] == 2
        );
    }

    /// <summary>
    /// The function with the given value at each state vector. The last variable changes fastest, whatever the order.
    /// </summary>
    public Diagram FromTruthVector(IReadOnlyList<int> values)
    {
        Guard.NotNull(values, nameof(values));
        if (values.Count != TruthVectorLength)
        {
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"The variables have {TruthVectorLength:G10} state vectors, but there are {values.Count} values."
                ),
                nameof(values)
            );
        }

        return Make(values, (engine, own) => TruthVectors.Build(engine, _order, _domains, own));
    }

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
        OwnAtLeastOne(operands).Aggregate((left, right) => left.Apply(operation, right));

    /// <summary>
    /// Combines one or more diagrams in pairs, then the results in pairs: (a, b), (c, d). The operation should be
    /// associative.
    /// </summary>
    public Diagram TreeFold(Operation operation, params IEnumerable<Diagram> operands)
    {
        var row = OwnAtLeastOne(operands);
        while (row.Length > 1)
        {
            row = CombinePairs(operation, row);
        }

        return row[0];
    }

    /// <summary>
    /// The function that is 1 where at least <paramref name="k"/> of some Boolean diagrams are, built without trying
    /// combinations.
    /// </summary>
    public Diagram AtLeast(int k, params IEnumerable<Diagram> operands)
    {
        var all = Array.ConvertAll(Own(operands, nameof(operands)), operand => operand.AsBoolean(nameof(operands)));
        if (k <= 0)
        {
            return Constant(1);
        }

        if (k > all.Length)
        {
            return Constant(0);
        }

        return Make(
            all,
            (engine, own) =>
            {
                var nodes = NodesOf(own);
                using var held = engine.Hold(nodes);
                return Counting.Within(engine, nodes, negated: new bool[nodes.Length], least: k, most: nodes.Length);
            },
            isBoolean: true
        );
    }

    /// <summary>The number of state vectors, which may be far beyond any integer type.</summary>
    internal double TruthVectorLength => _domains.Aggregate(1.0, (product, domain) => product * domain);

    /// <summary>The conjunction of a PLA row's literals, built from the bottom up so that each is one node.</summary>
    private static int ProductOfRow(Engine engine, string row)
    {
        var node = NodeId.True;
        for (var input = engine.Table.Domains.Length - 1; input >= 0; input--)
        {
            node = row[input] switch
            {
                '1' => engine.Table.Make(input, NodeId.False, node),
                '0' => engine.Table.Make(input, node, NodeId.False),
                _ => node,
            };
        }

        return node;
    }

    /// <summary>One round of a tree fold. An odd diagram at the end goes on as it is.</summary>
    private static Diagram[] CombinePairs(Operation operation, Diagram[] row)
    {
        var combined = new Diagram[(row.Length + 1) / 2];
        for (var left = 0; left < row.Length; left += 2)
        {
            var right = left + 1;
            combined[left / 2] = right < row.Length ? row[left].Apply(operation, row[right]) : row[left];
        }

        return combined;
    }

    private Diagram[] OwnAtLeastOne(IEnumerable<Diagram> operands)
    {
        var all = Own(operands, nameof(operands));
        if (all.Length == 0)
        {
            throw new ArgumentException("A fold needs at least one diagram.", nameof(operands));
        }

        return all;
    }
}
