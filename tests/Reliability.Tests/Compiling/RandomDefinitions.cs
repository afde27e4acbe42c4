using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Compiling;

/// <summary>Seeded random gates. Most inputs are used once, so that there are modules to find, and some are shared.</summary>
internal sealed class RandomDefinitions(int seed, GateKind[] kinds)
{
    private readonly Random _random = new(seed);
    private readonly GateBuilder _gates = new();
    private readonly List<int> _all = [];
    private readonly List<int> _unused = [];
    private readonly double _sharing = 0.1 + (0.2 * (seed % 4));

    public StructureDefinition Next(int variables, int maxStates)
    {
        for (var i = 0; i < variables; i++)
        {
            Keep(_gates.NewVariable(_random.Next(2, maxStates + 1)));
        }

        while (_unused.Count > 1 || _all.Count == variables)
        {
            Keep(NextGate(kinds[_random.Next(kinds.Length)]));
        }

        return _gates.Define(_all[^1]);
    }

    private void Keep(int gate)
    {
        _all.Add(gate);
        _unused.Add(gate);
    }

    private int NextGate(GateKind kind)
    {
        var count = _random.Next(2, 5);
        return kind switch
        {
            GateKind.Constant => _gates.Constant(
                _random.Next(8) == 0 ? _random.Next(int.MinValue, int.MaxValue) : _random.Next(-2, 5)
            ),
            GateKind.Not => _gates.Add(kind, Boolean()),
            GateKind.Min or GateKind.Max or GateKind.Sum => _gates.Add(kind, Many(count, Any)),
            GateKind.Parity => _gates.Add(kind, Many(count, Boolean)),
            GateKind.Count => Add(
                kind,
                Many(count, Boolean),
                [_random.Next(0, count), _random.Next(2) == 0 ? count : _random.Next(1, count + 1)]
            ),
            GateKind.KthLargest => Add(kind, Many(count, Any), [_random.Next(1, count + 1)]),
            GateKind.Threshold => Add(
                kind,
                Many(count, Any),
                [
                    _random.Next(3) == 0 ? -(1L << 61) : _random.Next(-3, 6),
                    _random.Next(3) == 0 ? 1L << 61 : _random.Next(2, 12),
                    .. Many(count, () => _random.Next(-3, 6)),
                ]
            ),
            GateKind.If => _gates.Add(kind, Boolean(), Any(), Any()),
            GateKind.Table => Table(Many(count - 1, Small)),
            GateKind.Connected or GateKind.MaxFlow => Network(kind),
            _ => _gates.Add(kind, Any(), Any()),
        };
    }

    private int Table(int[] inputs)
    {
        var sizes = Array.ConvertAll(inputs, input => _gates.BoundsOf(input).Max + 1);
        var top = _random.Next(2, 5);
        return Add(
            GateKind.Table,
            inputs,
            [.. sizes, .. Many((int)sizes.Aggregate((a, b) => a * b), () => _random.Next(top))]
        );
    }

    private int Network(GateKind kind)
    {
        var vertices = _random.Next(2, 6);
        var directed = _random.Next(3);
        var links = Enumerable
            .Range(0, _random.Next(1, 8))
            .Select(_ => new NetworkLink(_random.Next(vertices), _random.Next(vertices), _random.Next(2) < directed))
            .ToEquatable();
        var unreliable = Enumerable.Range(0, vertices).Where(_ => _random.Next(4) == 0).ToEquatable();
        var terminals = Enumerable
            .Range(0, vertices)
            .OrderBy(_ => _random.Next())
            .Take(kind == GateKind.MaxFlow ? 2 : _random.Next(1, vertices + 1))
            .ToEquatable();
        int[] inputs =
        [
            .. Many(links.Count, kind == GateKind.MaxFlow ? Small : Boolean),
            .. Many(unreliable.Count, Boolean),
        ];
        return _gates.Add(new Gate(kind, new(inputs), [], new(vertices, links, unreliable, terminals)));
    }

    private int Add(GateKind kind, int[] inputs, long[] numbers) =>
        _gates.Add(new Gate(kind, new(inputs), new(numbers)));

    private static int[] Many(int count, Func<int> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private int Any()
    {
        if (_unused.Count == 0 || _random.NextDouble() < _sharing * 12 / Math.Max(12, _all.Count))
        {
            return _all[_random.Next(_all.Count)];
        }

        var position = _random.Next(_unused.Count);
        var gate = _unused[position];
        _unused.RemoveAt(position);
        return gate;
    }

    private int Boolean() =>
        Any() is var gate && _gates.BoundsOf(gate) is { Min: >= 0, Max: <= 1 }
            ? gate
            : _gates.Add(_random.Next(3) == 0 ? GateKind.Equal : GateKind.Less, _gates.Constant(_random.Next(3)), gate);

    private int Small() =>
        Any() is var gate && _gates.BoundsOf(gate) is { Min: >= 0, Max: <= 4 }
            ? gate
            : _gates.Add(GateKind.Min, _gates.Constant(3), _gates.Add(GateKind.Max, _gates.Constant(0), gate));
}
