namespace Reliability.Core.Storage;

/// <summary>One kind of section of the compiled tables or of an exported definition.</summary>
/// <remarks>
/// Users' assemblies outlive releases, so a released kind never changes its tag or its content. What a later release
/// has to add goes into a kind of its own, which is written only for the models that need it.
/// </remarks>
/// <param name="Tag">Tells it from every other kind, in both formats.</param>
/// <param name="Since">The first release that reads it, which an older one names as it refuses the section.</param>
/// <param name="IsOptional">A reader that passes over it still gives right answers.</param>
internal sealed record SectionKind(int Tag, string Since, bool IsOptional = false)
{
    private const string FirstRelease = "0.1.0";

    /// <summary>The decision diagrams. Only in tables.</summary>
    public static SectionKind Diagrams { get; } = new(1, FirstRelease);

    /// <summary>The names of the variables and blocks.</summary>
    public static SectionKind Names { get; } = new(2, FirstRelease);

    /// <summary>The law of each variable.</summary>
    public static SectionKind Laws { get; } = new(3, FirstRelease);

    /// <summary>The gates, and the names that stand for them. Only in a definition.</summary>
    public static SectionKind Gates { get; } = new(4, FirstRelease);

    /// <summary>What generated code needs to know of the model's class. Only in a definition.</summary>
    public static SectionKind Class { get; } = new(5, FirstRelease);

    /// <summary>The names of shared deviates, if one holds across copies. Only in a definition.</summary>
    public static SectionKind SharedDraws { get; } = new(20, "0.2.0");

    /// <summary>The common-cause groups that hold across copies. Only in a definition.</summary>
    public static SectionKind SpanningGroups { get; } = new(21, "0.2.0");

    /// <summary>Spares, priority gates, crews and the like, as they were declared. Only in a definition.</summary>
    public static SectionKind Dependence { get; } = new(45, "0.2.0");

    /// <summary>The dependent groups, and the diagrams that read them. Only in tables.</summary>
    public static SectionKind Groups { get; } = new(46, "0.2.0");

    /// <summary>The labels and attributes that files give.</summary>
    public static SectionKind Notes { get; } = new(85, "0.2.0", IsOptional: true);

    /// <summary>The diagrams of the named blocks, where the user asked for them. Only in tables.</summary>
    public static SectionKind BlockDiagrams { get; } = new(86, "0.2.0", IsOptional: true);

    /// <summary>Takes the place of <see cref="LawsWithProofTests"/>, and may also hold lifetimes of several states.</summary>
    public static SectionKind LawsWithLevels { get; } = new(60, "0.2.0");

    /// <summary>The C# of written blocks, where one is more than a plain expression.</summary>
    public static SectionKind Sources { get; } = new(65, "0.2.0", IsOptional: true);

    /// <summary>The lowest working level, where the user has pinned one.</summary>
    public static SectionKind WorkingLevel { get; } = new(15, "0.2.0");

    /// <summary>The numbers by name. They have a store of their own, beside the tables or the definition.</summary>
    public static SectionKind Numbers { get; } = new(50, "0.2.0");

    /// <summary>Takes the place of <see cref="Laws"/>, and is the same but that an expression may be a proof test.</summary>
    public static SectionKind LawsWithProofTests { get; } = new(10, "0.2.0");

    /// <summary>The diagrams and names of event trees. Only in tables.</summary>
    public static SectionKind Sequences { get; } = new(70, "0.2.0");

    /// <summary>The events that the diagrams take as constants. Only in tables.</summary>
    public static SectionKind FoldedEvents { get; } = new(80, "0.2.0");

    /// <summary>The bounds of a structure that was past its budget, whose diagrams are then a stand-in. Only in tables.</summary>
    public static SectionKind Bounds { get; } = new(81, "0.2.0");

    /// <summary>The same for the structure in <see cref="Groups"/>.</summary>
    public static SectionKind BoundsOfGroups { get; } = new(82, "0.2.0");

    /// <summary>What only a reviewer needs: files, requirements and what the build reported. Only beside <see cref="Numbers"/>.</summary>
    public static SectionKind Provenance { get; } = new(90, "0.2.0", IsOptional: true);

    /// <summary>What pictures need beyond the names of the blocks. It has a store of its own, beside the tables.</summary>
    public static SectionKind Outline { get; } = new(95, "0.2.0", IsOptional: true);

    /// <summary>Version 1 has no headers, so it holds exactly the kinds of the first release, in a fixed order.</summary>
    public bool IsInVersion1 => Since == FirstRelease;
}
