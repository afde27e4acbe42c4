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
    private int _sides;

    /// <summary>A model without kernels gets no such class.</summary>
    public bool IsNeeded => _overrides.Count > 0;

    /// <summary>Null if the class holds none. It is known once the first kernel has been added.</summary>
    public DeclaredNumbers? Declared { get; private set; }

    private bool WritesOutLifetimes => _sides == 2 && Declared is not null && LifetimesEmitter.Suits(Declared);

    /// <summary>Adds the method for the kernel of the availability, or of the unavailability.</summary>
    public void OverrideSide(string name)
    {
        // A Boolean model has a kernel for level 1 only.
        var body = emission.IsMultiState
            ? $"___{name}(slots, level)"
            : $"level == 1 ? ___{name}(slots) : base.{name}(slots, level)";
        Override($"double {name}({ReadOnlySpan}<double> slots, int level) => {body};");
        _sides++;
    }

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

            if (WritesOutLifetimes)
            {
                new LifetimesEmitter(code, Declared!, emission.Structure!.Offsets, emission.IsMultiState).Write();
            }
        }
    }

    private static string Integers(IEnumerable<int> values) =>
        $"[{string.Join(", ", values.Select(value => CSharpText.Number(value)))}]";

    private static string Reals(IEnumerable<double> values) => string.Join(", ", values.Select(RealText.Of));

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

    private void WriteLifetimes(CodeWriter code, DeclaredNumbers declared)
    {
        var (rowOf, numbers) = declared.Lifetimes;
        var limits = Reals([declared.LatestWithoutRepair, declared.LatestWithRepair]);
        if (WritesOutLifetimes)
        {
            code.Raw($"SetLifetimes([], [], {limits});");
            return;
        }

        code.Raw(
            "// A row has the rate or scale, shape, location, start, share, repair rate, interval and first test."
        );
        using (code.Block($"SetLifetimes({Integers(rowOf)},", "[", $"], {limits});"))
        {
            for (var first = 0; first < numbers.Length; first += LifetimeRows.Columns)
            {
                code.Raw(Reals(new ArraySegment<double>(numbers, first, LifetimeRows.Columns)) + ",");
            }
        }
    }
}
