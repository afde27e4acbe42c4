using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

/// <summary>Modules that are wide enough to be evaluated in bands, beside a sum over all state vectors.</summary>
public class BandTests
{
    [Theory]
    [InlineData(1, 2, 13)]
    [InlineData(2, 2, 14)]
    [InlineData(3, 3, 8)]
    [InlineData(4, 4, 7)]
    [InlineData(5, 5, 6)]
    public void Random_tables_agree_with_enumeration(int seed, int states, int inputs)
    {
        var random = new Random(seed);
        var vectors = (int)Math.Pow(states, inputs);

        // Few true rows leave long edges and many rows of one term, as the diagrams of fault trees have.
        bool[] table = [.. Enumerable.Range(0, vectors).Select(_ => random.Next(40) == 0)];
        foreach (var isRare in new[] { false, true })
        {
            double[][] p =
            [
                .. Enumerable.Range(0, inputs).Select(_ => RandomModel.Distribution(random, states, isRare)),
            ];
            var sides = new double[2];
            for (var vector = 0; vector < vectors; vector++)
            {
                sides[table[vector] ? 1 : 0] += ProbabilityOf(vector, p);
            }

            // As the root the table has one side evaluated, and below an exclusive or it has both.
            Check(Build(p, table, isRoot: true), sides[1], sides[0]);
            Check(
                Build(p, table, isRoot: false),
                (0.25 * sides[1]) + (0.75 * sides[0]),
                (0.25 * sides[0]) + (0.75 * sides[1])
            );
        }
    }

    /// <summary>The last input is the least significant digit of a vector's number.</summary>
    private static double ProbabilityOf(int vector, double[][] p)
    {
        var product = 1.0;
        for (var input = p.Length - 1; input >= 0; input--)
        {
            product *= p[input][vector % p[input].Length];
            vector /= p[input].Length;
        }

        return product;
    }

    private static CompiledModel Build(double[][] p, bool[] table, bool isRoot)
    {
        var builder = new ModelBuilder("Table");
        var inputs = p.Select((states, index) => builder.Component($"X{index}", probabilities: states)).ToArray();
        var top = builder.TruthVector(inputs, table);
        var whole = isRoot ? top : builder.Xor(top, builder.Component("Other", availability: 0.75));
        return builder.Build(whole, new() { Noncoherent = true });
    }

    private static void Check(CompiledModel model, double up, double down)
    {
        Assert.True(model.NodeCount > 128);
        Near.Equal([up, down], [model.Availability(), model.Unavailability()]);
        var results = new double[2];
        model.Availability(model.CreateBatch(1), default, results);
        model.Unavailability(model.CreateBatch(1), default, results.AsSpan(1));
        Near.Equal([up, down], results);
    }
}
