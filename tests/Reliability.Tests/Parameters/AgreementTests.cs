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
