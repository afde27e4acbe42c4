using Reliability.Testing;

namespace Reliability.Tests.Parameters;

/// <summary>A model that is given other numbers agrees, in every analysis, with one that is declared with them.</summary>
public class AgreementTests
{
    [Fact]
    public void Random_models_agree_with_their_twins() => Compare(firstSeed: 0, count: 16);

    [Fact]
    [Trait("Category", "Slow")]
    public void Many_more_random_models_agree_with_their_twins() => Compare(firstSeed: 16, count: 160);

    [Fact]
    public void A_switch_over_that_is_changed_to_or_from_never_gives_probabilities_but_no_logic()
    {
        static string Source(string name, string success) =>
            $$"""
                [ReliabilityModel(MissionTime = 100)] public partial class {{name}}
                {
                    [Component(Mttf = 300, Mttr = 20, Count = 3)] public partial bool[] Units { get; }
                    [Standby("Units[0]", "Units[1]", Dormancy = 0.3, Switch = {{success}})] public partial bool Pair { get; }
                    [Structure] public bool Works => Pair && Units[2];
                }
                """;

        var project = new UserProject(Source("Never", "0"), Source("Mostly", "0.9")).Load();
        foreach (var (from, to, success) in new[] { ("Never", "Mostly", 0.9), ("Mostly", "Never", 0) })
        {
            var model = project.Model(from).Model;
            var data = model.CreateParameters();
            data.Set("Pair.Switch", success);
            var changed = model.With(data);

            var given = Figures.AssertSameWhereGiven(project.Model(to).Model, changed);
            Assert.Empty(
                new[]
                {
                    "Unavailability",
                    "Mttf",
                    "MttfWithRepair",
                    "FailureFrequency",
                    "Importance[0].Birnbaum",
                }.Except(given)
            );
            Assert.Contains(
                "Switch of 'Pair'",
                Assert.Throws<InvalidOperationException>(() => changed.MinimalCutSets().ToList()).Message
            );
            Assert.Throws<InvalidOperationException>(() => model.CreateLiveState(changed.CreateProbabilities()));
            Assert.Throws<InvalidOperationException>(() => changed.StateOf(project.Model(from).NewState()));
        }
    }

    /// <summary>A set is handed out only if the model's own numbers give its laws again, whatever features it has.</summary>
    [Fact]
    public void Every_model_of_these_tests_takes_its_own_numbers()
    {
        var types = typeof(AgreementTests)
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(ReliabilityModelAttribute), false));
        var models = types
            .Where(type => !type.ContainsGenericParameters && type.GetConstructor([]) is not null)
            .Select(type => new LoadedModel(type).Model)
            .ToList();
        Assert.True(models.Count > 30);
        foreach (var model in models)
        {
            var data = model.CreateParameters();
            var numbers = data.ToList();
            numbers.ForEach(number => data.Set(number.Key, number.Value));
            Assert.Equal(numbers, model.With(data).CreateParameters());
        }
    }

    private static void Compare(int firstSeed, int count)
    {
        var twins = Enumerable.Range(2 * firstSeed, 2 * count).Select(seed => new TwinModels(seed / 2, seed)).ToList();
        string[] sources = [.. twins.Select((twin, index) => twin.Write($"Twin{index}"))];
        var project = new UserProject(sources) { StraightLineTerms = 0 }.Load();

        var compared = 0;
        for (var index = 0; index < twins.Count; index++)
        {
            var other = index ^ 1;
            var model = project.Model($"Twin{index}.M").Model;
            var parameters = model.CreateParameters();
            twins[other].Numbers.ForEach(number => parameters.Set(number.Name, number.Value));

            var context = $"\n{sources[index]}\nwith the numbers of\n{sources[other]}";
            compared += Figures.AssertSame(project.Model($"Twin{other}.M").Model, model.With(parameters), context);
        }

        Assert.True(compared > 100 * twins.Count, $"Only {compared} numbers were compared.");
    }
}
