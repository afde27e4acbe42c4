namespace Reliability.Benchmarks;

/// <summary>Random probabilities for every component of a model, in arrays of the caller's own, and the ways to evaluate them.</summary>
internal sealed class BatchCase
{
    private readonly CompiledModel _model;
    private readonly SystemLevel _level;
    private readonly double[] _results;
    private readonly ScenarioBatch _copied;
    private readonly ScenarioBatch _bound;

    /// <summary>For each component, what <c>SetColumn</c> takes.</summary>
    private readonly double[][] _columns;

    public BatchCase(EvaluationCase subject, int scenarios)
    {
        _model = subject.Model;
        _level = subject.Level;
        _results = new double[scenarios];
        _copied = _model.CreateBatch(scenarios);
        _bound = _model.CreateBatch(scenarios);
        _columns = new double[_model.Components.Count][];
        var random = new Random(1);
        var sense = _model.CreateProbabilities();
        foreach (var component in _model.Components)
        {
            if (component.States > 2)
            {
                _columns[component.Index] = BindStates(component, random);
                continue;
            }

            // A plain number is an availability for a component, and a probability of failure for a basic event.
            double[] chances = [.. _results.Select(_ => 0.01 + (0.1 * random.NextDouble()))];
            _columns[component.Index] = chances;
            sense.Set(component.Index, 1.0);
            if (sense.Get(component.Index)[0] == 1)
            {
                _bound.BindFailure(component.Index, chances);
            }
            else
            {
                _bound.BindSuccess(component.Index, chances);
            }
        }

        WithSetColumn();
        double[] expected = [.. _results];
        Bound();
        if (!expected.SequenceEqual(_results))
        {
            throw new InvalidOperationException($"Copied and bound columns disagree on {_model.Name}.");
        }
    }

    public void KernelAlone() => _model.Unavailability(_copied, _level, _results);

    public void WithSetColumn()
    {
        for (var index = 0; index < _columns.Length; index++)
        {
            _copied.SetColumn(index, _columns[index]);
        }

        KernelAlone();
    }

    public void Bound() => _model.Unavailability(_bound, _level, _results);

    public void KernelAlone(ParallelOptions options) => _model.Unavailability(_copied, _level, _results, options);

    public void Bound(ParallelOptions options) => _model.Unavailability(_bound, _level, _results, options);

    /// <summary>Binds a column for each state, and returns the same numbers scenario after scenario.</summary>
    private double[] BindStates(ComponentInfo component, Random random)
    {
        var states = component.States;
        double[][] columns = [.. Enumerable.Range(0, states).Select(_ => new double[_results.Length])];
        var interleaved = new double[states * _results.Length];
        for (var scenario = 0; scenario < _results.Length; scenario++)
        {
            var left = 1.0;
            for (var state = 0; state < states; state++)
            {
                var share = state == states - 1 ? left : left * random.NextDouble() / 2;
                left -= share;
                columns[state][scenario] = share;
                interleaved[(scenario * states) + state] = share;
            }
        }

        _bound.BindStates(component.Index, Array.ConvertAll(columns, column => (ReadOnlyMemory<double>)column));
        return interleaved;
    }
}
