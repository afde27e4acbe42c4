using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>
/// Writes the straight-line kernels of a small model, as private methods. Each Try method writes nothing and returns
/// false when tables would be faster. A multi-state model's kernels take the index of a level after the slots.
/// </summary>
internal sealed partial class KernelEmitter
{
    private const string Results = Span + "<double> results";
    private const string BottomUp =
        "The bottom-up pass: each sum weighs a node's children by the probabilities of its component's states.";
    private const string TopDown = "The top-down pass: each sum is the probability of passing through a node.";
    private const string BothPasses = "A bottom-up pass, then a top-down one.";

    /// <summary>Each level has its own copy of every kernel, so this bounds the size of the generated file.</summary>
    private const int MostLevels = 8;

    /// <summary>A gradient has about three times the products of an evaluation, and gains as much from being written out.</summary>
    private const int GradientFactor = 3;

    /// <summary>What a guard's limit, comparison and branch are taken to cost, in products.</summary>
    private const int GuardCost = 4;

    private readonly Emission _emission;
    private readonly CodeWriter _code;

    /// <summary>Null if the model is too large for any kernel, or has a mistake.</summary>
    private readonly CompiledStructure? _structure;

    /// <summary>The view of each level that gets kernels. Null if they are too many or too large.</summary>
    private readonly CompiledStructure[]? _views;

    /// <summary>The sides that have been written for one scenario, with a circuit for each level.</summary>
    private readonly List<(string Name, List<Circuit> Circuits)> _sides = [];

    public KernelEmitter(Emission emission, CodeWriter code)
    {
        _emission = emission;
        _code = code;

        // Every probability is a line of every kernel, so a model of many components would be slow to build.
        // The probabilities of dependent groups come from another structure, which the runtime evaluates.
        // It also refuses what bounds cannot give, and knows which events were folded.
        if (
            emission.Structure is { Bounds: null, Folded.Count: 0 } structure
            && emission.Model.Body!.Joint is null
            && structure.NodeCount + structure.SlotCount < emission.StraightLineTerms
        )
        {
            _structure = structure;
            _views = SmallViews(emission, structure);
        }
    }

    /// <summary>Writes <c>___{name}</c>, for one scenario.</summary>
    public bool TryWriteSide(string name, bool failure)
    {
        if (_views is null)
        {
            return false;
        }

        var circuits = _views.Select(view => LevelCircuit.Build(view, failure, CircuitTarget.StraightLine)).ToList();
        if (!circuits.TrueForAll(circuit => Fits(circuit)))
        {
            return false;
        }

        var scalar = new Kernel($"___{name}", "double", BottomUp);
        WriteLevels(scalar, level =>
            WriteCircuit(scalar, circuits[level], (_, result) => _code.Line($"return {AtMostOne(result)};"))
        );
        _sides.Add((name, circuits));
        return true;
    }

    /// <summary>
    /// Writes the kernels for a vector of scenarios, if both sides have one for a single scenario: <c>___{name}Vector</c> for
    /// each side, and <c>___EitherSideVector512</c>.
    /// </summary>
    public bool TryWriteVectors()
    {
        if (_sides.Count < 2)
        {
            return false;
        }

        void WriteReturning(Kernel kernel, Circuit circuit) =>
            WriteCircuit(kernel, circuit, (_, result) => _code.Line($"return {result};"));
        foreach (var (name, circuits) in _sides)
        {
            var comment = $"The pass of ___{name} for a vector of scenarios. Slot s is at index 4s.";
            var vector = new Kernel($"___{name}Vector", VectorWidth.Natural.Type, comment, VectorWidth.Natural);
            WriteLevels(vector, level => WriteReturning(vector, circuits[level]));
        }

        // A kernel for each side would save a few products, and cost every build as much as one more of the above.
        const string Wide = "Either pass for 512 bits of scenarios. Slot s is at index 2s.";
        var wide = new Kernel("___EitherSideVector512", VectorWidth.Wide.Type, Wide, VectorWidth.Wide, HasSide: true);
        void WriteWide(int level)
        {
            _code.Line($"var {StraightLineEmitter.IfBelow} = {VectorWidth.Wide.Class}.Create(failure ? 1.0 : 0.0);");
            _code.Line($"var {StraightLineEmitter.IfNotBelow} = {VectorWidth.Wide.Class}.Create(failure ? 0.0 : 1.0);");
            WriteReturning(wide, LevelCircuit.BuildForEitherSide(_views![level]));
        }

        WriteLevels(wide, WriteWide);
        return true;
    }

