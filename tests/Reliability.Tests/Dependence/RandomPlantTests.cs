using Reliability.Testing;

namespace Reliability.Tests.Dependence;

/// <summary>Generated code for seeded dependent models, against one plain chain of the whole model.</summary>
public class RandomPlantTests
{
    private const int Count = 40;
    private const double Time = 1;
    private const double Accuracy = 1e-9;

    [Fact]
    public void Probabilities_frequency_importance_and_cut_sets_agree_with_the_whole_chain()
    {
        var plants = Enumerable.Range(0, Count).Select(seed => new RandomPlant(seed)).ToList();
        var project = new UserProject([.. plants.Select((plant, seed) => plant.Source($"Plant{seed}"))]).Load();
        foreach (var (seed, plant) in plants.Index())
        {
            var model = project.Model($"Plant{seed}").Model;
            var chain = new WholeChain(plant, Time);
            var context = plant.Source($"Plant{seed}");
            Near.Equal(chain.Unavailability, model.UnavailabilityAt(Time), Accuracy, context);
            Near.Equal(chain.Frequency, model.FailureFrequencyAt(Time), Accuracy, context);
            CheckImportance(model, chain, context);

            // Whatever can bring the system down contains a cut set.
            var cuts = model.MinimalCutSets().Select(set => set.Sum(part => 1 << part.Component.Index)).ToList();
            Assert.All(chain.FatalSets(), failed => Assert.True(cuts.Exists(cut => (cut & failed) == cut), context));
        }
    }

    private static void CheckImportance(CompiledModel model, WholeChain chain, string context)
    {
        var p = model.CreateProbabilities();
        p.SetTime(Time);
        foreach (var (unit, row) in model.Importance(p).Index())
        {
            Near.Equal(chain.Failed(unit), p.Get(unit)[0], Accuracy, context);
            if (chain.Failed(unit) > 0 && chain.Unavailability > 0)
            {
                var ifFailed = chain.DownGiven(unit, isFailed: true);
                var ifWorking = chain.DownGiven(unit, isFailed: false);
                Near.Equal(ifFailed / chain.Unavailability, row.Raw, Accuracy, context);
                Near.Equal(chain.Unavailability / ifWorking, row.Rrw, Accuracy, context);

                // The oracle subtracts, so it is good to an absolute error only.
                Assert.Equal(ifFailed - ifWorking, row.FailureBirnbaum - row.RepairBirnbaum, tolerance: 1e-11);
            }
        }
    }
}
