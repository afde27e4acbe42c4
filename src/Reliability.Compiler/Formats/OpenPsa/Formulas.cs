using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The form and the meaning of Boolean formulas.</summary>
internal static class Formulas
{
    private static readonly string[] s_tags =
    [
        "and",
        "or",
        "not",
        "xor",
        "iff",
        "nand",
        "nor",
        "imply",
        "atleast",
        "cardinality",
        "constant",
        "event",
        "gate",
        "basic-event",
        "house-event",
    ];

    public static bool IsReference(Element element) =>
        element.Tag is "event" or "gate" or "basic-event" or "house-event";

    /// <summary>The kind of event that a reference asks for; null for any.</summary>
    public static DefinitionKind? KindOf(Element reference) =>
        (reference.Tag == "event" ? reference["type"] : reference.Tag) switch
        {
            null => null,
            "gate" => DefinitionKind.Gate,
            "basic-event" => DefinitionKind.BasicEvent,
            "house-event" => DefinitionKind.HouseEvent,
            _ => throw reference.Malformed("type", "gate, basic-event or house-event"),
        };

    /// <summary>What a gate, or an element inside one, is made of. References are resolved.</summary>
    public static IReadOnlyList<Element> PartsOf(Element element) =>
        element.Target is { } target ? [target.Element]
        : element.Owner!.Kind == DefinitionKind.Gate ? element.Children
        : [];

    /// <summary>Checks an element inside a gate, but not those inside it.</summary>
    public static void Check(Element formula)
    {
        var count = (
            formula.Tag switch
            {
                "and" or "or" or "xor" or "iff" or "nand" or "nor" or "atleast" or "cardinality" => formula.Arguments(
                    1
                ),
                "not" or "null" => formula.Arguments(1, 1),
                "imply" => formula.Arguments(2, 2),
                _ when formula.Tag == "constant" || IsReference(formula) => formula.Arguments(0, 0),
                _ => throw formula.Unexpected("a connective or an event", s_tags),
            }
        ).Count;
        if (formula.Tag == "constant")
        {
            formula.Boolean("value");
        }
        else if (formula.Tag is "atleast" or "cardinality" && Bounds(formula) is var (least, most) && least > most)
        {
            throw formula.Fault(
                $"<{formula.Tag}> asks for at least {least} of its arguments, but {(least > count ? "has only" : "for at most")} {most}."
            );
        }
    }

    /// <summary>A vote over the same event twice is nearly always a slip, and tools differ on what it means.</summary>
    public static void CheckVoters(Element formula)
    {
        if (
            formula.Tag is "atleast" or "cardinality"
            && formula
                .Children.Where(child => child.Target is not null)
                .GroupBy(child => child.Target)
                .FirstOrDefault(same => same.Count() > 1)
                is { } twice
        )
        {
            throw twice
                .Last()
                .Fault(
                    $"<{formula.Tag}> counts '{twice.Key!.Name}' twice. Remove one; or, if it is to count twice, put a gate of its own around one."
                );
        }
    }

    /// <summary>The gate of a connective or constant, and its kind as a block.</summary>
    public static (int Gate, string Kind) Build(Element formula, int[] inputs, GateBuilder gates)
    {
        if (formula.Tag is "atleast" or "cardinality")
        {
            var (least, most) = Bounds(formula);
            var kind =
                most == inputs.Length
                    ? (FormattableString)$"{least} out of {inputs.Length}"
                    : $"{least} to {most} out of {inputs.Length}";
            return (gates.Add(new Gate(GateKind.Count, new(inputs), [least, most])), FormattableString.Invariant(kind));
        }

        // Both xor and iff are associative; each iff of a chain turns the parity over.
        int Parity() => inputs.Length == 1 ? inputs[0] : gates.Add(GateKind.Parity, inputs);
        return formula.Tag switch
        {
            "constant" => Constant(formula.Boolean("value"), gates),
            "or" or "null" => (gates.Or(inputs), "or"),
            "and" => (gates.And(inputs), "and"),
            "nor" or "not" => (gates.Not(gates.Or(inputs)), formula.Tag),
            "nand" => (gates.Not(gates.And(inputs)), "nand"),
            "imply" => (gates.Or(gates.Not(inputs[0]), inputs[1]), "imply"),
            "iff" when inputs.Length % 2 == 0 => (gates.Not(Parity()), "iff"),
            _ => (Parity(), formula.Tag),
        };
    }

    public static (int Gate, string Kind) Constant(bool value, GateBuilder gates) =>
        value ? (gates.True, "true") : (gates.False, "false");

    /// <summary>A house event is false unless it says otherwise.</summary>
    public static bool HouseValue(Element house) =>
        house.Arguments(0, 1) is [var value]
        && (
            value.Tag is "constant" or "bool"
                ? value.Boolean("value")
                : throw value.Unexpected(
                    "the value of a house event, which is <constant value=\"true\"/> or \"false\"",
                    []
                )
        );

    private static (int Least, int Most) Bounds(Element formula) =>
        (
            formula.Count("min"),
            Math.Min(formula.Children.Count, formula.Tag == "atleast" ? int.MaxValue : formula.Count("max"))
        );
}
