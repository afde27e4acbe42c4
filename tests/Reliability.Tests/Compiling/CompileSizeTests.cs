using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Primitives;
using Reliability.Testing;

namespace Reliability.Tests.Compiling;

public class CompileSizeTests
{
    [Theory]
    [InlineData(2, 3)]
    [InlineData(50, 100)]
    [InlineData(500, 1_000)]
    public void K_out_of_n_has_its_known_size(int k, int n) =>
        Assert.Equal(k * (n - k + 1), SampleStructures.KOutOfN(k, n).Compile().NodeCount);

    [Fact]
    public void A_written_sum_that_is_compared_is_built_as_k_out_of_n() =>
        Assert.Equal(
            5 * (5_000 - 5 + 1),
            (SampleStructures.Expression(5_000, least: 5) with { MaxNodes = 40_000 }).Compile().NodeCount
        );

    [Fact]
    public void A_long_expression_is_one_module() =>
        Assert.Equal(5_000, Assert.Single(SampleStructures.Expression(5_000).Compile().Modules).NodeCount);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chain_of_gates_needs_no_deep_stack(bool shares)
    {
        var definition = SampleStructures.Chain(20_000, shares);
        CompileResult? result = null;
        var thread = new Thread(
            () => result = StructureCompiler.Compile(definition, CancellationToken.None),
            256 << 10
        );
        thread.Start();
        thread.Join();
        Assert.InRange(result!.Structure!.NodeCount, 20_000, 80_000);
        definition.AgreesOnSamples(result.Structure, 6);
    }

    [Fact]
    public void A_chain_of_cross_connected_stages_grows_in_a_line()
    {
        var gates = new GateBuilder();
        var (upper, lower) = (gates.NewVariable(2), gates.NewVariable(2));
        foreach (var x in gates.NewVariables(1_500).Chunk(3))
        {
            (upper, lower) = (
                gates.And(x[0], gates.Or(upper, gates.And(lower, x[2]))),
                gates.And(x[1], gates.Or(lower, gates.And(upper, x[2])))
            );
        }

        var definition = gates.Define(gates.Or(upper, lower)) with { MaxNodes = 20_000 };
        definition.AgreesOnSamples(definition.Compile(), 1_000);
    }

    [Fact]
    public void Modules_that_differ_only_in_a_number_or_a_domain_are_not_taken_for_copies()
    {
        var gates = new GateBuilder();
        int[] votes =
        [
            .. from states in new[] { 3, 4 }
            from k in new[] { 2, 3, 2 }
            select gates.Add(new Gate(GateKind.KthLargest, new(gates.NewVariables(4, states)), [k])),
        ];
        var definition = gates.Define(gates.Add(GateKind.Sum, votes));
        definition.AgreesOnSamples(definition.Compile(), 500);
    }

    [Fact]
    public void A_long_sum_takes_no_more_steps_than_its_size_allows()
    {
        var gates = new GateBuilder();
        var definition = gates.Define(gates.Add(GateKind.Sum, gates.NewVariables(600))) with { MaxNodes = 200_000 };
        Assert.Equal(600 * 601 / 2, definition.Compile().NodeCount);
    }

    [Fact]
    public void A_multi_state_series_parallel_system_is_a_tree_of_small_modules()
    {
        var definition = SampleStructures.SeriesParallel(500, states: 4);
        var structure = definition.Compile();
        Assert.All(structure.Modules, module => Assert.InRange(module.NodeCount, 1, 3 * module.Inputs.Length));
        Assert.InRange(structure.Modules.Length, 100, 499);
        definition.AgreesOnSamples(structure, 50);
    }

    [Fact]
    public void A_root_for_each_level_is_chosen_where_one_diagram_would_not_fit()
    {
        var gates = new GateBuilder();
        var definition = gates.Define(
            gates.Add(new Gate(GateKind.KthLargest, new(gates.NewVariables(60, states: 8)), [30]))
        ) with
        {
            MaxNodes = 50_000,
        };
        var structure = definition.Compile();
        Assert.True(structure.Root.HasRootPerLevel);
        Assert.Equal(7 * 30 * 31, structure.NodeCount);
        definition.AgreesOnSamples(structure, 50);
    }

    [Fact]
    public void One_diagram_is_chosen_where_it_is_smaller()
    {
        var gates = new GateBuilder();
        Assert.False(
            gates.Define(gates.Add(GateKind.Min, gates.NewVariables(2, states: 6))).Compile().Root.HasRootPerLevel
        );
    }

