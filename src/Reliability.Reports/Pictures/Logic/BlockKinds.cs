using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>Reads the logic of a block from the words of its kind. Whatever is in doubt becomes <see cref="Connective.Other"/>.</summary>
internal static partial class BlockKinds
{
    /// <summary>The formula, which has no name yet.</summary>
    public static Literal Read(string kind, Literal[] inputs)
    {
        switch (kind)
        {
            case "true" or "false":
                return new(new(Connective.Constant, kind, [], isInverted: kind == "false"));
            case "not" or "nand" or "nor" when inputs.Length == 1:
                return !inputs[0];
            case "and" or "or" or "series" or "parallel" when inputs.Length == 1:
                return inputs[0];
            case "and" or "series" or "nand" when inputs.Length > 0:
                return new(Monotone(Connective.And, kind, inputs, isInverted: kind == "nand"));
            case "or" or "parallel" or "nor" when inputs.Length > 0:
                return new(Monotone(Connective.Or, kind, inputs, isInverted: kind == "nor"));
            case "imply" when inputs.Length > 0:
                // A block lists each input once, also if it is both the premise and the conclusion.
                return Or(!inputs[0], inputs[^1]);
            case "xor" or "iff":
                // In a chain of equivalences, each of the n - 1 links turns the parity over.
                return new(new(Connective.Xor, kind, inputs, isInverted: kind == "iff" && inputs.Length % 2 == 0));
            case Outline.Choice when inputs.Length == 3:
                return Choice(inputs[0], inputs[1], inputs[2]);
            case "priority and" or "priority or":
                var connective = kind == "priority and" ? Connective.PriorityAnd : Connective.PriorityOr;
                return new(new(connective, kind, inputs) { OwnSense = Sense.Failed });
            default:
                return new(Vote(kind, inputs) ?? Spare(kind, inputs) ?? Other(kind, inputs));
        }
    }

    public static LogicNode Other(string kind, Literal[] inputs) =>
        new(Connective.Other, kind, inputs) { IsMultiState = kind is "sum" or "product" or "maximum flow" };

    public static LogicNode Network(string kind, Literal[] inputs, NetworkOutline network)
    {
        var isFlow = kind == "maximum flow";
        return new(Connective.Network, kind, inputs)
        {
            Network = network,
            IsMultiState = isFlow,
            OwnSense = isFlow ? Sense.Mixed : Sense.Working,
        };
    }

    /// <summary>A gate of one input, which gives that input a further name.</summary>
    public static LogicNode Alias(Literal input) =>
        Monotone(Connective.Or, input.IsNegated ? "not" : "or", [new(input.Node)], input.IsNegated);

    /// <summary>How many members of a standby block run.</summary>
    public static int Running(string kind) => Number(SpareWords().Match(kind).Groups["running"]) ?? 1;

    private static Literal And(params Literal[] inputs) => Read("and", inputs);

    private static Literal Or(params Literal[] inputs) => Read("or", inputs);

    private static LogicNode Monotone(Connective connective, string kind, Literal[] inputs, bool isInverted) =>
        new(connective, kind, inputs, isInverted)
        {
            IsMultiState = AnyIsMultiState(inputs),
            OwnSense = SharedSense(inputs),
        };

    private static bool AnyIsMultiState(Literal[] inputs) => Array.Exists(inputs, input => input.Node.IsMultiState);

    private static Sense SharedSense(Literal[] inputs) =>
        inputs.Select(input => input.Sense).Distinct().ToList() is [var only] ? only : Sense.Mixed;

    private static Literal Choice(Literal condition, Literal then, Literal otherwise) =>
        (ValueOf(then), ValueOf(otherwise)) switch
        {
            (true, false) => condition,
            (false, true) => !condition,
            (true, _) => Or(condition, otherwise),
            (false, _) => And(!condition, otherwise),
            (_, true) => Or(!condition, then),
            (_, false) => And(condition, then),
            _ => Or(And(condition, then), And(!condition, otherwise)),
        };

    /// <summary>Null unless it is a constant without a name. A house event stays in the picture.</summary>
    private static bool? ValueOf(Literal literal) =>
        literal.Node is { Connective: Connective.Constant, Name: "" }
            ? literal.Node.IsInverted == literal.IsNegated
            : null;

    private static LogicNode? Vote(string kind, Literal[] inputs)
    {
        // A block lists each input once, so one that counts an input twice has fewer than its words say.
        var words = VoteWords().Match(kind).Groups;
        if (Number(words["least"]) is not { } least || Number(words["all"]) != inputs.Length)
        {
            return null;
        }

        var most = Number(words["most"]) ?? inputs.Length;
        return new(Connective.Vote, kind, inputs)
        {
            Range = (least, most),
            IsMultiState = AnyIsMultiState(inputs),
            OwnSense = most == inputs.Length ? SharedSense(inputs) : Sense.Mixed,
        };
    }

    /// <summary>A standby block has the sense of its members, and its switch may have either.</summary>
    private static LogicNode? Spare(string kind, Literal[] inputs)
    {
        static bool IsFailure(Literal input) => input.Node.StartsWithFailure ^ input.IsNegated;

        if (inputs.Length == 0 || !SpareWords().IsMatch(kind))
        {
            return null;
        }

        var failures = Array.ConvertAll(inputs, input => IsFailure(input) ? input : !input);
        return new(Connective.Spare, kind, failures, isInverted: !IsFailure(inputs[0])) { OwnSense = Sense.Failed };
    }

    private static int? Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex("^(?<least>[0-9]{1,9})(?: to (?<most>[0-9]{1,9}))? out of (?<all>[0-9]{1,9})$")]
    private static partial Regex VoteWords();

    [GeneratedRegex("^(?:spare|(?:cold |warm |hot )?standby)(?:, (?<running>[0-9]{1,9}) of [0-9]+ running)?(?:$|,)")]
    private static partial Regex SpareWords();
}
