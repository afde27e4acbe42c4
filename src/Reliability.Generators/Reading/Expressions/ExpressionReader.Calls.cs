using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

// Min, Max, Clamp and Abs, of Math or of int.
internal sealed partial class ExpressionReader
{
    private int Call(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (!IsMath(method.ContainingType) || method.Name is not ("Min" or "Max" or "Clamp" or "Abs"))
        {
            throw Refuse(call, "the only methods that a block can call are Math.Min, Max, Clamp and Abs");
        }

        // Named arguments are evaluated as they are written, which need not be the order of the parameters.
        var values = new int[call.Arguments.Length];
        foreach (var argument in call.Arguments)
        {
            values[argument.Parameter!.Ordinal] = Read(argument.Value);
        }

        return method.Name switch
        {
            "Clamp" => Clamp(values[0], values[1], values[2], call.Syntax.ToPlace()),
            "Abs" => Abs(values[0], call.Syntax.ToPlace()),
            "Min" => _gates.Add(GateKind.Min, values),
            _ => _gates.Add(GateKind.Max, values),
        };
    }

    private bool IsMath(INamedTypeSymbol type)
    {
        // Looking beside System.Object keeps a user's own System.Math from being taken for the real one.
        var math = scope.Context.Compilation.ObjectType.ContainingAssembly.GetTypeByMetadataName("System.Math");
        return type.SpecialType == SpecialType.System_Int32 || SymbolEqualityComparer.Default.Equals(type, math);
    }

    private int Clamp(int value, int min, int max, Place place)
    {
        var isCrossed = _gates.Add(GateKind.Less, max, min);
        Hazards.Add(new(isCrossed, place, "Clamp throws, because its minimum is above its maximum,"));
        var raised = _gates.Add(GateKind.Max, value, min);
        return _gates.Add(GateKind.Min, raised, max);
    }

    private int Abs(int value, Place place)
    {
        var isMinValue = _gates.Add(GateKind.Less, value, _gates.Constant(-int.MaxValue));
        Hazards.Add(new(isMinValue, place, "Abs overflows"));

        // The zero changes no value, but lets the gate's bounds show that it is never negative.
        var zero = _gates.Constant(0);
        var negated = _gates.Add(GateKind.Subtract, zero, value);
        return _gates.Add(GateKind.Max, value, negated, zero);
    }
}
