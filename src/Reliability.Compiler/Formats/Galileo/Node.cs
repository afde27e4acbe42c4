using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Galileo;

internal enum NodeKind
{
    Event,
    And,
    Or,
    Vote,
    PriorityAnd,
    PriorityOr,
    Spare,

    /// <summary>DFTCalc's <c>sand</c>: each input starts once the one before it has failed.</summary>
    SequentialAnd,

    /// <summary>This and the kinds after it are rules, which have no output.</summary>
    Dependency,
    Sequence,
    Mutex,
    RepairUnit,
}

/// <summary>What one statement defines: a basic event, a gate or a rule.</summary>
internal sealed class Node(PlacedText name, NodeKind kind, string keyword)
{
    public PlacedText Name { get; } = name;

    public NodeKind Kind { get; set; } = kind;

    /// <summary>The word that gives its kind, in lower case.</summary>
    public string Keyword { get; } = keyword;

    /// <summary>The inputs as written.</summary>
    public List<Token> References { get; init; } = [];

    /// <summary>Once the tree is linked. A gate's inputs leave out the rules that it lists.</summary>
    public List<Node> Inputs { get; set; } = [];

    /// <summary>The gates and rules that have it as an input.</summary>
    public List<Node> Users { get; } = [];

    /// <summary>The attributes of an event, by their names in lower case.</summary>
    public Dictionary<string, DeclaredNumber>? Numbers { get; init; }

    /// <summary>How many failed inputs fail a vote.</summary>
    public int Threshold { get; init; }

    /// <summary>For a priority gate: a tie is out of order.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Of a dependency; null if it is certain.</summary>
    public DeclaredNumber? Probability { get; init; }

    public bool IsRule => Kind >= NodeKind.Dependency;

    public bool IsStatic => Kind <= NodeKind.Vote;

    public DeclaredNumber? this[string attribute] =>
        Numbers is not null && Numbers.TryGetValue(attribute, out var number) ? number : null;

    /// <summary>The name as a message quotes it.</summary>
    public override string ToString() => $"'{FileFault.Excerpt(Name.Text)}'";
}
