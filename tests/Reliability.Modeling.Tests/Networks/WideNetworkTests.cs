using Reliability.Testing;

namespace Reliability.Modeling.Tests.Networks;

/// <summary>
/// The Sierpiński gasket is three smaller ones that meet at their corners. So a tree decomposition of it stays narrow
/// while any path grows wide, and its reliability follows from a recursion.
/// </summary>
public class WideNetworkTests
{
    private const int Depth = 6;
    private const int Budget = 100_000;

    private static readonly TestGraph s_gasket = Gasket(Depth);
    private static readonly Lazy<CompiledModel> s_model = new(() => s_gasket.Load(Budget));

    private static CompiledModel Model => s_model.Value;

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-3)]
    [InlineData(1e-40)]
    public void A_network_too_wide_for_a_path_has_its_exact_figures(double failing)
    {
        var (availability, unavailability) = Recursion(failing);
        var p = AllAt(failing);
        Near.Equal(availability, Model.Availability(p));
        Near.Equal(unavailability, Model.Unavailability(p));
        Assert.False(Model.Evaluator.CompactView(1).HasOnlyBooleanModules);
    }

    [Fact]
    public void Importance_is_for_the_links()
    {
        var rows = Model.Importance(AllAt(0.1));
        Assert.Equal(s_gasket.Links.Count, rows.Count);
        foreach (var row in rows.Where((_, index) => index % 97 == 0))
        {
            var p = AllAt(0.1);
            p.Set(row.Component.Name, Probability.Failed);
            var ifFailed = Model.Unavailability(p);
            p.Set(row.Component.Name, Probability.Working);
            Near.Equal(ifFailed - Model.Unavailability(p), row.Birnbaum, 1e-9);
            Near.Equal(ifFailed / Recursion(0.1).Unavailability, row.Raw, 1e-9);
        }
    }

    [Fact]
    public void The_gradient_keeps_its_digits_and_allocates_nothing()
    {
        // Only the six links at the three corners are in a cut of two. Any other needs three more failures.
        const double Failing = 1e-40;
        var p = AllAt(Failing);
        var gradient = new double[Model.GradientLength];
        Model.Gradient(p, default, gradient);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Model.Gradient(p, default, gradient);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        var cutsWithLink = gradient
            .Select(slope => slope > 1e-100 ? slope / Failing : slope / Math.Pow(Failing, 3))
            .ToList();
        Assert.Equal(6, gradient.Count(slope => slope > 1e-100));
        Assert.All(cutsWithLink, cuts => Near.Equal(Math.Max(1, Math.Round(cuts)), cuts, 1e-9));
    }

    [Fact]
    public void The_checks_of_the_build_do_without_the_view()
    {
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(s_gasket.Text));
        Assert.Empty(ModelFile.Read(stream, s_gasket.Options(Budget)).Check());
        Assert.True(Model.IsCoherent);
    }

    [Fact]
    public void A_network_that_passes_its_budget_gets_bounds_around_its_figure()
    {
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(s_gasket.Text));
        var model = ModelFile.Load(
            stream,
            s_gasket.Options(maxNodes: 5_000, availability: 0.999) with
            {
                Bounds = true,
            }
        );
        var bounds = model.UnavailabilityBounds();
        Assert.True(model.IsBounded);
        Assert.InRange(Recursion(1 - 0.999).Unavailability, bounds.Lower, bounds.Upper);
    }

    private static ProbabilitySet AllAt(double failing)
    {
        var p = Model.CreateProbabilities();
        foreach (var component in Model.Components)
        {
            p.Set(component.Name, Probability.OfFailure(failing));
        }

        return p;
    }

    private static TestGraph Gasket(int depth)
    {
        var links = new List<(int, int, bool)>();
        var vertices = 3;
        Add(0, 1, 2, depth);
        return new(vertices, links);

        void Add(int a, int b, int c, int level)
        {
            if (level == 0)
            {
                links.AddRange([(a, b, false), (b, c, false), (c, a, false)]);
                return;
            }

            var ab = vertices;
            var bc = vertices + 1;
            var ca = vertices + 2;
            vertices += 3;
            Add(a, ab, ca, level - 1);
            Add(ab, b, bc, level - 1);
            Add(ca, bc, c, level - 1);
        }
    }

    /// <summary>Counts the ways to join three gaskets. That a vertex is cut off from all corners is summed on its own.</summary>
    private static (double Availability, double Unavailability) Recursion(double q)
    {
        // All corners are joined; a given one is apart from the other two; all three are apart.
        var p = 1 - q;
        var joined = (p * p * p) + (3 * p * p * q);
        var one = p * q * q;
        var apart = q * q * q;
        var cutOff = 0.0;
        for (var level = 0; level < Depth; level++)
        {
            var sound = joined + (3 * one) + apart;
            var (j, o, a) = (joined, one, apart);
            joined = (j * j * j) + (6 * j * j * o);
            one = (j * j * o) + (j * j * a) + (7 * j * o * o);
            apart = (3 * j * o * o) + (12 * j * o * a) + (14 * o * o * o);
            var newlyCutOff =
                (3 * j * o * o)
                + (6 * j * o * a)
                + (3 * j * a * a)
                + (13 * o * o * o)
                + (27 * o * o * a)
                + (9 * o * a * a)
                + (a * a * a);
            cutOff = (cutOff * (1 + sound + (sound * sound))) + newlyCutOff;
        }

        return (joined, cutOff + (3 * one) + apart);
    }
}
