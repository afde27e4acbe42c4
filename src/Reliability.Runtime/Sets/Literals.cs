using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>Numbers the (input, state) pairs of a module from the top of its diagram down.</summary>
internal sealed class Literals
{
    private readonly int[] _first;
    private readonly int[] _positions;

    public Literals(Module module)
    {
        Module = module;
        _positions = [.. module.InputStates.SelectMany((states, position) => Enumerable.Repeat(position, states))];
        _first = new int[module.Inputs.Length + 1];
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            _first[position + 1] = _first[position] + module.InputStates[position];
        }

        Ends = Array.ConvertAll(_positions, position => _first[position + 1]);
    }

    public Module Module { get; }

    public int Count => _positions.Length;

    /// <summary>For each literal, the first literal of the next input.</summary>
    public int[] Ends { get; }

    public int Of(int position, int state) => _first[position] + state;

    public int PositionOf(int literal) => _positions[literal];

    public int InputOf(int literal) => Module.Inputs[_positions[literal]];

    public int StateOf(int literal) => literal - _first[_positions[literal]];
}
