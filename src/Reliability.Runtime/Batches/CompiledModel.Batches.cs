using Reliability.Batches;

namespace Reliability;

// The evaluators of many scenarios at once.
public sealed partial class CompiledModel
{
    /// <summary>The availability in each scenario of a batch, on vector instructions.</summary>
    public void Availability(ScenarioBatch batch, SystemLevel level, Span<double> results)
    {
        RequireExact();
        Own(batch).Evaluate(new(this, LevelIndex(level), failure: false), results);
    }

    /// <summary>The unavailability in each scenario of a batch, on vector instructions.</summary>
    public void Unavailability(ScenarioBatch batch, SystemLevel level, Span<double> results)
    {
        RequireExact();
        Own(batch).Evaluate(new(this, LevelIndex(level), failure: true), results);
    }

    /// <summary>The availability in each scenario of a batch, on several cores. Results and errors are those of one core.</summary>
    /// <param name="batch">The scenarios.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <param name="results">Takes a number for each scenario.</param>
    /// <param name="parallelOptions">The most threads to use, by default one for each core, and a token that stops the call.</param>
    public void Availability(
        ScenarioBatch batch,
        SystemLevel level,
        Span<double> results,
        ParallelOptions parallelOptions
    )
    {
        RequireExact();
        ParallelEvaluation.Run(Own(batch), new(this, LevelIndex(level), failure: false), results, parallelOptions);
    }

    /// <summary>The unavailability in each scenario of a batch, on several cores. Results and errors are those of one core.</summary>
    /// <inheritdoc cref="Availability(ScenarioBatch, SystemLevel, Span{double}, ParallelOptions)" path="/param" />
    public void Unavailability(
        ScenarioBatch batch,
        SystemLevel level,
        Span<double> results,
        ParallelOptions parallelOptions
    )
    {
        RequireExact();
        ParallelEvaluation.Run(Own(batch), new(this, LevelIndex(level), failure: true), results, parallelOptions);
    }

    internal ScenarioBatch Own(ScenarioBatch batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        if (batch.Model != this && !Accepts(batch.Model))
        {
            throw new ArgumentException(
                $"This batch belongs to the model {batch.Model.Name}, not to {Name}.",
                nameof(batch)
            );
        }

        return batch;
    }
}
