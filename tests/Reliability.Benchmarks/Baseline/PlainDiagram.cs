using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Benchmarks;

/// <summary>One reduced diagram of a whole structure, by textbook apply, with the variables in depth-first order.</summary>
internal sealed class PlainDiagram
{
    private readonly StructureDefinition _structure;
    private readonly List<(int Variable, int[] Children, int Value)> _nodes = [];
    private readonly Dictionary<(int, EquatableArray<int>, int), int> _unique = [];
    private readonly Dictionary<int, int> _ranks = [];
    private readonly Dictionary<int, int> _built = [];

    public PlainDiagram(StructureDefinition structure)
    {
        _structure = structure;
        Root = Build(structure.Root);
    }

    public int Root { get; }

    public (int Variable, int[] Children, int Value) this[int node] => _nodes[node];

    private int Build(int index)
    {
        if (_built.TryGetValue(index, out var known))
        {
            return known;
        }

        var gate = _structure.Gates[index];
        var inputs = gate.Inputs.Select(Build).Reverse().ToArray();
        return _built[index] = gate.Kind switch
        {
            GateKind.Variable when (int)gate.Numbers[0] is var variable && _ranks.TryAdd(variable, _ranks.Count) =>
                Node(variable, [.. Enumerable.Range(0, _structure.VariableStates[variable]).Select(Terminal)]),
            GateKind.Constant => Terminal((int)gate.Numbers[0]),
            GateKind.Not => Fold([inputs[0], Terminal(1)], (a, b) => a ^ b),
            GateKind.Min => Fold(inputs, Math.Min),
            GateKind.Max => Fold(inputs, Math.Max),
            GateKind.Parity => Fold(inputs, (a, b) => a ^ b),
            GateKind.Count => Fold([Fold(inputs, (a, b) => a + b), Terminal(0)], (count, _) =>
                count >= gate.Numbers[0] && count <= gate.Numbers[1] ? 1 : 0
            ),
            _ => throw new NotSupportedException($"The baseline does not build {gate.Kind} gates."),
        };
    }

    private int Fold(int[] operands, Func<int, int, int> operation) =>
        operands.Aggregate((a, b) => Apply(a, b, operation, []));

    private int Apply(int a, int b, Func<int, int, int> operation, Dictionary<(int, int), int> memo)
    {
        var (left, right) = (_nodes[a], _nodes[b]);
        if (left.Variable < 0 && right.Variable < 0)
        {
            return Terminal(operation(left.Value, right.Value));
        }

        if (!memo.TryGetValue((a, b), out var result))
        {
            var top =
                _ranks.GetValueOrDefault(left.Variable, int.MaxValue)
                < _ranks.GetValueOrDefault(right.Variable, int.MaxValue)
                    ? left.Variable
                    : right.Variable;
            result = memo[(a, b)] = Node(
                top,
                [
                    .. Enumerable
                        .Range(0, _structure.VariableStates[top])
                        .Select(state =>
                            Apply(
                                left.Variable == top ? left.Children[state] : a,
                                right.Variable == top ? right.Children[state] : b,
                                operation,
                                memo
                            )
                        ),
                ]
            );
        }

        return result;
    }

    private int Terminal(int value) => Intern(-1, [], value);

    private int Node(int variable, int[] children) =>
        children.All(child => child == children[0]) ? children[0] : Intern(variable, children, 0);

    private int Intern(int variable, int[] children, int value)
    {
        if (_unique.TryAdd((variable, new(children), value), _nodes.Count))
        {
            _nodes.Add((variable, children, value));
        }

        return _unique[(variable, new(children), value)];
    }
}
