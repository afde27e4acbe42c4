using System.Numerics;
using Reliability.Core.Arithmetic;
using static Reliability.Benchmarks.BareLoops;

namespace Reliability.Benchmarks;

/// <summary>Sets the evaluators beside <see cref="BareLoops"/>. Work is counted as the products of a circuit without special forms.</summary>
internal static class KernelBenchmark
{
    private static readonly int Lanes = Vector<double>.Count;

    [Command(
        "kernels",
        "Products a nanosecond in each evaluator, against what the core's arithmetic and caches allow. Takes model names."
    )]
    public static void Run(string[] args)
    {
        var (scalars, vectors) = (Aligned<double>(3 * Nodes), Aligned<Vector<double>>(3 * Nodes));
        var peaks = Stopwatches.Best(
            MultiplyAddScalars,
            MultiplyAddVectors,
            () => MoveScalars(scalars),
            () => MoveVectors(vectors)
        );
        var (scalarArithmetic, vectorArithmetic) = (MultiplyAdds / peaks[0], Lanes * MultiplyAdds / peaks[1]);
        var (scalarMemory, vectorMemory) = (2 * Nodes / peaks[2], 2 * Lanes * Nodes / peaks[3]);
        Console.WriteLine(
            $"Products a ns that multiply-add allows: {scalarArithmetic:F1} scalar, {vectorArithmetic:F1} in vectors of {Lanes}."
        );
        Console.WriteLine(
            $"Products a ns that two loads and a store to a node allow: {scalarMemory:F1} scalar, {vectorMemory:F1} in vectors."
        );
        Console.WriteLine(
            "| Model | One: products | Of multiply-add | Of loads and stores | Gradient: products | Of multiply-add | Of loads and stores | Batch: products | Of multiply-add | Of loads and stores | Of reading the batch |"
        );
        foreach (var name in args.Length > 0 ? args : EvaluationCase.Names)
        {
            var subject = new EvaluationCase(name, withBaseline: false);
            var batch = Aligned<Vector<double>>(subject.View.SlotCount * EvaluationCase.Scenarios / Lanes);
            var times = Stopwatches.Best(subject.One, subject.Gradient, subject.Batch, () => Read(batch));
            Console.WriteLine(
                $"| {name} | {Shares(Products(subject, CircuitTarget.StraightLine), times[0], scalarArithmetic, scalarMemory)} "
                    + $"| {Shares(GradientProducts(subject), times[1], scalarArithmetic, scalarMemory)} "
                    + $"| {Shares(Products(subject, CircuitTarget.Formula), times[2] / EvaluationCase.Scenarios, vectorArithmetic, vectorMemory)} | {times[3] / times[2]:P0} |"
            );
        }
    }

    private static int Products(EvaluationCase subject, CircuitTarget target) =>
        LevelCircuit.Build(subject.View, failure: false, target).LiveTermCount();

    private static int GradientProducts(EvaluationCase subject) =>
        GradientCircuit
            .Build(
                subject.View,
                Enumerable.Range(0, subject.View.VariableCount),
                CircuitTarget.StraightLine,
                exact: false
            )
            .Circuit.LiveTermCount();

    private static string Shares(int products, double nanoseconds, double arithmetic, double memory) =>
        $"{products} | {products / nanoseconds / arithmetic:P0} | {products / nanoseconds / memory:P0}";
}
