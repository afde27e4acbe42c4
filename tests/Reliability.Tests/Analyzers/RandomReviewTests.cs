using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analyzers;

public partial class RandomReviewTests
{
    [Fact]
    public async Task Findings_equal_brute_force_and_every_witness_is_true()
    {
        var models = RandomModel.Many(1_000, 240);
        var run = (new UserProject([.. models.Select(model => model.Source)]) { StraightLineTerms = 0 }).Generate();
        var found = (await run.AnalyzeAsync()).ToLookup(diagnostic => diagnostic.Location.SourceTree!.FilePath);
        var witnesses = 0;
        foreach (var (index, model) in models.Index())
        {
            var vectors = model.Vectors().ToList();
            for (var component = 0; component < model.States.Length; component++)
            {
                var messages = found[$"Source{index}.cs"]
                    .Where(diagnostic => run.TextAt(diagnostic) == $"X{component}")
                    .ToLookup(diagnostic => diagnostic.Id, diagnostic => diagnostic.GetMessage(null));
                int At(int[] vector, int state) =>
                    model.StateAt([.. vector[..component], state, .. vector[(component + 1)..]]);
                var steps = Enumerable.Range(1, model.States[component] - 1).ToList();
                var idle = steps.FindAll(step =>
                    vectors.TrueForAll(vector => At(vector, step) == At(vector, step - 1))
                );
                var (best, working) = (vectors[^1], model.Values[Math.Min(1, model.Values.Length - 1)]);

                Assert.True(
                    steps.Exists(step => vectors.Exists(vector => At(vector, step) < At(vector, step - 1)))
                        == messages.Contains("REL001"),
                    model.Source
                );
                Assert.True(
                    idle.Count == steps.Count == messages["REL002"].Any(message => message.Contains("is irrelevant")),
                    model.Source
                );
                Assert.Equal(
                    idle.Count == steps.Count ? [] : idle,
                    messages["REL002"]
                        .SelectMany(message => IdleStep().Matches(message))
                        .Select(match => State(match.Groups[1].Value))
                );
                Assert.True(
                    (model.StateAt(best) >= working && steps.Exists(step => At(best, step - 1) < working))
                        == messages.Contains("REL003"),
                    model.Source
                );
                foreach (var message in messages["REL001"])
                {
                    var step = Step().Match(message) is { Success: true } match ? State(match.Groups[1].Value) : 1;
                    var others = Other()
                        .Matches(message)
                        .Select(other => (Component: State(other.Groups[1].Value), State: State(other.Groups[2].Value)))
                        .ToList();
                    Assert.All(
                        vectors.Where(vector => others.TrueForAll(other => vector[other.Component] == other.State)),
                        vector => Assert.True(At(vector, step) < At(vector, step - 1), $"{message}\n{model.Source}")
                    );
                    witnesses++;
                }
            }
        }

        Assert.True(witnesses > 100);
    }

    private static int State(string name) =>
        name switch
        {
            "failed" => 0,
            "working" => 1,
            _ => int.Parse(name, CultureInfo.InvariantCulture),
        };

    [GeneratedRegex(@"States \w+ and (\w+) of")]
    private static partial Regex IdleStep();

    [GeneratedRegex(@"raising X\d+ from \w+ to (\w+)")]
    private static partial Regex Step();

    [GeneratedRegex(@" X(\d+) is (\w+)")]
    private static partial Regex Other();
}
