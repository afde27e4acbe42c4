using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the static evaluators. Each calls a straight-line kernel if there is one, and otherwise the model's tables.</summary>
internal sealed partial class EvaluatorEmitter(
    Emission emission,
    KernelEmitter kernels,
    GeneratedModelEmitter generated,
    string? facts
)
{
    private const string Results = Span + "<double> results";
    private const string Slots = ReadOnlySpan + "<double> slots";
    private const string Instance = GeneratedModelEmitter.Instance;

    /// <summary>A doc comment names the system's states only if there are few enough to read.</summary>
    private const int MostNamedStates = 20;

    public static void Write(Emission emission, GeneratedModelEmitter generated)
    {
        var facts = emission.Structure is null
            ? null
            : ModelSummary.Of(emission.Model.Body!, emission.Structure, emission.Cancellation);

        // The private kernels are written along with the methods that call them, but follow those in the file.
        var kernelCode = emission.Code.Fork();
        var emitter = new EvaluatorEmitter(emission, new(emission, kernelCode), generated, facts);
        var name = TypeShell.ModelMemberOf(emission.Model.Type.Name);
        if (emission.IsFree(name))
        {
            emission.Code.Summary(
                "The compiled model, for importance, cut sets, mean time to failure and the other analyses.",
                facts
            );
            emission.Code.Line($"public static {Runtime}.CompiledModel {name} => {Compiled};");
        }

        // The ends of an event tree have no order, so nothing that takes a level is written for it.
        if (emission.Model.Body?.Description.IsEventTree == true)
        {
            return;
        }

        emitter.WriteSide("Availability", failure: false);
        emitter.WriteSide("Unavailability", failure: true);
        emitter.WriteBounds();
        emitter.WriteStates();
        emitter.WriteGradient();
        emitter.WriteTime("ReliabilityAt", failure: false, withRepair: false);
        emitter.WriteTime("UnreliabilityAt", failure: true, withRepair: false);
        emitter.WriteTime("AvailabilityAt", failure: false, withRepair: true);
        emitter.WriteTime("UnavailabilityAt", failure: true, withRepair: true);
        emission.Code.Append(kernelCode);
    }

    private void WriteSide(string name, bool failure)
    {
        var hasKernel = kernels.TryWriteSide(name, failure);
        if (hasKernel)
        {
            generated.OverrideSide(name);
        }

        foreach (var (data, level) in Overloads())
        {
            Method(
                $"The probability that the system {level.Meaning(failure)}{data.Source}.",
                "double",
                name,
                [data.Parameter, level.Parameter],
                hasKernel
                    ? $"___{name}({data.Slots}{level.Index})"
                    : $"{Compiled}.{name}({data.Argument}, {level.Argument})"
            );
        }

        WriteBatches(name, failure, hasKernel);
    }

    private void WriteBounds()
    {
        const string Name = "UnavailabilityBounds";
        if (
            !emission.Model.AllowsBounds
            || FileVariables.Of(emission.Model).Exists(variable => variable.Property == Name)
        )
        {
            return;
        }

        foreach (var (data, level) in Overloads())
        {
            Method(
                $"A lower and an upper bound on the probability that the system {level.Meaning(failure: true)}{data.Source}.",
                Runtime + ".GuaranteedBounds",
                Name,
                [data.Parameter, level.Parameter],
                $"{Compiled}.{Name}({data.Argument}, {level.Argument})"
            );
        }
    }

    private void WriteStates()
    {
        var hasKernel = kernels.TryWriteStates();
        if (hasKernel)
        {
            generated.Override(
                $"void StateProbabilities({Slots}, {Results}) => ___StateProbabilities(slots, results);"
            );
        }

        var states = StateOrder();
        foreach (var data in Data())
        {
            Method(
                $"The probability of each system state{data.Source}{states}.",
                "void",
                "StateProbabilities",
                [data.Parameter, Results],
                hasKernel
                    ? $"___StateProbabilities({data.Slots}, results)"
                    : $"{Compiled}.StateProbabilities({data.Argument}, results)"
            );
            Method(
                $"The mean of the structure's value{data.Source}.",
                "double",
                "ExpectedPerformance",
                [data.Parameter],
                $"{Compiled}.ExpectedPerformance({data.Argument})"
            );
        }
    }

    private string StateOrder()
    {
        if (emission.Structure is not { Bounds: null, Values: { Length: <= MostNamedStates } values })
        {
            return ", worst first";
        }

        var names = values.Select(emission.Model.Body!.Description.SystemStateName);
        return ": " + CSharpText.Comment(string.Join(", ", names));
    }

    private void WriteGradient()
    {
        var hasKernel = kernels.TryWriteGradient();
        if (hasKernel)
        {
            // A kernel returns false if it lost too many digits, and then the tables do the work again.
            var needsTables = emission.IsMultiState
                ? "!___Gradient(slots, level, results)"
                : "level != 1 || !___Gradient(slots, results)";
            generated.Override(
                $"void Gradient({Slots}, int level, {Results}) {{ if ({needsTables}) base.Gradient(slots, level, results); }}"
            );
        }

        foreach (var (data, level) in Overloads())
        {
            var index = emission.IsMultiState ? level.Index : ", 1";
            Method(
                $"How much likelier the system {level.Meaning(failure: false)} for each step up of each component{data.Source}. "
                    + "For a coherent model this is Birnbaum importance.",
                "void",
                "Gradient",
                [data.Parameter, level.Parameter, Results],
                hasKernel
                    ? $"{Instance}.Gradient({data.Slots}{index}, results)"
                    : $"{Compiled}.Gradient({data.Argument}, {level.Argument}, results)"
            );
        }
    }

    private void WriteTime(string name, bool failure, bool withRepair)
    {
        var repair = withRepair ? "" : ", if nothing is repaired";
        var question = $"withRepair: {(withRepair ? "true" : "false")}, failure: {(failure ? "true" : "false")}";
        var hasLifetimes = generated.Declared is { LatestWithoutRepair: >= 0 };
        foreach (var level in Levels())
        {
            var meaning = $"The probability that the system {level.Meaning(failure)}";
            Method(
                $"{meaning} at a time{repair}.",
                "double",
                name,
                ["double t", level.Parameter],
                hasLifetimes
                    ? $"{Instance}.At(t, {level.Argument}, {question})"
                    : $"{Compiled}.{name}(t, {level.Argument})"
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

    /// <summary>Writes a method unless its name is taken. The body is an expression, or a block in braces.</summary>
    private void Method(string summary, string type, string name, string[] parameters, string body)
    {
        if (!emission.IsFree(name))
        {
            return;
        }

        var implementation = body[0] == '{' ? body : $"=> {body};";
        emission.Code.Summary(summary, facts);
        emission.Code.Line($"public static {type} {name}({CSharpText.List(parameters)}) {implementation}");
    }

    private IEnumerable<(DataChoice, LevelChoice)> Overloads() =>
        from data in Data()
        from level in Levels()
        select (data, level);

    private DataChoice[] Data()
    {
        var type = emission.IsFree("Probabilities") ? "Probabilities" : Runtime + ".ProbabilitySet";
        var slots = generated.Declared is { IsComplete: true }
            ? Instance + ".Declared"
            : $"{Generated}.Slots({Compiled})";
        var declared = new DataChoice("", "null", slots, ", from the declared data");
        var given = new DataChoice($"{type} p", $"{Generated}.NotNull(p)", $"{Generated}.Slots(p)", "");
        return [declared, given];
    }

    private LevelChoice[] Levels()
    {
        if (!emission.IsMultiState)
        {
            return [new(Parameter: "", Argument: "default", Index: "", Name: null)];
        }

        // A model with a mistake has no structure, and no kernel that would take the index.
        var index = emission.Structure is { } structure
            ? emission.Model.Body!.Description.DefaultLevel(structure.Values)
            : 0;
        var lowest = new LevelChoice("", "default", ", " + CSharpText.Number(index), "its lowest working state");

        const string Given = "checked((int)level)";
        var parameter = emission.Model.StructureShape.TypeName + " level";
        var given = new LevelChoice(
            parameter,
            Given,
            $", {Instance}.LevelIndex({Given})",
            "<paramref name=\"level\"/>"
        );
        return [lowest, given];
    }

    /// <summary>Whether an overload takes probabilities.</summary>
    /// <param name="Parameter">Empty if it takes none.</param>
    /// <param name="Argument">What it passes to the compiled model.</param>
    /// <param name="Slots">What it passes to a kernel.</param>
    /// <param name="Source">What its doc comment says of where the probabilities come from.</param>
    private sealed record DataChoice(string Parameter, string Argument, string Slots, string Source);

    /// <summary>Whether an overload takes a level.</summary>
    /// <param name="Parameter">Empty if it takes none.</param>
    /// <param name="Argument">What it passes to the compiled model.</param>
    /// <param name="Index">What it passes to a kernel, with the comma before it.</param>
    /// <param name="Name">What its doc comment calls the level; null for a Boolean model.</param>
    private sealed record LevelChoice(string Parameter, string Argument, string Index, string? Name)
    {
        public string Meaning(bool failure)
        {
            if (Name is null)
            {
                return failure ? "has failed" : "works";
            }

            return failure ? $"is below {Name}" : $"is at least at {Name}";
        }
    }
}
