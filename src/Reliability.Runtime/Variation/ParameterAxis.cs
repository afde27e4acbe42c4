using Reliability.Core.Laws;
using Reliability.Numbers;

namespace Reliability.Variation;

/// <summary>A model as a function of one value, which some of its parameters take together with all that are tied to them.</summary>
internal sealed class ParameterAxis
{
    private readonly CompiledModel _model;
    private readonly ParameterSet _numbers;

    /// <param name="model">The model.</param>
    /// <param name="numbers">Its own numbers, which are not changed.</param>
    /// <param name="parameters">At least one name.</param>
    /// <exception cref="ArgumentException">A name is unknown.</exception>
    public ParameterAxis(CompiledModel model, ParameterSet numbers, IReadOnlyList<string> parameters)
    {
        if (parameters.Count == 0)
        {
            throw new ArgumentException("Name at least one parameter.", nameof(parameters));
        }

        _model = model;
        _numbers = numbers;
        Label = string.Join(" and ", parameters.Select(name => $"'{name}'"));
        Names = [.. parameters.SelectMany(numbers.TiedTo).Distinct()];
        Domain = numbers.Describe(parameters[0]).Domain;
        IsWhole = Names.Any(name => numbers.Describe(name).IsWhole);
    }

    /// <summary>What messages call it.</summary>
    public string Label { get; }

    public IReadOnlyList<string> Names { get; }

    public Domain Domain { get; }

    public bool IsWhole { get; }

    /// <exception cref="ArgumentException">The model cannot take the value.</exception>
    public CompiledModel ModelAt(double value)
    {
        var changed = _numbers.Copy();
        foreach (var name in Names)
        {
            changed.Set(name, value);
            if (_numbers.Describe(name).IsPartOfSum)
            {
                ShareOutRest(changed, name, 1 - value);
            }
        }

        return _model.With(changed);
    }

    /// <summary>A refusal of the result says at which value it came.</summary>
    public double ResultAt(double value, Func<CompiledModel, double> result)
    {
        var model = ModelAt(value);
        try
        {
            return result(model);
        }
        catch (InvalidOperationException refusal)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant($"With {Label} at {value}: {refusal.Message}"),
                refusal
            );
        }
    }

    /// <summary>The other numbers of a list that sums to 1 keep their proportions, or are made equal if all are 0.</summary>
    private void ShareOutRest(ParameterSet changed, string element, double rest)
    {
        var others = _numbers.ElementsOf(element[..element.LastIndexOf('[')]).FindAll(other => other != element);
        var total = others.Sum(_numbers.Get);
        foreach (var other in others)
        {
            var share = total > 0 ? _numbers.Get(other) / total : 1.0 / others.Count;
            changed.Set(other, share * rest);
        }
    }
}
