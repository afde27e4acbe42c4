using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>What is known of a compiled structure, worked out when first asked for.</summary>
internal sealed class StructureReview
{
    private readonly CompiledStructure _structure;
    private readonly StructureDefinition _definition;
    private readonly EquatableArray<bool> _conditions;
    private StrongBox<List<NoncoherentStep>?>? _violations;

    public StructureReview(SystemDefinition body, CompiledStructure structure)
    {
        _definition = body.Structure;
        _structure = structure;
        _conditions = ConditionsOf(body);
    }

    public CompiledStructure Structure => _structure;

    /// <summary>Whether this review also holds for another model with the same diagrams.</summary>
    public bool Serves(SystemDefinition body) => _conditions == ConditionsOf(body);

    public bool IsCondition(int variable) => _conditions[variable];

    /// <summary>Null if deciding it is past the budget.</summary>
    public bool? IsCoherent(CancellationToken cancellation) =>
        Violations(cancellation) is { } violations ? violations.Count == 0 : null;

    /// <summary>A step of each noncoherent component; null if finding them is past the budget. Lock the list to find a witness.</summary>
    public List<NoncoherentStep>? Violations(CancellationToken cancellation) =>
        (
            _violations ??= new(
                IsPlainlyMonotone()
                    ? []
                    : WithinBudget(() => Coherence.Violations(_structure, IsCondition, cancellation))
            )
        ).Value;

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

    private static EquatableArray<bool> ConditionsOf(SystemDefinition body) =>
        body.Description.Variables.Select(variable => variable.IsCondition).ToEquatable();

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
                GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.Connected or GateKind.MaxFlow => (
                    rises,
                    falls
                ),
                GateKind.Count when gate.Numbers[1] >= gate.Inputs.Count => (rises, falls),
                _ => (rises || falls, rises || falls),
            };
        }

        return !trends[_definition.Root].Falls;
    }
}
