using Reliability.Core.Structure;

namespace Reliability.Testing;

/// <summary>Probabilities of a random model, summed over its truth table.</summary>
internal sealed class BruteForce
{
    private readonly RandomModel _model;
    private readonly int[][] _vectors;
    private readonly int[] _values;

    public BruteForce(RandomModel model)
    {
        (_model, _vectors) = (model, [.. model.Vectors()]);
        _values = Array.ConvertAll(_vectors, model.StateAt);
    }

    /// <summary>The probability of each of the system's states.</summary>
    public double[] Distribution(double[][] p)
    {
        var states = new double[_model.Values.Length];
        for (var row = 0; row < _vectors.Length; row++)
        {
            states[Array.IndexOf(_model.Values, _values[row])] += Weight(p, _vectors[row], without: -1);
        }

        return states;
    }

    /// <summary>For each component and each state but the worst, the probability that the step up to it gains the level, and that it loses it.</summary>
    public (double Helps, double Harms)[] Steps(double[][] p, int level)
    {
        var steps = new List<(double, double)>();
        for (var component = 0; component < p.Length; component++)
        {
            var stride = _model.States.Skip(component + 1).Aggregate(1, (product, states) => product * states);
            for (var state = 1; state < _model.States[component]; state++)
            {
                var rows = Enumerable
                    .Range(0, _vectors.Length)
                    .Where(row => _vectors[row][component] == state)
                    .ToList();
                double Where(bool gains) =>
                    rows.Where(row => _values[row] >= level == gains && _values[row - stride] >= level != gains)
                        .Sum(row => Weight(p, _vectors[row], component));
                steps.Add((Where(gains: true), Where(gains: false)));
            }
        }

        return [.. steps];
    }

    private static double Weight(double[][] p, int[] vector, int without)
    {
        var product = 1.0;
        for (var component = 0; component < vector.Length; component++)
        {
            product *= component == without ? 1 : p[component][vector[component]];
        }

        return product;
    }
}
