using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Sets;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Sets;

/// <summary>The ways to prime implicants and to Fussell-Vesely importance that only two-state modules take.</summary>
public class QuickWayTests
{
    [Fact]
    public void Layered_primes_are_those_of_brute_force()
    {
        var mixed = 0;
        foreach (var module in Enumerable.Range(0, 60).SelectMany(seed => ModulesOf(seed, components: 7, gates: 14)))
        {
            var trends = TrendsOf(module);
            mixed += trends.Count(trend => trend == Trend.Mixed);
            for (var value = 0; value < 2; value++)
            {
                var sets = LayeredPrimes.Find(module, trends, value, NewBudget())!;
                Assert.Equal(PrimesOf(module, value).Order(), Cubes(sets, sets.Root).Order());
            }
        }

        Assert.InRange(mixed, 100, int.MaxValue);
    }

    [Fact]
    public void Layered_primes_of_large_modules_are_those_of_the_general_way()
    {
        var modules = Enumerable.Range(0, 12).SelectMany(seed => ModulesOf(seed, components: 24, gates: 50)).ToList();
        Assert.Contains(modules, module => LayeredPrimes.Suits(module, TrendsOf(module)));
        foreach (var module in modules.Where(module => module.NodeCount < 10_000))
        {
            var trends = TrendsOf(module);
            var expected = ModulePrimes.Find(module, trends, value: 0, NewBudget());
            var actual = LayeredPrimes.Find(module, trends, value: 0, NewBudget())!;
            Assert.Equal(expected.Nodes.Length, actual.Nodes.Length);
            Assert.Equal(Fingerprint(expected), Fingerprint(actual));
        }
    }

    [Fact]
    public void Both_give_way_when_their_steps_are_used_up()
    {
        static AnalysisBudget Spent()
        {
            var budget = NewBudget();
            budget.Spend(SetDiagram.MostSteps);
            return budget;
        }

        var mixed = ModulesOf(seed: 0, components: 12, gates: 30).MaxBy(module => module.Size)!;
        Assert.Null(LayeredPrimes.Find(mixed, TrendsOf(mixed), value: 0, Spent()));

        var model = RandomModel(seed: 0, components: 12, gates: 30, negates: false);
        var view = model.Evaluator.View(1);
        var weights = ByInput.Probabilities(view, model.SlotsOf(null));
        Assert.Null(MonotoneUnions.Rests(view.Modules[^1], value: 0, weights, Spent()));
    }

    [Theory]
    [InlineData(FussellVeselyKind.CutSets)]
    [InlineData(FussellVeselyKind.PathSets)]
    public void Fussell_Vesely_of_monotone_modules_is_that_of_brute_force(FussellVeselyKind kind)
    {
        const int Components = 12;
        var named = kind == FussellVeselyKind.CutSets ? 0 : 1;
        for (var seed = 0; seed < 25; seed++)
        {
            var model = RandomModel(seed, Components, gates: 25, negates: false);
            var p = model.CreateProbabilities();

            // A bit is set where a component is in the state that the sets name. Subsets come before their supersets.
            var holds = new bool[1 << Components];
            var inHeldSet = new int[holds.Length];
            var sums = new double[Components];
            var total = 0.0;
            for (var bits = 0; bits < holds.Length; bits++)
            {
                var set = Enumerable.Range(0, Components).Where(bit => ((bits >> bit) & 1) == 1).ToList();
                var states = Enumerable
                    .Range(0, Components)
                    .Select(bit => set.Contains(bit) ? named : 1 - named)
                    .ToArray();
                holds[bits] = model.Structure.StateAt([.. states, .. new int[model.Structure.Modules.Length]]) == named;
                var isMinimal = holds[bits] && set.All(bit => !holds[bits ^ (1 << bit)]);
                inHeldSet[bits] = set.Aggregate(isMinimal ? bits : 0, (all, bit) => all | inHeldSet[bits ^ (1 << bit)]);

                var chance = states.Select((state, bit) => p.Get(bit)[state]).Aggregate((a, b) => a * b);
                total += holds[bits] ? chance : 0;
                foreach (var bit in set.Where(bit => ((inHeldSet[bits] >> bit) & 1) == 1))
                {
                    sums[bit] += chance;
                }
            }

            Near.Equal([.. sums.Select(sum => sum / total)], model.FussellVesely(kind: kind), 1e-11, $"Seed {seed}");
        }
    }

