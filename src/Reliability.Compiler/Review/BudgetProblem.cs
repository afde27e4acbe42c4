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
        var where = block is { } named ? $"'{named.Name}'" : "its structure";
        var order =
            body.Structure.Order.Count > 0
                ? "remove or change Order"
                : "pin an Order that keeps related components together";
        return result.Failure == CompileFailure.TooManyStates
            ? new(
                ProblemKind.PastLimit,
                place,
                FormattableString.Invariant(
                    $"'{body.Description.Name}' takes more than {Limits.SystemStates:N0} distinct values at {where}. Compare the value with the demand, or round the capacities."
                )
            )
            : new(
                ProblemKind.OverBudget,
                place,
                FormattableString.Invariant(
                    $"The diagram of '{body.Description.Name}' outgrew its budget of {body.Structure.MaxNodes:N0} nodes at {where}. Raise MaxNodes in [ReliabilityModel], {order}, use fewer states, or let its parts share fewer components."
                )
            );
    }

    /// <summary>The first named block of the structure that contains the gate.</summary>
    private static NamedGate? BlockAt(SystemDefinition body, int failed)
    {
        var gates = body.Structure.Gates;
        var (contains, used) = (new bool[gates.Count], new bool[gates.Count]);
        used[body.Structure.Root] = true;
        for (var gate = gates.Count - 1; gate >= 0; gate--)
        {
            foreach (var input in gates[gate].Inputs)
            {
                used[input] |= used[gate];
            }
        }

        for (var gate = Math.Max(0, failed); gate < gates.Count; gate++)
        {
            contains[gate] = gate == failed || gates[gate].Inputs.Any(input => contains[input]);
        }

        return body
            .Members.Where(member => member.Part.IsBlock && contains[member.Gate] && used[member.Gate])
            .OrderBy(member => member.Gate)
            .Cast<NamedGate?>()
            .FirstOrDefault();
    }
}
