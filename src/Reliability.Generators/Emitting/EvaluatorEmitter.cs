using Reliability.Circuits;
using Reliability.Generators.Definitions;
using Reliability.Tables;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the static evaluators: straight-line code where that is faster, and otherwise calls to the table kernels.</summary>
internal sealed class EvaluatorEmitter
{
    private const string Results = Span + "<double> results";
    private const string Slots = ReadOnlySpan + "<double> slots";
    private const int MostStraightLineLevels = 8;

    private readonly Emission _emission;
    private readonly CodeWriter _code;
    private readonly string? _facts;
    private readonly CompiledStructure? _small;
    private readonly CompiledStructure[]? _views;
    private readonly List<Action> _kernels = [];

    private EvaluatorEmitter(Emission emission)
    {
        (_emission, _code) = (emission, emission.Code);
        _facts = emission.Structure is null ? null : ModelSummary.Of(emission.Model.Body!, emission.Structure, emission.Cancellation);
        _small = emission.Structure is { } structure && structure.NodeCount < emission.StraightLineTerms ? structure : null;
        _views = _small?.Root.States <= MostStraightLineLevels ? [.. Enumerable.Range(0, _small.Root.States).Select(_small.AtLevel)] : null;
    }

    public static void Write(Emission emission)
    {
        var emitter = new EvaluatorEmitter(emission);
        var name = TypeShell.ModelMemberOf(emission.Model.Type.Name);
        if (emission.IsFree(name))
        {
            emission.Code.Summary("The compiled model, for importance, cut sets, mean time to failure and the other analyses.", emitter._facts);
            emission.Code.Line($"public static {Runtime}.CompiledModel {name} => {Compiled};");
        }

        emitter.WriteSide("Availability", "works", failure: false);
        emitter.WriteSide("Unavailability", "has failed", failure: true);
        emitter.WriteStates();
        emitter.WriteGradient();
        emitter.WriteTime("ReliabilityAt", "works", ", if nothing is repaired");
        emitter.WriteTime("UnreliabilityAt", "has failed", ", if nothing is repaired");
        emitter.WriteTime("AvailabilityAt", "works", "");
        emitter.WriteTime("UnavailabilityAt", "has failed", "");
        emitter._kernels.ForEach(write => write());
    }

    private void WriteSide(string name, string verb, bool failure)
    {
        var kernels = LevelKernels("double", name, "", view => LevelCircuit.Build(view, failure, CircuitTarget.StraightLine), (_, result) => _code.Line($"return {result} > 1.0 ? 1.0 : {result};"));
        foreach (var (data, level) in Overloads())
        {
            Method(
                $"The probability that the system {level.Meaning(verb)}{data.Words}.",
                "double",
                name,
                [data.Parameter, level.Parameter],
                kernels ? $"___{name}({data.Slots}{level.Index})" : $"{Compiled}.{name}({data.Argument}, {level.Argument})");
        }

        foreach (var level in Levels())
        {
            Method(
                $"The probability that the system {level.Meaning(verb)}, in each scenario of a batch.",
                "void",
                name,
                [$"{(_emission.IsFree("Batch") ? "Batch" : Runtime + ".ScenarioBatch")} batch", level.Parameter, Results],
                $"{Compiled}.{name}(batch, {level.Argument}, results)");
        }
    }

    private void WriteStates()
    {
        var circuit = _small is null ? null : DistributionCircuit.Build(_small);
        var isWritten = circuit is not null && Fits(circuit);
        var states = _emission.Structure is { Values: { Length: <= 20 } values }
            ? ": " + CSharpText.Comment(string.Join(", ", values.Select(_emission.Model.Body!.Description.SystemStateName)))
            : ", worst first";
        foreach (var data in Data())
        {
            Method(
                $"The probability of each system state{data.Words}{states}.",
                "void",
                "StateProbabilities",
                [data.Parameter, Results],
                isWritten ? $"___StateProbabilities({data.Slots}, results)" : $"{Compiled}.StateProbabilities({data.Argument}, results)");
            Method($"The mean of the structure's value{data.Words}.", "double", "ExpectedPerformance", [data.Parameter], $"{Compiled}.ExpectedPerformance({data.Argument})");
        }

        if (isWritten)
        {
            Kernel("The top-down pass: each sum is the probability of passing through a node.", "void", "___StateProbabilities", Results, circuit!, (state, result) =>
                _code.Line($"results[{state}] = {result} > 1.0 ? 1.0 : {result};"));
        }
    }

    private void WriteGradient()
    {
        var variables = _emission.Model.Body?.Description.Variables ?? [];
        var components = Enumerable.Range(0, variables.Count).Where(variable => !variables[variable].IsCondition);
        var kernels = LevelKernels(
            "void", "Gradient", Results, view => GradientCircuit.Build(view, components, CircuitTarget.StraightLine, exact: true).Circuit, (row, result) => _code.Line($"results[{row}] = {result};"));
        foreach (var (data, level) in Overloads())
        {
            Method(
                $"How much likelier the system {level.Meaning("works")} for each step up of each component{data.Words}. For a coherent model this is Birnbaum importance.",
                "void",
                "Gradient",
                [data.Parameter, level.Parameter, Results],
                kernels ? $"___Gradient({data.Slots}{level.Index}, results)" : $"{Compiled}.Gradient({data.Argument}, {level.Argument}, results)");
        }
    }