    [CorpusFact]
    public void Fussell_Vesely_of_a_large_tree_is_that_of_the_unions_of_its_sets()
    {
        // SetUnions gives this sum. On the way to it, the store of MonotoneUnions grows, and is emptied several times.
        var model = ModelFile.Load([Corpus.PathOf("aralia", "edfpa14p.xml")]);
        Near.Equal(1.3833676856126724, model.FussellVesely().Sum());
    }

    private static AnalysisBudget NewBudget() => new("The test", "", SetDiagram.MostSteps);

    private static Module[] ModulesOf(int seed, int components, int gates) =>
        [.. RandomModel(seed, components, gates, negates: true).Evaluator.View(1).Modules];

    private static CompiledModel RandomModel(int seed, int components, int gates, bool negates)
    {
        var random = new Random(seed);
        var design = new ModelBuilder("Random");
        var nodes = new List<ModelNode>();
        for (var index = 0; index < components; index++)
        {
            nodes.Add(design.Component($"C{index}", unavailability: Math.Pow(10, -0.1 - (6 * random.NextDouble()))));
        }

        for (var gate = 0; gate < gates; gate++)
        {
            var members = nodes.OrderBy(_ => random.Next()).Take(random.Next(3, 6)).ToArray();
            var vote = design.KOutOfN(random.Next(2, members.Length), members);
            nodes.Add(negates && random.Next(4) == 0 ? design.Not(vote) : vote);
        }

        // Random gates leave some parts unused, which is no fault here.
        return design.Build(design.KOutOfN(3, nodes[^5..]), new() { OnWarning = _ => { } });
    }

    private static Trend[] TrendsOf(Module module)
    {
        var dominance = new Dominance(module, null, NewBudget());
        return [.. Enumerable.Range(0, module.Inputs.Length).Select(dominance.TrendAt)];
    }

    /// <summary>Each set as one bit for each of its literals.</summary>
    private static IEnumerable<int> Cubes(ModuleSets sets, int node)
    {
        if (node < SetTerminals.Count)
        {
            return node == SetTerminals.EmptySet ? [0] : [];
        }

        var (literal, with, without) = sets.Nodes[node];
        return Cubes(sets, with).Select(cube => cube | (1 << literal)).Concat(Cubes(sets, without));
    }

    private static IEnumerable<int> PrimesOf(Module module, int value)
    {
        var states = new int[module.Inputs.DefaultIfEmpty().Max() + 1];
        bool Forces(int cube, int position)
        {
            if (position == module.Inputs.Length)
            {
                return module.StateAt(states) == value;
            }

            for (var state = 0; state < 2; state++)
            {
                states[module.Inputs[position]] = state;
                var namesOther = ((cube >> ((2 * position) + 1 - state)) & 1) == 1;
                if (!namesOther && !Forces(cube, position + 1))
                {
                    return false;
                }
            }

            return true;
        }

        var literals = Enumerable.Range(0, 2 * module.Inputs.Length).Select(literal => 1 << literal).ToList();
        return Enumerable
            .Range(0, 1 << literals.Count)
            .Where(cube => (cube & (cube >> 1) & 0x55555555) == 0 && Forces(cube, 0))
            .Where(cube => !literals.Any(literal => (cube & literal) != 0 && Forces(cube ^ literal, 0)));
    }

    /// <summary>The sum over the sets of the product of an odd random number for each literal, modulo 2^64.</summary>
    private static long Fingerprint(ModuleSets sets)
    {
        var random = new Random(1);
        var factors = Enumerable.Range(0, sets.Literals.Count).Select(_ => random.NextInt64() | 1).ToArray();
        var sums = new long[sets.Nodes.Length];
        sums[SetTerminals.EmptySet] = 1;
        for (var node = SetTerminals.Count; node < sums.Length; node++)
        {
            var (literal, with, without) = sets.Nodes[node];
            sums[node] = unchecked((factors[literal] * sums[with]) + sums[without]);
        }

        return sums[sets.Root];
    }
}
