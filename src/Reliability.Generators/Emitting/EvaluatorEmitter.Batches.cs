using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

// The evaluators of many scenarios at once.
internal sealed partial class EvaluatorEmitter
{
    /// <summary>The compiled model runs a batch, and calls the kernels for vectors if there are any.</summary>
    private void WriteBatches(string name, bool failure, bool hasKernel)
    {
        var batch = (emission.IsFree("Batch") ? "Batch" : Runtime + ".ScenarioBatch") + " batch";
        foreach (var level in Levels())
        {
            var meaning = $"The probability that the system {level.Meaning(failure)}, in each scenario of a batch";
            var call = $"{Compiled}.{name}(batch, {level.Argument}, results";
            Method($"{meaning}.", "void", name, [batch, level.Parameter, Results], $"{call})");
            Method(
                $"{meaning}, on several cores.",
                "void",
                name,
                [batch, level.Parameter, Results, "global::System.Threading.Tasks.ParallelOptions parallelOptions"],
                $"{call}, parallelOptions)"
            );
        }

        // An override serves both sides, so it waits for the second.
        if (failure && hasKernel && kernels.TryWriteVectors())
        {
            var arguments = emission.IsMultiState ? "slots, level" : "slots";
            OverrideForVectors(
                VectorWidth.Natural,
                $"failure ? ___UnavailabilityVector({arguments}) : ___AvailabilityVector({arguments})"
            );
            OverrideForVectors(VectorWidth.Wide, $"___EitherSideVector512({arguments}, failure)");
        }
    }

    private void OverrideForVectors(VectorWidth width, string result)
    {
        // A Boolean model has kernels for level 1 only.
        var hasLevel = emission.IsMultiState ? "true" : "level == 1";
        var parameters = $"{ReadOnlySpan}<{width.Type}> slots, int level, bool failure, out {width.Type} result";
        generated.Override($"bool TryEvaluate({parameters}) {{ result = {result}; return {hasLevel}; }}");
    }
}
