namespace Reliability.Reports.Results;

/// <summary>The parts of a report. One that is not asked for is neither computed nor written.</summary>
[Flags]
internal enum ReportSections
{
    None = 0,
    Summary = 1,
    States = 2,
    Time = 4,
    Importance = 8,
    CutSets = 16,
    Uncertainty = 32,

    /// <summary>The graphs of the structure and of the diagram, which only the page has.</summary>
    Pictures = 64,

    /// <summary>Those of a fault tree with NOT gates, which has cut sets besides. They can take far longer.</summary>
    PrimeImplicants = 128,

    /// <summary>The probability of each block or gate, for a model that was compiled to give it.</summary>
    Blocks = 256,

    /// <summary>Those of event trees. A model that has nothing else has no other section.</summary>
    Sequences = 512,
    All =
        Sequences | Summary | States | Time | Importance | CutSets | Uncertainty | Pictures | PrimeImplicants | Blocks,
}
