using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Builds a model's gates again, with each member of a group working only while none of its common causes has occurred.</summary>
/// <param name="builder">The model so far, with the groups' events.</param>
/// <param name="causes">For each member's variable, the events that fail it too.</param>
internal sealed class CommonCauseRewiring(DefinitionBuilder builder, Dictionary<int, List<NamedGate>> causes)
{
    // For each gate that there was at the start: the gate that takes its place, and the members below it, if any.
    private readonly int[] _rebuilt = new int[builder.Gates.Gates.Count];
    private readonly int[]?[] _membersBelow = new int[]?[builder.Gates.Gates.Count];

    /// <summary>Gives each name that depends on a member to a new block, and returns those blocks.</summary>
    /// <param name="groupPlace">The place of a block that replaces another. One that replaces a variable takes that one's.</param>
    public List<NamedGate> ReplaceAffected(Place groupPlace)
    {
        // Inputs come before their gates, so one pass is enough.
        for (var index = 0; index < _rebuilt.Length; index++)
        {
            Rebuild(index);
        }

        // Sorted, so that the blocks' numbers do not depend on a dictionary's order.
        var affected = builder
            .Named.Values.Where(old => _membersBelow[old.Gate] is not null)
            .OrderBy(old => old.Name, StringComparer.Ordinal)
            .ToList();
        var variablePlaces = builder.VariablePlaces;
        return affected.ConvertAll(old =>
            Replace(old, old.Part.IsVariable ? variablePlaces[old.Part.Index] : groupPlace)
        );
    }

    private void Rebuild(int index)
    {
        var gates = builder.Gates;
        var gate = gates.Gates[index];
        if (gate.Kind == GateKind.Variable && causes.TryGetValue((int)gate.Numbers[0], out var events))
        {
            _rebuilt[index] = gates.And([index, .. events.Select(cause => gates.Not(cause.Gate))]);
            _membersBelow[index] = [(int)gate.Numbers[0]];
        }
        else if (gate.Inputs.Any(input => _membersBelow[input] is not null))
        {
            var inputs = gate.Inputs.Select(input => _rebuilt[input]).ToEquatable();
            _rebuilt[index] = gates.Add(gate with { Inputs = inputs });
            _membersBelow[index] = [.. gate.Inputs.SelectMany(input => _membersBelow[input] ?? []).Distinct()];
        }
        else
        {
            _rebuilt[index] = index;
        }
    }

    private NamedGate Replace(NamedGate old, Place place)
    {
        var events = _membersBelow[old.Gate]!.SelectMany(variable => causes[variable]);
        return builder.AddBlock(old.Name, KindOfReplacement(old), _rebuilt[old.Gate], [old, .. events], place);
    }

    private string KindOfReplacement(NamedGate old)
    {
        if (old.Part.IsBlock)
        {
            return "with common causes";
        }

        // The same logic, in the words of a fault tree or of a block diagram.
        return builder.Variables[old.Part.Index].TrueIsFailed ? "or" : "series";
    }
}
