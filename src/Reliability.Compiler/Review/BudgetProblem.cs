using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>Explains a structure that could not be compiled, at the block that grew.</summary>
internal static class BudgetProblem
{
    public static Problem Of(SystemDefinition body, ModelPlaces places, CompileResult result)
    {
        var block = BlockAt(body, result.FailedGate);
        var place = block is { Part: var part } ? places.Of(part) : places.Model;
        var where = block is { Name: var name } ? $"'{name}'" : "its structure";
        return result.Failure == CompileFailure.TooManyStates
            ? new(ProblemKind.PastLimit, place, TooManyStates(body, where))
            : new(ProblemKind.OverBudget, place, TooManyNodes(body, where));
    }

    private static string TooManyStates(SystemDefinition body, string where)
    {
        const string Mend = "Compare the value with the demand, or round the capacities.";
        return FormattableString.Invariant(
            $"'{body.Description.Name}' takes more than {Limits.SystemStates:N0} distinct values at {where}. {Mend}"
        );
    }

    private static string TooManyNodes(SystemDefinition body, string where)
    {
        var isPinned = body.Structure.Order.Count > 0;
        var order = isPinned ? "remove or change Order" : "pin an Order that keeps related components together";
        var budget = FormattableString.Invariant($"{body.Structure.MaxNodes:N0} nodes");
        var bounds = body.EventTrees is null
            ? "Or set Bounds = true, for a lower and an upper bound on its unavailability."
            : "Bounds are not given for event trees, only for a model with one top.";
        return $"The diagram of '{body.Description.Name}' outgrew its budget of {budget} at {where}. "
            + $"Raise MaxNodes in [ReliabilityModel], {order}, use fewer states, or let its parts share fewer components. "
            + bounds;
    }

    /// <summary>The innermost named block of the structure that contains the gate.</summary>
    private static NamedGate? BlockAt(SystemDefinition body, int failed)
    {
        var isUsed = UsedGates(body.Structure);
        var contains = GatesContaining(body.Structure.Gates, failed);
        var blocks = body.Members.Where(member => member.Part.IsBlock && contains[member.Gate] && isUsed[member.Gate]);

        // A gate comes after all that it contains.
        return blocks.OrderBy(member => member.Gate).Cast<NamedGate?>().FirstOrDefault();
    }

    private static bool[] UsedGates(StructureDefinition structure)
    {
        var isUsed = new bool[structure.Gates.Count];
        isUsed[structure.Root] = true;
        for (var gate = structure.Root; gate >= 0; gate--)
        {
            foreach (var input in structure.Gates[gate].Inputs)
            {
                isUsed[input] |= isUsed[gate];
            }
        }

        return isUsed;
    }

    private static bool[] GatesContaining(EquatableArray<Gate> gates, int inner)
    {
        var contains = new bool[gates.Count];
        for (var gate = 0; gate < gates.Count; gate++)
        {
            contains[gate] = gate == inner || gates[gate].Inputs.Any(input => contains[input]);
        }

        return contains;
    }
}