    private void WriteTime(string name, string verb, string repair)
    {
        foreach (var level in Levels())
        {
            var meaning = $"The probability that the system {level.Meaning(verb)}";
            Method($"{meaning} at a time{repair}.", "double", name, ["double t", level.Parameter], $"{Compiled}.{name}(t, {level.Argument})");
            Method($"{meaning} at each of many times{repair}.", "void", name, [ReadOnlySpan + "<double> times", level.Parameter, Results], $"{Compiled}.{name}(times, {level.Argument}, results)");
        }
    }

    /// <summary>Arranges a kernel for every level, and for several levels a method that picks one. False if any is too large.</summary>
    private bool LevelKernels(string type, string name, string results, Func<CompiledStructure, Circuit> build, Action<int, string> output)
    {
        var circuits = _views?.Skip(_emission.IsMultiState ? 0 : 1).Select(view => view.NodeCount < _emission.StraightLineTerms ? build(view) : null).ToList();
        if (circuits is null || !circuits.TrueForAll(circuit => circuit is not null && Fits(circuit)))
        {
            return false;
        }

        var comment = type == "void" ? "A bottom-up pass, then a top-down one." : "The bottom-up pass: each sum weighs a node's children by the probabilities of its component's states.";
        if (!_emission.IsMultiState)
        {
            Kernel(comment, type, $"___{name}", results, circuits[0]!, output);
            return true;
        }

        _kernels.Add(() =>
        {
            _code.Gap();
            using (_code.Block($"private static {type} ___{name}({Join(Slots, "int level", results)})"))
            using (_code.Block($"switch (level)"))
            {
                for (var level = 0; level < circuits.Count; level++)
                {
                    var call = $"___{name}{CSharpText.Number(level)}({Join("slots", type == "void" ? "results" : "")});";
                    _code.Line($"{(level == 0 ? "default" : $"case {CSharpText.Number(level)}")}: {(type == "void" ? $"{call} break;" : $"return {call}")}");
                }
            }
        });
        for (var level = 0; level < circuits.Count; level++)
        {
            var state = _emission.Model.Body!.Description.SystemStateName(_small!.Values[level]);
            Kernel($"Level {CSharpText.Comment(state)}. {comment}", type, $"___{name}{CSharpText.Number(level)}", results, circuits[level]!, output);
        }

        return true;
    }

    private bool Fits(Circuit circuit) => circuit.LiveTermCount() + circuit.Outputs.Count <= _emission.StraightLineTerms;

    private void Kernel(string comment, string type, string name, string results, Circuit circuit, Action<int, string> output) => _kernels.Add(() =>
    {
        _code.Gap();
        _code.Raw("// " + comment);
        using (_code.Block($"private static {type} {name}({Join(Slots, results)})"))
        {
            if (type == "void")
            {
                _code.Line($"results = {Generated}.Room(results, {circuit.Outputs.Count}).Slice(0, {circuit.Outputs.Count});");
            }

            new StraightLineEmitter(_code, circuit, _small!, _emission.Model.Body!.Description).Write(output);
        }
    });

    private void Method(string summary, string type, string name, string[] parameters, string body)
    {
        if (_emission.IsFree(name))
        {
            _code.Summary(summary, _facts);
            _code.Line($"public static {type} {name}({Join(parameters)}) => {body};");
        }
    }

    private static string Join(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));

    private IEnumerable<(DataChoice, LevelChoice)> Overloads() => from data in Data() from level in Levels() select (data, level);

    private DataChoice[] Data() =>
    [
        new("", "null", $"{Generated}.Slots({Compiled})", ", from the declared data"),
        new($"{(_emission.IsFree("Probabilities") ? "Probabilities" : Runtime + ".ProbabilitySet")} p", $"{Generated}.NotNull(p)", $"{Generated}.Slots(p)", ""),
    ];

    private LevelChoice[] Levels()
    {
        LevelChoice Choice(string parameter, string argument, string? words) =>
            new(parameter, argument, _emission.IsMultiState ? $", {Generated}.LevelIndex({Compiled}, {argument})" : "", words);
        return _emission.IsMultiState
            ? [Choice("", "default", "its lowest working state"), Choice($"{_emission.Model.StructureShape.TypeName} level", "checked((int)level)", "<paramref name=\"level\"/>")]
            : [Choice("", "default", null)];
    }

    /// <summary>Whether an overload takes probabilities: its parameter, and how it passes them to the model and to a kernel.</summary>
    private sealed record DataChoice(string Parameter, string Argument, string Slots, string Words);

    /// <summary>Whether an overload takes a level: its parameter, and how it passes it to the model and to a kernel.</summary>
    private sealed record LevelChoice(string Parameter, string Argument, string Index, string? Words)
    {
        public string Meaning(string verb) => Words is null ? verb : verb == "works" ? $"is at least at {Words}" : $"is below {Words}";
    }
}
