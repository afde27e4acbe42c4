using System.Numerics;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;
using static Reliability.Benchmarks.BareLoops;

namespace Reliability.Benchmarks;

/// <summary>
/// Sets the evaluators beside <see cref="BareLoops"/>. Work is counted as the products of a pass that goes node by node, so a
/// kernel that needs fewer gains by it. The limits are timed again beside each model, since the core's clock moves.
/// </summary>
internal static class KernelBenchmark
{
    private static readonly int Lanes = Vector<double>.Count;

    [Command(
        "kernels",
        "Products a nanosecond in each evaluator, against what the core's arithmetic and caches allow. Takes model names."
    )]
    public static void Run(string[] args)
    {
        var hasWideVectors = Vector512.IsHardwareAccelerated;
        var widestLanes = hasWideVectors ? Vector512<double>.Count : Lanes;
        Action widest = hasWideVectors ? MultiplyAddWideVectors : MultiplyAddVectors;
        var scalars = Aligned<double>(3 * Nodes);
        var peaks = Stopwatches.Best(MultiplyAddScalars, MultiplyAddVectors, widest, () => MoveScalars(scalars));
        Console.WriteLine(
            $"Products a ns that multiply-add allows: {MultiplyAdds / peaks[0]:F1} scalar, "
                + $"{Lanes * MultiplyAdds / peaks[1]:F1} in {Lanes} lanes, {widestLanes * MultiplyAdds / peaks[2]:F1} in {widestLanes}."
        );
        Console.WriteLine(
            $"Products a ns that two loads and a store to a node allow: {2 * Nodes / peaks[3]:F1} scalar."
        );
        Console.WriteLine(
            $"| Model | One: products | Of multiply-add | Gradient: products | Of multiply-add | Batch: products | Of {Lanes} lanes "
                + $"| Of {widestLanes} lanes | Of reading the batch |"
        );
        foreach (var name in args.Length > 0 ? args : EvaluationCase.Names)
        {
            var subject = new EvaluationCase(name, withBaseline: false);
            var batch = Aligned<Vector<double>>(subject.View.SlotCount * EvaluationCase.Scenarios / Lanes);
            var times = Stopwatches.Best(
                subject.One,
                subject.Gradient,
                subject.Batch,
                () => Read(batch),
                MultiplyAddScalars,
                MultiplyAddVectors,
                widest
            );
            var scalarLimit = MultiplyAdds / times[4];
            var vectorLimit = Lanes * MultiplyAdds / times[5];
            var widestLimit = widestLanes * MultiplyAdds / times[6];
            var one = Products(subject, CircuitTarget.StraightLine);
            var gradient = GradientProducts(subject);
            var inBatch = Products(subject, CircuitTarget.Formula);
            var batchRate = inBatch * EvaluationCase.Scenarios / times[2];
            Console.WriteLine(
                $"| {name} | {one} | {one / times[0] / scalarLimit:P0} | {gradient} | {gradient / times[1] / scalarLimit:P0} "
                    + $"| {inBatch} | {batchRate / vectorLimit:P0} | {batchRate / widestLimit:P0} | {times[3] / times[2]:P0} |"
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
}
