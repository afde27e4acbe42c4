using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Review;

/// <summary>A level's availability from the declared data, worked out at build time.</summary>
internal sealed class DeclaredFigures
{
    private readonly CompiledStructure _view;
    private readonly double[] _slots;

    // For each module and node, the probability of reaching terminal 0 and terminal 1.
    private readonly (double Down, double Up)[][] _nodes;

    private DeclaredFigures(CompiledStructure view, double[] slots)
    {
        (_view, _slots, _nodes) = (view, slots, new (double, double)[view.Modules.Length][]);
        for (var index = 0; index < _nodes.Length; index++)
        {
            var module = view.Modules[index];
            var nodes = _nodes[index] = new (double Down, double Up)[module.Size];
            (nodes[0], nodes[1]) = ((1, 0), (0, 1));
            for (var node = module.Terminals; node < module.Size; node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    var weight = Weight(module.Inputs[module.PositionOf(node)], state);
                    nodes[node].Down += weight * nodes[children[state]].Down;
                    nodes[node].Up += weight * nodes[children[state]].Up;
                }
            }
        }
    }

    public double Availability => Weight(_view.InputCount - 1, 1);

    public double Unavailability => Weight(_view.InputCount - 1, 0);

    /// <summary>Null unless every variable that matters at the level has a declared value.</summary>
    public static DeclaredFigures? Of(SystemDefinition body, CompiledStructure structure, int level) =>
        new DeclaredFigures(structure.AtLevel(level), Slots(body, structure)) is var figures
        && !double.IsNaN(figures.Availability)
            ? figures
            : null;

    /// <summary>The declared probabilities; NaN where the build cannot know them.</summary>
    public static double[] Slots(SystemDefinition body, CompiledStructure structure)
    {
        var slots = new double[structure.SlotCount];
        body.Data.FillDeclared(structure.Offsets, slots);
        return slots;
    }

    /// <summary>For each variable, how much the unavailability would fall if it were always in its best state.</summary>
    public double[] GainsIfPerfect()
    {
        var gains = new double[_view.InputCount];
        var derivatives = new double[_nodes.Length];
        derivatives[_nodes.Length - 1] = 1;
        for (var index = _nodes.Length - 1; index >= 0; index--)
        {
            var (module, nodes) = (_view.Modules[index], _nodes[index]);
            var reach = new double[module.Size];
            reach[module.Roots[0]] = derivatives[index];
            for (var node = module.Size - 1; node >= module.Terminals; node--)
            {
                var input = module.Inputs[module.PositionOf(node)];
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    var step = reach[node] * (nodes[children[state]].Down - nodes[children[children.Length - 1]].Down);
                    reach[children[state]] += reach[node] * Weight(input, state);
                    gains[input] += step * Weight(input, state);
                    if (!_view.IsVariable(input))
                    {
                        derivatives[input - _view.VariableCount] += step;
                    }
                }
            }
        }

        return gains.AsSpan(0, _view.VariableCount).ToArray();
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
