using System.Globalization;
using Reliability.Core.Arithmetic;
using Reliability.Core.Description;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>Writes a circuit as one local for each sum, over a span of doubles or of vectors named <c>slots</c>.</summary>
internal sealed class StraightLineEmitter(
    CodeWriter code,
    Circuit circuit,
    CompiledStructure structure,
    NameTable description,
    bool isVector
)
{
    public const string Vector = "global::System.Numerics.Vector<double>";

    private const int LongestChain = 4;
    private const int LongestName = 40;

    private readonly int _stride = isVector ? Circuit.VectorsInBlock : 1;
    private readonly Dictionary<int, string> _names = isVector
        ? new() { [Circuit.Zero] = Vector + ".Zero", [Circuit.One] = Vector + ".One" }
        : new()
        {
            [Circuit.Zero] = "0.0",
            [Circuit.One] = "1.0",
            [Circuit.MinusOne] = "-1.0",
        };

    private readonly HashSet<string> _taken = [];

    /// <summary>Writes the sums. <paramref name="onOutput"/> gets each output's index and name as soon as it is known, which keeps few values alive.</summary>
    public void Write(Action<int, string> onOutput)
    {
        code.Line($"slots = slots.Slice(0, {Math.Max(0, ((structure.SlotCount - 1) * _stride) + 1)});");
        var live = circuit.LiveValues();
        var outputs = Enumerable.Range(0, circuit.Outputs.Count).ToLookup(index => circuit.Outputs[index]);
        var sums = 0;
        for (var value = 0; value < live.Length; value++)
        {
            if (live[value] && value >= circuit.FirstSum)
            {
                var sum = Sum(circuit.TermsOf(value).ToArray());
                code.Line($"var {_names[value] = "n" + CSharpText.Number(++sums)} = {sum};");
            }

            foreach (var output in outputs[value])
            {
                onOutput(output, NameOf(value));
            }
        }
    }

    /// <summary>Long sums are added in halves, which do not wait for each other.</summary>
    private string Sum(Product[] terms)
    {
        if (terms.Length > LongestChain)
        {
            return $"({Sum([.. terms.Take(terms.Length / 2)])}) + ({Sum([.. terms.Skip(terms.Length / 2)])})";
        }

        var sum = "";
        foreach (var term in terms.OrderBy(term => term.Weight != Circuit.One && term.Value != Circuit.One))
        {
            var alone =
                term.Weight == Circuit.One ? NameOf(term.Value)
                : term.Value == Circuit.One ? NameOf(term.Weight)
                : null;
            sum =
                sum.Length == 0 ? alone ?? $"{NameOf(term.Weight)} * {NameOf(term.Value)}"
                : alone is not null ? $"{sum} + {alone}"
                : term.Weight == Circuit.MinusOne ? $"{sum} - {NameOf(term.Value)}"
                : $"MultiplyAddEstimate({NameOf(term.Weight)}, {NameOf(term.Value)}, {sum})";
        }

        return sum;
    }

    /// <summary>A probability's index is named after its component and state. Reading it at each use is faster than a local, which would be spilled.</summary>
    private string NameOf(int value)
    {
        if (_names.TryGetValue(value, out var known))
        {
            return known;
        }

        var slot = value - Circuit.FirstSlot;
        var number = Array.BinarySearch(structure.Offsets, slot) is var found && found < 0 ? ~found - 1 : found;
        var variable = description.Variables[number];
        var path = Identifiers.From(variable.Name[..Math.Min(LongestName, variable.Name.Length)]).TrimEnd('_');
        var name = Identifiers.From($"{path}_{variable.StateName(slot - structure.Offsets[number])}");
        while (!_taken.Add(name) || name.StartsWith("__", StringComparison.Ordinal))
        {
            name = $"p{slot.ToString(CultureInfo.InvariantCulture)}_{name}";
        }

        code.Line($"const int {name} = {slot * _stride};");
        return _names[value] = $"slots[{name}]";
    }
}
