using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the static evaluators. Each calls a straight-line kernel if there is one, and otherwise the model's tables.</summary>
internal sealed class EvaluatorEmitter(Emission emission, KernelEmitter kernels, string? facts)
{
    private const string Results = Span + "<double> results";

    public static void Write(Emission emission)
    {
        var facts = emission.Structure is null
            ? null
            : ModelSummary.Of(emission.Model.Body!, emission.Structure, emission.Cancellation);
        var kernelCode = emission.Code.Fork();
        var emitter = new EvaluatorEmitter(emission, new(emission, kernelCode), facts);
        var name = TypeShell.ModelMemberOf(emission.Model.Type.Name);
        if (emission.IsFree(name))
        {
            emission.Code.Summary(
                "The compiled model, for importance, cut sets, mean time to failure and the other analyses.",
                facts
            );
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
        emission.Code.Append(kernelCode);
    }

    private void WriteSide(string name, string verb, bool failure)
    {
        var isWritten = kernels.TryWriteSide(name, failure);
        foreach (var (data, level) in Overloads())
        {
            Method(
                $"The probability that the system {level.Meaning(verb)}{data.Words}.",
                "double",
                name,
                [data.Parameter, level.Parameter],
                isWritten
                    ? $"___{name}({data.Slots}{level.Index})"
                    : $"{Compiled}.{name}({data.Argument}, {level.Argument})"
            );
        }

        foreach (var level in Levels())
        {
            Method(
                $"The probability that the system {level.Meaning(verb)}, in each scenario of a batch.",
                "void",
                name,
                [
                    $"{(emission.IsFree("Batch") ? "Batch" : Runtime + ".ScenarioBatch")} batch",
                    level.Parameter,
                    Results,
                ],
                isWritten
                    ? $"{Generated}.Evaluate({Compiled}, batch{level.Index}, results, ___{name}Vector)"
                    : $"{Compiled}.{name}(batch, {level.Argument}, results)"
            );
        }
    }

    private void WriteStates()
    {
        var isWritten = kernels.TryWriteStates();
        var states = emission.Structure is { Values: { Length: <= 20 } values }
            ? ": "
                + CSharpText.Comment(string.Join(", ", values.Select(emission.Model.Body!.Description.SystemStateName)))
            : ", worst first";
        foreach (var data in Data())
        {
            Method(
                $"The probability of each system state{data.Words}{states}.",
                "void",
                "StateProbabilities",
                [data.Parameter, Results],
                isWritten
                    ? $"___StateProbabilities({data.Slots}, results)"
                    : $"{Compiled}.StateProbabilities({data.Argument}, results)"
            );
            Method(
                $"The mean of the structure's value{data.Words}.",
                "double",
                "ExpectedPerformance",
                [data.Parameter],
                $"{Compiled}.ExpectedPerformance({data.Argument})"
            );
        }
    }

    private void WriteGradient()
    {
        var isWritten = kernels.TryWriteGradient();
        foreach (var (data, level) in Overloads())
        {
            var tables = $"{Compiled}.Gradient({data.Argument}, {level.Argument}, results)";
            Method(
                $"How much likelier the system {level.Meaning("works")} for each step up of each component{data.Words}. For a coherent model this is Birnbaum importance.",
                "void",
                "Gradient",
                [data.Parameter, level.Parameter, Results],
                isWritten ? $"{{ if (!___Gradient({data.Slots}{level.Index}, results)) {tables}; }}" : tables
            );
        }
    }

    private void WriteTime(string name, string verb, string repair)
    {
        foreach (var level in Levels())
        {
            var meaning = $"The probability that the system {level.Meaning(verb)}";
            Method(
                $"{meaning} at a time{repair}.",
                "double",
                name,
                ["double t", level.Parameter],
                $"{Compiled}.{name}(t, {level.Argument})"
            );
            Method(
                $"{meaning} at each of many times{repair}.",
                "void",
                name,
                [ReadOnlySpan + "<double> times", level.Parameter, Results],
                $"{Compiled}.{name}(times, {level.Argument}, results)"
            );
        }
    }

    private void Method(string summary, string type, string name, string[] parameters, string body)
    {
        if (emission.IsFree(name))
        {
            emission.Code.Summary(summary, facts);
            emission.Code.Line(
                $"public static {type} {name}({CSharpText.List(parameters)}) {(body[0] == '{' ? body : $"=> {body};")}"
            );
        }
    }

    private IEnumerable<(DataChoice, LevelChoice)> Overloads() =>
        from data in Data()
        from level in Levels()
        select (data, level);

    private DataChoice[] Data() =>
        [
            new("", "null", $"{Generated}.Slots({Compiled})", ", from the declared data"),
            new(
                $"{(emission.IsFree("Probabilities") ? "Probabilities" : Runtime + ".ProbabilitySet")} p",
                $"{Generated}.NotNull(p)",
                $"{Generated}.Slots(p)",
                ""
            ),
        ];

    private LevelChoice[] Levels()
    {
        LevelChoice Choice(string parameter, string argument, string? words) =>
            new(
                parameter,
                argument,
                emission.IsMultiState ? $", {Generated}.LevelIndex({Compiled}, {argument})" : "",
                words
            );
        return emission.IsMultiState
            ?
            [
                Choice("", "default", "its lowest working state"),
                Choice(
                    $"{emission.Model.StructureShape.TypeName} level",
                    "checked((int)level)",
                    "<paramref name=\"level\"/>"
                ),
            ]
            : [Choice("", "default", null)];
    }

    /// <summary>Whether an overload takes probabilities: its parameter, and how it passes them to the model and to a kernel.</summary>
    private sealed record DataChoice(string Parameter, string Argument, string Slots, string Words);

    /// <summary>Whether an overload takes a level: its parameter, and how it passes it to the model and to a kernel.</summary>
    private sealed record LevelChoice(string Parameter, string Argument, string Index, string? Words)
    {
        public string Meaning(string verb) =>
            Words is null ? verb
            : verb == "works" ? $"is at least at {Words}"
            : $"is below {Words}";
    }
}
