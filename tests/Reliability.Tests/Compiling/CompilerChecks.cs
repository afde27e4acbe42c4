using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Tests.Compiling;

/// <summary>Compiles and checks definitions.</summary>
internal static class CompilerChecks
{
    /// <summary>The structure after a trip through the codec, whose reader checks the invariants.</summary>
    public static CompiledStructure Compile(this StructureDefinition definition)
    {
        var result = StructureCompiler.Compile(definition, CancellationToken.None);
        Assert.Equal(CompileFailure.None, result.Failure);
        return StructureCodec.Read(new(result.Structure!.ToBytes()));
    }

    public static byte[] ToBytes(this CompiledStructure structure)
    {
        var writer = new TableWriter();
        StructureCodec.Write(writer, structure);
        return writer.ToArray();
    }

    /// <summary>Compares with the oracle at every state vector, and checks that every state of every module occurs and every variable read matters.</summary>
    public static void AgreesEverywhere(
        this StructureDefinition definition,
        CompiledStructure structure,
        string context
    )
    {
        var states = new int[structure.InputCount];
        var seen = structure.Modules.Select(_ => new HashSet<int>()).ToArray();
        var table = new List<int>();
        var carried = 0;
        while (carried < structure.VariableCount)
        {
            AgreesAt(definition, structure, states, context);
            table.Add(states[^1]);
            for (var module = 0; module < seen.Length; module++)
            {
                seen[module].Add(states[structure.VariableCount + module]);
            }

            // Counts on like an odometer. A carry out of the last variable ends the loop.
            for (
                carried = 0;
                carried < structure.VariableCount && ++states[carried] == structure.VariableStates[carried];
                carried++
            )
            {
                states[carried] = 0;
            }
        }

        Assert.True(
            structure.NodeCount == 0
                || structure.Modules.Index().All(module => seen[module.Index].Count == module.Item.States),
            context
        );
        for (
            int variable = 0, stride = 1;
            variable < structure.VariableCount;
            stride *= structure.VariableStates[variable++]
        )
        {
            var matters = Enumerable
                .Range(0, table.Count)
                .Any(cell =>
                    cell / stride % structure.VariableStates[variable] > 0 && table[cell] != table[cell - stride]
                );
            Assert.True(matters == structure.Parents[variable] >= 0, $"{context}: variable {variable}");
        }
    }

    /// <summary>Compares with the oracle at random state vectors, from nearly all worst to nearly all best.</summary>
    public static void AgreesOnSamples(
        this StructureDefinition definition,
        CompiledStructure structure,
        int samples,
        string context = ""
    )
    {
        var (random, states) = (new Random(samples), new int[structure.InputCount]);
        for (var sample = 0; sample < samples; sample++)
        {
            var health = (sample + 0.5) / samples;
            for (var variable = 0; variable < structure.VariableCount; variable++)
            {
                states[variable] = Enumerable
                    .Range(1, structure.VariableStates[variable] - 1)
                    .Count(_ => random.NextDouble() < health);
            }

            AgreesAt(definition, structure, states, context);
        }
    }

    /// <summary>The chance of the root's best state when every variable is Boolean and true with one chance.</summary>
    public static double Availability(this CompiledStructure structure, double chance)
    {
        var chances = Enumerable.Repeat(chance, structure.VariableCount).ToList();
        foreach (var module in structure.Modules)
        {
            var values = new double[module.Size];
            values[1] = 1;
            for (var node = 2; node < module.Size; node++)
            {
                var p = chances[module.Inputs[module.PositionOf(node)]];
                values[node] = ((1 - p) * values[module.Children(node)[0]]) + (p * values[module.Children(node)[1]]);
            }

            chances.Add(values[module.Roots[0]]);
        }

        return chances[^1];
    }

    private static void AgreesAt(
        StructureDefinition definition,
        CompiledStructure structure,
        int[] states,
        string context
    )
    {
        var (expected, actual) = (GateOracle.ValueAt(definition, states), structure.Values[structure.StateAt(states)]);
        if (expected != actual)
        {
            Assert.Fail(
                $"{context}: expected {expected} but got {actual} at {string.Join(' ', states.Take(structure.VariableCount))}."
            );
        }
    }
}
