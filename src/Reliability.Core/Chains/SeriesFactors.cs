using Reliability.Core.Structure;

namespace Reliability.Core.Chains;

/// <summary>
/// Splits a level's view into Boolean functions that share no variable and must all hold. The system lasts as long as all
/// of them do, so its reliability is the product of theirs, also with repair.
/// </summary>
internal static class SeriesFactors
{
    private const int Fails = 0;
    private const int Holds = 1;

    /// <summary>The factors, as modules over the view's inputs. A constant view is its own factor.</summary>
    public static List<Module> Of(CompiledStructure view)
    {
        if (view.Root.Inputs.Length == 0)
        {
            return [view.Root];
        }

        var factors = new List<Module>();
        var pending = new Stack<Module>([view.Root]);
        while (pending.Count > 0)
        {
            foreach (var part in Split(pending.Pop()))
            {
                var isWholeModule = part is { Inputs: [var input], Edges: [Fails, Holds] } && !view.IsVariable(input);
                if (isWholeModule)
                {
                    pending.Push(view.ModuleOf(part.Inputs[0]));
                }
                else
                {
                    factors.Add(part);
                }
            }
        }

        return factors;
    }

    /// <summary>A factor and all modules below it, children first, each with its number as an input. The factor has none.</summary>
    public static List<(Module Module, int? Input)> ModulesOf(CompiledStructure view, Module factor)
    {
        var modules = new List<(Module Module, int? Input)> { (factor, null) };
        for (var next = 0; next < modules.Count; next++)
        {
            foreach (var input in modules[next].Module.Inputs.Where(input => !view.IsVariable(input)))
            {
                modules.Add((view.ModuleOf(input), input));
            }
        }

        modules.Reverse();
        return modules;
    }

    public static IEnumerable<int> VariablesOf(CompiledStructure view, Module factor) =>
        ModulesOf(view, factor).SelectMany(entry => entry.Module.Inputs).Where(view.IsVariable);

    /// <summary>States of some of a factor's variables, with which it holds whatever the others do.</summary>
    public static IEnumerable<(int Variable, int State)> StatesThatHold(CompiledStructure view, Module factor)
    {
        var pending = new Stack<(Module Module, int Wanted)>([(factor, Holds)]);
        while (pending.Count > 0)
        {
            // The diagram is reduced, so every inner node leads to both terminals.
            var (module, wanted) = pending.Pop();
            var node = module.Roots[0];
            while (node >= module.Terminals)
            {
                var input = module.Inputs[module.PositionOf(node)];
                var state = LastStateThatAvoids(module.Children(node), 1 - wanted);
                node = module.Children(node)[state];
                if (view.IsVariable(input))
                {
                    yield return (input, state);
                }
                else
                {
                    pending.Push((view.ModuleOf(input), state));
                }
            }
        }
    }

    /// <summary>Takes out each input that is in series on its own, and cuts the rest at each node that all successes pass.</summary>
    private static IEnumerable<Module> Split(Module module)
    {
        var count = module.Inputs.Length;
        var isAlwaysTested = AlwaysTested(module);
        var isAlone = new bool[count];
        for (var position = 0; position < count; position++)
        {
            isAlone[position] = isAlwaysTested[position] && OnlyFailsOrPasses(module, position);
            if (isAlone[position])
            {
                int[] edges = [.. module.Children(module.FirstNode(position)).ToArray().Select(Math.Sign)];
                yield return new(2, [module.Inputs[position]], [edges.Length], [1], edges, [2]);
            }
        }

        var from = 0;
        for (var to = 1; to <= count; to++)
        {
            if (to < count && !(isAlwaysTested[to] && module.WidthAt(to) == 1))
            {
                continue;
            }

            if (Array.IndexOf(isAlone, false, from, to - from) >= 0)
            {
                yield return Stretch(module, from, to, isAlone);
            }

            from = to;
        }
    }

    /// <summary>For each position, whether every path to success tests it.</summary>
    private static bool[] AlwaysTested(Module module)
    {
        var isAlwaysTested = new bool[module.Inputs.Length];
        var farthest = 0;
        for (var position = 0; position < isAlwaysTested.Length; position++)
        {
            isAlwaysTested[position] = farthest <= position;
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                foreach (var child in module.Children(node))
                {
                    farthest = child == Fails ? farthest : Math.Max(farthest, module.PositionOf(child));
                }
            }
        }

        return isAlwaysTested;
    }

    /// <summary>Whether all nodes at a position fail in the same states, and each has just one other child.</summary>
    private static bool OnlyFailsOrPasses(Module module, int position)
    {
        var pattern = module.Children(module.FirstNode(position));
        for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
        {
            var children = module.Children(node);
            var passed = PassedTo(children);
            for (var state = 0; state < children.Length; state++)
            {
                if (children[state] != (pattern[state] == Fails ? Fails : passed))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static int PassedTo(ReadOnlySpan<int> children) => children[LastStateThatAvoids(children, Fails)];

    private static int LastStateThatAvoids(ReadOnlySpan<int> children, int terminal)
    {
        var state = children.Length - 1;
        while (children[state] == terminal)
        {
            state--;
        }

        return state;
    }

    /// <summary>The function of the positions in a range, which holds when a path gets past them.</summary>
    private static Module Stretch(Module module, int from, int to, bool[] isAlone)
    {
        var builder = new ModuleBuilder(terminals: 2);
        var first = module.FirstNode(to - 1);
        var copies = new int[module.EndNode(from) - first];
        int CopyOf(int node) => node >= first ? copies[node - first] : Math.Sign(node);
        for (var node = first; node < module.EndNode(from); node++)
        {
            var position = module.PositionOf(node);
            var children = module.Children(node);
            copies[node - first] = isAlone[position]
                ? CopyOf(PassedTo(children))
                : builder.Node(position - from, [.. children.ToArray().Select(CopyOf)]);
        }

        var inputs = new ArraySegment<int>(module.Inputs, from, to - from);
        var inputStates = new ArraySegment<int>(module.InputStates, from, to - from);
        return builder.Build(2, inputs, inputStates, [copies[^1]]);
    }
}
