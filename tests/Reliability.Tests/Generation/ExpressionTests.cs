using System.Globalization;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

/// <summary>The C# compiler is the oracle: for every state vector, the diagram must give what the property computes.</summary>
public class ExpressionTests
{
    private const string Parts = """
        const int Two = 2;
        [Component] public partial bool A { get; set; }
        [Component] public partial bool B { get; set; }
        [Component(States = 4)] public partial int N { get; set; }
        [Component] public partial Grade G { get; set; }
        """;

    private const string Types = "public enum Grade : short { High = 9, Low = -3, Middle = 2, Also = 2 }";

    private static readonly string[] Structures =
    [
        "bool W => A == B != (N > 1)",
        "bool W => A & B | !A ^ N >= Two",
        "bool W { get { return this.A || N is 1 or >= 3 and not 4; } }",
        "bool W { get => A ? B : N != 2; }",
        "int W => -N * (int)G + (A ? 7 : -7)",
        "int W => N * int.MaxValue + 5",
        "int W => unchecked(N + int.MaxValue) > 0 ? 1 : 0",
        "int W => checked(N + N + 1) - +N",
        "int W => Math.Abs((int)G - N) + Math.Clamp(max: 4, min: N, value: (int)G)",
        "int W => int.Max(N, Math.Min((int)G, 2))",
        "int W => (N & (int)G) | (N ^ 1)",
        "Grade W => G switch { Grade.Low => Grade.Low, Grade.Middle when A => Grade.High, Grade.Middle or Grade.High => (Grade)N }",
        "int W => (A, (N, G)) switch { (true, (0, _)) => 1, (_, (var n, > Grade.Low)) when n > 1 => n * 2, _ => 0 }",
        "int W => N switch { < 2 => 0, 2 or 3 => 1, _ => throw new InvalidOperationException() }",
        "bool W => N < 4 || (A ? throw new Exception() : B)",
        "int W => N <= 1 ? Math.Clamp(5, N, 1) : 9",
        "bool W => (A, N) == (B, 2) || (G, A) != (Grade.High, true)",
        "Grade W => G + 1",
        "bool W => N is var n && n + n > 3",
        "bool W => N + (int)G + (A ? 2 : 0) >= 5",
        "bool W => Two > 3",
        "int W => 4",
        "[Series(nameof(G), nameof(N))] partial Grade W { get; }",
        "[KOutOfN(2, nameof(A), nameof(N), nameof(G), nameof(N))] partial int W { get; }",
        "[Threshold(nameof(A), nameof(B), nameof(N), Weights = [0.1, 0.2, -0.3], Min = 0.3, Max = 0.3)] partial bool W { get; }",
        "[Threshold(nameof(G), nameof(N), Weights = [-2, 4], Max = -0.5)] partial bool W { get; }",
        "[TruthVector(nameof(G), nameof(A), Values = [-3, 2, 2, 9, 9, -3])] partial Grade W { get; }",
        "[TruthVector(nameof(V), Values = [5, 1, 4, 1])] partial int W { get; } int V => N - 2",
    ];

    [Fact]
    public void Diagrams_compute_what_the_properties_do()
    {
        var sources = Structures.Select(
            (structure, index) =>
                $"[ReliabilityModel] public partial class M{index} {{ {Parts} [Structure] {structure}{(structure.EndsWith('}') && !structure.Contains("switch") ? "" : ";")} }}"
        );
        var project = new UserProject([Types, .. sources]) { StraightLineTerms = 0 }.Load();
        foreach (var (index, structure) in Structures.Index())
        {
            AssertAgrees(project.Model($"M{index}"), structure);
        }
    }

    [Fact]
    public void Decimal_weights_add_exactly()
    {
        var model = new UserProject(
            """
            [ReliabilityModel] public partial class M
            {
                [Component(Availability = 0.5, Count = 2)] public partial bool[] X { get; }
                [Structure, Threshold(nameof(X), Weights = [0.1, 0.2], Min = 0.3, Max = 0.3)] public partial bool W { get; }
            }
            """
        ).Load().Single();
        Assert.Equal(0.25, model.Availability());
    }

