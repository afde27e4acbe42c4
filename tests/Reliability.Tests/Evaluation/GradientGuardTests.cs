using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

/// <summary>Whether or not a guard trips, the gradient must match the circuit that never subtracts.</summary>
public class GradientGuardTests
{
    [CorpusTheory]
    [InlineData("chinese")]
    [InlineData("baobab1")]
    [InlineData("baobab2")]
    [InlineData("das9201")]
    [InlineData("edf9201")]
    [InlineData("isp9603")]
    public void Cancellation_never_costs_more_than_the_stated_error(string tree)
    {
        var project = new UserProject(
            $"[ReliabilityModel, OpenPsa(\"{tree}.xml\")] public partial class M {{ public static void Run(Probabilities p, double[] r) => Gradient(p, r); }}"
        ).WithFile(Corpus.PathOf("aralia", tree + ".xml"));
        var compilation = project.Compile();
        var body = ModelLinker
            .Link(
                ModelReader.Read(compilation.GetTypeByMetadataName("M")!, compilation, default),
                [.. project.Files],
                default
            )
            .Definition!.Body!;
        var view = LevelView.AtLevel(CompileCache.Compile(body.Structure, default).Structure!, 1);
        var exact = GradientCircuit
            .Build(view, Enumerable.Range(0, view.VariableCount), CircuitTarget.StraightLine, exact: true)
            .Circuit;

        var (loaded, random, actual) = (project.Load(), new Random(3), new double[view.VariableCount]);
        var p = loaded.Single().NewProbabilities();
        for (var round = 0; round < 200; round++)
        {
            var values = new double[exact.ValueCount];
            (values[Circuit.One], values[Circuit.MinusOne]) = (1, -1);
            var (scale, spread) = (Math.Pow(10, -3 * random.NextDouble()), round % 3);
            for (var variable = 0; variable < view.VariableCount; variable++)
            {
                var q = scale * Math.Pow(10, -spread * random.NextDouble());
                p.Set(variable, q);
                (values[Circuit.FirstSlot + (2 * variable)], values[Circuit.FirstSlot + (2 * variable) + 1]) = (
                    q,
                    1 - q
                );
            }

            for (var sum = exact.FirstSum; sum < values.Length; sum++)
            {
                foreach (var term in exact.TermsOf(sum))
                {
                    values[sum] += values[term.Weight] * values[term.Value];
                }
            }

            loaded.Call<object>("M", "Run", p, actual);
            Near.Equal([.. exact.Outputs.Select(output => values[output])], actual, 1e-9);
        }
    }
}
