using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Support;

/// <summary>
/// Each <see cref="ProblemKind"/> as Roslyn knows it. They are spelled out, because release tracking reads only constants.
/// </summary>
internal static partial class Descriptors
{
    private const string Design = "Reliability";
    private const string Usage = "Usage";

    private static readonly string Help = HelpLinks.Page + "#";

    public static readonly DiagnosticDescriptor Noncoherent = new(
        "REL001",
        "Noncoherent component",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel001"
    );

    public static readonly DiagnosticDescriptor Irrelevant = new(
        "REL002",
        "Irrelevant component, state or block",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel002"
    );

    public static readonly DiagnosticDescriptor SinglePoint = new(
        "REL003",
        "Single point of failure",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel003"
    );

    public static readonly DiagnosticDescriptor RequirementMissed = new(
        "REL004",
        "A requirement is missed",
        "{0}",
        Design,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel004"
    );

    public static readonly DiagnosticDescriptor OverBudget = new(
        "REL005",
        "The diagram outgrew its budget",
        "{0}",
        Design,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel005"
    );

    public static readonly DiagnosticDescriptor UndeclaredData = new(
        "REL006",
        "The call needs data that the model does not declare",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel006"
    );

    public static readonly DiagnosticDescriptor UndefinedMeasure = new(
        "REL007",
        "The measure needs a coherent model",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel007"
    );

    public static readonly DiagnosticDescriptor NameInString = new(
        "REL008",
        "Use nameof for a member of the model",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel008"
    );

    public static readonly DiagnosticDescriptor NotReviewed = new(
        "REL009",
        "A check of the model did not finish",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel009"
    );

    public static readonly DiagnosticDescriptor DoubtfulLevel = new(
        "REL013",
        "The lowest working state may not be the one that is meant",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel013"
    );

    public static readonly DiagnosticDescriptor IgnoredRepair = new(
        "REL014",
        "The measure ignores the repair that the model declares",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel014"
    );

    public static readonly DiagnosticDescriptor ProbabilityAsNumber = new(
        "REL015",
        "A probability of failure or success becomes a plain number",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel015"
    );

    public static readonly DiagnosticDescriptor EnumAsStateNumber = new(
        "REL016",
        "The value of an enum is taken for a state number",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel016"
    );

    public static readonly DiagnosticDescriptor ForeignValue = new(
        "REL017",
        "A level or state is no member of its enum",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel017"
    );

    public static readonly DiagnosticDescriptor OtherMissionTime = new(
        "REL018",
        "A subsystem is not read at its own mission time",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel018"
    );

    public static readonly DiagnosticDescriptor InstantOfTests = new(
        "REL019",
        "A tested system is read at one instant",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel019"
    );

    public static readonly DiagnosticDescriptor DoubtfulSense = new(
        "REL020",
        "A probability may be read the other way round",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel020"
    );

    public static readonly DiagnosticDescriptor GroupHelps = new(
        "REL023",
        "A common-cause group makes the system better",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel023"
    );

    public static readonly DiagnosticDescriptor OwnShareOnly = new(
        "REL024",
        "Only a group member's own failure is set",
        "{0}",
        Usage,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel024"
    );

    public static readonly DiagnosticDescriptor DrawnApart = new(
        "REL025",
        "A shared parameter is drawn apart in each copy",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel025"
    );

    public static readonly DiagnosticDescriptor SharedLifetime = new(
        "REL026",
        "A common-cause group shares out a lifetime as a probability",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel026"
    );

    public static readonly DiagnosticDescriptor UnusableSpare = new(
        "REL038",
        "A spare can never be used",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel038"
    );

    public static readonly DiagnosticDescriptor IdleCrew = new(
        "REL039",
        "A crew has nothing to repair",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel039"
    );

    public static readonly DiagnosticDescriptor ImpossibleOrder = new(
        "REL040",
        "An order of events cannot occur",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel040"
    );

    public static readonly DiagnosticDescriptor AmbiguousDependence = new(
        "REL041",
        "A dependent group can be read in several ways",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel041"
    );

    public static readonly DiagnosticDescriptor IdleDeclaration = new(
        "REL028",
        "The attribute does nothing",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel028"
    );

    public static readonly DiagnosticDescriptor StateLostInJson = new(
        "REL029",
        "A JSON context cannot restore the state",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel029"
    );

    public static readonly DiagnosticDescriptor NotPartial = new(
        "REL101",
        "The type or property must be partial",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel101"
    );

    public static readonly DiagnosticDescriptor UnknownName = new(
        "REL102",
        "Unknown name",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel102"
    );

    public static readonly DiagnosticDescriptor Cycle = new(
        "REL103",
        "A block depends on itself",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel103"
    );

    public static readonly DiagnosticDescriptor InvalidData = new(
        "REL104",
        "Invalid probability, rate or parameter",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel104"
    );

    public static readonly DiagnosticDescriptor UnsupportedExpression = new(
        "REL105",
        "Unsupported expression",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel105"
    );

    public static readonly DiagnosticDescriptor NoSingleStructure = new(
        "REL106",
        "A model needs exactly one structure",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel106"
    );

    public static readonly DiagnosticDescriptor InvalidDeclaration = new(
        "REL107",
        "Invalid declaration",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel107"
    );

    public static readonly DiagnosticDescriptor ReservedName = new(
        "REL108",
        "The name belongs to a generated member",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel108"
    );

    public static readonly DiagnosticDescriptor MissingFile = new(
        "REL109",
        "The model's file is not among the additional files",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel109"
    );

    public static readonly DiagnosticDescriptor InvalidFile = new(
        "REL110",
        "The model's file is invalid",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel110"
    );

    public static readonly DiagnosticDescriptor UnsupportedConstruct = new(
        "REL111",
        "The model's file uses an unsupported construct",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel111"
    );

