using Reliability.Compiler.Authoring;
using Reliability.Compiler.Bounding;
using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;
using Reliability.Testing;
using Reliability.Tests.Compiling;

namespace Reliability.Tests.Bounding;

/// <summary>Bounds that hold at every state vector hold at any probabilities. The oracle evaluates the gates one by one.</summary>
public class RandomBoundsTests
{
    public static TheoryData<string> FamilyNames => RandomCompileTests.FamilyNames;

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void Under_a_tiny_budget_the_two_structures_enclose_the_gates(string family)
    {
        var between = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var definition = WithBounds(RandomCompileTests.Draw(family, seed), seed, maxNodes: 1 + (seed % 40));
            between += CheckEverywhere(definition, AllVectors(definition), $"Seed {seed}") is > 0 and < 1 ? 1 : 0;
        }

        // Otherwise every model was exact or had the bounds 0 and 1, and nothing was tested.
        Assert.InRange(between, 5, 120);
    }

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void A_pass_is_sound_at_any_tolerance_and_in_any_order(string family)
    {
        for (var seed = 300; seed < 400; seed++)
        {
            var random = new Random(seed);
            var definition = WithBounds(RandomCompileTests.Draw(family, seed), seed, maxNodes: 1_000_000);
            var vectors = AllVectors(definition).ToList();
            var values = vectors.ConvertAll(vector => GateOracle.ValueAt(definition, vector));
            var least = values[random.Next(values.Count)] + random.Next(2);
            var (surely, surelyNot) = AfterPasses(definition, least, random);
            foreach (var (vector, value) in vectors.Zip(values))
            {
                Assert.Equal(0, StateAt(value >= least ? surelyNot : surely, vector));
            }
        }
    }

    [Theory]
    [InlineData("and-or")]
    [InlineData("logic")]
    [InlineData("order")]
    [InlineData("networks")]
    public void With_room_to_spare_the_bounds_meet(string family)
    {
        for (var seed = 500; seed < 530; seed++)
        {
            var definition = WithBounds(RandomCompileTests.Draw(family, seed), seed, maxNodes: 100_000, rarest: 1);
            Assert.Equal(0, CheckEverywhere(definition, AllVectors(definition), $"Seed {seed}"));
        }
    }

    [Theory]
    [InlineData(150)]
    [InlineData(600)]
    [InlineData(3_000)]
    public void Wide_votes_sums_and_networks_are_swept_soundly(int maxNodes)
    {
        var random = new Random(maxNodes);
        StructureDefinition[] definitions =
        [
            SampleStructures.KOutOfN(50, 100),
            Threshold(random, inputs: 40),
            Capacity(random, inputs: 20, largest: 4),
            Capacity(random, inputs: 12, largest: 5_000),
            Capacity(random, inputs: 6, largest: 5_000),
            SampleStructures.Grid(6, 6, allVertices: true),
            SampleStructures.Grid(4, 4, kind: GateKind.MaxFlow, states: 3),
        ];
        foreach (var (index, plain) in definitions.Index())
        {
            var definition = WithBounds(plain, index, maxNodes);
            var vectors = Enumerable.Range(0, 400).Select(_ => Sample(definition, random));
            var open = CheckEverywhere(definition, vectors, $"Structure {index}");

            // With many levels, one or another is open at nearly every vector.
            Assert.True(open < 1 || !definition.IsBoolean);
        }
    }

    [Fact]
    public void A_module_that_fits_stays_exact_beside_one_that_does_not()
    {
        var gates = new GateBuilder();
        var hard = gates.Add(new Gate(GateKind.KthLargest, [.. gates.NewVariables(60)], [30]));
        var easy = gates.Add(new Gate(GateKind.KthLargest, [.. gates.NewVariables(5)], [3]));
        var definition = WithBounds(gates.Define(gates.Add(GateKind.Min, hard, easy)), seed: 1, maxNodes: 400);

        var level = Assert.Single(BoundsOf(definition).Levels);

        for (var bits = 0; bits < 32; bits++)
        {
            int[] vector = [.. Enumerable.Repeat(1, 60), .. Enumerable.Range(0, 5).Select(bit => (bits >> bit) & 1)];
            var exact = GateOracle.ValueAt(definition, vector);
            Assert.Equal((exact, exact), (StateAt(level.Pessimistic, vector), StateAt(level.Optimistic, vector)));
        }
    }

    [Fact]
    public void Modules_that_do_not_fit_together_share_the_nodes()
    {
        // Ten votes of 210 nodes in series. If the first took what they need, the last would get no bound at all.
        var gates = new GateBuilder();
        int Vote() => gates.Add(new Gate(GateKind.KthLargest, [.. gates.NewVariables(30)], [21]));
        var exact = gates.Define(gates.Add(new Gate(GateKind.Min, [.. Enumerable.Range(0, 10).Select(_ => Vote())])));
        var guide = Enumerable.Range(0, 600).Select(slot => slot % 2 == 0 ? 0.1f : 0.9f).ToEquatable();

        var level = Assert.Single(BoundsOf(exact with { MaxNodes = 1_800, Bounds = new(guide, 8, []) }).Levels);

        var availability = exact.Compile().Availability(0.9);
        Assert.InRange(level.Pessimistic.Availability(0.9), 0.99 * availability, availability);
        Assert.InRange(level.Optimistic.Availability(0.9), availability, 1 - (0.5 * (1 - availability)));
    }

    private static StructureDefinition Capacity(Random random, int inputs, int largest)
    {
        var gates = new GateBuilder();
        int Weighted(int unit) => gates.Add(GateKind.Multiply, unit, gates.Constant(3 * random.Next(1, largest)));
        int[] units = [.. gates.NewVariables(inputs, states: 3).Select(Weighted)];
        return gates.Define(gates.Add(new Gate(GateKind.Sum, [.. units]))) with { IsBoolean = false };
    }

    private static StructureDefinition Threshold(Random random, int inputs)
    {
        var gates = new GateBuilder();
        long[] weights = [.. Enumerable.Range(0, inputs).Select(_ => (long)random.Next(-200, 1_000))];
        var numbers = weights.Prepend(weights.Sum()).Prepend(weights.Sum() / 2).ToEquatable();
        return gates.Define(gates.Add(new Gate(GateKind.Threshold, [.. gates.NewVariables(inputs)], numbers)));
    }

    private static StructureDefinition WithBounds(
        StructureDefinition definition,
        int seed,
        int maxNodes,
        int rarest = 4
    )
    {
        var random = new Random(seed);
        IEnumerable<float> Distribution(int states)
        {
            var weights = Enumerable.Range(0, states).Select(_ => Math.Pow(10, -rarest * random.NextDouble())).ToList();
            return weights.Select(weight => (float)(weight / weights.Sum()));
        }

        var guide = definition.VariableStates.SelectMany(Distribution).ToEquatable();
        return definition with { MaxNodes = maxNodes, Bounds = new(guide, seed % 3, []) };
    }

    /// <summary>Returns the share of the vectors at which the bounds of some level disagree.</summary>
    private static double CheckEverywhere(StructureDefinition definition, IEnumerable<int[]> vectors, string context)
    {
        var bounds = BoundsOf(definition);
        Assert.All(bounds.Levels, level => Assert.InRange(level.Pessimistic.NodeCount, 0, definition.MaxNodes));
        Assert.All(bounds.Levels, level => Assert.InRange(level.Optimistic.NodeCount, 0, definition.MaxNodes));
        var open = new List<bool>();
        foreach (var vector in vectors)
        {
            var value = GateOracle.ValueAt(definition, vector);
            Assert.InRange(value, bounds.Least, bounds.Most);

            // The tightest claims that could be wrong are that the value is below itself, and that it reaches the next.
            var isSound =
                StateAt(bounds.Below(value).Optimistic, vector) == 1
                && StateAt(bounds.Below(value + 1L).Pessimistic, vector) == 0;
            Assert.True(isSound, context);
            foreach (var level in bounds.Levels)
            {
                Assert.True(StateAt(level.Pessimistic, vector) == 0 || value >= level.To, context);
                Assert.True(StateAt(level.Optimistic, vector) == 1 || value < level.From, context);
            }

            open.Add(
                bounds.Levels.Any(level => StateAt(level.Pessimistic, vector) != StateAt(level.Optimistic, vector))
            );
        }

        return open.Average(isOpen => isOpen ? 1.0 : 0);
    }

    /// <summary>The whole structure as one module, bounded in a random order, with little room, at falling tolerances.</summary>
    private static (CompiledStructure Surely, CompiledStructure SurelyNot) AfterPasses(
        StructureDefinition definition,
        int least,
        Random random
    )
    {
        var budget = new StepBudget(CancellationToken.None);
        var graph = Lowering.Lower(definition, budget);
        var leaves = VariableLeaves.Of(definition, graph, VariableLeaves.CountMentions(definition, graph));
        var module = new ModuleLogic(graph, graph.Root, leaves, new int[graph.Count]);
        var circuit = new ModuleCircuit(module, new LeafGuide(definition).Of(module), budget);
        int[] order = [.. Enumerable.Range(0, module.Leaves.Length).OrderBy(_ => random.Next())];
        var refinement = new Refinement(new(circuit, least, order), room: random.Next(5, 200), budget);
        var tolerance = Math.Pow(10, -4 * random.NextDouble());
        Assert.True(refinement.TryPass(tolerance, long.MaxValue));
        Assert.True(refinement.TryPass(tolerance / 4, long.MaxValue));
        return (Finish(refinement.Reaches), Finish(refinement.Misses));

        CompiledStructure Finish(Implicant bound)
        {
            var built = circuit.Bits.OverLeaves(bound.Diagram, order, isNegated: false, CancellationToken.None);
            return new ModuleTree([.. definition.VariableStates], definition.MaxNodes, budget).Finish(
                module,
                built,
                true
            );
        }
    }

    private static StructureBounds BoundsOf(StructureDefinition definition) =>
        StructureCompiler.Compile(definition, CancellationToken.None).Structure!.Bounds!;

    private static int StateAt(CompiledStructure structure, int[] vector) =>
        structure.StateAt([.. vector, .. new int[structure.Modules.Length]]);

    private static int[] Sample(StructureDefinition definition, Random random)
    {
        var degraded = random.NextDouble();
        return
        [
            .. definition.VariableStates.Select(states =>
                random.NextDouble() < degraded ? random.Next(states - 1) : states - 1
            ),
        ];
    }

    private static IEnumerable<int[]> AllVectors(StructureDefinition definition)
    {
        IEnumerable<int[]> vectors =
        [
            [],
        ];
        foreach (var states in definition.VariableStates)
        {
            vectors = vectors.SelectMany(start =>
                Enumerable.Range(0, states).Select(state => start.Append(state).ToArray())
            );
        }

        return vectors;
    }
}
