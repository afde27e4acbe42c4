using Reliability.Core.Arithmetic;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>Writes what a gradient's kernel does with each output of its circuit: it stores a row, or checks a guard.</summary>
/// <remarks>The rows come first. Then each guard has two outputs: a difference, and the sum that was subtracted from.</remarks>
internal sealed class GradientOutputs(CodeWriter code, GradientCircuit gradient, int rows, bool isMonotone)
{
    private readonly string?[] _names = new string?[gradient.Circuit.Outputs.Count];
    private readonly Dictionary<(string Minuend, double Trust), string> _limits = [];

    public void Write(int output, string name)
    {
        if (output < rows)
        {
            code.Line($"results[{output}] = {name};");
            return;
        }

        // A guard's outputs arrive in the order in which they are computed. It is checked once both are known.
        _names[output] = name;
        var guard = (output - rows) / 2;
        var first = rows + (2 * guard);
        if (_names[first] is not { } difference || _names[first + 1] is not { } minuend)
        {
            return;
        }

        // In a monotone model a negative difference can only come from rounding, so it may as well fail the guard.
        var size = isMonotone ? difference : $"double.Abs({difference})";
        var limit = LimitOf(minuend, gradient.Trust[guard]);
        code.Line($"if ({size} < {limit}) return false;");
    }

    /// <summary>The local that holds the least difference that can be trusted. It is declared on first use.</summary>
    private string LimitOf(string minuend, double trust)
    {
        if (!_limits.TryGetValue((minuend, trust), out var limit))
        {
            limit = "trusted" + CSharpText.Number(_limits.Count);
            _limits.Add((minuend, trust), limit);
            code.Line($"var {limit} = {trust:G3} * {minuend};");
        }

        return limit;
    }
}
