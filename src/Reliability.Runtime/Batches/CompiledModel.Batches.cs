namespace Reliability;

// The evaluators of many scenarios at once.
public sealed partial class CompiledModel
{
    /// <summary>The availability in each scenario of a batch, on vector instructions.</summary>
    public void Availability(ScenarioBatch batch, SystemLevel level, Span<double> results)
    {
        RequireExact();
        Evaluate(batch, level, failure: false, results);
    }

    /// <summary>The unavailability in each scenario of a batch, on vector instructions.</summary>
    public void Unavailability(ScenarioBatch batch, SystemLevel level, Span<double> results)
    {
        RequireExact();
        Evaluate(batch, level, failure: true, results);
    }

    internal ReadOnlySpan<double> BlocksOf(ScenarioBatch batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        if (batch.Model != this && !Accepts(batch.Model))
        {
            throw new ArgumentException(
                $"This batch belongs to the model {batch.Model.Name}, not to {Name}.",
                nameof(batch)
            );
        }

        return batch.CompleteBlocks;
    }

    private void Evaluate(ScenarioBatch batch, SystemLevel level, bool failure, Span<double> results) =>
        JointEvaluator.EvaluateBlocks(BlocksOf(batch), LevelIndex(level), failure, Check.Room(results, batch.Count));
}
