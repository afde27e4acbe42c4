using Reliability.Core.Laws;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the nested class through which the runtime reaches a small model's kernels and declared numbers.</summary>
internal sealed class GeneratedModelEmitter(Emission emission)
{
    public const string Name = "___GeneratedModel";
    public const string Instance = Name + ".Instance";

    private readonly List<string> _overrides = [];

    /// <summary>A model without kernels gets no such class.</summary>
    public bool IsNeeded => _overrides.Count > 0;

    /// <summary>Null if the class holds none. It is known once the first kernel has been added.</summary>
    public DeclaredNumbers? Declared { get; private set; }

    /// <summary>Adds a method that calls a kernel, given as it stands after <c>public override</c>.</summary>
    public void Override(string method)
    {
        if (!IsNeeded)
        {
            Declared = DeclaredNumbers.Of(emission.Model.Body!, emission.Structure!);
        }

        _overrides.Add(method);
    }

    public void Write()
    {
        if (!IsNeeded)
        {
            return;
        }

        var code = emission.Code;
        code.Gap();
        code.Raw("// Lets the compiled model call the kernels, and a first call do without the tables.");
        using (code.Block($"private sealed class {Name} : {Runtime}.CompilerServices.GeneratedModel"))
        {
            code.Raw($"public static readonly {Name} Instance = new();");
            code.Gap();
            WriteConstructor(code, emission.Structure!);
            code.Gap();
            code.Raw($"protected override {Runtime}.CompiledModel Model => {Compiled};");
            foreach (var method in _overrides)
            {
                code.Raw("public override " + method);
            }
        }
    }

    private static string Integers(IEnumerable<int> values) =>
        $"[{string.Join(", ", values.Select(value => CSharpText.Number(value)))}]";

    private static string Reals(IEnumerable<double> values) => string.Join(", ", values.Select(Real));

    private static string Real(double value)
    {
        if (double.IsNaN(value))
        {
            return "double.NaN";
        }

        if (double.IsPositiveInfinity(value))
        {
            return "double.PositiveInfinity";
        }

        // Seventeen digits give the same double back. Without the suffix, a large whole number would not be a literal.
        return FormattableString.Invariant($"{value:G17}d");
    }

    private void WriteConstructor(CodeWriter code, CompiledStructure structure)
    {
        var description = emission.Model.Body!.Description;
        var events = description.Variables.Select(variable => variable.TrueIsFailed ? "true" : "false");
        var declared = Declared is null ? "null" : $"[{Reals(Declared.Slots)}]";
        code.Raw($"private {Name}() : base(");
        code.Line(
            $"    states: {Integers(structure.Values)}, defaultLevel: {description.DefaultLevel(structure.Values)},"
        );
        code.Raw($"    offsets: {Integers(structure.Offsets)},");
        code.Raw($"    events: [{string.Join(", ", events)}],");
        using (code.Block($"    declared: {declared})"))
        {
            if (Declared is { LatestWithoutRepair: >= 0 } numbers)
            {
                WriteLifetimes(code, numbers);
            }
        }
    }

    private static void WriteLifetimes(CodeWriter code, DeclaredNumbers declared)
    {
        var (rowOf, numbers) = declared.Lifetimes;
        var limits = Reals([declared.LatestWithoutRepair, declared.LatestWithRepair]);
        code.Raw("// A row has the rate or scale, the shape, the location, the start, the share and the repair rate.");
        using (code.Block($"SetLifetimes({Integers(rowOf)},", "[", $"], {limits});"))
        {
            for (var first = 0; first < numbers.Length; first += LifetimeRows.Columns)
            {
                code.Raw(Reals(new ArraySegment<double>(numbers, first, LifetimeRows.Columns)) + ",");
            }
        }
    }
}
