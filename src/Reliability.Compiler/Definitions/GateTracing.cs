using Reliability.Core.Description;

namespace Reliability.Compiler.Definitions;

/// <summary>Follows gates down to the variables that they stand for.</summary>
internal static class GateTracing
{
    /// <summary>
    /// The variable whose state the gate is, with or without the common causes that fail it too; null for any other gate.
    /// </summary>
    public static int? StateOf(int gate, IReadOnlyList<Gate> gates, IReadOnlyList<VariableDescription> variables)
    {
        int? Plain(int index) => gates[index].Kind == GateKind.Variable ? (int)gates[index].Numbers[0] : null;
        bool IsCause(int index) => Plain(index) is { } cause && variables[cause].Role == VariableRole.CommonCause;

        var inputs = gates[gate].Inputs;
        var hasCauses = gates[gate].Kind == GateKind.Min && inputs.Count > 1 && inputs.Skip(1).All(IsCause);
        if (!hasCauses)
        {
            return Plain(gate);
        }

        // A member of several groups of common cause is wrapped once for each.
        return IsCause(inputs[0]) ? null : StateOf(inputs[0], gates, variables);
    }

    /// <summary>The variables beneath a gate, ascending.</summary>
    public static List<int> VariablesBeneath(int gate, IReadOnlyList<Gate> gates)
    {
        var found = new List<int>();
        var seen = new HashSet<int> { gate };
        var pending = new Stack<int>([gate]);
        while (pending.Count > 0)
        {
            var current = gates[pending.Pop()];
            if (current.Kind == GateKind.Variable)
            {
                found.Add((int)current.Numbers[0]);
            }

            foreach (var input in current.Inputs.Where(seen.Add))
            {
                pending.Push(input);
            }
        }

        found.Sort();
        return found;
    }

    /// <summary>Whether a Boolean gate turns true by failures. It is judged by one path, so the gate has to be monotone.</summary>
    public static bool TrueIsFailed(int gate, IReadOnlyList<Gate> gates)
    {
        var isNegated = false;
        var current = gates[gate];
        while (current.Kind != GateKind.Dynamic && current.Inputs.Count > 0)
        {
            isNegated ^= current.Kind == GateKind.Not;
            current = gates[current.Inputs[0]];
        }

        // A variable's state is true while it works, and a dynamic gate once it has failed.
        return current.Kind == GateKind.Dynamic ? !isNegated : isNegated;
    }
}
