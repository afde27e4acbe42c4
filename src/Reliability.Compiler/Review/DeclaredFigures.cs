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

    // For each module and node, the probability of reaching terminal 0 and terminal 1.
    private readonly (double Down, double Up)[][] _nodes;

    private DeclaredFigures(CompiledStructure view, double[] slots, int firstGroup)
    {
        _firstGroup = firstGroup;
        _view = view;
        _slots = slots;
        _nodes = new (double, double)[view.Modules.Length][];
        for (var index = 0; index < _nodes.Length; index++)
        {
            _nodes[index] = BottomUp(view.Modules[index]);
        }
    }

    public double Availability => Weight(_view.InputCount - 1, 1);

    public double Unavailability => Weight(_view.InputCount - 1, 0);

    /// <summary>Null unless every variable that matters at the level has a declared value.</summary>
    public static DeclaredFigures? Of(SystemDefinition body, CompiledStructure structure, int level)
    {
        var figures = new DeclaredFigures(
            ForProbabilities(body, structure).AtLevel(level),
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

        // How much the system's unavailability changes with each module's. Parents come last, so each is complete in time.
        var sensitivities = new double[_nodes.Length];
        sensitivities[_nodes.Length - 1] = 1;
        for (var index = _nodes.Length - 1; index >= 0; index--)
        {
            TopDown(index, sensitivities, losses);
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

    private (double Down, double Up)[] BottomUp(Module module)
    {
        var nodes = new (double Down, double Up)[module.Size];
        nodes[0].Down = 1;
        nodes[1].Up = 1;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                var weight = Weight(input, state);
                nodes[node].Down += weight * nodes[children[state]].Down;
                nodes[node].Up += weight * nodes[children[state]].Up;
            }
        }

        return nodes;
    }

    private void TopDown(int index, double[] sensitivities, double[] losses)
    {
        var module = _view.Modules[index];
        var nodes = _nodes[index];
        var reach = new double[module.Size];
        reach[module.Roots[0]] = sensitivities[index];
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            var isGroup = input >= _firstGroup && _view.IsVariable(input);
            var downAtBest = nodes[children[isGroup ? 0 : children.Length - 1]].Down;
            for (var state = 0; state < children.Length; state++)
            {
                // What this state adds to the system's unavailability at this node, beside the best state.
                var loss = reach[node] * (nodes[children[state]].Down - downAtBest);
                reach[children[state]] += reach[node] * Weight(input, state);
                if (_view.IsVariable(input))
                {
                    losses[_view.Offsets[input] + state] += loss;
                }
                else
                {
                    sensitivities[input - _view.VariableCount] += loss;
                }
            }
        }
    }

    private double Weight(int input, int state)
    {
        if (_view.IsVariable(input))
        {
            return _slots[_view.Offsets[input] + state];
        }

        var (down, up) = _nodes[input - _view.VariableCount][_view.ModuleOf(input).Roots[0]];
        return state == 0 ? down : up;
    }
}
