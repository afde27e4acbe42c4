using Reliability.Testing;

namespace Reliability.Tests.Bodies;

/// <summary>The diagrams that queries and loops give, and what stops those that do not end.</summary>
public class BodySizeTests
{
    private const string Run =
        "var run = 0; foreach (var up in X) { run = up ? 0 : run + 1; if (run == 3) return false; } return true;";

    [Fact]
    public void A_count_gives_the_diagram_of_the_attribute()
    {
        string[] bodies =
        [
            "[KOutOfN(50, nameof(X))] partial bool W { get; }",
            "bool W => X.Count(up => up) >= 50;",
            "bool W => X.Sum(up => up ? 1 : 0) > 49;",
            "bool W => X.Where(up => !up).Count() <= 50;",
            "bool W => 100 * X.Count(up => up) / X.Length >= 50;",
            "bool W => (X.Count(up => up) + 6) / 8 > 6;",
            "bool W => X.Average(up => up ? 1 : 0) >= 0.5;",
            "bool W => X.Sum(up => up ? 0.1m : 0) >= 5;",
            "bool W { get { var n = 0; foreach (var up in X) if (up) n++; return 2 * n >= X.Length; } }",
        ];
        var project = new UserProject([.. bodies.Select((body, index) => Model(100, body, $"M{index}"))]).Load();
        var diagrams = bodies.Select((_, index) => project.Model($"M{index}").Model.Diagram(maxNodes: 3_000)!).ToList();
        Assert.All(diagrams, diagram => Assert.Equal(diagrams[0].Select(Describe), diagram.Select(Describe)));

        static string Describe(DiagramNode node) =>
            $"{node.Label}: {string.Join(", ", node.Children.Select(child => child.Index))}";
    }

    [Theory]
    [InlineData(Run)]
    [InlineData(
        "var run = 0; var ok = true; foreach (var up in X) { if (up) run = 0; else run++; ok &= run < 3; } return ok;"
    )]
    [InlineData(
        "int run = 0, most = 0; foreach (var up in X) { run = up ? 0 : run + 1; most = Math.Max(most, run); } return most < 3;"
    )]
    [InlineData("return X.Aggregate(0, (run, up) => run == 3 ? 3 : up ? 0 : run + 1) < 3;")]
    [InlineData("return Enumerable.Range(0, X.Length - 2).All(i => X.Skip(i).Take(3).Any(up => up));")]
    [InlineData(
        "bool Ok(int i, int run) => run < 3 && (i == X.Length || (X[i] ? Ok(i + 1, 0) : Ok(i + 1, run + 1))); return Ok(0, 0);"
    )]
    public void Three_failures_in_a_row_take_three_nodes_a_component(string body)
    {
        const int Count = 300;
        var model = new UserProject(Model(Count, $"bool W {{ get {{ {body} }} }}")).Load().Single();
        Assert.InRange(model.Model.NodeCount, Count, 3 * Count);

        // The chance of each run of failures at the end of the line so far.
        double[] runs = [1, 0, 0];
        for (var i = 0; i < Count; i++)
        {
            runs = [0.9 * runs.Sum(), 0.1 * runs[0], 0.1 * runs[1]];
        }

        Near.Equal(runs.Sum(), model.Availability());
    }

    [Fact]
    public void A_state_machine_is_as_wide_as_its_states()
    {
        // Read from its end, this machine would need a state for many sets of its own.
        const string Body =
            "bool W { get { var s = 0; foreach (var up in X) s = up ? (s + 1) % 7 : s * s % 7; return s < 3; } }";
        Assert.InRange(new UserProject(Model(300, Body)).Load().Single().Model.NodeCount, 300, 7 * 300);
    }

    [Theory]
    [InlineData("bool W { get { var i = 0; while (i >= 0) i ^= 1; return X[0]; } }", "while (i >= 0) i ^= 1;", "steps")]
    [InlineData("bool W => Down(0); bool Down(int i) => X[0] && Down(i + 1);", "Down(i + 1)", "nest too deeply")]
    public void What_does_not_end_meets_a_limit(string body, string underlined, string message)
    {
        var run = OnSmallStack(new UserProject(Model(1, body)));
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal(("REL113", underlined), (error.Id, run.TextAt(error)));
        Assert.Contains(message, error.GetMessage(null));
    }

    [Fact]
    public void A_deep_recursion_needs_no_deep_stack()
    {
        const string Body = "bool W => All(0); bool All(int i) => i == X.Length || X[i] && All(i + 1);";
        Near.Equal(
            Math.Pow(0.9, 2_000),
            OnSmallStack(new UserProject(Model(2_000, Body))).Load().Single().Availability(),
            1e-11
        );
    }

    [Fact]
    public void An_endless_loop_can_be_cancelled()
    {
        // The steps grow with the components, so the loop would outlast the test many times over.
        var project = new UserProject(Model(50_000, "bool W { get { while (true) { } } }"));
        var (driver, compilation) = (project.Driver(), project.Compile());
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(compilation, source.Token));
    }

    private static GeneratorRun OnSmallStack(UserProject project)
    {
        var run = default(GeneratorRun);
        var thread = new Thread(() => run = project.Generate(), 512 * 1024);
        thread.Start();
        thread.Join();
        return run!;
    }

    private static string Model(int count, string body, string name = "M") =>
        $"[ReliabilityModel] public partial class {name} {{ [Component(Availability = 0.9, Count = {count})] public partial bool[] X {{ get; }} [Structure] {body} }}";
}
