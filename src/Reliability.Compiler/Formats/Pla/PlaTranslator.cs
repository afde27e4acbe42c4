using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>
/// Makes a model of a two-level circuit. Each row and each output is a gate that puts out 0 once it has failed, and the
/// circuit works when every output is right. As a failure can only turn a 1 into a 0, an output is right when it should
/// be 0, or when its gate and some row that is 1 both work.
/// </summary>
internal static class PlaTranslator
{
    public static SystemDefinition Build(
        FileSource source,
        PlaFile file,
        DefinitionBuilder builder,
        CancellationToken cancellation
    )
    {
        var (gates, taken) = (builder.Gates, new HashSet<string>());
        var gateLaw = source.GateAvailability is { } p ? Law.Fixed([1 - p, p]) : Law.None;
        NamedGate Declare(string name, VariableRole role, Place place) =>
            taken.Add(name)
                ? builder.AddVariable(
                    new(name, role, 2, StateType.Boolean),
                    role == VariableRole.Condition ? Law.Fixed([0.5, 0.5]) : gateLaw,
                    place
                )
                : throw new FileFault(
                    place,
                    $"The name '{FileFault.Excerpt(name)}' is used twice. Give each input and output its own; the rows are Row1, Row2 and so on."
                );
        List<NamedGate> DeclareAll(PlaPins pins, string stem, VariableRole role) =>
            [
                .. Enumerable
                    .Range(0, pins.Count)
                    .Select(pin =>
                        Declare(pins.Names.Length > 0 ? pins.Names[pin] : Numbered(stem, pin), role, pins.Place)
                    ),
            ];

        var inputs = DeclareAll(file.Inputs, "Input", VariableRole.Condition);
        var rows = file
            .Rows.Select((row, index) => Declare(Numbered("Row", index), VariableRole.Component, row.Place))
            .ToList();
        var outputs = DeclareAll(file.Outputs, "Output", VariableRole.Component);

        var feeds = outputs.ConvertAll(_ => new List<(int Ideal, NamedGate Actual)>());
        foreach (var ((cells, place), gate) in file.Rows.Zip(rows, (row, gate) => (row, gate)))
        {
            cancellation.ThrowIfCancellationRequested();
            var tested = Enumerable.Range(0, inputs.Count).Where(input => cells[input] != '-').ToList();
            var ideal = gates.And(
                tested.Select(input => cells[input] == '1' ? inputs[input].Gate : gates.Not(inputs[input].Gate))
            );
            var actual = default(NamedGate?);
            foreach (
                var output in Enumerable.Range(0, outputs.Count).Where(output => cells[inputs.Count + output] == '1')
            )
            {
                actual ??= builder.AddBlock(
                    "",
                    "product term",
                    gates.And(ideal, gate.Gate),
                    [.. tested.Select(input => inputs[input]), gate],
                    place
                );
                feeds[output].Add((ideal, actual.Value));
            }
        }

        var right = outputs
            .Zip(feeds, (output, terms) =>
                builder.AddBlock(
                    "",
                    "output is right",
                    gates.Or(
                        gates.Not(gates.Or(terms.Select(term => term.Ideal))),
                        gates.And(output.Gate, gates.Or(terms.Select(term => term.Actual.Gate)))
                    ),
                    [.. terms.Select(term => term.Actual), output],
                    file.Outputs.Place
                )
            )
            .ToList();
        var top = builder.AddBlock("", "series", gates.And(right.Select(output => output.Gate)), right, source.Place);
        return builder.Build(source.ModelName, top, StateType.Boolean, isFaultTree: false, source.MissionTime);
    }

    private static string Numbered(string stem, int index) => FormattableString.Invariant($"{stem}{index + 1}");
}