    [Fact]
    public void Random_expressions_give_the_right_diagram_or_a_clear_error()
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"), out var asked)
            ? asked / 10
            : 150;
        var random = new Random(7);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Grow(string text, int depth) =>
            string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '#' when depth > 0 => Grow(
                            Pick(
                                "(# + #)",
                                "(# - #)",
                                "(# * #)",
                                "(# & #)",
                                "(# | #)",
                                "(# ^ #)",
                                "(-(#))",
                                "($ ? # : #)",
                                "Math.Min(#, #)",
                                "Math.Max(#, #)",
                                "Math.Abs(#)",
                                "N",
                                "(int)G",
                                "(int)(Grade)(N + #)",
                                "(N + # + #)",
                                "((N, $) switch { (0, true) => #, (> 1, _) when $ => #, _ => # })",
                                Pick(
                                    "Math.Clamp(#, #, #)",
                                    "(N / #)",
                                    "checked(N * #)",
                                    "(N switch { 0 => #, 1 or 2 => # })",
                                    "(int)(N * 1.5)",
                                    "N"
                                )
                            ),
                            depth - 1
                        ),
                        '$' when depth > 0 => Grow(
                            Pick(
                                "($ && $)",
                                "($ || $ || $)",
                                "($ ^ $)",
                                "!$",
                                "(# < #)",
                                "(# >= #)",
                                "(# == #)",
                                "($ != $)",
                                "((N + #) is > 0 and not 2)",
                                "A",
                                "B",
                                "(G >= Grade.Middle)"
                            ),
                            depth - 1
                        ),
                        '#' => Pick("N", "N", "(int)G", "1", "(-2)", "3", "(N * 1_500_000_000)"),
                        '$' => Pick("A", "B", "(N > 1)"),
                        _ => c.ToString(),
                    }
                )
            );

        var expressions = Enumerable
            .Range(0, rounds)
            .Select(round => round % 2 == 0 ? $"int W => {Grow("#", 3)};" : $"bool W => {Grow("$", 4)};")
            .ToArray();
        UserProject Project(IEnumerable<int> indexes) =>
            new([
                Types,
                .. indexes.Select(index =>
                    $"[ReliabilityModel] public partial class M{index} {{ {Parts} [Structure] {expressions[index]} }}"
                ),
            ])
            {
                StraightLineTerms = 0,
            };
        var errors = Project(Enumerable.Range(0, rounds)).Generate().Diagnostics;
        Assert.All(errors, error => Assert.Equal("REL105", error.Id));
        var accepted = Enumerable
            .Range(0, rounds)
            .Where(index => !errors.Any(error => error.Location.SourceTree!.FilePath == $"Source{index + 1}.cs"))
            .ToList();
        Assert.InRange(accepted.Count, rounds / 2, rounds - 1);
        var project = Project(accepted).Load();
        accepted.ForEach(index => AssertAgrees(project.Model($"M{index}"), expressions[index]));
    }

    private static void AssertAgrees(LoadedModel model, string structure)
    {
        var grades = Enum.GetValues(model.Type.GetProperty("G")!.PropertyType).Cast<object>();
        var top = model.Type.GetProperty(
            "W",
            System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance
        )!;
        var vectors =
            from bits in Enumerable.Range(0, 16)
            from grade in grades
            select new[] { (bits & 1) == 1, (bits & 2) == 2, bits / 4, grade };
        foreach (var values in vectors)
        {
            var state = model.NewState();
            foreach (var (name, value) in "ABNG".Zip(values))
            {
                model.Type.GetProperty(name.ToString())!.SetValue(state, value);
            }

            Assert.True(
                Convert.ToInt32(top.GetValue(state), CultureInfo.InvariantCulture) == model.Model.StateOf(state),
                $"{structure} at {string.Join(", ", values)}"
            );
        }
    }
}
