using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Primitives;
using Reliability.Testing;

namespace Reliability.Tests.Compiling;

public class NetworkCompileTests
{
    [Theory]
    [InlineData(5, 5, false, 0.9755565895054)]
    [InlineData(5, 5, true, 0.9398131321152)]
    [InlineData(6, 6, false, 0.9756449952852)]
    [InlineData(6, 6, true, 0.9350876986506)]
    [InlineData(2, 100, false, 0.3042931782044)]
    [InlineData(2, 100, true, 0.2510734191234)]
    public void Grids_are_right_and_small_in_any_declared_order(
        int rows,
        int columns,
        bool allVertices,
        double availability
    )
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var structure = SampleStructures.Grid(rows, columns, allVertices, seed).Compile();
            Near.Equal(availability, structure.Availability(0.9), 1e-12);
            Assert.InRange(structure.NodeCount, 1, 10_000);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_ten_by_ten_grid_fits_the_default_budget()
    {
        var definition = SampleStructures.Grid(10, 10);
        definition.AgreesOnSamples(definition.Compile(), 100);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void An_eleven_by_eleven_grid_fits_the_default_budget()
    {
        var definition = SampleStructures.Grid(11, 11);
        definition.AgreesOnSamples(definition.Compile(), 300);
    }

    [Theory]
    [InlineData(GateKind.Connected, 2, 10)]
    [InlineData(GateKind.MaxFlow, 2, 10)]
    [InlineData(GateKind.MaxFlow, 3, 6)]
    internal void Random_networks_agree_with_a_search_of_the_graph(GateKind kind, int states, int mostLinks)
    {
        for (var seed = 0; seed < 240; seed++)
        {
            var random = new Random(seed);
            var vertices = random.Next(2, 8);
            var links = Enumerable
                .Range(0, random.Next(mostLinks / 2, mostLinks + 1))
                .Select(_ => new NetworkLink(random.Next(vertices), random.Next(vertices), random.Next(2) < seed % 3));
            var shuffled = Enumerable.Range(0, vertices).OrderBy(_ => random.Next());
            var network = new Network(
                vertices,
                links.ToEquatable(),
                shuffled.Take(seed % 4 % 3).ToEquatable(),
                shuffled.Take(kind == GateKind.MaxFlow ? 2 : random.Next(2, 6)).ToEquatable()
            );
            var definition = SampleStructures.Of(network, kind, states);
            definition.AgreesEverywhere(definition.Compile(), $"Seed {seed}");
        }
    }

    [Theory]
    [InlineData(GateKind.Connected, 2, 5)]
    [InlineData(GateKind.MaxFlow, 2, 4)]
    [InlineData(GateKind.MaxFlow, 3, 3)]
    internal void Grids_with_some_directed_links_and_unreliable_vertices_agree_on_samples(
        GateKind kind,
        int states,
        int rows
    )
    {
        var grid = SampleStructures.Grid(rows, 4, kind: kind).Gates[^1].Network!;
        var network = grid with
        {
            Links = grid.Links.Select((link, index) => link with { Directed = index % 3 == 0 }).ToEquatable(),
            UnreliableVertices = [1, 4, 7, 10],
        };
        var definition = SampleStructures.Of(network, kind, states);
        definition.AgreesOnSamples(definition.Compile(), 1_000);
    }

    [Fact]
    public void Two_questions_about_one_network_share_its_links()
    {
        var gates = new GateBuilder();
        var grid = SampleStructures.Grid(5, 5).Gates[^1].Network!;
        var cause = gates.NewVariable(2);
        int[] links =
        [
            .. gates
                .NewVariables(grid.Links.Count)
                .Select((own, index) => index % 4 == 0 ? gates.And(own, cause) : own),
        ];
        var definition = gates.Define(gates.Or(Connected(grid), Connected(grid with { Terminals = [3, 11, 17] })));
        definition.AgreesOnSamples(definition.Compile(), 1_000);

        int Connected(Network network) => gates.Add(new Gate(GateKind.Connected, new(links), [], network));
    }

    [Theory]
    [InlineData(GateKind.Connected, 2, 11)]
    [InlineData(GateKind.MaxFlow, 2, 11)]
    [InlineData(GateKind.MaxFlow, 3, 7)]
    internal void Reductions_of_chains_and_parallel_links_change_no_state(GateKind kind, int states, int linkCount)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            // Each link goes to a near vertex, so that most vertices have two neighbours.
            var random = new Random(seed);
            var vertices = random.Next(3, 8);
            var links = Enumerable
                .Range(0, linkCount)
                .Select(index =>
                {
                    var one = index % vertices;
                    var other = (one + (random.Next(6) == 0 ? 2 : 1)) % vertices;
                    var directed = random.Next(2) < seed % 3;
                    return random.Next(3) == 0 ? new NetworkLink(other, one, directed) : new(one, other, directed);
                });
            var network = new Network(vertices, links.ToEquatable(), [random.Next(vertices)], [0, vertices / 2]);
            var definition = SampleStructures.Of(network, kind, states);
            definition.AgreesEverywhere(definition.Compile(), $"Seed {seed}");
        }
    }

    [Fact]
    public void Links_with_a_common_cause_stay_out_of_the_modules_that_the_chains_become()
    {
        const int LinksInChain = 4;
        var grid = SampleStructures.Grid(6, 6).Gates[^1].Network!;
        var links = grid
            .Links.SelectMany(
                (link, index) =>
                {
                    var first = grid.VertexCount + (index * (LinksInChain - 1));
                    int[] chain = [link.From, .. Enumerable.Range(first, LinksInChain - 1), link.To];
                    return chain.Zip(chain.Skip(1), (one, other) => new NetworkLink(one, other, false));
                }
            )
            .ToEquatable();
        var vertices = grid.VertexCount + (grid.Links.Count * (LinksInChain - 1));
        var network = new Network(vertices, links, [], Enumerable.Range(0, vertices).ToEquatable());

        // A link fails only with all of its three fibres, so that many random states work.
        var gates = new GateBuilder();
        var duct = gates.NewVariable(2);
        var own = links.Select(_ => gates.Or(gates.NewVariables(3))).ToList();
        var inputs = own.Select((link, index) => index % 100 == 0 ? gates.And(link, duct) : link).ToEquatable();
        var definition = gates.Define(gates.Add(new Gate(GateKind.Connected, inputs, [], network)));
        var structure = definition.Compile();
        Assert.Contains(structure.Modules, module => module.States == 3);
        definition.AgreesOnSamples(structure, 300);
    }

    [Fact]
    public void A_wide_tree_is_swept_branch_by_branch()
    {
        var links = Enumerable.Range(1, 1_022).Select(vertex => new NetworkLink((vertex - 1) / 2, vertex, false));
        var structure = SampleStructures
            .Of(new(1_023, links.ToEquatable(), [], Enumerable.Range(0, 1_023).ToEquatable()))
            .Compile();
        Assert.Equal(1_022, structure.NodeCount);
    }

    [Theory]
    [InlineData(GateKind.Connected)]
    [InlineData(GateKind.MaxFlow)]
    internal void A_network_with_no_narrow_frontier_is_refused_at_its_gate(GateKind kind)
    {
        var links =
            from a in Enumerable.Range(0, 30)
            from b in Enumerable.Range(0, a)
            select new NetworkLink(a, b, false);
        var definition = SampleStructures.Of(new(30, links.ToEquatable(), [], [0, 1]), kind) with { MaxNodes = 20_000 };
        Assert.Equal(
            new CompileResult(null, CompileFailure.OverBudget, definition.Root),
            StructureCompiler.Compile(definition, CancellationToken.None)
        );
    }
}
