using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Review;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Compiling;

/// <summary>The analyses that do without a level's view, on trees of tables whose modules' states have no order.</summary>
public class UnsplicedTests
{
    [Fact]
    public void They_agree_with_enumeration()
    {
        var unspliced = 0;
        var monotone = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var definition = TreeOfTables(random, isMonotone: seed % 2 == 0);
            var structure = definition.Compile().Unspliced(1);
            if (StepPairs.Of(structure, _ => true, default) is not { } pairs)
            {
                continue;
            }

            var all = new Enumeration(definition, random);
            CheckSteps(structure, pairs, all);
            CheckFailures(structure, all);
            CheckFiguresOfTheBuild(structure, all);
            unspliced++;
            monotone += pairs.IsMonotone ? 1 : 0;
        }

        Assert.InRange(monotone, 20, unspliced - 20);
    }

    private static void CheckSteps(CompiledStructure structure, StepPairs pairs, Enumeration all)
    {
        var rises = new double[structure.SlotCount];
        var falls = new double[structure.SlotCount];
        pairs.Weigh(all.Slots, (1, 0), rises, new double[pairs.WorkLength]);
        pairs.Weigh(all.Slots, (0, 1), falls, new double[pairs.WorkLength]);
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            for (var state = 1; state < structure.VariableStates[variable]; state++)
            {
                int Change(int[] states) => all.With(states, variable, state) - all.With(states, variable, state - 1);
                Near.Equal(all.Chance(states => Change(states) > 0), rises[structure.Offsets[variable] + state]);
                Near.Equal(all.Chance(states => Change(states) < 0), falls[structure.Offsets[variable] + state]);
            }
        }

        Assert.Equal(falls.All(fall => fall == 0), pairs.IsMonotone);
    }

    private static void CheckFiguresOfTheBuild(CompiledStructure structure, Enumeration all)
    {
        var figures = DeclaredFigures.For(structure, all.Slots, structure.VariableCount);
        Near.Equal(all.Chance(states => all.ValueAt(states) == 0), figures.Unavailability);
        Near.Equal(all.Chance(states => all.ValueAt(states) == 1), figures.Availability);

        // A loss is a difference of two probabilities, so its error is absolute.
        var losses = figures.LossesBySlot();
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            double DownGiven(int state) => all.Chance(states => all.With(states, variable, state) == 0);
            var loss = DownGiven(0) - DownGiven(structure.VariableStates[variable] - 1);
            Assert.Equal(loss, losses[structure.Offsets[variable]], tolerance: 1e-14);
        }
    }

    private static void CheckFailures(CompiledStructure structure, Enumeration all)
    {
        var perfect = Array.ConvertAll(structure.VariableStates, states => states - 1);
        var lone =
            from variable in Enumerable.Range(0, perfect.Length)
            let state = Enumerable
                .Range(0, perfect[variable])
                .LastOrDefault(state => all.With(perfect, variable, state) == 0, -1)
            where state >= 0 && all.ValueAt(perfect) == 1
            select new Assignment(variable, state);
        Assert.Equal(lone, LoneFailures.Of(structure));

        var failing = all.Vectors.Where(states => all.ValueAt(states) == 0);
        var fewest = failing.Min(states => states.Where((state, variable) => state < perfect[variable]).Count());
        var cut = FaultTolerance.SmallestCut(structure, _ => false, default)!.Value.Failed;
        cut.ForEach(failure => perfect[failure.Variable] = failure.State);
        Assert.Equal((fewest, 0), (cut.Count, all.ValueAt(perfect)));
    }

    /// <summary>Each table takes a mean of two inputs, or any value at all, and gives it under a shuffled number.</summary>
    private static StructureDefinition TreeOfTables(Random random, bool isMonotone)
    {
        var gates = new GateBuilder();
        var sizes = Enumerable.Range(0, 6).Select(_ => random.Next(2, 4));
        var parts = new Queue<(int Gate, int[] Ranks)>(
            sizes.Select(size => (gates.NewVariable(size), Enumerable.Range(0, size).ToArray()))
        );
        while (parts.Count > 1)
        {
            var (left, leftRanks) = parts.Dequeue();
            var (right, rightRanks) = parts.Dequeue();
            var isRoot = parts.Count == 0;
            int[] ranks = isRoot ? [0, 1] : [0, 1, 2, 3];
            random.Shuffle(isRoot ? [] : ranks);
            var sums = leftRanks.SelectMany(one => rightRanks.Select(other => one + other));
            var entries = sums.Select(sum =>
                isMonotone ? sum * ranks.Length / (leftRanks.Length + rightRanks.Length - 1) : random.Next(ranks.Length)
            );
            long[] table =
            [
                leftRanks.Length,
                rightRanks.Length,
                .. entries.Select(rank => (long)Array.IndexOf(ranks, rank)),
            ];
            parts.Enqueue((gates.Add(new Gate(GateKind.Table, [left, right], new(table))), ranks));
        }

        return gates.Define(parts.Dequeue().Gate);
    }

    private sealed class Enumeration
    {
        private readonly double[][] _chances;
        private readonly int[] _values;

        public Enumeration(StructureDefinition definition, Random random)
        {
            _chances = [.. definition.VariableStates.Select(states => Distribution(states, random))];
            Slots = [.. _chances.SelectMany(own => own)];
            foreach (var states in definition.VariableStates)
            {
                Vectors =
                [
                    .. Vectors.SelectMany(start =>
                        Enumerable.Range(0, states).Select(state => (int[])[.. start, state])
                    ),
                ];
            }

            _values = [.. Vectors.Select(states => GateOracle.ValueAt(definition, states))];
        }

        public double[] Slots { get; }

        public List<int[]> Vectors { get; } =
        [
            [],
        ];

        public int ValueAt(int[] states) => With(states, 0, states[0]);

        public int With(int[] states, int changed, int state)
        {
            var index = 0;
            for (var variable = 0; variable < states.Length; variable++)
            {
                index = (index * _chances[variable].Length) + (variable == changed ? state : states[variable]);
            }

            return _values[index];
        }

        public double Chance(Func<int[], bool> counts) =>
            Vectors
                .Where(counts)
                .Sum(states =>
                    states.Select((state, variable) => _chances[variable][state]).Aggregate((a, b) => a * b)
                );

        private static double[] Distribution(int states, Random random)
        {
            var weights = Array.ConvertAll(new int[states], _ => Math.Pow(10, -6 * random.NextDouble()));
            return Array.ConvertAll(weights, weight => weight / weights.Sum());
        }
    }
}
