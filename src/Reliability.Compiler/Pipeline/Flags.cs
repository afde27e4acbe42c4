using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Pipeline;

/// <summary>Finds the basic events of probability 0 or 1, which other tools write where a house event is meant.</summary>
internal static class Flags
{
    public static EquatableArray<FoldedEvent> Of(SystemDefinition system)
    {
        var variables = system.Description.Variables;
        var flags = new List<FoldedEvent>();
        for (var variable = 0; variable < variables.Count; variable++)
        {
            if (variables[variable].Role == VariableRole.BasicEvent && system.Data.CertainState(variable) is { } state)
            {
                flags.Add(new(variable, state));
            }
        }

        if (flags.Count == 0)
        {
            return default;
        }

        // A member of a common-cause group stands for its own share alone, and can still fail with the others.
        var causes = new CommonCauseMap(system.Description);
        return flags.Where(flag => causes.EventsOf(flag.Variable).Length == 0).ToEquatable();
    }
}
