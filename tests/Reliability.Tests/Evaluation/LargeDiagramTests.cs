using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

/// <summary>Runs, special forms, regrouped chains and guarded gradients, which only large diagrams get, against a count by dynamic programming.</summary>
public class LargeDiagramTests
{
    private static readonly (int Least, int Most, int Count)[] Shapes =
    [
        (50, 100, 100),
        (9, 40, 40),
        (33, 40, 40),
        (13, 29, 29),
        (20, 24, 45),
        (3, 90, 90),
        (300, 300, 300),
        (1, 77, 77),
    ];

    private static readonly Lazy<LoadedProject> Project = new(() =>
        new UserProject([
            .. Shapes.Select(
                (shape, index) =>
                    $$"""
                        [ReliabilityModel] public partial class M{{index}}
                        {
                            [Component(Count = {{shape.Count}})] public partial bool[] X { get; }
                            [Structure, KOutOfN({{shape.Least}}, nameof(X), AtMost = {{shape.Most}})] public partial bool Works { get; }
                        }
                        """
            ),
        ])
        {
            StraightLineTerms = 0,
        }.Load()
    );

    public static IEnumerable<object[]> Cases =>
        Enumerable.Range(0, 2 * Shapes.Length).Select(index => new object[] { index / 2, index % 2 == 1 });

    [Theory]
    [MemberData(nameof(Cases))]
    public void Counting_structures_agree_with_a_direct_count(int index, bool rare)
    {
        var (least, most, count) = Shapes[index];
        var (model, random) = (Project.Value.Model($"M{index}").Model, new Random(index));
        var failures = Enumerable
            .Range(0, count)
            .Select(_ => rare ? Math.Pow(10, -3 * random.NextDouble()) : random.NextDouble())
            .ToArray();
        var p = model.CreateProbabilities();
        Array.ForEach([.. model.Components], component =>
            p.Set(component.Index, Probability.OfFailure(failures[component.Index]))
        );
        var (batch, results, gradient) = (model.CreateBatch(1), new double[1], new double[count]);
        batch.Set(0, p);
        model.Unavailability(batch, default, results);
        model.Gradient(p, default, gradient);

        var working = Working(failures);
        var unavailability = working[..least].Sum() + working[(most + 1)..].Sum();
        Near.Equal(
            [working[least..(most + 1)].Sum(), unavailability, unavailability],
            [model.Availability(p), model.Unavailability(p), results[0]]
        );
        for (var component = 0; component < count; component += 3)
        {
            var others = Working([.. failures[..component], .. failures[(component + 1)..]]);
            var (helps, harms) = (others[least - 1], others.ElementAtOrDefault(most));
            Assert.True(
                Math.Abs(helps - harms - gradient[component]) <= 1e-9 * (helps + harms),
                $"{component}: {helps} - {harms} is not {gradient[component]}"
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(null)]
    public void A_gradient_keeps_a_rare_part_beside_a_common_one_and_allocates_nothing_to_do_so(int? straightLineTerms)
    {
        // X[15] ties the common failure into the voters' diagram, where subtracting two children then cancels.
        var project = new UserProject(
            """
            [ReliabilityModel(Order = ["X", "Common"])] public partial class M
            {
                [Component(Unavailability = 0.3, Count = 16)] public partial bool[] X { get; }
                [Component(Unavailability = 0.25)] public partial bool Common { get; set; }
                [KOutOfN(10, nameof(X))] public partial bool Enough { get; }
                [Structure] public bool Works => Enough && (Common || !X[15]) && (Common || X[15]);

                public static double[] Run()
                {
                    var (p, gradient) = (new Probabilities(), new double[17]);
                    Gradient(p, gradient);
                    p.X.Fill(Probability.OfFailure(1e-9));
                    var before = GC.GetAllocatedBytesForCurrentThread();
                    Gradient(p, gradient);
                    var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                    return [gradient[0], allocated];
                }
            }
            """
        )
        {
            StraightLineTerms = straightLineTerms,
        };
        Near.Equal(
            [0.75 * Working([.. Enumerable.Repeat(1e-9, 15)])[9], 0],
            project.Load().Call<double[]>("M", "Run"),
            1e-9
        );
    }

    [Fact]
    public void Wide_modules_below_the_root_give_both_their_probabilities()
    {
        var model = new UserProject(
            """
            [ReliabilityModel] public partial class M
            {
                [Component(Unavailability = 0.3, Count = 21)] public partial bool[] X { get; }
                [Component(Unavailability = 0.25)] public partial bool Y { get; set; }
                [KOutOfN(11, nameof(X), AtMost = 17)] public partial bool Band { get; }
                [Structure] public bool Works => Band ^ Y;
            }
            """
        )
        {
            StraightLineTerms = 0,
        }
            .Load()
            .Single()
            .Model;
        var (band, others, gradient) = (
            Working([.. Enumerable.Repeat(0.3, 21)])[11..18].Sum(),
            Working([.. Enumerable.Repeat(0.3, 20)]),
            new double[22]
        );
        model.Gradient(null, default, gradient);
        Near.Equal((0.25 * band) + (0.75 * (1 - band)), model.Availability());
        Near.Equal([.. Enumerable.Repeat(-0.5 * (others[10] - others[17]), 21), 1 - (2 * band)], gradient, 1e-9);
    }

    /// <summary>The probability of each number of working components.</summary>
    private static double[] Working(double[] failures) =>
        failures.Aggregate(new[] { 1.0 }, (counts, q) =>
            [
                .. Enumerable
                    .Range(0, counts.Length + 1)
                    .Select(k => (q * counts.ElementAtOrDefault(k)) + ((1 - q) * counts.ElementAtOrDefault(k - 1))),
            ]
        );
}
