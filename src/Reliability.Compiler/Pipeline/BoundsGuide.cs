using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Pipeline;

/// <summary>The probabilities at which bounds are made closest: the declared ones, or a guess where the build has none.</summary>
internal static class BoundsGuide
{
    /// <summary>The guess for a component that is not in its best state.</summary>
    private const double GuessedUnavailability = 0.01;

    /// <summary>For a state that is declared impossible. It can still be set, so it keeps a little weight.</summary>
    private const float ForImpossible = 1e-12f;

    /// <summary>Near the least that a float holds with all its digits.</summary>
    private const float Least = 1e-37f;

    /// <summary>The probability of each state. As floats, they do not follow the last digit of a machine's exponential.</summary>
    /// <param name="system">The model.</param>
    /// <param name="structure">Its own, or the one that also has a variable for each dependent group.</param>
    /// <param name="chains">Those of the groups, if it has any.</param>
    public static EquatableArray<float> Of(SystemDefinition system, StructureDefinition structure, GroupChains? chains)
    {
        var states = structure.VariableStates;
        var offsets = new int[states.Count + 1];
        for (var variable = 0; variable < states.Count; variable++)
        {
            offsets[variable + 1] = offsets[variable] + states[variable];
        }

        var variables = system.Description.Variables;
        var slots = new double[offsets[states.Count]];
        system.Data.FillDeclared(offsets.AsSpan(0, variables.Count + 1), slots);
        var ofGroups = slots.AsSpan(offsets[variables.Count]);
        try
        {
            chains?.Fill(system.Data.Declared.Time, system.Data.Declared.Regime, ofGroups);
        }
        catch (ChainLimitException)
        {
            ofGroups.Fill(double.NaN);
        }

        for (var variable = 0; variable < states.Count; variable++)
        {
            var own = slots.AsSpan(offsets[variable], states[variable]);
            if (!double.IsNaN(own[0]))
            {
                continue;
            }

            // A group's best state is its first, and a component's its last. A condition has none.
            var isGroup = variable >= variables.Count;
            if (!isGroup && variables[variable].IsCondition)
            {
                own.Fill(1.0 / own.Length);
                continue;
            }

            own.Fill(GuessedUnavailability / (own.Length - 1));
            own[isGroup ? 0 : own.Length - 1] = 1 - GuessedUnavailability;
        }

        return slots.Select(slot => slot > 0 ? Math.Max(Least, (float)slot) : ForImpossible).ToEquatable();
    }
}
