using Reliability.Compiler.Authoring;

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
    public static IReadOnlyList<Element> PartsOf(Element element)
    {
        if (element.Target is { } target)
        {
            return [target.Element];
        }

        // What an event holds is a value, not a formula.
        return element.Owner!.Kind == DefinitionKind.Gate ? element.Children : [];
    }

    /// <summary>Checks an element inside a gate, but not those inside it.</summary>
    public static void Check(Element formula)
    {
        var arguments = formula.Tag switch
        {
            "and" or "or" or "xor" or "iff" or "nand" or "nor" or "atleast" or "cardinality" => formula.Arguments(1),
            "not" or "null" => formula.Arguments(1, 1),
            "imply" => formula.Arguments(2, 2),
            _ when IsConstant(formula) || IsReference(formula) => formula.Arguments(0, 0),
            _ => throw formula.Unexpected("a connective or an event", s_tags),
        };
        if (IsConstant(formula))
        {
            // Reading the value checks it.
            TruthOf(formula);
        }
        else if (IsVote(formula))
        {
            var (least, most) = Bounds(formula);
            if (least > most)
            {
                var obstacle = least > arguments.Count ? "has only" : "for at most";
                throw formula.Fault(
                    $"<{formula.Tag}> asks for at least {least} of its arguments, but {obstacle} {most}."
                );
            }
        }
    }

    /// <summary>A vote over the same event twice is nearly always a slip, and tools differ on what it means.</summary>
    public static void CheckVoters(Element formula)
    {
        if (!IsVote(formula))
        {
            return;
        }

        var references = formula.Children.Where(child => child.Target is not null);
        var repeated = references.GroupBy(child => child.Target).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
        {
            const string Advice = "Remove one; or, if it is to count twice, put a gate of its own around one.";
            throw repeated.Last().Fault($"<{formula.Tag}> counts '{repeated.Key!.Name}' twice. {Advice}");
        }
    }

    /// <summary>The gate of a connective or constant, and its kind as a block.</summary>
    public static (int Gate, string Kind) Build(Element formula, int[] inputs, GateBuilder gates)
    {
        if (IsVote(formula))
        {
            var (least, most) = Bounds(formula);
            var vote = Votes.Count(new(inputs), least, most == inputs.Length ? null : most);
            return (gates.Add(vote.Gate), vote.Kind);
        }

        return formula.Tag switch
        {
            _ when IsConstant(formula) => Constant(TruthOf(formula), gates),
            "or" or "null" => (gates.Or(inputs), "or"),
            "and" => (gates.And(inputs), "and"),
            "nor" or "not" => (gates.Nor(inputs), formula.Tag),
            "nand" => (gates.Nand(inputs), "nand"),
            "imply" => (gates.Imply(inputs[0], inputs[1]), "imply"),
            "iff" => (gates.Iff(inputs), "iff"),
            _ => (gates.Xor(inputs), formula.Tag),
        };
    }

    public static (int Gate, string Kind) Constant(bool value, GateBuilder gates) =>
        value ? (gates.True, "true") : (gates.False, "false");

    /// <summary>A house event is false unless it says otherwise.</summary>
    public static bool HouseValue(Element house)
    {
        if (house.Arguments(0, 1) is not [var value])
        {
            return false;
        }

        if (!IsConstant(value))
        {
            throw value.Unexpected("the value of a house event, which is <constant value=\"true\"/> or \"false\"", []);
        }

        return TruthOf(value);
    }

    private static bool IsConstant(Element formula) => formula.Tag is "constant" or "bool" or "true" or "false";

    private static bool TruthOf(Element constant) =>
        constant.Tag is "true" or "false" ? constant.Tag == "true" : constant.Boolean("value");

    private static bool IsVote(Element formula) => formula.Tag is "atleast" or "cardinality";

    /// <summary>A maximum above the number of arguments is allowed, and means all of them.</summary>
    private static (int Least, int Most) Bounds(Element vote)
    {
        var least = vote.Count("min");
        var most = vote.Tag == "atleast" ? int.MaxValue : vote.Count("max");
        return (least, Math.Min(most, vote.Children.Count));
    }
}
