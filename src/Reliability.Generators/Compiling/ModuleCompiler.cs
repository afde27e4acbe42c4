using Reliability.Diagrams;
using Reliability.Diagrams.Core;
using Reliability.Generators.Compiling.Building;
using Reliability.Generators.Compiling.Ordering;

namespace Reliability.Generators.Compiling;

/// <summary>Finds an order for one module and builds its diagram.</summary>
internal static class ModuleCompiler
{
    /// <summary>The diagram, or null and the gate of the definition at which the budget ran out.</summary>
    public static ModuleDiagram? Compile(ModuleCircuit circuit, int maxNodes, Budget budget, out int failedGate)
    {
        var attempt = new Attempt(circuit, DepthFirstOrder.Of(circuit), maxNodes, budget);
        try
        {
            failedGate = -1;
            return attempt.Run();
        }
        catch (DiagramLimitException)
        {
            failedGate = attempt.Current.Origin;
            return null;
        }
    }
}
