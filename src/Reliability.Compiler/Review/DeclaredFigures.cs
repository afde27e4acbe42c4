using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>A level's availability from the declared data, worked out at build time.</summary>
internal sealed class DeclaredFigures
{
    private readonly CompiledStructure _view;
    private readonly double[] _slots;

    /// <summary>The variables from here on are dependent groups, whose best state comes first.</summary>
    private readonly int _firstGroup;

    /// <summary>For each module, the probability of each state. The view may be unspliced, so there can be more than two.</summary>
    private readonly double[][] _chances;

    private DeclaredFigures(CompiledStructure view, double[] slots, int firstGroup)
    {
        _firstGroup = firstGroup;
        _view = view;
        _slots = slots;
        _chances = new double[view.Modules.Length][];
        for (var index = 0; index < _chances.Length; index++)
        {
            _chances[index] = ChancesOf(view.Modules[index]);
        }
    }

    public double Availability => Weight(_view.InputCount - 1, 1);

    public double Unavailability => Weight(_view.InputCount - 1, 0);

    /// <summary>Null unless every variable that matters at the level has a declared value.</summary>
    public static DeclaredFigures? Of(SystemDefinition body, CompiledStructure structure, int level)
    {
        var figures = new DeclaredFigures(
            ForProbabilities(body, structure).Unspliced(level),
            Slots(body, structure),
            structure.VariableCount
        );
        return double.IsNaN(figures.Availability) ? null : figures;
    }

    /// <summary>The figures of a level's view for other probabilities than the declared ones.</summary>
    public static DeclaredFigures For(CompiledStructure view, double[] slots, int firstGroup) =>
        new(view, slots, firstGroup);

    /// <summary>The declared probabilities; NaN where the build cannot know them.</summary>
    public static double[] Slots(SystemDefinition body, CompiledStructure structure)
    {
        var slots = new double[ForProbabilities(body, structure).SlotCount];
        body.Data.FillDeclared(structure.Offsets, slots);
        var ofGroups = slots.AsSpan(structure.SlotCount);
        try
        {
            body.Joint?.Chains.Fill(body.Data.Declared.Time, body.Data.Declared.Regime, ofGroups);
        }
        catch (ChainLimitException)
        {
            ofGroups.Fill(double.NaN);
        }

        return slots;
    }

    /// <summary>The structure over the members of dependent groups gives no probability; the joint one does.</summary>
    public static CompiledStructure ForProbabilities(SystemDefinition body, CompiledStructure structure) =>
        body.Joint?.Structure ?? structure;

    /// <summary>For each variable, how much the unavailability would fall if it were always in its best state.</summary>
    public double[] GainsIfPerfect()
    {
        var losses = LossesBySlot();
        var gains = new double[_view.VariableCount];
        for (var variable = 0; variable < gains.Length; variable++)
        {
            for (var slot = _view.Offsets[variable]; slot < _view.Offsets[variable + 1]; slot++)
            {
                // The probabilities of an irrelevant variable may be NaN.
                gains[variable] += losses[slot] == 0 ? 0 : losses[slot] * _slots[slot];
            }
        }

        return gains;
    }

    /// <summary>For each state of each variable, how much higher the unavailability is there than in its best state.</summary>
    public double[] LossesBySlot()
    {
        var losses = new double[_view.SlotCount];

        // The same for each state of each module. Parents come last, so each is complete in time.
        var moduleLosses = Array.ConvertAll(_chances, chances => new double[chances.Length]);
        moduleLosses[^1][0] = 1;
        for (var index = _chances.Length - 1; index >= 0; index--)
        {
            PassDown(index, moduleLosses, losses);
        }

        return losses;
    }

    /// <summary>
    /// How far the unavailability is uncertain because probabilities were written near 1, where a double is off by up to
    /// <paramref name="rounding"/>. One minus such a number is exact, and so has all of that error.
    /// </summary>
    public double ErrorOfInputs(LawSet data, double rounding)
    {
        var losses = LossesBySlot();
        var error = 0.0;
        for (var variable = 0; variable < _firstGroup; variable++)
        {
            if (data.Laws[variable].Probabilities is [> 0 and var failed, var working] && failed == 1 - working)
            {
                error += rounding * Math.Abs(losses[_view.Offsets[variable]]);
            }
        }

        return error;
    }

    /// <summary>Bottom-up sums are short and so lose fewer digits, but they take a pass for each state.</summary>
    private double[] ChancesOf(Module module)
    {
        var root = module.Roots[0];
        return module.States == 2
            ? [Means(module, [1, 0])[root], Means(module, [0, 1])[root]]
            : Reach(module).AsSpan(0, module.States).ToArray();
    }

    /// <summary>For each node, the mean value of the terminal that it leads to.</summary>
    private double[] Means(Module module, ReadOnlySpan<double> terminals)
    {
        var means = new double[module.Size];
        terminals.CopyTo(means);
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                means[node] += Weight(input, state) * means[children[state]];
            }
        }

        return means;
    }

    /// <summary>The probability of passing each node.</summary>
    private double[] Reach(Module module)
    {
        var reach = new double[module.Size];
        reach[module.Roots[0]] = 1;
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                reach[children[state]] += reach[node] * Weight(input, state);
            }
        }

        return reach;
    }

    private void PassDown(int index, double[][] moduleLosses, double[] losses)
    {
        var module = _view.Modules[index];
        var means = Means(module, moduleLosses[index]);
        var reach = Reach(module);
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var input = module.Inputs[position];
            var best = BestState(input);
            var own = _view.IsVariable(input)
                ? losses.AsSpan(_view.Offsets[input])
                : moduleLosses[input - _view.VariableCount];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    // What this state adds to the system's unavailability at this node, beside the best state.
                    own[state] += reach[node] * (means[children[state]] - means[children[best]]);
                }
            }
        }
    }

    private int BestState(int input)
    {
        if (_view.IsVariable(input))
        {
            return input >= _firstGroup ? 0 : _view.VariableStates[input] - 1;
        }

        // Any state of a module would do. Of unordered ones the likeliest keeps the means small, so that few digits cancel.
        var chances = _chances[input - _view.VariableCount];
        return chances.Length == 2 ? 1 : Array.IndexOf(chances, chances.Max());
    }

    private double Weight(int input, int state) =>
        _view.IsVariable(input) ? _slots[_view.Offsets[input] + state] : _chances[input - _view.VariableCount][state];
}
