using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Structure;

namespace Reliability.Tests.Compiling;

public class RandomCompileTests
{
    private static readonly Dictionary<string, (GateKind[] Kinds, int Variables, int MaxStates)> Families = new()
    {
        ["and-or"] = ([GateKind.Min, GateKind.Max], 10, 2),
        ["and-or-not"] = ([GateKind.Min, GateKind.Max, GateKind.Not], 9, 2),
        ["logic"] = (
            [
                GateKind.Min,
                GateKind.Max,
                GateKind.Not,
                GateKind.Parity,
                GateKind.Count,
                GateKind.If,
                GateKind.Threshold,
            ],
            9,
            2
        ),
        ["order"] = ([GateKind.Min, GateKind.Max, GateKind.KthLargest], 6, 4),
        ["levels"] = (
            [GateKind.Min, GateKind.Max, GateKind.KthLargest, GateKind.Not, GateKind.Constant, GateKind.Sum],
            6,
            4
        ),
        ["sums"] = (
            [
                GateKind.Sum,
                GateKind.Subtract,
                GateKind.Multiply,
                GateKind.Constant,
                GateKind.Less,
                GateKind.Equal,
                GateKind.Threshold,
                GateKind.If,
            ],
            6,
            3
        ),
        ["networks"] = ([GateKind.Connected, GateKind.MaxFlow, GateKind.Min, GateKind.Not], 7, 3),
        // Dynamic gates are replaced before a structure is compiled.
        ["everything"] = ([.. Enum.GetValues<GateKind>().Except([GateKind.Variable, GateKind.Dynamic])], 6, 4),
    };

    public static TheoryData<string> FamilyNames => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void Agrees_with_the_gates_at_every_state_vector(string family)
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var definition = Draw(family, seed);
            definition.AgreesEverywhere(definition.Compile(), $"Seed {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void Under_a_tight_budget_is_right_or_names_a_gate(string family)
    {
        var outcomes = new HashSet<CompileFailure>();
        for (var seed = 1_000; seed < 1_200; seed++)
        {
            var definition = Draw(family, seed) with { MaxNodes = 4 + (seed % 60) };
            var result = StructureCompiler.Compile(definition, CancellationToken.None);
            outcomes.Add(result.Failure);
            if (result.Structure is { } structure)
            {
                Assert.InRange(structure.NodeCount, 0, definition.MaxNodes);
                definition.AgreesEverywhere(structure, $"Seed {seed}");
            }
            else
            {
                Assert.InRange(result.FailedGate, 0, definition.Root);
            }
        }

        Assert.Equal([CompileFailure.None, CompileFailure.OverBudget], outcomes.Order());
    }

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void Pinned_variables_lead_every_diagram_in_their_order(string family)
    {
        for (var seed = 2_000; seed < 2_100; seed++)
        {
            var (definition, random) = (Draw(family, seed), new Random(seed));
            int[] order =
            [
                .. Enumerable
                    .Range(0, definition.VariableStates.Count)
                    .OrderBy(_ => random.Next())
                    .Take(1 + (seed % 8)),
            ];
            var structure = (definition with { Order = new(order) }).Compile();
            definition.AgreesEverywhere(structure, $"Seed {seed}");
            foreach (var module in structure.Modules)
            {
                var ranks = module
                    .Inputs.Where(structure.IsVariable)
                    .Select(variable => (uint)Array.IndexOf(order, variable))
                    .ToList();
                Assert.Equal(ranks.Order(), ranks);
            }
        }
    }

    internal static StructureDefinition Draw(string family, int seed) =>
        new RandomDefinitions(seed, Families[family].Kinds).Next(
            Families[family].Variables - (seed % 5 == 0 ? 3 : 0),
            Families[family].MaxStates
        );
}
