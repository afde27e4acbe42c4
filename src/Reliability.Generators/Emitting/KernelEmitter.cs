using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>
/// Writes the straight-line kernels of a small model, as private methods. Each Try method writes nothing and returns
/// false when tables would be faster. A multi-state model's kernels take the index of a level after the slots.
/// </summary>
internal sealed class KernelEmitter
{
    private const string Results = Span + "<double> results";
    private const string BottomUp =
        "The bottom-up pass: each sum weighs a node's children by the probabilities of its component's states.";
    private const int MostLevels = 8;

    /// <summary>A gradient has about three times the products of an evaluation, and gains as much from being written out.</summary>
    private const int GradientFactor = 3;

    private readonly Emission _emission;
    private readonly CodeWriter _code;
    private readonly CompiledStructure? _structure;
    private readonly CompiledStructure[]? _views;

    public KernelEmitter(Emission emission, CodeWriter code)
    {
        (_emission, _code) = (emission, code);

        // Every probability is a line of every kernel, so a model of many components would be slow to build.
        _structure =
            emission.Structure?.NodeCount + emission.Structure?.SlotCount < emission.StraightLineTerms
                ? emission.Structure
                : null;
        _views =
            _structure?.Root.States <= MostLevels
                ?
                [
                    .. Enumerable
                        .Range(0, _structure.Root.States)
                        .Skip(emission.IsMultiState ? 0 : 1)
                        .Select(_structure.AtLevel),
                ]
                : null;
        _views = _views?.All(view => view.NodeCount < emission.StraightLineTerms) == true ? _views : null;
    }

    /// <summary>Writes <c>___{name}</c> for one scenario and <c>___{name}Vector</c> for a vector of them.</summary>
    public bool TryWriteSide(string name, bool failure)
    {
        var circuits = _views?.Select(view => LevelCircuit.Build(view, failure, CircuitTarget.StraightLine)).ToList();
        if (circuits?.TrueForAll(circuit => Fits(circuit)) != true)
        {
            return false;
        }

        WriteLevels(BottomUp, "double", $"___{name}", "double", "", (level, lines) =>
            lines(circuits[level], (_, result) => _code.Line($"return {result} > 1.0 ? 1.0 : {result};"))
        );
        WriteLevels(
            BottomUp,
            StraightLineEmitter.Vector,
            $"___{name}Vector",
            StraightLineEmitter.Vector,
            "",
            (level, lines) => lines(circuits[level], (_, result) => _code.Line($"return {result};"))
        );
        return true;
    }

    /// <summary>Writes <c>___StateProbabilities</c>.</summary>
    public bool TryWriteStates()
    {
        if (_structure is null || DistributionCircuit.Build(_structure) is var circuit && !Fits(circuit))
        {
            return false;
        }

        WriteKernel(
            "The top-down pass: each sum is the probability of passing through a node.",
            "void",
            "___StateProbabilities",
            "double",
            Results,
            lines =>
            {
                WriteRoom(circuit.Outputs.Count);
                lines(circuit, (state, result) => _code.Line($"results[{state}] = {result} > 1.0 ? 1.0 : {result};"));
            }
        );
        return true;
    }

    /// <summary>Writes <c>___Gradient</c>, which returns false if a subtraction cancelled; the tables must then be used.</summary>
    public bool TryWriteGradient()
    {
        var variables = _emission.Model.Body?.Description.Variables ?? [];
        var components = Enumerable
            .Range(0, variables.Count)
            .Where(variable => !variables[variable].IsCondition)
            .ToList();
        var isMonotone =
            _views is not null
            && components.Count == variables.Count
            && CompileCache.ReviewOf(_emission.Model.Body!, _structure!).IsCoherent(_emission.Cancellation) == true;
        var gradients = _views
            ?.Select(view =>
                ((bool[])[true, false])
                    .Select(exact =>
                        GradientCircuit.Build(view, components, CircuitTarget.StraightLine, exact, isMonotone)
                    )
                    .OrderBy(gradient => gradient.Circuit.LiveTermCount() + (4 * gradient.Trust.Count))
                    .First()
            )
            .ToList();
        if (gradients?.TrueForAll(gradient => Fits(gradient.Circuit, GradientFactor)) != true)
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

        WriteLevels(
            "A bottom-up pass, then a top-down one.",
            "bool",
            "___Gradient",
            "double",
            Results,
            (level, lines) =>
            {
                var names = new string?[gradients[level].Circuit.Outputs.Count];
                WriteRoom(rows);
                if (isGuarded)
                {
                    _code.Line($"if (!___canFallBack) ___canFallBack = {Generated}.PrepareGradient({Compiled});");
                }

                var limits = new Dictionary<(string, double), string>();

                lines(gradients[level].Circuit, (output, name) =>
                {
                    var guard = (output - rows) / 2;
                    names[output] = name;
                    if (output < rows)
                    {
                        _code.Line($"results[{output}] = {name};");
                    }
                    else if ((names[rows + (2 * guard)], names[rows + (2 * guard) + 1]) is ({ } result, { } minuend))
                    {
                        var trust = gradients[level].Trust[guard];
                        if (!limits.TryGetValue((minuend, trust), out var limit))
                        {
                            _code.Line(
                                $"var {limit = limits[(minuend, trust)] = "trusted" + CSharpText.Number(limits.Count)} = {trust:G3} * {minuend};"
                            );
                        }

                        _code.Line($"if ({(isMonotone ? result : $"double.Abs({result})")} < {limit}) return false;");
                    }
                });
                _code.Raw("return true;");
            }
        );
        return true;
    }

    private bool Fits(Circuit circuit, long factor = 1) =>
        circuit.LiveTermCount() + circuit.Outputs.Count <= factor * _emission.StraightLineTerms;

    private void WriteRoom(int length) => _code.Line($"results = {Generated}.Room(results, {length});");

    private void WriteLevels(
        string comment,
        string returns,
        string name,
        string number,
        string results,
        Action<int, Action<Circuit, Action<int, string>>> body
    )
    {
        if (!_emission.IsMultiState)
        {
            WriteKernel(comment, returns, name, number, results, lines => body(0, lines));
            return;
        }

        _code.Gap();
        using (
            _code.Block(
                $"private static {returns} {name}({CSharpText.List(Slots(number), "int level", results)}) => level switch",
                close: "};"
            )
        )
        {
            for (var level = _views!.Length - 1; level >= 0; level--)
            {
                _code.Line(
                    $"{(level == 0 ? "_" : CSharpText.Number(level))} => {name}{level}({CSharpText.List("slots", results.Length > 0 ? "results" : "")}),"
                );
            }
        }

        for (var level = 0; level < _views.Length; level++)
        {
            var state = _emission.Model.Body!.Description.SystemStateName(_structure!.Values[level]);
            WriteKernel(
                $"Level {CSharpText.Comment(state)}. {comment}",
                returns,
                name + CSharpText.Number(level),
                number,
                results,
                lines => body(level, lines)
            );
        }
    }

    private void WriteKernel(
        string comment,
        string returns,
        string name,
        string number,
        string results,
        Action<Action<Circuit, Action<int, string>>> body
    )
    {
        _code.Gap();
        _code.Raw("// " + comment);
        using (_code.Block($"private static {returns} {name}({CSharpText.List(Slots(number), results)})"))
        {
            body(
                (circuit, output) =>
                    new StraightLineEmitter(
                        _code,
                        circuit,
                        _structure!,
                        _emission.Model.Body!.Description,
                        isVector: number != "double"
                    ).Write(output)
            );
        }
    }

    private static string Slots(string number) => $"{ReadOnlySpan}<{number}> slots";
}
