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

    /// <summary>Those of event trees. A model that has nothing else has no other results.</summary>
    Sequences = 512,

    Requirements = 1024,
    Findings = 2048,
    Assumptions = 4096,

    /// <summary>With them go the version and the fingerprints.</summary>
    Inputs = 8192,

    /// <summary>The measures of a safety function, for a model with periodic tests or a requirement on one of them.</summary>
    Safety = 16384,
    Sensitivity = 32768,

    /// <summary>Also of event trees alone, and of a model that has only bounds.</summary>
    OfAnyModel = Pictures | Findings | Assumptions | Inputs,

    /// <summary>Every flag up to the last.</summary>
    All = (2 * Sensitivity) - 1,
}
