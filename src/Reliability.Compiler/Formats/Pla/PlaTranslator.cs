using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.Pla;

/// <summary>
/// Makes a model of a two-level circuit. Each row and each output is a gate that puts out 0 once it has failed, and the
/// circuit works when every output is right. As a failure can only turn a 1 into a 0, an output is right when it should
/// be 0, or when its gate and some row that is 1 both work.
/// </summary>
internal sealed class PlaTranslator
{
    private readonly DefinitionBuilder _builder;
    private readonly GateBuilder _gates;
    private readonly Law _gateLaw;
    private readonly HashSet<string> _names = [];

    private PlaTranslator(DefinitionBuilder builder, Law gateLaw)
    {
        _builder = builder;
        _gates = builder.Gates;
        _gateLaw = gateLaw;
    }

    public static SystemDefinition Build(
        FileSource source,
        PlaFile file,
        DefinitionBuilder builder,
        CancellationToken cancellation
    )
    {
        var gateLaw = source.GateAvailability is { } availability
            ? Law.Fixed([1 - availability, availability])
            : Law.None;
        var outputs = new PlaTranslator(builder, gateLaw).AddCircuit(file, cancellation);
        var allRight = builder.Gates.And(outputs.Select(output => output.Gate));
        var top = builder.AddBlock("", "series", allRight, outputs, source.Place);
        return builder.Build(source.ModelName, top, StateType.Boolean, isFaultTree: false, source.MissionTime);
    }

    /// <summary>Returns, for each output, the block that is true when it is right.</summary>
    private List<NamedGate> AddCircuit(PlaFile file, CancellationToken cancellation)
    {
        var inputs = DeclarePins(file.Inputs, "Input", VariableRole.Condition);
        var rowGates = file
            .Rows.Select((row, index) => Declare(Numbered("Row", index), VariableRole.Component, row.Place))
            .ToList();
        var outputs = DeclarePins(file.Outputs, "Output", VariableRole.Component);

        var termsOfOutput = outputs.ConvertAll(_ => new List<ProductTerm>());
        for (var row = 0; row < rowGates.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();

            // A row has a cell for each input, then one for each output.
            var (cells, place) = file.Rows[row];
            var tested = Enumerable.Range(0, inputs.Count).Where(input => cells[input] != '-').ToList();
            var literals = tested.Select(input =>
                cells[input] == '1' ? inputs[input].Gate : _gates.Not(inputs[input].Gate)
            );
            var ideal = _gates.And(literals);
            var fed = Enumerable.Range(0, outputs.Count).Where(output => cells[inputs.Count + output] == '1').ToList();
            if (fed.Count == 0)
            {
                continue;
            }

            NamedGate[] members = [.. tested.Select(input => inputs[input]), rowGates[row]];
            var actual = _builder.AddBlock("", "product term", _gates.And(ideal, rowGates[row].Gate), members, place);
            foreach (var output in fed)
            {
                termsOfOutput[output].Add(new(ideal, actual));
            }
        }

        return [.. outputs.Zip(termsOfOutput, (output, terms) => AddOutput(output, terms, file.Outputs.Place))];
    }

    private NamedGate AddOutput(NamedGate output, List<ProductTerm> terms, Place place)
    {
        var shouldBeZero = _gates.Not(_gates.Or(terms.Select(term => term.Ideal)));
        var isOne = _gates.And(output.Gate, _gates.Or(terms.Select(term => term.Actual.Gate)));
        NamedGate[] members = [.. terms.Select(term => term.Actual), output];
        return _builder.AddBlock("", "output is right", _gates.Or(shouldBeZero, isOne), members, place);
    }

    private List<NamedGate> DeclarePins(PlaPins pins, string stem, VariableRole role)
    {
        var declared = new List<NamedGate>();
        for (var pin = 0; pin < pins.Count; pin++)
        {
            var name = pins.Names.Length > 0 ? pins.Names[pin] : Numbered(stem, pin);
            declared.Add(Declare(name, role, pins.Place));
        }

        return declared;
    }

    private NamedGate Declare(string name, VariableRole role, Place place)
    {
        var isNew = _names.Add(name);
        if (!isNew)
        {
            const string Advice = "Give each input and output its own; the rows are Row1, Row2 and so on.";
            throw new FileFault(place, $"The name '{FileFault.Excerpt(name)}' is used twice. {Advice}");
        }

        // Every combination of the circuit's inputs is equally likely.
        var law = role == VariableRole.Condition ? Law.Fixed([0.5, 0.5]) : _gateLaw;
        return _builder.AddVariable(new(name, role, 2, StateType.Boolean), law, place);
    }

    private static string Numbered(string stem, int index) => FormattableString.Invariant($"{stem}{index + 1}");

    /// <summary>A row's value as it should be, and as it is given that the row's gate can fail.</summary>
    private readonly record struct ProductTerm(int Ideal, NamedGate Actual);
}
