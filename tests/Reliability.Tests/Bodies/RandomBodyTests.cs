using Xunit.Abstractions;

namespace Reliability.Tests.Bodies;

public class RandomBodyTests(ITestOutputHelper output)
{
    private const int Batch = 60;

    [Fact]
    public void Random_bodies_agree_with_the_running_property_on_every_state_vector()
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"), out var asked)
            ? asked
            : Batch;
        var results = Enumerable
            .Range(0, rounds)
            .Select(seed => new RandomBody(seed).Write())
            .Chunk(Batch)
            .SelectMany(BodyRun.Of)
            .ToList();
        var wrong = results.FindAll(result => result.Disagreement is not null || result.Error is { Id: not "REL105" });
        Assert.True(wrong.Count == 0, Describe(wrong));

        // LINQ may skip a lambda that would throw, and a table has its limit, so a few sound bodies are refused.
        var refused = results.FindAll(result => result.Error is not null && !result.Throws);
        output.WriteLine(
            $"{results.Count(result => result.Error is null)} of {rounds} accepted; {refused.Count} refused though sound."
        );
        output.WriteLine(Describe(refused));
        Assert.True(refused.Count <= rounds / 20, Describe(refused));
        Assert.InRange(results.Count(result => result.Error is null), rounds * 2 / 3, rounds - 1);
    }

    private static string Describe(List<BodyResult> results) =>
        string.Join(
            '\n',
            results
                .OrderBy(result => result.Body.Length)
                .Take(5)
                .Select(result => $"{result.Disagreement}{result.Error}\n{result.Body}")
        );
}
