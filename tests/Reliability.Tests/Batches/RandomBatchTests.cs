using Reliability.Testing;

namespace Reliability.Tests.Batches;

public class RandomBatchTests
{
    /// <summary>The scenarios repeat with a period that shares no factor with the width of a block.</summary>
    private const int Period = 7;
    private const int Scenarios = 83;

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    public void Bound_and_copied_columns_agree_with_brute_force_wherever_a_scenario_falls(int? straightLineTerms)
    {
        var models = RandomModel.Many(firstSeed: 500, count: 30);
        var project = new UserProject([.. models.Select(model => model.Source)])
        {
            StraightLineTerms = straightLineTerms,
        }.Load();
        var random = new Random(1);
        foreach (var model in models)
        {
            double[][] Scenario(int number) =>
                Array.ConvertAll(model.States, states =>
                    RandomModel.Distribution(random, states, rare: number % 2 == 1)
                );
            Check(model, project.Model(model.Name).Model, [.. Enumerable.Range(0, Period).Select(Scenario)]);
        }
    }

    private static void Check(RandomModel model, CompiledModel compiled, double[][][] distinct)
    {
        double[][][] scenarios = [.. Enumerable.Range(0, Scenarios).Select(scenario => distinct[scenario % Period])];
        var bound = compiled.CreateBatch(Scenarios);
        var copied = compiled.CreateBatch(Scenarios);
        for (var component = 0; component < model.States.Length; component++)
        {
            ReadOnlyMemory<double> Column(int state) =>
                Array.ConvertAll(scenarios, scenario => scenario[component][state]);
            bound.BindStates(component, [.. Enumerable.Range(0, model.States[component]).Select(Column)]);
            copied.SetColumn(component, scenarios.SelectMany(scenario => scenario[component]).ToArray());
        }

        var distributions = Array.ConvertAll(distinct, new BruteForce(model).Distribution);
        var fromBound = new double[Scenarios];
        var fromCopied = new double[Scenarios];
        void Compare(Func<double[], double> expected)
        {
            Near.Equal([.. distributions.Select(expected)], fromBound[..Period], context: model.Source);
            Assert.Equal(fromBound, fromCopied);
            Assert.Equal(fromBound[..^Period], fromBound[Period..]);
        }

        foreach (var (level, value) in model.Values.Index())
        {
            compiled.Availability(bound, value, fromBound);
            compiled.Availability(copied, value, fromCopied);
            Compare(states => states[level..].Sum());
            compiled.Unavailability(bound, value, fromBound);
            compiled.Unavailability(copied, value, fromCopied);
            Compare(states => states[..level].Sum());
        }
    }
}
