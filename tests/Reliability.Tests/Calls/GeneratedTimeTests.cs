using Reliability.Testing;

namespace Reliability.Tests.Calls;

/// <summary>The time functions and declared data of small models, beside a sum over all state vectors.</summary>
public class GeneratedTimeTests
{
    private const int Models = 14;
    private const double MissionTime = 1_000;

    private static readonly double[] Times = [0, 1e-9, 0.37, 40, 41, MissionTime, 2_500, 30_000];

    private static readonly (string Name, bool WithRepair, bool Failure)[] Functions =
    [
        ("ReliabilityAt", false, false),
        ("UnreliabilityAt", false, true),
        ("AvailabilityAt", true, false),
        ("UnavailabilityAt", true, true),
    ];

    [Theory]
    [InlineData(1, RandomLife.PlainKinds)]
    [InlineData(2, RandomLife.PlainKinds - 2)]
    [InlineData(4, RandomLife.PlainKinds)]
    [InlineData(3, RandomLife.AllKinds)]
    public void Random_models_agree_with_enumeration(int seed, int kinds)
    {
        var random = new Random(seed);
        var systems = Enumerable.Range(0, Models).Select(index => new Votes($"M{index}", random, kinds)).ToList();
        var project = new UserProject([.. systems.Select(system => system.Source)]).Load();
        foreach (var system in systems)
        {
            var loaded = project.Model(system.Name);
            foreach (var level in system.Levels)
            {
                CheckTimes(system, loaded, level);
            }

            var lowest = system.Levels[0] ?? 1;
            var expected = system.Probability(MissionTime, lowest, withRepair: true, failure: true);
            Near.Equal(expected, loaded.Unavailability(), context: system.Source);
            Assert.Equal(loaded.Unavailability(), loaded.Unavailability(loaded.NewProbabilities()));
            Assert.Equal(loaded.Unavailability(), loaded.Model.Unavailability());
            Assert.Equal(loaded.Unavailability(), loaded.Model.With(loaded.Model.CreateParameters()).Unavailability());
        }
    }

    private static void CheckTimes(Votes system, LoadedModel loaded, int? level)
    {
        var changed = loaded.Model.With(loaded.Model.CreateParameters());
        var asLevel = level is { } value ? value : default(SystemLevel);
        foreach (var (name, withRepair, failure) in Functions)
        {
            var generated = loaded.Type.GetMethod(
                name,
                level is null ? [typeof(double)] : [typeof(double), typeof(int)]
            )!;
            var member = typeof(CompiledModel).GetMethod(name, [typeof(double), typeof(SystemLevel)])!;
            foreach (var t in Times)
            {
                var actual = (double)generated.Invoke(null, level is null ? [t] : [t, level])!;
                var expected = system.Probability(t, level ?? 1, withRepair, failure);

                // A survival of exp(-600) has the relative error of its hazard 600 times over. Far smaller ones underflow.
                if (Math.Max(expected, actual) > 1e-280)
                {
                    Near.Equal(expected, actual, context: $"{name}({t}, {level}) of {system.Source}");
                }

                Assert.Equal(actual, (double)member.Invoke(loaded.Model, [t, asLevel])!);
                Assert.Equal(actual, (double)member.Invoke(changed, [t, asLevel])!);
            }
        }
    }

    /// <summary>Components with weights. The system's value is the weight that works, or whether that reaches a threshold.</summary>
    private sealed class Votes
    {
        private readonly RandomLife[] _lives;
        private readonly int[] _weights;
        private readonly int? _threshold;

        public Votes(string name, Random random, int kinds)
        {
            var isGraded = random.Next(4) == 0;
            var count = isGraded ? random.Next(2, 7) : random.Next(1, 12);

            // Some components share a law, and some have no weight and so do not matter.
            var laws = Enumerable
                .Range(0, random.Next(1, 2 * count))
                .Select(_ => RandomLife.Next(random, kinds))
                .ToArray();
            _lives = random.GetItems(laws, count);
            _weights = [1, .. random.GetItems<int>(isGraded ? [1] : [0, 1, 1, 2, 3], count - 1)];
            _threshold = isGraded ? null : random.Next(1, _weights.Sum() + 1);
            Levels = isGraded ? [null, .. Enumerable.Range(0, count + 1).Cast<int?>()] : [null];

            var sum = string.Join(" + ", _weights.Select((weight, index) => $"(C{index} ? {weight} : 0)"));
            var components = _lives.Select(
                (life, index) => $"{life.Attributes} public partial bool C{index} {{ get; set; }}"
            );
            Name = name;
            Source = $$"""
                [ReliabilityModel(MissionTime = {{MissionTime}})] public partial class {{name}}
                {
                    {{string.Join('\n', components)}}
                    [Structure] public {{(isGraded ? $"int Top => {sum}" : $"bool Top => {sum} >= {_threshold}")}};
                    {{RandomLife.Method}}
                }
                """;
        }

        public string Name { get; }

        public string Source { get; }

        /// <summary>Null stands for the overload that takes no level.</summary>
        public int?[] Levels { get; }

        public double Probability(double t, int level, bool withRepair, bool failure)
        {
            var states = Array.ConvertAll(_lives, life => life.At(t, withRepair));
            var total = 0.0;
            for (var vector = 0; vector < 1 << states.Length; vector++)
            {
                var probability = 1.0;
                var weight = 0;
                for (var index = 0; index < states.Length; index++)
                {
                    var works = ((vector >> index) & 1) == 1;
                    probability *= works ? states[index].Working : states[index].Failed;
                    weight += works ? _weights[index] : 0;
                }

                var isBelow = weight < (_threshold ?? level);
                total += isBelow == failure ? probability : 0;
            }

            return total;
        }
    }
}
