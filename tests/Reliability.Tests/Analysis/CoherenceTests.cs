using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Tests.Analysis;

public class CoherenceTests
{
    [Fact]
    public void The_random_models_cover_every_shape()
    {
        Func<Case, bool>[] shapes =
        [
            one => one.Structure.Modules.Length == 1 && one.Structure.NodeCount > 5,
            one => one.Structure.Modules.Length > 2,
            one => one.Structure.Modules.SkipLast(1).Any(module => module.States > 2),
            one => one.Structure.Modules.Any(module => module.HasRootPerLevel),
            one => !one.IsCoherent,
            one => one.IsCoherent && !one.Variables.All(one.IsMonotoneIn),
        ];
        Assert.All(shapes, shape => Assert.InRange(Case.All.Count(shape), 5, int.MaxValue));
    }

    [Fact]
    public void Noncoherent_components_are_those_of_brute_force_and_each_witness_is_true()
    {
        foreach (var one in Case.All)
        {
            var steps = Coherence.Violations(one.Structure, variable => one.IsCondition[variable], default);
            Assert.Equal(
                one.Components.Where(variable => !one.IsMonotoneIn(variable)),
                steps.Select(step => step.Variable)
            );
            Assert.Equal(one.IsCoherent, one.Model.IsCoherent);
            foreach (var step in steps)
            {
                var witness = step.FindWitness(default);
                (int Before, int After)[] Outcomes(IEnumerable<Assignment> others) =>
                    [
                        .. one
                            .Vectors.Where(x => others.All(other => x[other.Variable] == other.State))
                            .Select(x =>
                                (one.Value(x, step.Variable, step.State - 1), one.Value(x, step.Variable, step.State))
                            ),
                    ];
                int? Fixed(IEnumerable<int> values) =>
                    values.Distinct().ToList() is [var only] ? Array.IndexOf(one.Random.Values, only) : null;
                var outcomes = Outcomes(witness.Others);
                Assert.All(outcomes, outcome => Assert.True(outcome.After < outcome.Before, one.Source));
                Assert.Equal(
                    (
                        Fixed(outcomes.Select(outcome => outcome.Before)),
                        Fixed(outcomes.Select(outcome => outcome.After))
                    ),
                    (witness.Before, witness.After)
                );
                Assert.DoesNotContain(witness.Others, other => other.Variable == step.Variable);
                Assert.All(one.Random.IsBoolean ? witness.Others : [], dropped =>
                    Assert.Contains(Outcomes(witness.Others.Except([dropped]).ToList()), outcome =>
                        outcome.After >= outcome.Before
                    )
                );
            }
        }
    }

    [Fact]
    public void Idle_steps_are_those_of_brute_force()
    {
        foreach (var one in Case.All)
        {
            bool IsIdle(int variable, int state) =>
                one.Vectors.All(x => one.Value(x, variable, state - 1) == one.Value(x, variable, state));
            var expected = one.Variables.SelectMany(variable =>
                Enumerable.Range(1, one.States[variable] - 1).Where(state => IsIdle(variable, state)).ToList()
                    is var idle
                && idle.Count < one.States[variable] - 1
                    ? idle.Select(state => new Assignment(variable, state))
                    : []
            );
            Assert.Equal(expected, IdleSteps.Find(one.Structure, default));
        }
    }

    [Fact]
    public void Single_points_and_smallest_cuts_are_those_of_brute_force()
    {
        foreach (var (one, level) in Case.All.SelectMany(one => one.Levels.Select(level => (one, level))))
        {
            var view = one.Structure.AtLevel(Array.IndexOf(one.Random.Values, level));
            int Failed(int[] x) => one.Components.Count(variable => x[variable] < one.States[variable] - 1);
            var perfect = one.Vectors.Where(x => Failed(x) == 0 && one.Value(x) >= level).ToList();
            var expected = one.Components.SelectMany(variable =>
                Enumerable
                    .Range(0, one.States[variable])
                    .Where(state => perfect.Exists(x => one.Value(x, variable, state) < level))
                    .TakeLast(1)
                    .Select(state => new Assignment(variable, state))
            );
            Assert.Equal(expected, FaultTolerance.SinglePoints(view, variable => one.IsCondition[variable], default));

            var cut = FaultTolerance.SmallestCut(view, variable => one.IsCondition[variable], default);
            Assert.Equal(one.Vectors.Where(x => one.Value(x) < level).Min(x => (int?)Failed(x)), cut?.Failed.Count);
            if (cut is var (failed, conditions))
            {
                var vectors = one.Vectors.Where(x =>
                    Failed(x) == failed.Count && failed.Concat(conditions).All(part => x[part.Variable] == part.State)
                );
                Assert.True(vectors.Max(x => one.Value(x)) < level, one.Source);
            }
        }
    }

    [Fact]
    public void Cancellation_and_the_budget_stop_a_search()
    {
        var structure = Case.All.First(one => !one.IsCoherent).Structure;
        Assert.Throws<OperationCanceledException>(() =>
            Coherence.Violations(structure, _ => false, new(canceled: true))
        );
        var refusal = Assert.Throws<InvalidOperationException>(() =>
            new AnalysisBudget("This", "Try less.", steps: 5_000).Spend(5_001)
        );
        Assert.Equal("This needs more than 5,000 steps. Try less.", refusal.Message);
    }
}
