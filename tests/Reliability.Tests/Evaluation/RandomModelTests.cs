using System.Globalization;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

public class RandomModelTests
{
    private const int Scenarios = 19;

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(200)]
    public void Every_path_agrees_with_brute_force(int firstSeed)
    {
        var models = RandomModel.Many(firstSeed, 100);
        var project = new UserProject([.. models.Select(model => model.Source + Caller(model))]).Load();
        foreach (var model in models)
        {
            var loaded = project.Model(model.Name);
            Assert.Equal(model.Values, loaded.Model.States);
            CheckStateVectors(model, loaded);
            CheckProbabilities(model, loaded, project);
        }
    }

    /// <summary>Source that calls the generated members: A, U, the mean, the state probabilities and the gradient.</summary>
    private static string Caller(RandomModel model) =>
        $$"""
            public static class {{model.Name}}Caller
            {
                public static double[] Run({{model.Name}}.Probabilities p, int level)
                {
                    double[] states = new double[{{model.Name}}.Model.States.Count], gradient = new double[{{model.Name}}.Model.GradientLength];
                    {{model.Name}}.StateProbabilities(p, states);
                    {{model.Name}}.Gradient(p{{(model.IsBoolean ? "" : ", level")}}, gradient);
                    return [{{model.Name}}.Availability(p{{(
                model.IsBoolean ? "" : ", level"
            )}}), {{model.Name}}.Unavailability(p{{(model.IsBoolean ? "" : ", level")}}),
                        {{model.Name}}.ExpectedPerformance(p), .. states, .. gradient];
                }

                public static double[] Run({{model.Name}}.Batch batch, int level)
                {
                    double[] up = new double[batch.Count], down = new double[batch.Count];
                    {{model.Name}}.Availability(batch{{(model.IsBoolean ? "" : ", level")}}, up);
                    {{model.Name}}.Unavailability(batch{{(model.IsBoolean ? "" : ", level")}}, down);
                    return [.. up, .. down];
                }
            }
            """;

    private static void CheckStateVectors(RandomModel model, LoadedModel loaded)
    {
        var top = loaded.Type.GetProperty("Top")!;
        foreach (var vector in model.Vectors())
        {
            var instance = RandomModel.Instance(loaded, vector);
            var expected = model.StateAt(vector);
            Assert.True(
                expected == Convert.ToInt32(top.GetValue(instance), CultureInfo.InvariantCulture)
                    && expected == instance.Model.StateOf(instance),
                model.Source
            );
        }
    }

    private static void CheckProbabilities(RandomModel model, LoadedModel loaded, LoadedProject project)
    {
        var (compiled, random, p) = (loaded.Model, new Random(model.Source.Length), loaded.NewProbabilities());
        var batch = (ScenarioBatch)Activator.CreateInstance(loaded.Type.GetNestedType("Batch")!, Scenarios)!;
        var oracle = new BruteForce(model);
        var scenarios = Enumerable
            .Range(0, Scenarios)
            .Select(scenario =>
                scenario == 0
                    ? model.Probabilities
                    :
                    [
                        .. model.States.Select(states =>
                            RandomModel.Distribution(random, states, rare: scenario % 2 == 1)
                        ),
                    ]
            )
            .ToArray();
        var distributions = Array.ConvertAll(scenarios, oracle.Distribution);
        var levels = model.IsBoolean ? [1] : Enumerable.Range(0, model.Values.Length).ToArray();
        for (var scenario = 0; scenario < Scenarios; scenario++)
        {
            for (var component = 0; component < model.States.Length && scenario > 0; component++)
            {
                p.Set(component, scenarios[scenario][component]);
            }

            batch.Set(scenario, p);
            foreach (var level in scenario < 3 ? levels : [])
            {
                var (value, states, gradient) = (
                    model.Values[level],
                    new double[model.Values.Length],
                    new double[compiled.GradientLength]
                );
                compiled.StateProbabilities(p, states);
                compiled.Gradient(p, value, gradient);
                double[] tables =
                [
                    compiled.Availability(p, value),
                    compiled.Unavailability(p, value),
                    compiled.ExpectedPerformance(p),
                    .. states,
                    .. gradient,
                ];
                var steps = oracle.Steps(scenarios[scenario], value);
                foreach (var actual in new[] { tables, project.Call<double[]>(model.Name + "Caller", "Run", p, value) })
                {
                    Compare(model, distributions[scenario], level, steps, actual);
                }
            }
        }

        var results = new double[2 * Scenarios];
        foreach (var level in levels)
        {
            double[] expected =
            [
                .. distributions.Select(states => states[level..].Sum()),
                .. distributions.Select(states => states[..level].Sum()),
            ];
            compiled.Availability(batch, model.Values[level], results);
            compiled.Unavailability(batch, model.Values[level], results.AsSpan(Scenarios));
            Near.Equal(expected, results, context: model.Source);
            Near.Equal(
                expected,
                project.Call<double[]>(model.Name + "Caller", "Run", batch, model.Values[level]),
                context: model.Source
            );
        }
    }

    private static void Compare(
        RandomModel model,
        double[] states,
        int level,
        (double Helps, double Harms)[] steps,
        double[] actual
    )
    {
        Near.Equal(
            [states[level..].Sum(), states[..level].Sum(), .. states],
            [actual[0], actual[1], .. actual[3..(3 + states.Length)]],
            context: model.Source
        );
        var terms = states.Zip(model.Values, (probability, value) => probability * value).ToArray();
        Assert.True(Math.Abs(terms.Sum() - actual[2]) <= 1e-12 * terms.Sum(Math.Abs), model.Source);
        Assert.Equal(3 + states.Length + steps.Length, actual.Length);
        foreach (var (row, (helps, harms)) in steps.Index())
        {
            var found = actual[3 + states.Length + row];
            Assert.True(
                Math.Abs(helps - harms - found) <= 1e-9 * (helps + harms),
                $"Row {row} at level {level}: {helps} - {harms} is not {found}.\n{model.Source}"
            );
        }
    }
}
