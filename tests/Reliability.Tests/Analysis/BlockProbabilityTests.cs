using System.Globalization;
using System.Text;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class BlockProbabilityTests
{
    private const string Station = """
        public enum Flow { None = 0, Low = 40, Full = 100 }

        [ReliabilityModel(BlockProbabilities = true)]
        public partial class Train
        {
            [Component(Unavailability = 1e-30, Count = 2)] public partial bool[] Pumps { get; }
            [Structure, Parallel(nameof(Pumps))] public partial bool Runs { get; }
        }

        [ReliabilityModel(BlockProbabilities = true)]
        [CommonCause(nameof(A), nameof(B), Beta = 0.1)]
        public partial class Station
        {
            [Component(Unavailability = 0.2)] public partial bool A { get; }
            [Component(Unavailability = 0.2)] public partial bool B { get; }
            [Component(Unavailability = 0.5)] public partial bool C { get; }
            [Subsystem] public partial Train North { get; }
            public bool Fed => A || B;
            public Flow Output => !Fed ? Flow.None : C ? Flow.Full : Flow.Low;
            [Structure] public bool Works => Output >= Flow.Low && North.Runs;
        }
        """;

    [Fact]
    public void Every_gate_of_a_random_tree_agrees_with_enumeration()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var tree = new RandomTree(seed);
            using var file = new MemoryStream(Encoding.UTF8.GetBytes(tree.Xml));
            var options = new ModelFileOptions
            {
                Top = tree.Top,
                BlockProbabilities = true,
                OnWarning = _ => { },
            };

            var rows = ModelFile.Load(file, options).BlockProbabilities();

            Assert.Contains(rows, row => row.Name == tree.Top);
            Assert.All(rows, row => Near.Equal(tree.ProbabilityOf(row.Name, isTrue: true), row.True));
            Assert.All(rows, row => Near.Equal(tree.ProbabilityOf(row.Name, isTrue: false), row.False));
        }
    }

    [Fact]
    public void Blocks_hold_with_common_cause_subsystems_values_and_new_data()
    {
        var model = new UserProject(Station).Load().Model("Station").Model;
        var rows = model.BlockProbabilities().ToDictionary(row => row.Name);

        var unfed = 0.02 + (0.98 * 0.18 * 0.18);
        Near.Equal(model.Unavailability(), rows["Works"].False);
        Near.Equal(unfed, rows["Fed"].False);
        Near.Equal(1e-60, rows["North.Runs"].False);
        Assert.Equal([0, 40, 100], rows["Output"].ByValue.Keys);
        Near.Equal((1 - unfed) / 2, rows["Output"].ByValue[100]);
        Assert.Throws<InvalidOperationException>(() => rows["Output"].True);

        var p = model.CreateProbabilities();
        p.Set("C", [0.25, 0.75]);
        Near.Equal((1 - unfed) * 0.75, model.BlockProbabilities(p).Single(row => row.Name == "Output").ByValue[100]);
    }

    [Fact]
    public void A_model_that_did_not_ask_is_told_how()
    {
        Assert.False(Storage.Model.HasBlockProbabilities);
        var refusal = Assert.Throws<InvalidOperationException>(() => Storage.Model.BlockProbabilities());
        Assert.Contains("BlockProbabilities = true", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_dependent_group_is_refused_by_name()
    {
        const string Source = """
            [ReliabilityModel(BlockProbabilities = true), RepairCrew(nameof(Units), Size = 1)]
            public partial class Pair
            {
                [Component(Mttf = 100, Mttr = 10, Count = 2)] public partial bool[] Units { get; }
                [Structure, Parallel(nameof(Units))] public partial bool Works { get; }
            }
            """;
        var error = Assert.Single(new UserProject(Source).Generate().Diagnostics);
        var message = error.GetMessage(CultureInfo.InvariantCulture);
        Assert.Contains("need independent components", message, StringComparison.Ordinal);
    }

    [CorpusFact]
    public void Gates_of_a_public_tree_agree_with_each_compiled_as_the_top()
    {
        var path = Corpus.PathOf("aralia", "baobab1.xml");
        var rows = ModelFile.Load(path, new() { BlockProbabilities = true }).BlockProbabilities();
        Assert.All(rows.Where((_, index) => index % 8 == 0), row =>
            Near.Equal(ModelFile.Load(path, new() { Top = row.Name }).Unavailability(), row.True)
        );
    }

    /// <summary>Gates over seven events and earlier gates, beside the value of each in every state.</summary>
    private sealed class RandomTree
    {
        private const int Events = 7;
        private const int Gates = 9;

        private readonly double[] _probabilities;
        private readonly Dictionary<string, Func<int, bool>> _functions = [];
        private readonly StringBuilder _definitions = new();

        public RandomTree(int seed)
        {
            var dice = new Random(seed);
            _probabilities = [.. Enumerable.Range(0, Events).Select(_ => Math.Pow(10, -6 * dice.NextDouble()))];
            foreach (var (index, probability) in _probabilities.Index())
            {
                _functions[$"e{index}"] = state => (state & (1 << index)) != 0;
                _definitions.Append(
                    CultureInfo.InvariantCulture,
                    $"<define-basic-event name='e{index}'><float value='{probability:R}'/></define-basic-event>"
                );
            }

            for (var gate = 0; gate < Gates; gate++)
            {
                AddGate($"g{gate}", dice);
            }
        }

        public string Top { get; } = $"g{Gates - 1}";

        public string Xml => $"<opsa-mef><define-fault-tree name='T'>{_definitions}</define-fault-tree></opsa-mef>";

        public double ProbabilityOf(string gate, bool isTrue) =>
            Enumerable.Range(0, 1 << Events).Where(state => _functions[gate](state) == isTrue).Sum(Weight);

        private double Weight(int state) =>
            _probabilities.Select((p, index) => (state & (1 << index)) != 0 ? p : 1 - p).Aggregate((a, b) => a * b);

        private void AddGate(string name, Random dice)
        {
            var inputs = _functions.TakeLast(Events).OrderBy(_ => dice.Next()).Take(3).ToList();
            (string Tag, string Attribute, Func<int, bool> OfCount)[] kinds =
            [
                ("and", "", count => count == 3),
                ("or", "", count => count > 0),
                ("nor", "", count => count == 0),
                ("xor", "", count => count % 2 == 1),
                ("atleast", " min='2'", count => count >= 2),
            ];
            var (tag, attribute, ofCount) = kinds[dice.Next(kinds.Length)];
            _functions[name] = state => ofCount(inputs.Count(input => input.Value(state)));

            var references = string.Concat(inputs.Select(input => $"<event name='{input.Key}'/>"));
            _definitions.Append(
                CultureInfo.InvariantCulture,
                $"<define-gate name='{name}'><{tag}{attribute}>{references}</{tag}></define-gate>"
            );
        }
    }
}
