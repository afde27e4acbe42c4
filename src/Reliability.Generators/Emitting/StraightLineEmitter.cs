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
    NameTable nameTable,
    VectorWidth? width
)
{
    /// <summary>This and the next are the locals that hold the further slots of <see cref="LevelCircuit.BuildForEitherSide"/>.</summary>
    public const string IfBelow = "ifBelow";
    public const string IfNotBelow = "ifNotBelow";

    /// <summary>Each multiply-add of a chain waits for the one before. Splitting a chain costs one more instruction.</summary>
    private const int LongestChain = 4;

    /// <summary>How much of a variable's name goes into the name of a constant.</summary>
    private const int LongestName = 40;

    private readonly int _stride = width?.Stride ?? 1;
    private readonly Dictionary<int, string> _names = width is not null
        ? new() { [Circuit.Zero] = width.Type + ".Zero", [Circuit.One] = width.Type + ".One" }
        : new()
        {
            [Circuit.Zero] = "0.0",
            [Circuit.One] = "1.0",
            [Circuit.MinusOne] = "-1.0",
        };

    private readonly HashSet<string> _taken = [];

    /// <summary>Naming the class spares the compiler the overloads of the others, which is a tenth of its time on a kernel.</summary>
    private readonly string _multiplyAdd = width is null ? "MultiplyAddEstimate" : width.Class + ".MultiplyAddEstimate";

    /// <summary>How many products read each value.</summary>
    private readonly int[] _uses = new int[circuit.ValueCount];

    /// <summary>
    /// Writes the sums. <paramref name="onOutput"/> gets each output's index and name as soon as it is known, which keeps
    /// few values alive.
    /// </summary>
    public void Write(Action<int, string> onOutput)
    {
        // One slice of constant length lets the JIT drop the bounds check of every constant index.
        var lastIndex = (structure.SlotCount - 1) * _stride;
        code.Line($"slots = slots.Slice(0, {Math.Max(0, lastIndex + 1)});");

        var live = circuit.LiveValues();
        CountUses(live);
        var outputs = Enumerable.Range(0, circuit.Outputs.Count).ToLookup(index => circuit.Outputs[index]);
        var locals = 0;
        for (var value = 0; value < live.Length; value++)
        {
            if (live[value] && value >= circuit.FirstSum)
            {
                var sum = Sum(circuit.TermsOf(value).ToArray());
                locals++;
                _names[value] = "n" + CSharpText.Number(locals);
                code.Line($"var {_names[value]} = {sum};");
            }

            foreach (var output in outputs[value])
            {
                onOutput(output, NameOf(value));
            }
        }
    }

    /// <summary>The other factor of a product that has a factor of one; otherwise null.</summary>
    private static int? LoneFactor(Product product)
    {
        if (product.Weight == Circuit.One)
        {
            return product.Value;
        }

        return product.Value == Circuit.One ? product.Weight : null;
    }

    private void CountUses(bool[] live)
    {
        for (var sum = circuit.FirstSum; sum < live.Length; sum++)
        {
            foreach (var product in live[sum] ? circuit.TermsOf(sum) : [])
            {
                _uses[product.Weight]++;
                _uses[product.Value]++;
            }
        }
    }

    /// <summary>Long sums are added in halves, which do not wait for each other.</summary>
    private string Sum(Product[] products)
    {
        if (products.Length > LongestChain)
        {
            var half = products.Length / 2;
            var left = Sum([.. products.Take(half)]);
            var right = Sum([.. products.Skip(half)]);
            return $"({left}) + ({right})";
        }

        // Lone factors come first, so that every true product after them fuses with its addition. Then come products with a
        // further slot, which need not wait for any sum.
        var sum = "";
        foreach (
            var product in products.OrderBy(product => (LoneFactor(product) is null, !IsFurtherSlot(product.Value)))
        )
        {
            sum = sum.Length == 0 ? Multiply(product) : Add(sum, product);
        }

        return sum;
    }

    private bool IsFurtherSlot(int value) =>
        value >= Circuit.FirstSlot + structure.SlotCount && value < circuit.FirstSum;

    private string Multiply(Product product) =>
        LoneFactor(product) is { } factor ? NameOf(factor) : $"{NameOf(product.Weight)} * {NameOf(product.Value)}";

    private string Add(string sum, Product product)
    {
        if (LoneFactor(product) is { } factor)
        {
            return $"{sum} + {NameOf(factor)}";
        }

        if (product.Weight == Circuit.MinusOne)
        {
            return $"{sum} - {NameOf(product.Value)}";
        }

        return $"{_multiplyAdd}({NameOf(product.Weight)}, {NameOf(product.Value)}, {sum})";
    }

    /// <summary>The expression for a value. The first use of a probability also declares what that needs.</summary>
    private string NameOf(int value)
    {
        if (_names.TryGetValue(value, out var known))
        {
            return known;
        }

        var slot = value - Circuit.FirstSlot;
        if (IsFurtherSlot(value))
        {
            return slot == structure.SlotCount ? IfBelow : IfNotBelow;
        }

        _names[value] = width is null ? ReadByName(slot) : ReadVector(slot, isShared: _uses[value] > 1);
        return _names[value];
    }

    /// <summary>Reading a probability at each use is faster than keeping it in a local, which would be spilled.</summary>
    private string ReadByName(int slot)
    {
        var index = NewIndexName(slot);
        code.Line($"const int {index} = {slot};");
        return $"slots[{index}]";
    }

    /// <summary>A kernel for vectors repeats one that has the names, so it is written in the way that is quickest to build.</summary>
    private string ReadVector(int slot, bool isShared)
    {
        var read = $"slots[{CSharpText.Number(slot * _stride)}]";
        if (!isShared)
        {
            return read;
        }

        var local = "p" + CSharpText.Number(slot);
        code.Line($"var {local} = {read};");
        return local;
    }

    /// <summary>A slot's index is named after its component and state.</summary>
    private string NewIndexName(int slot)
    {
        var number = VariableOf(slot);
        var variable = nameTable.Variables[number];
        var state = variable.StateName(slot - structure.Offsets[number]);
        var shortened = variable.Name[..Math.Min(LongestName, variable.Name.Length)];
        var component = Identifiers.From(shortened).TrimEnd('_');
        var name = Identifiers.From($"{component}_{state}");

        // Shortening can make two names equal, and one that starts with two underscores could hide a generated member.
        while (_taken.Contains(name) || name.StartsWith("__", StringComparison.Ordinal))
        {
            name = $"p{CSharpText.Number(slot)}_{name}";
        }

        _taken.Add(name);
        return name;
    }

    private int VariableOf(int slot)
    {
        // Unless the slot is a variable's first, the search gives the complement of the next variable's number.
        var found = Array.BinarySearch(structure.Offsets, slot);
        return found >= 0 ? found : ~found - 1;
    }
}
