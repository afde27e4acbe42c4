using System.Globalization;
using Reliability.Core.Structure;

namespace Reliability.Testing;

/// <summary>
/// A seeded random model as C# source, with a plain function that computes the same structure. It shares no code with
/// the generator. Its components are X0, X1, ... and its structure is Top, a bool or an int.
/// </summary>
internal sealed class RandomModel
{
    private readonly Random _random;
    private readonly bool _monotone;
    private readonly double _sharing;
    private readonly List<Part> _parts = [];
    private readonly List<Part> _unused = [];
    private readonly List<string> _lines = [];
    private readonly Part _top;

    /// <param name="seed">Decides everything else.</param>
    /// <param name="multiState">Whether components and the structure may have more than two states.</param>
    /// <param name="monotone">Whether only monotone blocks are used, which makes the model coherent.</param>
    public RandomModel(int seed, bool multiState, bool monotone)
    {
        (_random, _monotone, Name) = (
            new(seed),
            monotone,
            $"Random{seed}{(multiState ? "M" : "B")}{(monotone ? "C" : "N")}"
        );
        _sharing = _random.Next(3) * 0.2;
        States =
        [
            .. Enumerable
                .Range(0, _random.Next(1, multiState ? 7 : 11))
                .Select(_ => multiState ? _random.Next(2, 5) : 2),
        ];
        Probabilities = [.. States.Select(states => Distribution(_random, states))];
        for (var i = 0; i < States.Length; i++)
        {
            var (index, isBool) = (i, States[i] == 2 && (!multiState || _random.Next(3) > 0));
            _lines.Add(
                $"[Component(Probabilities = [{List(Probabilities[i])}])] public partial {(isBool ? "bool" : "int")} X{i} {{ get; set; }}"
            );
            Add(new($"X{i}", isBool, x => x[index]));
        }

        while (_unused.Count > 1 || _parts.Count == States.Length)
        {
            Add(
                Block(
                    $"B{_parts.Count}",
                    [.. Enumerable.Range(0, _random.Next(2, 5)).Select(Pick).OfType<Part>()],
                    asInt: multiState && _random.Next(3) > 0
                )
            );
        }

        _top = _parts[^1];
        _lines.Add($"[Structure] public {(IsBoolean ? "bool" : "int")} Top => {_top.Name};");
        Values = IsBoolean ? [0, 1] : [.. Vectors().Select(StateAt).Distinct().Order()];
    }

    public string Name { get; }

    /// <summary>How many states each component has.</summary>
    public int[] States { get; }

    /// <summary>The declared probabilities.</summary>
    public double[][] Probabilities { get; }

    /// <summary>The system's states.</summary>
    public int[] Values { get; }

    public bool IsBoolean => _top.IsBool;

    public string Source =>
        $"[ReliabilityModel]\npublic partial class {Name}\n{{\n    {string.Join("\n    ", _lines)}\n}}\n";

    /// <summary>Models of all four kinds in turn.</summary>
    public static RandomModel[] Many(int firstSeed, int count) =>
        [.. Enumerable.Range(firstSeed, count).Select(seed => new RandomModel(seed, seed % 2 == 1, seed % 4 < 2))];

