using System.Globalization;

namespace Reliability.Compiler.Problems;

/// <summary>
/// Every diagnostic, by the number in its id. Those below 100 review a sound model; the others refuse or warn
/// as it is read.
/// </summary>
internal enum ProblemKind
{
    Noncoherent = 1,
    Irrelevant = 2,
    SinglePoint = 3,
    RequirementMissed = 4,
    OverBudget = 5,
    UndeclaredData = 6,
    UndefinedMeasure = 7,
    NameInString = 8,
    NotReviewed = 9,
    DoubtfulLevel = 13,
    IgnoredRepair = 14,
    ProbabilityAsNumber = 15,
    EnumAsStateNumber = 16,
    ForeignValue = 17,
    OtherMissionTime = 18,
    InstantOfTests = 19,
    DoubtfulSense = 20,
    UnusableSpare = 38,
    IdleCrew = 39,
    ImpossibleOrder = 40,
    AmbiguousDependence = 41,
    GroupHelps = 23,
    OwnShareOnly = 24,
    DrawnApart = 25,
    SharedLifetime = 26,
    IdleDeclaration = 28,
    StateLostInJson = 29,
    EventsFolded = 75,
    OnlyBounds = 76,
    NotPartial = 101,
    UnknownName = 102,
    Cycle = 103,
    InvalidData = 104,
    UnsupportedExpression = 105,
    NoSingleStructure = 106,
    InvalidDeclaration = 107,
    ReservedName = 108,
    MissingFile = 109,
    InvalidFile = 110,
    UnsupportedConstruct = 111,
    UnconvertedUnit = 112,
    PastLimit = 113,
    ReversedEnum = 116,
    LevelNotInherited = 117,
    NoEffect = 120,
    UndefinedEvents = 125,
    AmbiguousFile = 126,
    UnusedDefinition = 127,
    PassedOver = 128,
    CrossingLifetimes = 142,
    UnsupportedDependence = 132,
    ChainOverBudget = 133,
    NetworkInParts = 154,
    DrawNotJoined = 118,
    NotExported = 46,
    NotExportable = 137,
    IncludeNotAllowed = 138,
    OverlappingPaths = 149,
    GapInPaths = 150,
    PartialTree = 151,
    InternalError = 199,
}

internal enum Severity
{
    Info,
    Warning,
    Error,
}

internal static class ProblemKinds
{
    /// <summary>Such as REL004.</summary>
    public static string Id(this ProblemKind kind) => "REL" + ((int)kind).ToString("D3", CultureInfo.InvariantCulture);

    public static Severity DefaultSeverity(this ProblemKind kind) =>
        kind switch
        {
            ProblemKind.SinglePoint => Severity.Info,
            ProblemKind.NameInString => Severity.Info,
            ProblemKind.DoubtfulLevel => Severity.Info,
            ProblemKind.IgnoredRepair => Severity.Info,
            ProblemKind.ProbabilityAsNumber => Severity.Warning,
            ProblemKind.EnumAsStateNumber => Severity.Warning,
            ProblemKind.ForeignValue => Severity.Info,
            ProblemKind.OtherMissionTime => Severity.Info,
            ProblemKind.InstantOfTests => Severity.Info,
            ProblemKind.DoubtfulSense => Severity.Info,
            ProblemKind.NotExported => Severity.Warning,
            ProblemKind.ReversedEnum => Severity.Warning,
            ProblemKind.LevelNotInherited => Severity.Warning,
            ProblemKind.OwnShareOnly or ProblemKind.DrawnApart or ProblemKind.SharedLifetime => Severity.Info,
            ProblemKind.GroupHelps or ProblemKind.DrawNotJoined => Severity.Warning,
            ProblemKind.EventsFolded => Severity.Warning,
            ProblemKind.OnlyBounds => Severity.Info,
            ProblemKind.Noncoherent => Severity.Warning,
            ProblemKind.Irrelevant => Severity.Warning,
            ProblemKind.UndeclaredData => Severity.Warning,
            ProblemKind.UndefinedMeasure => Severity.Warning,
            ProblemKind.UnusableSpare => Severity.Warning,
            ProblemKind.IdleCrew => Severity.Warning,
            ProblemKind.ImpossibleOrder => Severity.Warning,
            ProblemKind.AmbiguousDependence => Severity.Warning,
            ProblemKind.IdleDeclaration => Severity.Warning,
            ProblemKind.StateLostInJson => Severity.Warning,
            ProblemKind.NoEffect => Severity.Warning,
            ProblemKind.CrossingLifetimes => Severity.Warning,
            ProblemKind.NotReviewed => Severity.Warning,
            ProblemKind.UnconvertedUnit => Severity.Warning,
            ProblemKind.NetworkInParts => Severity.Warning,
            ProblemKind.UndefinedEvents => Severity.Warning,
            ProblemKind.AmbiguousFile => Severity.Warning,
            ProblemKind.UnusedDefinition => Severity.Warning,
            ProblemKind.PassedOver => Severity.Info,
            ProblemKind.OverlappingPaths or ProblemKind.GapInPaths => Severity.Warning,
            ProblemKind.PartialTree => Severity.Info,
            _ => Severity.Error,
        };
}
