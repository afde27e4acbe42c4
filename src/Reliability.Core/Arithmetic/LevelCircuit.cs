using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The bottom-up pass over a level's view: its availability, or its unavailability.</summary>
/// <remarks>
/// A parent needs both of a module's probabilities, since neither may be taken as one minus the other. That doubles
/// the module's cost, unless the parent tests it at one node only: then it is evaluated once, in that node's place.
/// </remarks>
internal static class LevelCircuit
{
    /// <summary>Bounds the recursion into modules that stand in a node's place.</summary>
    private const int DeepestInlining = 24;

    /// <summary>Smaller modules are worth computing twice, because they run side by side with the rest.</summary>
    private const int LeastScalarInlining = 6;

    /// <summary>A longer series or parallel chain is regrouped as a tree, whose sums do not wait for each other.</summary>
    private const int LongestChain = 12;

    public static Circuit Build(CompiledStructure view, bool failure, CircuitTarget target)
    {
        var passes = new Passes(view);
        var counting = Array.ConvertAll(view.Modules, module =>
            target == CircuitTarget.Scalar ? CountingForm.Recognise(module) : null
        );
        var chains = Array.ConvertAll(view.Modules, module => target != CircuitTarget.Vector && IsLongChain(module));
        var sweeps = view
            .Modules.Select(module => target == CircuitTarget.Scalar && module != view.Root && WideForm.Suits(module))
            .ToArray();
        var depths = InliningDepths(view, target, index =>
            counting[index] is not null || sweeps[index] || chains[index]
        );

        int Mean(int input, int[] values) =>
            !view.IsVariable(input) && depths[input - view.VariableCount] > 0
                ? Evaluate(input - view.VariableCount, values[0], values[1])
                : passes.Mean(input, values);

        int Evaluate(int index, int ifFalse, int ifTrue) =>
            chains[index]
                ? Regrouped(passes, view.Modules[index], ifFalse, ifTrue)
                : passes.BottomUp(view.Modules[index], ifFalse, ifTrue, Mean)[view.Modules[index].Roots[0]];

        for (var index = 0; index < view.Modules.Length; index++)
        {
            var isRoot = index == view.Modules.Length - 1;
            var sides = new int[2];
            var module = view.Modules[index];
            SpecialForm? form =
                counting[index] is var (k, cuts)
                    ? new CountingForm(k, passes.Weights.Split(module, cuts), WithDerivatives: false)
                : sweeps[index] ? new WideForm(module, passes.Weights.Split(module), WithDerivatives: false)
                : null;
            if (form is not null)
            {
                sides[0] = passes.Circuit.Add(form);
                sides[1] = sides[0] + 1;
            }
            else if (depths[index] == 0)
            {
                sides[0] = isRoot && !failure ? Circuit.Zero : Evaluate(index, Circuit.One, Circuit.Zero);
                sides[1] = isRoot && failure ? Circuit.Zero : Evaluate(index, Circuit.Zero, Circuit.One);
            }

            passes.Weights.SetModule(index, sides);
        }

        passes.Circuit.Outputs.Add(passes.Weights.Of(view.InputCount - 1, failure ? 0 : 1));
        return passes.Circuit;
    }

    /// <summary>For each module, how deep it lies in modules that stand in a node's place; 0 if it is evaluated by itself.</summary>
    private static int[] InliningDepths(CompiledStructure view, CircuitTarget target, Func<int, bool> isSpecial)
    {
        var depths = new int[view.Modules.Length];
        for (var index = depths.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            for (
                var position = 0;
                position < module.Inputs.Length && depths[index] < DeepestInlining && !isSpecial(index);
                position++
            )
            {
                var child = module.Inputs[position] - view.VariableCount;
                if (
                    child >= 0
                    && !isSpecial(child)
                    && module.EndNode(position) == module.FirstNode(position) + 1
                    && (
                        target == CircuitTarget.Vector
                        || view.Modules[child].NodeCount
                            >= Math.Max(LeastScalarInlining, view.Modules[child].Inputs.Length + 1)
                    )
                )
                {
                    depths[child] = depths[index] + 1;
                }
            }
        }

        return depths;
    }

    private static bool IsLongChain(Module module) =>
        module.NodeCount > LongestChain
        && module.NodeCount == module.Inputs.Length
        && Enumerable
            .Range(module.Terminals, module.NodeCount)
            .All(node => module.Children(node).ToArray().All(child => child < module.Terminals || child == node - 1));

    /// <summary>
    /// Each link of a chain maps the value x of the rest to stop + pass × x. Such maps compose in any grouping.
    /// </summary>
    private static int Regrouped(Passes passes, Module module, int ifFalse, int ifTrue)
    {
        var links = new List<(int Stop, int Pass)>();
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var children = module.Children(module.FirstNode(position)).ToArray();
            links.Add((passes.Mean(module.Inputs[position], Array.ConvertAll(children, child => child == 0 ? ifFalse
                            : child == 1 ? ifTrue
                            : Circuit.Zero)), passes.Mean(module.Inputs[position], Array.ConvertAll(children, child => child < module.Terminals ? Circuit.Zero : Circuit.One))));
        }

        for (var step = 1; step < links.Count; step *= 2)
        {
            for (var i = 0; i + step < links.Count; i += 2 * step)
            {
                var (first, second) = (links[i], links[i + step]);
                links[i] = (
                    passes.Circuit.Sum(new(Circuit.One, first.Stop), new(first.Pass, second.Stop)),
                    passes.Circuit.Sum(new Product(first.Pass, second.Pass))
                );
            }
        }

        return links[0].Stop;
    }
}
