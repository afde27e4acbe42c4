using System.Runtime.CompilerServices;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>A model whose analyses are timed in evaluations of the same model.</summary>
internal sealed class RatioModel
{
    private readonly ProbabilitySet[] _sets;
    private int _turn;

    /// <param name="name">An Aralia tree, or a name of <see cref="Built"/>. After "static " it goes through the generator.</param>
    public RatioModel(string name)
    {
        const string Static = "static ";
        if (name.StartsWith(Static, StringComparison.Ordinal))
        {
            var generated = new EvaluationCase(name[Static.Length..], withBaseline: false);
            Model = generated.Model;
            Evaluate = generated.One;
        }
        else
        {
            Model = Built(name) ?? ModelFile.Load(Corpus.PathOf("aralia", name + ".xml"));
            Evaluate = () =>
                Result = RunTables(Model, SlotsOf(Model, NextSet()), LevelIndex(Model, Level), failure: false);
        }

        Level = name.Contains("4-state", StringComparison.Ordinal) ? 2 : default(SystemLevel);
        _sets = [Model.CreateProbabilities(), Model.CreateProbabilities()];
    }

    public CompiledModel Model { get; }

    public SystemLevel Level { get; }

    /// <summary>One whole evaluation, by the generated method or else by the table kernel.</summary>
    public Action Evaluate { get; }

    /// <summary>Takes results, so that no call is without effect.</summary>
    public double Result { get; set; }

    /// <summary>Those that are named, or else these, of which the fault trees need the corpus.</summary>
    public static IEnumerable<string> Names(string[] args, string[] trees, string[] built) =>
        args.Length > 0 ? args : [.. Corpus.Root is null ? [] : trees, .. built];

    /// <summary>Two sets take turns, so that a large model finds nothing of its last evaluation to use again.</summary>
    public ProbabilitySet NextSet()
    {
        _turn = 1 - _turn;
        return _sets[_turn];
    }

    // A large modular model evaluates its sets in a way of its own, which must not be the yardstick for itself.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "Evaluate")]
    private static extern double RunTables(CompiledModel model, ReadOnlySpan<double> slots, int level, bool failure);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern ReadOnlySpan<double> SlotsOf(CompiledModel model, ProbabilitySet? p);

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern int LevelIndex(CompiledModel model, SystemLevel level);

    private static CompiledModel? Built(string name)
    {
        var words = name.Split('-');
        if (words.Length == 1)
        {
            return null;
        }

        var design = new ModelBuilder("Subject");
        var count = int.Parse(words[^1], null);
        ModelNode Component(int index) =>
            words switch
            {
                ["4", "state", _] => design.Component($"X{index}", probabilities: [0.1, 0.2, 0.3, 0.4]),
                [_, "out" or "to", ..] => design.Component($"X{index}", availability: 0.55),
                _ => design.Component($"X{index}", unavailability: 1e-5 * (1 + (index % 7))),
            };
        var x = Enumerable.Range(0, count).Select(Component).ToArray();
        var top = words switch
        {
            [var k, "out", "of", _] => design.KOutOfN(int.Parse(k, null), x),
            [var k, "to", var l, "of", _] => design.KOutOfN(int.Parse(k, null), int.Parse(l, null), x),
            ["series", _] => design.Series(x),
            ["parallel", _] => design.Parallel(x),
            ["pairs", _] => design.Series(x.Chunk(2).Select(design.Parallel)),
            ["votes", _] => design.Series(x.Chunk(4).Select(four => design.KOutOfN(2, four))),
            ["nested", _] => Nested(design, x),
            ["consecutive", _] => design.Series(x.Zip(x.Skip(1), (one, next) => design.Parallel(one, next))),
            _ => RandomTree(design, x, new(1)),
        };
        return design.Build(top, new() { Noncoherent = words[1] == "to" });
    }

    /// <summary>Series and parallel blocks in turn, each inside the next.</summary>
    private static ModelNode Nested(ModelBuilder design, ModelNode[] x)
    {
        var inner = x[0];
        for (var index = 1; index < x.Length; index++)
        {
            inner = index % 2 == 1 ? design.Series(inner, x[index]) : design.Parallel(inner, x[index]);
        }

        return inner;
    }

    /// <summary>The seeded binary tree of <see cref="EvaluationCase.SeriesParallel"/>.</summary>
    private static ModelNode RandomTree(ModelBuilder design, ReadOnlySpan<ModelNode> x, Random random)
    {
        if (x.Length == 1)
        {
            return x[0];
        }

        var split = random.Next(1, x.Length);
        var left = RandomTree(design, x[..split], random);
        var right = RandomTree(design, x[split..], random);
        return random.Next(2) == 0 ? design.Series(left, right) : design.Parallel(left, right);
    }
}