    /// <summary>Ordinary probabilities, or with <paramref name="rare"/> ones that span many orders of magnitude.</summary>
    public static double[] Distribution(Random random, int states, bool rare = false)
    {
        var weights = Enumerable
            .Range(0, states)
            .Select(_ => rare ? Math.Pow(10, -random.Next(25)) : 0.05 + random.NextDouble())
            .ToArray();
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    public int StateAt(int[] vector) => _top.Value(vector);

    public IEnumerable<int[]> Vectors() =>
        States.Aggregate(
            (IEnumerable<int[]>)
                [
                    [],
                ],
            (vectors, states) =>
                vectors.SelectMany(vector => Enumerable.Range(0, states).Select(state => (int[])[.. vector, state]))
        );

    /// <summary>The total probability of the state vectors that pass a test.</summary>
    public double Probability(double[][] p, Func<int[], bool> test) =>
        Vectors()
            .Where(test)
            .Sum(vector =>
                vector.Index().Aggregate(1.0, (product, component) => product * p[component.Index][component.Item])
            );

    /// <summary>An instance of the generated class in this state.</summary>
    public static IStateVector Instance(LoadedModel model, int[] vector)
    {
        var instance = model.NewState();
        for (var i = 0; i < vector.Length; i++)
        {
            var property = model.Type.GetProperty($"X{i}")!;
            property.SetValue(instance, property.PropertyType == typeof(bool) ? vector[i] == 1 : vector[i]);
        }

        return instance;
    }

    private static string List<T>(IEnumerable<T> numbers) =>
        string.Join(", ", numbers.Select(number => Convert.ToString(number, CultureInfo.InvariantCulture)));

    private void Add(Part part)
    {
        _parts.Add(part);
        _unused.Add(part);
    }

    private Part? Pick(int position)
    {
        if (position > 1 && _random.NextDouble() < 2 * _sharing)
        {
            return _parts[_random.Next(_parts.Count)];
        }

        var part = _unused.Count == 0 ? null : _unused[_random.Next(_unused.Count)];
        _unused.Remove(part!);
        return part;
    }

    private Part Block(string name, Part[] members, bool asInt)
    {
        var names = string.Join(", ", members.Select(member => $"nameof({member.Name})"));
        Part Declared(string attribute, bool isBool, Func<int[], int> combine)
        {
            _lines.Add($"[{attribute}] public partial {(isBool ? "bool" : "int")} {name} {{ get; }}");
            return new(name, isBool, x => combine([.. members.Select(member => member.Value(x))]));
        }

        var isBool = members.All(member => member.IsBool);
        var k = _random.Next(1, members.Length + 1);
        switch (isBool || asInt ? _random.Next(8) : _random.Next(4, 8))
        {
            case 0:
                return Declared($"Series({names})", isBool, Enumerable.Min);
            case 1:
                return Declared($"Parallel({names})", isBool, Enumerable.Max);
            case 2 when isBool && !_monotone && _random.Next(k, members.Length + 1) is var most:
                return Declared($"KOutOfN({k}, {names}, AtMost = {most})", true, values =>
                    values.Sum() >= k && values.Sum() <= most ? 1 : 0
                );
            case 2:
                return Declared($"KOutOfN({k}, {names})", isBool, values => values.OrderDescending().ElementAt(k - 1));
            case 3 when asInt:
                return Declared($"Sum({names})", false, Enumerable.Sum);
            case 3 when !_monotone:
                var table = Enumerable.Range(0, 1 << members.Length).Select(_ => _random.Next(2)).ToArray();
                return Declared($"TruthVector({names}, Values = [{List(table)}])", true, values =>
                    table[values.Aggregate((index, value) => (2 * index) + value)]
                );
            case 4:
                var weights = members.Select(_ => _random.Next(_monotone ? 1 : -3, 8) / 10m).ToArray();
                var (min, max) = (_random.Next(1, 9) / 10m, _monotone ? 1000m : _random.Next(8, 16) / 10m);
                return Declared(
                    $"Threshold({names}, Weights = [{List(weights)}], Min = {List([min])}, Max = {List([max])})",
                    true,
                    values =>
                        values.Zip(weights, (value, weight) => value * weight).Sum() is var sum
                        && sum >= min
                        && sum <= max
                            ? 1
                            : 0
                );
            default:
                var written = members.Aggregate(
                    (left, right) =>
                        asInt
                            ? IntegerOperation(AsInt(left), AsInt(right))
                            : BooleanOperation(AsBool(left), AsBool(right))
                );
                _lines.Add($"public {(written.IsBool ? "bool" : "int")} {name} => {written.Name};");
                return written with { Name = name };
        }
    }

    private Part AsBool(Part part) =>
        part.IsBool ? part
        : _random.Next(1, 3) is var level && (_monotone || _random.Next(2) == 0)
            ? new($"({part.Name} >= {level})", true, x => part.Value(x) >= level ? 1 : 0)
        : new($"({part.Name} is {level} or > 2)", true, x => part.Value(x) == level || part.Value(x) > 2 ? 1 : 0);

    private Part AsInt(Part part) =>
        part.IsBool && _random.Next(1, 4) is var high
            ? new($"({part.Name} ? {high} : 0)", false, x => part.Value(x) * high)
            : part;

    private Part BooleanOperation(Part a, Part b) =>
        _random.Next(_monotone ? 2 : 6) switch
        {
            0 => new($"({a.Name} && {b.Name})", true, x => a.Value(x) & b.Value(x)),
            1 => new($"({a.Name} || {b.Name})", true, x => a.Value(x) | b.Value(x)),
            2 => new($"({a.Name} ^ {b.Name})", true, x => a.Value(x) ^ b.Value(x)),
            3 => new($"(!{a.Name} | {b.Name})", true, x => (1 - a.Value(x)) | b.Value(x)),
            4 => new($"({a.Name} == {b.Name})", true, x => 1 - (a.Value(x) ^ b.Value(x))),
            _ => new($"(({a.Name}, {b.Name}) is (true, false))", true, x => a.Value(x) & (1 - b.Value(x))),
        };

    private Part IntegerOperation(Part a, Part b) =>
        _random.Next(_monotone ? 4 : 8) switch
        {
            0 => new($"Math.Min({a.Name}, {b.Name})", false, x => Math.Min(a.Value(x), b.Value(x))),
            1 => new($"Math.Max({a.Name}, {b.Name})", false, x => Math.Max(a.Value(x), b.Value(x))),
            2 => new($"({a.Name} + {b.Name})", false, x => a.Value(x) + b.Value(x)),
            3 => new($"Math.Clamp({a.Name} * {b.Name}, 0, 4)", false, x => Math.Clamp(a.Value(x) * b.Value(x), 0, 4)),
            4 => new($"({a.Name} - {b.Name})", false, x => a.Value(x) - b.Value(x)),
            5 => new($"Math.Abs({a.Name} - {b.Name})", false, x => Math.Abs(a.Value(x) - b.Value(x))),
            6 => new($"(({a.Name} ^ {b.Name}) & 3)", false, x => (a.Value(x) ^ b.Value(x)) & 3),
            _ => new($"(({a.Name}, {b.Name}) switch {{ (0, _) => 2, (_, < 2) => 0, _ => 1 }})", false, x => a.Value(x)
                == 0
                    ? 2
                : b.Value(x) < 2 ? 0
                : 1),
        };

    private sealed record Part(string Name, bool IsBool, Func<int[], int> Value);
}
