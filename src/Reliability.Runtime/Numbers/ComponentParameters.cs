using System.ComponentModel;
using Reliability.Core.Numbers;

namespace Reliability;

/// <summary>
/// The numbers of a component, basic event or condition in a <see cref="ParameterSet"/>, by the attributes' own names.
/// Those of an array stand for every element. Each throws as <see cref="ParameterSet.Get"/> and
/// <see cref="ParameterSet.Set(string, double)"/> do.
/// </summary>
public sealed class ComponentParameters
{
    private readonly ParameterSet _set;
    private readonly string _name;

    /// <summary>The numbers of the component or array with this name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ComponentParameters(ParameterSet parameters, string name)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(name);
        _set = parameters;
        _name = name;
    }

    /// <summary>The fixed probability that it works.</summary>
    public double Availability
    {
        get => Get(nameof(Availability));
        set => Set(nameof(Availability), value);
    }

    /// <summary>The fixed probability that it is failed.</summary>
    public double Unavailability
    {
        get => Get(nameof(Unavailability));
        set => Set(nameof(Unavailability), value);
    }

    /// <summary>The fixed probability that a basic event occurs, or that a condition holds.</summary>
    public double Probability
    {
        get => Get(nameof(Probability));
        set => Set(nameof(Probability), value);
    }

    /// <summary>The fixed probability of each state, worst first.</summary>
    public ReadOnlySpan<double> Probabilities
    {
        get => _set.GetList($"{_name}.{nameof(Probabilities)}");
        set => _set.Set($"{_name}.{nameof(Probabilities)}", value);
    }

    /// <summary>The mean time to failure, at a constant rate.</summary>
    public double Mttf
    {
        get => Get(nameof(Mttf));
        set => Set(nameof(Mttf), value);
    }

    /// <summary>The constant failure rate.</summary>
    public double FailureRate
    {
        get => Get(nameof(FailureRate));
        set => Set(nameof(FailureRate), value);
    }

    /// <summary>The mean time to repair.</summary>
    public double Mttr
    {
        get => Get(nameof(Mttr));
        set => Set(nameof(Mttr), value);
    }

    /// <summary>The constant repair rate.</summary>
    public double RepairRate
    {
        get => Get(nameof(RepairRate));
        set => Set(nameof(RepairRate), value);
    }

    /// <summary>The scale of a Weibull or gamma lifetime.</summary>
    public double Scale
    {
        get => Get(nameof(Scale));
        set => Set(nameof(Scale), value);
    }

    /// <summary>The shape of a Weibull or gamma lifetime.</summary>
    public double Shape
    {
        get => Get(nameof(Shape));
        set => Set(nameof(Shape), value);
    }

    /// <summary>The age before which a Weibull lifetime cannot end.</summary>
    public double Location
    {
        get => Get(nameof(Location));
        set => Set(nameof(Location), value);
    }

    /// <summary>The mean of a lognormal lifetime's logarithm.</summary>
    public double Mu
    {
        get => Get(nameof(Mu));
        set => Set(nameof(Mu), value);
    }

    /// <summary>The standard deviation of a lognormal lifetime's logarithm.</summary>
    public double Sigma
    {
        get => Get(nameof(Sigma));
        set => Set(nameof(Sigma), value);
    }

    /// <summary>The time between periodic tests.</summary>
    public double Interval
    {
        get => Get(nameof(Interval));
        set => Set(nameof(Interval), value);
    }

    /// <summary>The time of the first test.</summary>
    public double FirstTest
    {
        get => Get(nameof(FirstTest));
        set => Set(nameof(FirstTest), value);
    }

    /// <summary>The share of failures that diagnostics find at once.</summary>
    public double Detected
    {
        get => Get(nameof(Detected));
        set => Set(nameof(Detected), value);
    }

    /// <summary>The share of the other failures that a test finds.</summary>
    public double Coverage
    {
        get => Get(nameof(Coverage));
        set => Set(nameof(Coverage), value);
    }

    /// <summary>The rate of the failures that call for a trip.</summary>
    public double SafeFailureRate
    {
        get => Get(nameof(SafeFailureRate));
        set => Set(nameof(SafeFailureRate), value);
    }

    /// <summary>One element of an array.</summary>
    public ComponentParameters this[int index] => new(_set, NumberKeys.Element(_name, index));

    /// <summary>Reads a number by its name, such as a transition's rate.</summary>
    public double Get(string name) => _set.Get($"{_name}.{name}");

    /// <summary>Sets a number by its name, such as a transition's rate or <c>Mttf.ErrorFactor</c>.</summary>
    public void Set(string name, double value) => _set.Set($"{_name}.{name}", value);

    /// <inheritdoc />
    public override string ToString() => _set.FullName(_name);
}
