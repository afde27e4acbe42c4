using System.Text.Json.Serialization;
using Reliability.Analysis;

namespace Reliability;

/// <summary>
/// The importance of one step of one component, between <see cref="State"/> and the state below it, for one level of the
/// system. For a two-state component the step is that between working and failed.
/// </summary>
/// <remarks>A ratio is infinite where only its divisor is 0, and NaN, being undefined, where both its terms are.</remarks>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ComponentImportance
{
    private readonly ImportanceMeasures _measures;

    internal ComponentImportance(ComponentInfo component, RiseAndFall structural, in ImportanceMeasures measures)
    {
        Component = component;
        _measures = measures;

        // Where the system rises with the component, it is the component's failure that fails it.
        FailureStructural = structural.Rise;
        RepairStructural = structural.Fall;
    }

    /// <summary>The component or basic event.</summary>
    public ComponentInfo Component { get; }

    /// <summary>The component's name.</summary>
    public string Name => Component.Name;

    /// <summary>The upper state of the step; 1 for a two-state component.</summary>
    public int State => _measures.State;

    /// <summary>The share of the other variables' state vectors at which the step decides whether the system works.</summary>
    public double Structural => FailureStructural + RepairStructural;

    /// <summary>The probability that the step decides whether the system works.</summary>
    public double Birnbaum => _measures.Birnbaum;

    /// <summary>
    /// Given that the system has failed, the probability that the step would restore it: Birnbaum × q / U in a coherent
    /// model.
    /// </summary>
    public double Criticality => _measures.Criticality;

    /// <summary>
    /// Given that the system works, the probability that the step would fail it: Birnbaum × p / A in a coherent model.
    /// </summary>
    public double SuccessCriticality => _measures.SuccessCriticality;

    /// <summary>Given that the system has failed, the probability that the component is in the lower state.</summary>
    public double Diagnostic => _measures.Diagnostic;

    /// <summary>
    /// Risk achievement worth: the unavailability with the component in the lower state, over the unavailability.
    /// </summary>
    public double Raw => _measures.Raw;

    /// <summary>
    /// Risk reduction worth: the unavailability, over the unavailability with the component in the upper state.
    /// </summary>
    public double Rrw => _measures.Rrw;

    /// <summary>The part of <see cref="Structural"/> in which the component's failure fails the system.</summary>
    public double FailureStructural { get; }

    /// <summary>
    /// The part of <see cref="Structural"/> in which the component's repair fails the system; 0 in a coherent model.
    /// </summary>
    public double RepairStructural { get; }

    /// <summary>The part of <see cref="Birnbaum"/> in which the component's failure fails the system.</summary>
    public double FailureBirnbaum => _measures.FailureBirnbaum;

    /// <summary>
    /// The part of <see cref="Birnbaum"/> in which the component's repair fails the system; 0 in a coherent model.
    /// </summary>
    public double RepairBirnbaum => _measures.RepairBirnbaum;

    /// <summary>The part of <see cref="Criticality"/> in which the system is down because the component has failed.</summary>
    public double FailureCriticality => _measures.FailureCriticality;

    /// <summary>The part of <see cref="Criticality"/> in which the system is down because the component works.</summary>
    public double RepairCriticality => _measures.RepairCriticality;

    /// <inheritdoc />
    public override string ToString()
    {
        var step = Component.States > 2 ? " at " + Component.StateName(State) : "";
        return FormattableString.Invariant($"{Name}{step}: Birnbaum {Birnbaum:G6}, criticality {Criticality:G6}");
    }
}
