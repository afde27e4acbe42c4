using System.Text;
using System.Text.RegularExpressions;
using Reliability.CompilerServices;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

/// <summary>A seeded random model, compiled and loaded, beside its truth table. In some, variables are made conditions.</summary>
internal sealed class Case
{
    private const int Count = 400;
    private const int MostLevels = 4;

    private static readonly Lazy<Case[]> s_all = new(Load);

    private readonly int[] _values;

    private Case(RandomModel random, int seed)
    {
        (Random, Vectors) = (random, [.. random.Vectors()]);
        _values = Array.ConvertAll(Vectors, random.StateAt);
        var dice = new Random(seed);

        // Making just the noncoherent variables conditions gives coherent models that are not monotone.
        var style = dice.Next(4);
        IsCondition =
        [
            .. Variables.Select(variable =>
                variable > 0 && (style == 0 ? dice.Next(3) == 0 : style == 1 && !IsMonotoneIn(variable))
            ),
        ];
        Components = [.. Variables.Where(variable => !IsCondition[variable])];
        IsCoherent = Components.All(IsMonotoneIn);
        Levels = [.. random.Values.Skip(1).OrderBy(_ => dice.Next()).Take(MostLevels).DefaultIfEmpty(random.Values[0])];
        Source = Variables
            .Where(variable => IsCondition[variable])
            .Aggregate(random.Source, (source, variable) =>
                Regex.Replace(source, $@"\[Component(?=\(.* X{variable} )", "[Condition")
            );
    }

    public static Case[] All => s_all.Value;

    public RandomModel Random { get; }

    public string Source { get; }

    public CompiledModel Model { get; private set; } = null!;

    /// <summary>The diagrams as the generator holds them.</summary>
    public CompiledStructure Structure { get; private set; } = null!;

    public int[] States => Random.States;

    public IEnumerable<int> Variables => Enumerable.Range(0, States.Length);

    public int[] Components { get; }

    public bool[] IsCondition { get; }

    public bool IsCoherent { get; }

    /// <summary>Some of the system's states, above the worst if there are any.</summary>
    public int[] Levels { get; }

    public int[][] Vectors { get; }

    /// <summary>The component and the upper state of each row of importance.</summary>
    public IEnumerable<(int Variable, int State)> Rows =>
        Components.SelectMany(variable => Enumerable.Range(1, States[variable] - 1).Select(state => (variable, state)));

    public double[][] Uniform => [.. States.Select(states => Enumerable.Repeat(1.0 / states, states).ToArray())];

    public static int VariableOf(ComponentInfo component) => int.Parse(component.Name[1..], null);

    /// <summary>The structure's value, with one variable's state replaced if one is named.</summary>
    public int Value(int[] vector, int variable = -1, int state = 0)
    {
        var row = 0;
        for (var i = 0; i < vector.Length; i++)
        {
            row = (row * States[i]) + (i == variable ? state : vector[i]);
        }

        return _values[row];
    }

    public IStateVector Instance(int[] vector) => new StateVector(Model, vector);

    public bool IsMonotoneIn(int variable) =>
        Vectors.All(x => x[variable] == 0 || Value(x, variable, x[variable] - 1) <= Value(x));

    /// <summary>The probability of a test; if a variable is named, over the others while it is in the given state.</summary>
    public double Probability(double[][] p, Func<int[], bool> test, int variable = -1, int state = 0)
    {
        var sum = 0.0;
        foreach (var x in Vectors)
        {
            var weight = (variable < 0 || x[variable] == state) && test(x) ? 1.0 : 0;
            for (var i = 0; i < x.Length && weight > 0; i++)
            {
                weight *= i == variable ? 1 : p[i][x[i]];
            }

            sum += weight;
        }

        return sum;
    }

    /// <summary>The declared probabilities, rare ones, and ones of which some are exactly 0 and 1.</summary>
    public IEnumerable<(double[][] Numbers, ProbabilitySet Set)> Scenarios()
    {
        var dice = new Random(Source.Length);
        double[] Certain(int states) =>
            dice.Next(states) is var sure && dice.Next(2) == 0
                ? [.. Enumerable.Range(0, states).Select(state => state == sure ? 1.0 : 0)]
                : RandomModel.Distribution(dice, states);
        foreach (
            var numbers in new[]
            {
                Random.Probabilities,
                [.. States.Select(states => RandomModel.Distribution(dice, states, rare: true))],
                [.. States.Select(Certain)],
            }
        )
        {
            var set = Model.CreateProbabilities();
            foreach (var variable in Variables)
            {
                set.Set($"X{variable}", numbers[variable]);
            }

            yield return (numbers, set);
        }
    }

    public override string ToString() => Source;

    /// <summary>Goes from source to tables without compiling any C#, which would take most of the time.</summary>
    private static Case[] Load()
    {
        Case[] cases = [.. RandomModel.Many(5_000, Count).Select((random, seed) => new Case(random, seed))];
        var compilation = new UserProject([.. cases.Select(one => one.Source)]).Compile();
        foreach (var (index, one) in cases.Index())
        {
            var body = ModelReader
                .Read(compilation.GetTypeByMetadataName(one.Random.Name)!, compilation, default)
                .Definition!.Body!;
            var compiled = CompileCache.Compile(body.Structure, default).Structure!;

            // The compiler seldom chooses one root for each level in models this small, but every analysis must read that form.
            one.Structure =
                index % 3 == 0
                    ? new(
                        compiled.VariableStates,
                        Array.ConvertAll(compiled.Modules, WithRootPerLevel),
                        compiled.Values
                    )
                    : compiled;
            var tables = new StoredTables(one.Structure, body.Description, body.Data).Write();
            one.Model = Generated.Load(tables.Version, [Encoding.ASCII.GetBytes(Convert.ToBase64String(tables.Bytes))]);
        }

        return cases;
    }

    private static Module WithRootPerLevel(Module module)
    {
        if (module.States <= 2 || module.HasRootPerLevel)
        {
            return module;
        }

        var builder = new ModuleBuilder(2);
        int[] roots =
        [
            .. Enumerable
                .Range(1, module.States - 1)
                .Select(level =>
                    module.CopyTo(
                        builder,
                        [.. Enumerable.Range(0, module.States).Select(state => state >= level ? 1 : 0)]
                    )
                ),
        ];
        return builder.Build(module.States, module.Inputs, module.InputStates, roots);
    }

    private sealed record StateVector(CompiledModel Model, int[] States) : IStateVector
    {
        public void CopyStatesTo(Span<int> states) => States.CopyTo(states);
    }
}