    /// <summary>Writes <c>___StateProbabilities</c>.</summary>
    public bool TryWriteStates()
    {
        if (_structure is null)
        {
            return false;
        }

        var circuit = DistributionCircuit.Build(_structure);
        if (!Fits(circuit))
        {
            return false;
        }

        var kernel = new Kernel("___StateProbabilities", "void", TopDown, HasResults: true);
        using (Open(kernel))
        {
            WriteRoom(circuit.Outputs.Count);
            WriteCircuit(kernel, circuit, (state, result) => _code.Line($"results[{state}] = {AtMostOne(result)};"));
        }

        return true;
    }

    /// <summary>Writes <c>___Gradient</c>, which returns false if a subtraction cancelled; the tables must then be used.</summary>
    public bool TryWriteGradient()
    {
        if (_views is null)
        {
            return false;
        }

        var system = _emission.Model.Body!;
        var variables = system.Description.Variables;
        var components = Enumerable
            .Range(0, variables.Count)
            .Where(variable => !variables[variable].IsCondition)
            .ToList();

        // Coherence says nothing of conditions, so only a model without them is known to be monotone.
        var isMonotone =
            components.Count == variables.Count
            && CompileCache.ReviewOf(system, _structure!).IsCoherent(_emission.Cancellation) == true;
        var gradients = _views.Select(view => CheaperGradient(view, components, isMonotone)).ToList();
        if (!gradients.TrueForAll(gradient => Fits(gradient.Circuit, GradientFactor)))
        {
            return false;
        }

        var rows = components.Sum(variable => variables[variable].States - 1);
        var isGuarded = gradients.Exists(gradient => gradient.Trust.Count > 0);
        if (isGuarded)
        {
            _code.Gap();
            _code.Raw("[global::System.ThreadStatic] private static bool ___canFallBack;");
        }

        var kernel = new Kernel("___Gradient", "bool", BothPasses, HasResults: true);
        void WriteBody(int level)
        {
            WriteRoom(rows);
            if (isGuarded)
            {
                // A thread's first call readies the tables, so that falling back on them later allocates nothing.
                _code.Line($"if (!___canFallBack) ___canFallBack = {Generated}.PrepareGradient({Compiled});");
            }

            var outputs = new GradientOutputs(_code, gradients[level], rows, isMonotone);
            WriteCircuit(kernel, gradients[level].Circuit, outputs.Write);
            _code.Raw("return true;");
        }

        WriteLevels(kernel, WriteBody);
        return true;
    }

    private static CompiledStructure[]? SmallViews(Emission emission, CompiledStructure structure)
    {
        // Kernels are by state, and the working level of a structure that never works is none of its states.
        var neverWorks = emission.Model.Body!.Description.DefaultLevel(structure.Values) == structure.Root.States;
        if (structure.Root.States > MostLevels || neverWorks)
        {
            return null;
        }

        // Level 0 always holds. Only the members of a multi-state model can be asked for it.
        var levels = Enumerable.Range(0, structure.Root.States).Skip(emission.IsMultiState ? 0 : 1);
        var views = levels.Select(structure.AtLevelIfCheap).ToArray();
        return views.All(view => view?.NodeCount < emission.StraightLineTerms)
            ? [.. views.OfType<CompiledStructure>()]
            : null;
    }

