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

    /// <summary>
    /// A step of each noncoherent component; null if finding them is past the budget. Lock the list to find a witness.
    /// </summary>
    public List<NoncoherentStep>? Violations(CancellationToken cancellation)
    {
        // The box tells "past the budget" from "not yet asked". Threads that race here only repeat the work.
        _violations ??= new(FindViolations(cancellation));
        return _violations.Value;
    }

    private List<NoncoherentStep>? FindViolations(CancellationToken cancellation)
    {
        if (IsPlainlyMonotone())
        {
            return [];
        }

        if (_structure.Bounds is not null)
        {
            return null;
        }

        try
        {
            return Coherence.Violations(_structure, IsCondition, cancellation);
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            return null;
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
            var rises = false;
            var falls = false;
            foreach (var input in gate.Inputs)
            {
                rises |= trends[input].Rises;
                falls |= trends[input].Falls;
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

                // Any other gate may turn a change of an input either way.
                _ => (rises || falls, rises || falls),
            };
        }

        return !trends[_definition.Root].Falls;
    }
}
