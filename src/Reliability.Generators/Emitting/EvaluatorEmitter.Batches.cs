using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

// The evaluators of many scenarios at once.
internal sealed partial class EvaluatorEmitter
{
    private void WriteBatches(string name, bool failure, bool hasKernel)
    {
        var batchType = emission.IsFree("Batch") ? "Batch" : Runtime + ".ScenarioBatch";
        foreach (var level in Levels())
        {
            Method(
                $"The probability that the system {level.Meaning(failure)}, in each scenario of a batch.",
                "void",
                name,
                [$"{batchType} batch", level.Parameter, Results],
                hasKernel
                    ? $"{Generated}.Evaluate({Compiled}, batch{level.Index}, results, ___{name}Vector)"
                    : $"{Compiled}.{name}(batch, {level.Argument}, results)"
            );
        }
    }
}