    /// <summary>The gradient without subtraction, unless the one with subtractions and their guards costs less.</summary>
    private static GradientCircuit CheaperGradient(CompiledStructure view, List<int> components, bool isMonotone)
    {
        static long Cost(GradientCircuit gradient) =>
            gradient.Circuit.LiveTermCount() + (GuardCost * gradient.Trust.Count);

        var exact = GradientCircuit.Build(view, components, CircuitTarget.StraightLine, exact: true, isMonotone);
        var guarded = GradientCircuit.Build(view, components, CircuitTarget.StraightLine, exact: false, isMonotone);
        return Cost(guarded) < Cost(exact) ? guarded : exact;
    }

    /// <summary>Rounding can take a sum of probabilities just past 1.</summary>
    private static string AtMostOne(string probability) => $"{probability} > 1.0 ? 1.0 : {probability}";

    private bool Fits(Circuit circuit, long factor = 1) =>
        circuit.LiveTermCount() + circuit.Outputs.Count <= factor * _emission.StraightLineTerms;

    private void WriteRoom(int length) => _code.Line($"results = {Generated}.Room(results, {length});");

    /// <summary>Writes a Boolean model's one kernel, or a kernel for each level and a method that picks among them.</summary>
    private void WriteLevels(Kernel kernel, Action<int> writeBody)
    {
        if (!_emission.IsMultiState)
        {
            using (Open(kernel))
            {
                writeBody(0);
            }

            return;
        }

        WriteLevelSwitch(kernel);
        for (var level = 0; level < _views!.Length; level++)
        {
            var state = _emission.Model.Body!.Description.SystemStateName(_structure!.Values[level]);
            var name = kernel.Name + CSharpText.Number(level);
            var comment = $"Level {CSharpText.Comment(state)}. {kernel.Comment}";
            using (Open(kernel with { Name = name, Comment = comment }))
            {
                writeBody(level);
            }
        }
    }

    private void WriteLevelSwitch(Kernel kernel)
    {
        var parameters = CSharpText.List(kernel.SlotsParameter, "int level", kernel.LastParameter);
        var arguments = CSharpText.List("slots", kernel.LastArgument);
        _code.Gap();
        using (_code.Block($"private static {kernel.Returns} {kernel.Name}({parameters}) => level switch", close: "};"))
        {
            // Level 0 comes last, as the arm that makes the switch exhaustive.
            for (var level = _views!.Length - 1; level >= 0; level--)
            {
                var pattern = level == 0 ? "_" : CSharpText.Number(level);
                _code.Line($"{pattern} => {kernel.Name}{level}({arguments}),");
            }
        }
    }

    private CodeWriter.Closer Open(Kernel kernel)
    {
        var parameters = CSharpText.List(kernel.SlotsParameter, kernel.LastParameter);
        _code.Gap();
        _code.Raw("// " + kernel.Comment);
        return _code.Block($"private static {kernel.Returns} {kernel.Name}({parameters})");
    }

    private void WriteCircuit(Kernel kernel, Circuit circuit, Action<int, string> onOutput)
    {
        var names = _emission.Model.Body!.Description;
        new StraightLineEmitter(_code, circuit, _structure!, names, kernel.Width).Write(onOutput);
    }

    /// <summary>A kernel's signature, and the comment above it.</summary>
    private sealed record Kernel(
        string Name,
        string Returns,
        string Comment,
        VectorWidth? Width = null,
        bool HasResults = false,
        bool HasSide = false
    )
    {
        public string SlotsParameter => $"{ReadOnlySpan}<{Width?.Type ?? "double"}> slots";

        public string LastParameter => CSharpText.List(HasResults ? Results : "", HasSide ? "bool failure" : "");

        public string LastArgument => CSharpText.List(HasResults ? "results" : "", HasSide ? "failure" : "");
    }
}
