using System.ComponentModel;

namespace Reliability;

/// <summary>
/// The numbers of a common-cause group, a standby block, a shared load or a repair crew in a <see cref="ParameterSet"/>.
/// Each throws as <see cref="ParameterSet.Get"/> and <see cref="ParameterSet.Set(string, double)"/> do.
/// </summary>
public sealed class DependenceParameters
{
    private readonly ParameterSet _set;
    private readonly string _name;

    /// <summary>The numbers of the group, block or rule with this name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DependenceParameters(ParameterSet parameters, string name)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(name);
        _set = parameters;
        _name = name;
    }

    /// <summary>The share of a member's failures that are common to the whole group.</summary>
    public double Beta
    {
        get => Get(nameof(Beta));
        set => Set(nameof(Beta), value);
    }

    /// <summary>The beta factor of detected failures.</summary>
    public double BetaDetected
    {
        get => Get(nameof(BetaDetected));
        set => Set(nameof(BetaDetected), value);
    }

    /// <summary>The multiple Greek letters, from β.</summary>
    public ReadOnlySpan<double> Mgl
    {
        get => _set.GetList($"{_name}.{nameof(Mgl)}");
        set => _set.Set($"{_name}.{nameof(Mgl)}", value);
    }

    /// <summary>The alpha factors, from that of one member.</summary>
    public ReadOnlySpan<double> Alpha
    {
        get => _set.GetList($"{_name}.{nameof(Alpha)}");
        set => _set.Set($"{_name}.{nameof(Alpha)}", value);
    }

    /// <summary>The phi factors, from that of one member.</summary>
    public ReadOnlySpan<double> Phi
    {
        get => _set.GetList($"{_name}.{nameof(Phi)}");
        set => _set.Set($"{_name}.{nameof(Phi)}", value);
    }

    /// <summary>Multiplies the failure rate of a spare while it waits.</summary>
    public double Dormancy
    {
        get => Get(nameof(Dormancy));
        set => Set(nameof(Dormancy), value);
    }

    /// <summary>The probability that a switch-over succeeds.</summary>
    public double Switch
    {
        get => Get(nameof(Switch));
        set => Set(nameof(Switch), value);
    }

    /// <summary>Multiply the survivors' rates after one failure, after two, and so on.</summary>
    public ReadOnlySpan<double> Factors
    {
        get => _set.GetList($"{_name}.{nameof(Factors)}");
        set => _set.Set($"{_name}.{nameof(Factors)}", value);
    }

    /// <summary>How many members a crew repairs at once.</summary>
    public int Size
    {
        get => (int)Get(nameof(Size));
        set => Set(nameof(Size), value);
    }

    /// <inheritdoc />
    public override string ToString() => _set.FullName(_name);

    private double Get(string key) => _set.Get($"{_name}.{key}");

    private void Set(string key, double value) => _set.Set($"{_name}.{key}", value);
}