    [Fact]
    public void The_size_of_a_threshold_does_not_depend_on_the_size_of_its_weights()
    {
        var gates = new GateBuilder();
        long[] weights = [.. Enumerable.Range(0, 60).Select(i => 1_000_000_000_000L + (i * i))];
        var definition = gates.Define(
            gates.Add(
                new Gate(GateKind.Threshold, new(gates.NewVariables(60)), [30_000_000_000_000, 1L << 61, .. weights])
            )
        );
        Assert.Equal(30 * 31, definition.Compile().NodeCount);
    }

    [Fact]
    public void Minima_of_many_valued_components_are_right()
    {
        var gates = new GateBuilder();
        var (a, b) = (gates.NewVariable(300), gates.NewVariable(300));
        var definition = gates.Define(
            gates.Add(GateKind.Max, gates.Add(GateKind.Min, a, b), gates.Add(GateKind.Subtract, a, b))
        );
        definition.AgreesOnSamples(definition.Compile(), 200);
    }

    [Fact]
    public void Too_many_system_states_are_refused()
    {
        var gates = new GateBuilder();
        var root = gates.Add(
            GateKind.Sum,
            gates.NewVariable(400),
            gates.Add(GateKind.Multiply, gates.Constant(400), gates.NewVariable(400))
        );
        Assert.Equal(
            new CompileResult(null, CompileFailure.TooManyStates, root),
            StructureCompiler.Compile(gates.Define(root), CancellationToken.None)
        );
    }

    [Fact]
    public void The_gate_that_outgrew_the_budget_is_named()
    {
        var gates = new GateBuilder();
        var vote = gates.Add(new Gate(GateKind.Count, new(gates.NewVariables(100)), [50, 100]));
        var definition = gates.Define(gates.And(gates.NewVariable(2), vote)) with { MaxNodes = 1_000 };
        Assert.Equal(
            new CompileResult(null, CompileFailure.OverBudget, vote),
            StructureCompiler.Compile(definition, CancellationToken.None)
        );
    }

    [Fact]
    public void Cancellation_stops_a_huge_diagram()
    {
        var definition = SampleStructures.KOutOfN(10_000, 20_000) with { MaxNodes = Limits.MaxNodes };
        using var source = new CancellationTokenSource(100);
        Assert.Throws<OperationCanceledException>(() => StructureCompiler.Compile(definition, source.Token));
    }

    [Fact]
    public void Common_factors_and_inputs_that_occur_together_become_modules()
    {
        // (a + b + c)(a + b + d)(e + f) = (a + b + cd)(e + f), which has each variable once.
        var gates = new GateBuilder();
        var x = gates.NewVariables(6);
        var definition = gates.Define(
            gates.And(
                gates.Or(x[0], x[1], x[2]),
                gates.Or(x[0], x[1], x[3]),
                gates.Or(x[4], x[5], gates.And(x[4], x[0]))
            )
        );
        var structure = definition.Compile();
        Assert.Equal([2, 2, 2, 3], structure.Modules.Select(module => module.NodeCount).Order());
        definition.AgreesEverywhere(structure, "");
    }

    [Theory]
    [InlineData(2, 70, GateKind.Count)]
    [InlineData(2, 60, GateKind.Not)]
    [InlineData(3, 36, GateKind.KthLargest)]
    [InlineData(3, 30, GateKind.Sum)]
    internal void Models_hard_enough_for_heats_and_sifting_are_right_and_compile_alike_twice(
        int states,
        int variables,
        GateKind extra
    )
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var (gates, random) = (new GateBuilder(), new Random(seed));
            var x = gates.NewVariables(variables, states);
            int[] cuts =
            [
                .. Enumerable
                    .Range(0, variables * 2 / 3)
                    .Select(_ =>
                        gates.Add(GateKind.Max, random.GetItems(x, 2).Append(Extra(random.GetItems(x, 3))).ToArray())
                    ),
            ];
            var definition = gates.Define(gates.Add(GateKind.Min, cuts.Take(variables / 3))) with
            {
                Order = seed == 0 ? [3, 1] : [],
            };
            var structure = definition.Compile();
            definition.AgreesOnSamples(structure, 400, $"Seed {seed}");
            Assert.Equal(structure.ToBytes(), definition.Compile().ToBytes());

            int Extra(int[] inputs) =>
                extra == GateKind.Not ? gates.Not(inputs[0])
                : extra == GateKind.Sum ? gates.Add(GateKind.Subtract, inputs[0], inputs[1])
                : gates.Add(new Gate(extra, new(inputs), extra == GateKind.Count ? [2, 3] : [2]));
        }
    }
}
