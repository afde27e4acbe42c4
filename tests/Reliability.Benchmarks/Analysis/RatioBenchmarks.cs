namespace Reliability.Benchmarks;

/// <summary>Analyses that run in a user's loop, in evaluations of the same model. Each takes names of models.</summary>
internal static class RatioBenchmarks
{
    /// <summary>So many different changes that the processor cannot learn their order. It is a power of two.</summary>
    private const int Changes = 4_096;

    private static readonly string[] Small = ["static chinese", "chinese", "static baobab2", "baobab2"];

    [Command("ranking", "Importance as a list and into a span, in evaluations")]
    public static void Ranking(string[] args) =>
        Importance(
            RatioModel.Names(
                args,
                [.. Small, "baobab1", "edfpa14p"],
                ["50-out-of-100", "4-state-500", "random-10000", "series-10000"]
            )
        );

    [Command("noncoherent", "Importance of noncoherent models, in evaluations")]
    public static void Noncoherent(string[] args) =>
        Importance(
            RatioModel.Names(args, ["das9601", "cea9601"], ["static 3-to-7-of-10", "3-to-7-of-10", "40-to-60-of-100"])
        );

    [Command("margins", "Live critical components and fewest failures after a new observation, in evaluations")]
    public static void Margins(string[] args)
    {
        Console.WriteLine("| Model | Evaluation, ns | Critical components | Fewest failures |");
        Console.WriteLine("|---|---|---|---|");
        string[] trees = [.. Small, "baobab1", "das9601"];
        foreach (
            var name in RatioModel.Names(args, trees, ["50-out-of-100", "4-state-500", "random-10000", "series-10000"])
        )
        {
            var subject = new RatioModel(name);
            var found = new ComponentInfo[subject.Model.Components.Count];
            var live = subject.Model.CreateLiveState();
            var observe = NearFailure(live, subject.Level, found);
            var times = Stopwatches.Best(
                subject.Evaluate,
                () =>
                {
                    observe();
                    subject.Result = live.CriticalComponents(found, subject.Level);
                },
                () =>
                {
                    observe();
                    subject.Result = live.FewestFailures(found, subject.Level) ?? 0;
                }
            );
            Console.WriteLine($"| {name} | {times[0]:N0} | {times[1] / times[0]:F1} | {times[2] / times[0]:F1} |");
        }
    }

    [Command("changes", "Setting one probability of a large model and evaluating again, in whole evaluations")]
    public static void OneChange(string[] args)
    {
        Console.WriteLine("| Model | Evaluation, ns | Set one and evaluate, ns | Ratio | Another set each time |");
        Console.WriteLine("|---|---|---|---|---|");
        string[] shapes = ["random", "nested", "series", "pairs", "votes", "4-state", "consecutive"];
        string[] built = ["random-1000", .. shapes.Select(shape => shape + "-10000"), "random-100000"];
        foreach (var name in RatioModel.Names(args, [], built))
        {
            var subject = new RatioModel(name);
            var model = subject.Model;
            var p = model.CreateProbabilities();
            var random = new Random(1);
            var indexes = Enumerable.Range(0, Changes).Select(_ => random.Next(model.Components.Count)).ToArray();
            var states = model.Components[0].States;
            var turn = 0;
            void ChangeOne()
            {
                // The number is new each time, since setting a probability to what it was is no change.
                var q = 1e-5 + (1e-14 * ++turn);
                var index = indexes[turn & (Changes - 1)];
                if (states == 2)
                {
                    p.Set(index, Probability.OfFailure(q));
                }
                else
                {
                    p.Set(index, [q, 0.3 - q, 0.3, 0.4]);
                }

                subject.Result = model.Availability(p, subject.Level);
            }

            void AnotherSet() => model.Availability(subject.NextSet(), subject.Level);
            var times = Stopwatches.Best(subject.Evaluate, AnotherSet, ChangeOne);
            ChangeOne();
            AnotherSet();
            if (model.Availability(p, subject.Level) != subject.Result)
            {
                throw new InvalidOperationException($"The changes and a whole evaluation disagree on {name}.");
            }

            Console.WriteLine(
                $"| {name} | {times[0]:N0} | {times[2]:N0} | {times[2] / times[0]:F3} | {times[1] / times[0]:F1} |"
            );
        }
    }

    private static void Importance(IEnumerable<string> names)
    {
        Console.WriteLine(
            "| Model | Rows | Evaluation, ns | As a list | Into a span | Bytes that the span allocates |"
        );
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var name in names)
        {
            var subject = new RatioModel(name);
            var model = subject.Model;
            var rows = new ImportanceMeasures[model.GradientLength];
            void IntoSpan() => model.Importance(subject.NextSet(), subject.Level, rows);
            var times = Stopwatches.Best(
                subject.Evaluate,
                () => subject.Result = model.Importance(subject.NextSet(), subject.Level)[0].Birnbaum,
                IntoSpan
            );
            var before = GC.GetAllocatedBytesForCurrentThread();
            IntoSpan();
            var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Console.WriteLine(
                $"| {name} | {rows.Length:N0} | {times[0]:N0} | {times[1] / times[0]:F1} | {times[2] / times[0]:F1} | {bytes} |"
            );
        }
    }

    /// <summary>
    /// Observes every component, and fails all but one of the fewest that fail the system, so that some are critical.
    /// Returns an action that fails a random other component, or repairs it again.
    /// </summary>
    private static Action NearFailure(LiveState live, SystemLevel level, ComponentInfo[] found)
    {
        var components = live.Model.Components;
        foreach (var component in components)
        {
            live.Set(component.Index, component.States - 1);
        }

        var fewest = live.FewestFailures(found, level)!.Value;
        foreach (var component in found.AsSpan(0, fewest - 1))
        {
            live.Set(component.Index, 0);
        }

        var working = components.Where(component => live.Get(component.Index) > 0).ToArray();
        var order = new Random(1).GetItems(working, Changes);
        var turn = 0;
        return () =>
        {
            var component = order[(turn >> 1) & (Changes - 1)];
            live.Set(component.Index, (turn & 1) == 0 ? 0 : component.States - 1);
            turn++;
        };
    }
}
