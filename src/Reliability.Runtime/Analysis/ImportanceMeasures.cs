using System.Text.Json.Serialization;

namespace Reliability;

/// <summary>
/// The measures of a <see cref="ComponentImportance"/> that depend on the probabilities, as a value that needs no
/// allocation.
/// </summary>
/// <remarks>A ratio is infinite where only its divisor is 0, and NaN, being undefined, where both its terms are.</remarks>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public struct ImportanceMeasures
{
    /// <summary>The component's position in <see cref="CompiledModel.Components"/>.</summary>
    public int ComponentIndex { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.State"/>
    public int State { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.Birnbaum"/>
    public readonly double Birnbaum => FailureBirnbaum + RepairBirnbaum;

    /// <inheritdoc cref="ComponentImportance.Criticality"/>
    public readonly double Criticality => FailureCriticality + RepairCriticality;

    /// <inheritdoc cref="ComponentImportance.SuccessCriticality"/>
    public double SuccessCriticality { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.Diagnostic"/>
    public double Diagnostic { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.Raw"/>
    public double Raw { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.Rrw"/>
    public double Rrw { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.FailureBirnbaum"/>
    public double FailureBirnbaum { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.RepairBirnbaum"/>
    public double RepairBirnbaum { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.FailureCriticality"/>
    public double FailureCriticality { readonly get; internal set; }

    /// <inheritdoc cref="ComponentImportance.RepairCriticality"/>
    public double RepairCriticality { readonly get; internal set; }

    /// <inheritdoc />
    public override readonly string ToString() =>
        FormattableString.Invariant(
            $"Component {ComponentIndex} at {State}: Birnbaum {Birnbaum:G6}, criticality {Criticality:G6}"
        );
}
