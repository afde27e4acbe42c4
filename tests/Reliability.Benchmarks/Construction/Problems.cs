using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Benchmarks;

/// <summary>A Boolean function and the operations that build it.</summary>
internal interface IProblem
{
    string Name { get; }

    int Variables { get; }

    T Build<T>(IPackage<T> package);
}

/// <summary>A queen in each row, none attacking another.</summary>
internal sealed class Queens(int size) : IProblem
{
    public string Name => $"{size} queens";

    public int Variables => size * size;

    public T Build<T>(IPackage<T> package) =>
        Enumerable
            .Range(0, size)
            .Select(row =>
                Enumerable.Range(row * size, size).Select(square => Alone(package, square)).Aggregate(package.Or)
            )
            .Aggregate(package.And);

    private T Alone<T>(IPackage<T> package, int square) =>
        Enumerable
            .Range(0, Variables)
            .Reverse()
            .Where(other =>
                Math.DivRem(other, size) is var (row, column)
                && (
                    row == square / size
                    || column == square % size
                    || Math.Abs(row - (square / size)) == Math.Abs(column - (square % size))
                )
            )
            .Select(other => other == square ? package.Variable(other) : package.Not(package.Variable(other)))
            .Aggregate(package.And);
}

internal sealed class Vote(int k, int n) : IProblem
{
    public string Name => $"{k:N0} out of {n:N0}";

    public int Variables => n;

    public static T AtLeast<T>(IPackage<T> package, int least, T[] inputs)
    {
        T[] row = [.. Enumerable.Range(0, least + 1).Select(needed => package.Constant(needed == 0))];
        for (var i = inputs.Length - 1; i >= 0; i--)
        {
            for (var needed = Math.Min(least, inputs.Length - i); needed >= Math.Max(1, least - i); needed--)
            {
                row[needed] = package.If(inputs[i], row[needed - 1], row[needed]);
            }
        }

        return row[least];
    }

    public T Build<T>(IPackage<T> package) => AtLeast(package, k, [.. Enumerable.Range(0, n).Select(package.Variable)]);
}

/// <summary>A fault tree gate by gate, with no simplification, and with its events in depth-first order.</summary>
internal sealed class PlainTree(string name, StructureDefinition tree) : IProblem
{
    public string Name => name;

    public int Variables => tree.VariableStates.Count;

    public T Build<T>(IPackage<T> package)
    {
        var (built, variables) = (new Dictionary<int, T>(), 0);
        return Of(tree.Root);

        T Of(int index)
        {
            if (built.TryGetValue(index, out var known))
            {
                return known;
            }

            var gate = tree.Gates[index];
            T[] inputs = [.. gate.Inputs.Select(Of)];
            return built[index] = gate.Kind switch
            {
                GateKind.Variable => package.Variable(variables++),
                GateKind.Not => package.Not(inputs[0]),
                GateKind.Min => inputs.Aggregate(package.And),
                GateKind.Max => inputs.Aggregate(package.Or),
                GateKind.Parity => inputs.Aggregate(package.Xor),
                GateKind.Count when gate.Numbers[1] >= inputs.Length => Vote.AtLeast(
                    package,
                    (int)gate.Numbers[0],
                    inputs
                ),
                _ => throw new NotSupportedException($"A plain tree has no {gate.Kind} gate."),
            };
        }
    }
}
