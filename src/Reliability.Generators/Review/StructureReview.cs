using System.Runtime.CompilerServices;
using Reliability.Analysis;
using Reliability.Generators.Definitions;
using Reliability.Tables;

namespace Reliability.Generators.Review;

/// <summary>What is known of a compiled structure, worked out when first asked for and kept as long as the structure is.</summary>
internal sealed class StructureReview
{
    private static readonly ConditionalWeakTable<CompiledStructure, StructureReview> Reviews = new();

    private readonly CompiledStructure _structure;
    private readonly StructureDefinition _definition;
    private readonly EquatableArray<bool> _conditions;
    private StrongBox<List<NoncoherentStep>?>? _violations;

    private StructureReview(StructureDefinition definition, CompiledStructure structure, EquatableArray<bool> conditions) =>
        (_definition, _structure, _conditions) = (definition, structure, conditions);

    public static StructureReview Of(ModelBody body, CompiledStructure structure)
    {
        var conditions = body.Description.Variables.Select(variable => variable.IsCondition).ToEquatable();
        var known = Reviews.GetValue(structure, _ => new(body.Structure, structure, conditions));
        return known._conditions == conditions ? known : new(body.Structure, structure, conditions);
    }

    public bool IsCondition(int variable) => _conditions[variable];

    /// <summary>Null if deciding it is past the budget.</summary>
    public bool? IsCoherent(CancellationToken cancellation) => Violations(cancellation) is { } violations ? violations.Count == 0 : null;

    /// <summary>A step of each noncoherent component; null if finding them is past the budget. Lock the list to find a witness.</summary>
    public List<NoncoherentStep>? Violations(CancellationToken cancellation) => (_violations ??= new(
        IsPlainlyMonotone() ? [] : WithinBudget(() => Coherence.Violations(_structure, IsCondition, cancellation)))).Value;

    /// <summary>The result of a check, or the default if the check ran out of steps.</summary>
    public static T? WithinBudget<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InvalidOperationException)
        {
            return default;
        }
    }

    /// <summary>Whether the gates alone prove coherence, which spares the diagrams' check. Failing this proves nothing.</summary>
    private bool IsPlainlyMonotone()
    {
        // For each gate, whether some component's improvement may raise it, and whether one may lower it.
        var trends = new (bool Rises, bool Falls)[_definition.Root + 1];
        for (var index = 0; index < trends.Length; index++)
        {
            var gate = _definition.Gates[index];
            var (rises, falls) = (false, false);
            foreach (var input in gate.Inputs)
            {
                (rises, falls) = (rises || trends[input].Rises, falls || trends[input].Falls);
            }

            trends[index] = gate.Kind switch
            {
                GateKind.Variable => (!_conditions[(int)gate.Numbers[0]], false),
                GateKind.Not => (falls, rises),
                GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.Connected or GateKind.MaxFlow => (rises, falls),
                GateKind.Count when gate.Numbers[1] >= gate.Inputs.Count => (rises, falls),
                _ => (rises || falls, rises || falls),
            };
        }

        return !trends[_definition.Root].Falls;
    }
}