    public static readonly DiagnosticDescriptor UnconvertedUnit = new(
        "REL112",
        "Units are not converted",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel112"
    );

    public static readonly DiagnosticDescriptor PastLimit = new(
        "REL113",
        "The model is past a size limit",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel113"
    );

    public static readonly DiagnosticDescriptor NoEffect = new(
        "REL120",
        "The declaration has no effect",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel120"
    );

    public static readonly DiagnosticDescriptor ReversedEnum = new(
        "REL116",
        "The names of an enum do not run from worst to best",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel116"
    );

    public static readonly DiagnosticDescriptor LevelNotInherited = new(
        "REL117",
        "The level of a subsystem does not carry over",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel117"
    );

    public static readonly DiagnosticDescriptor DrawNotJoined = new(
        "REL118",
        "A shared parameter cannot reach into a referenced subsystem",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel118"
    );

    public static readonly DiagnosticDescriptor UndefinedEvents = new(
        "REL125",
        "Basic events are used but never defined",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel125"
    );

    public static readonly DiagnosticDescriptor AmbiguousFile = new(
        "REL126",
        "Tools read the model's file differently",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel126"
    );

    public static readonly DiagnosticDescriptor UnusedDefinition = new(
        "REL127",
        "A definition in the model's file is not used",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help + "rel127"
    );

    public static readonly DiagnosticDescriptor PassedOver = new(
        "REL128",
        "Text in the model's file is passed over",
        "{0}",
        Usage,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help + "rel128"
    );

    public static readonly DiagnosticDescriptor UnsupportedDependence = new(
        "REL132",
        "A dependent group cannot be solved exactly",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel132"
    );

    public static readonly DiagnosticDescriptor ChainOverBudget = new(
        "REL133",
        "The chain of a dependent group is too large",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel133"
    );

    public static readonly DiagnosticDescriptor InternalError = new(
        "REL199",
        "The generator failed",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help + "rel199"
    );

    public static DiagnosticDescriptor Of(ProblemKind kind) =>
        kind switch
        {
            ProblemKind.Noncoherent => Noncoherent,
            ProblemKind.Irrelevant => Irrelevant,
            ProblemKind.SinglePoint => SinglePoint,
            ProblemKind.RequirementMissed => RequirementMissed,
            ProblemKind.OverBudget => OverBudget,
            ProblemKind.UndeclaredData => UndeclaredData,
            ProblemKind.UndefinedMeasure => UndefinedMeasure,
            ProblemKind.NameInString => NameInString,
            ProblemKind.NotReviewed => NotReviewed,
            ProblemKind.DoubtfulLevel => DoubtfulLevel,
            ProblemKind.IgnoredRepair => IgnoredRepair,
            ProblemKind.ProbabilityAsNumber => ProbabilityAsNumber,
            ProblemKind.EnumAsStateNumber => EnumAsStateNumber,
            ProblemKind.ForeignValue => ForeignValue,
            ProblemKind.OtherMissionTime => OtherMissionTime,
            ProblemKind.InstantOfTests => InstantOfTests,
            ProblemKind.DoubtfulSense => DoubtfulSense,
            ProblemKind.UnusableSpare => UnusableSpare,
            ProblemKind.IdleCrew => IdleCrew,
            ProblemKind.ImpossibleOrder => ImpossibleOrder,
            ProblemKind.AmbiguousDependence => AmbiguousDependence,
            ProblemKind.UnsupportedDependence => UnsupportedDependence,
            ProblemKind.ChainOverBudget => ChainOverBudget,
            ProblemKind.GroupHelps => GroupHelps,
            ProblemKind.OwnShareOnly => OwnShareOnly,
            ProblemKind.DrawnApart => DrawnApart,
            ProblemKind.SharedLifetime => SharedLifetime,
            ProblemKind.DrawNotJoined => DrawNotJoined,
            ProblemKind.IdleDeclaration => IdleDeclaration,
            ProblemKind.StateLostInJson => StateLostInJson,
            ProblemKind.EventsFolded => EventsFolded,
            ProblemKind.OnlyBounds => OnlyBounds,
            ProblemKind.NotPartial => NotPartial,
            ProblemKind.UnknownName => UnknownName,
            ProblemKind.Cycle => Cycle,
            ProblemKind.InvalidData => InvalidData,
            ProblemKind.UnsupportedExpression => UnsupportedExpression,
            ProblemKind.NoSingleStructure => NoSingleStructure,
            ProblemKind.InvalidDeclaration => InvalidDeclaration,
            ProblemKind.ReservedName => ReservedName,
            ProblemKind.MissingFile => MissingFile,
            ProblemKind.InvalidFile => InvalidFile,
            ProblemKind.UnsupportedConstruct => UnsupportedConstruct,
            ProblemKind.UnconvertedUnit => UnconvertedUnit,
            ProblemKind.PastLimit => PastLimit,
            ProblemKind.NoEffect => NoEffect,
            ProblemKind.CrossingLifetimes => CrossingLifetimes,
            ProblemKind.ReversedEnum => ReversedEnum,
            ProblemKind.LevelNotInherited => LevelNotInherited,
            ProblemKind.NetworkInParts => NetworkInParts,
            ProblemKind.UndefinedEvents => UndefinedEvents,
            ProblemKind.AmbiguousFile => AmbiguousFile,
            ProblemKind.UnusedDefinition => UnusedDefinition,
            ProblemKind.PassedOver => PassedOver,
            ProblemKind.OverlappingPaths => OverlappingPaths,
            ProblemKind.GapInPaths => GapInPaths,
            ProblemKind.PartialTree => PartialTree,
            ProblemKind.InternalError => InternalError,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This kind of problem has no descriptor."),
        };
}
