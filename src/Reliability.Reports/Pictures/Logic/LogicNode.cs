using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>What a node computes from its inputs.</summary>
internal enum Connective
{
    /// <summary>A component, a basic event or a condition.</summary>
    Variable,

    /// <summary>It is true, unless it is inverted.</summary>
    Constant,

    /// <summary>Over more than two states, the least of its inputs.</summary>
    And,

    /// <summary>Over more than two states, the greatest of its inputs.</summary>
    Or,
    Vote,
    Xor,

    /// <summary>Like the two priority gates, it and its inputs are true once they have failed.</summary>
    Spare,
    PriorityAnd,
    PriorityOr,
    Network,

    /// <summary>Anything that only its words or its source describe.</summary>
    Other,
}

/// <summary>Which way a value moves as components fail.</summary>
internal enum Sense
{
    Mixed,
    Working,
    Failed,
}

/// <summary>A node's value, or the opposite.</summary>
internal readonly record struct Literal(LogicNode Node, bool IsNegated = false)
{
    public Sense Sense => LogicNode.Turn(Node.Sense, IsNegated);

    public static Literal operator !(Literal literal) => literal with { IsNegated = !literal.IsNegated };
}

/// <summary>A variable, block or nested formula of a model, with all that is known of its logic.</summary>
internal sealed class LogicNode
{
    public LogicNode(Connective connective, string words, Literal[] inputs, bool isInverted = false)
    {
        Connective = connective;
        Words = words;
        Inputs = inputs;
        IsInverted = isInverted;
        HasComponent = Array.Exists(inputs, input => input.Node.HasComponent);
        StartsWithFailure = inputs is [var first, ..] && (first.Node.StartsWithFailure ^ first.IsNegated ^ isInverted);
    }

    public Connective Connective { get; }

    /// <summary>What it does, as the model says it.</summary>
    public string Words { get; }

    public Literal[] Inputs { get; }

    /// <summary>Its value is the opposite of what the connective gives, as for "nand".</summary>
    public bool IsInverted { get; }

    /// <summary>Empty for a nested formula.</summary>
    public string Name { get; init; } = "";

    public string? Label { get; init; }

    /// <summary>Null unless it is a variable.</summary>
    public ComponentInfo? Component { get; init; }

    /// <summary>For a vote: the fewest and the most inputs that may be true.</summary>
    public (int Least, int Most) Range { get; init; }

    public NetworkOutline? Network { get; init; }

    /// <summary>Whether it is known to have more than two values.</summary>
    public bool IsMultiState { get; init; }

    /// <summary>The sense of the connective, before any inversion.</summary>
    public Sense OwnSense { get; init; }

    public Sense Sense => Turn(OwnSense, IsInverted);

    /// <summary>Whether something beneath it is declared by its working, and not as an event.</summary>
    public bool HasComponent { get; init; }

    /// <summary>Whether it is true once failed, judged along the first inputs. That is how a standby block judges its members.</summary>
    public bool StartsWithFailure { get; init; }

    public static Sense Turn(Sense sense, bool isNegated) =>
        (sense, isNegated) switch
        {
            (Sense.Working, true) => Sense.Failed,
            (Sense.Failed, true) => Sense.Working,
            _ => sense,
        };

    /// <summary>The same logic, or its opposite, under a name.</summary>
    public LogicNode Named(string name, string? label, bool isNegated) =>
        new(Connective, Words, Inputs, IsInverted ^ isNegated)
        {
            Name = name,
            Label = label,
            Range = Range,
            Network = Network,
            IsMultiState = IsMultiState,
            OwnSense = OwnSense,
        };
}
