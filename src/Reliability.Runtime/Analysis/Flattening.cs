using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>Joins the modules of a small structure into one ordinary diagram over the variables.</summary>
internal static class Flattening
{
    /// <summary>
    /// A part can be larger than the whole, which may not tell all its states apart, but seldom by more than this
    /// factor.
    /// </summary>
    private const int Slack = 8;

    /// <summary>Added to the limit before the slack, so that a very small limit still leaves the parts some room.</summary>
    private const long SpareNodes = 8;

    /// <summary>The diagram, or null if it has more inner nodes than allowed.</summary>
    public static Module? Flatten(CompiledStructure structure, int maxNodes)
    {
        var mostInParts = Math.Min(Limits.DerivedNodes / Slack, Slack * (maxNodes + SpareNodes));
        if (structure.NodeCount > mostInParts)
        {
            return null;
        }

        var flat = new Module[structure.Modules.Length];
        for (var index = 0; index < flat.Length; index++)
        {
            // With each state as its own class, a module that has a root for each level becomes one diagram.
            var states = structure.Modules[index].States;
            var module = structure.Modules[index].Classify([.. Enumerable.Range(0, states)], states);
            var parts = Array.ConvertAll(module.Inputs, input =>
                structure.IsVariable(input) ? null : flat[input - structure.VariableCount]
            );
            if (NodesToCopy(module, parts) > Slack * mostInParts)
            {
                return null;
            }

            flat[index] = Splice(module, parts);
        }

        return flat[^1].NodeCount <= maxNodes ? flat[^1] : null;
    }

    /// <summary>An upper bound on the spliced diagram: each node that tests a module takes a copy of it.</summary>
    private static long NodesToCopy(Module module, Module?[] parts) =>
        Enumerable
            .Range(module.Terminals, module.NodeCount)
            .Sum(node => (long)(parts[module.PositionOf(node)]?.NodeCount ?? 1));

    /// <summary>Puts the diagram of each part in place of the nodes that test it. A variable's part is null.</summary>
    private static Module Splice(Module module, Module?[] parts)
    {
        // A part's variables take its place in the order, so its positions all move by the same shift.
        var inputs = new List<int>();
        var inputStates = new List<int>();
        var shifts = new int[parts.Length];
        for (var position = 0; position < parts.Length; position++)
        {
            shifts[position] = inputs.Count;
            inputs.AddRange(parts[position]?.Inputs ?? [module.Inputs[position]]);
            inputStates.AddRange(parts[position]?.InputStates ?? [module.InputStates[position]]);
        }

        var builder = new ModuleBuilder(module.Terminals);
        var copies = Enumerable.Range(0, module.Size).ToArray();
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var position = module.PositionOf(node);
            var children = Array.ConvertAll(module.Children(node).ToArray(), child => copies[child]);

            // The children of the node become the terminals of the part's copy.
            copies[node] = parts[position]?.CopyTo(builder, children, shifts[position])
                ?? builder.Node(shifts[position], children);
        }

        return builder.Build(module.States, inputs, inputStates, [copies[module.Roots[0]]]);
    }
}
