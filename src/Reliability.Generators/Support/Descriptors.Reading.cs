using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

// What is refused or warned of while a model is read.
internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor NotPartial = new(
        "REL101",
        "The type or property must be partial",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel101"
    );

    public static readonly DiagnosticDescriptor UnknownName = new(
        "REL102",
        "Unknown name",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel102"
    );

    public static readonly DiagnosticDescriptor Cycle = new(
        "REL103",
        "A block depends on itself",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel103"
    );

    public static readonly DiagnosticDescriptor InvalidData = new(
        "REL104",
        "Invalid probability, rate or parameter",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel104"
    );

    public static readonly DiagnosticDescriptor UnsupportedExpression = new(
        "REL105",
        "Unsupported expression",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel105"
    );

    public static readonly DiagnosticDescriptor NoSingleStructure = new(
        "REL106",
        "A model needs exactly one structure",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel106"
    );

    public static readonly DiagnosticDescriptor InvalidDeclaration = new(
        "REL107",
        "Invalid declaration",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel107"
    );

    public static readonly DiagnosticDescriptor ReservedName = new(
        "REL108",
        "The name belongs to a generated member",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel108"
    );

    public static readonly DiagnosticDescriptor MissingFile = new(
        "REL109",
        "The model's file is not among the additional files",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel109"
    );

    public static readonly DiagnosticDescriptor InvalidFile = new(
        "REL110",
        "The model's file is invalid",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel110"
    );

    public static readonly DiagnosticDescriptor UnsupportedConstruct = new(
        "REL111",
        "The model's file uses an unsupported construct",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel111"
    );

    public static readonly DiagnosticDescriptor UnconvertedUnit = new(
        "REL112",
        "Units are not converted",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel112"
    );

    public static readonly DiagnosticDescriptor PastLimit = new(
        "REL113",
        "The model is past a size limit",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel113"
    );

    public static readonly DiagnosticDescriptor NoEffect = new(
        "REL120",
        "The declaration has no effect",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel120"
    );

    public static readonly DiagnosticDescriptor ReversedEnum = new(
        "REL116",
        "The names of an enum do not run from worst to best",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel116"
    );

    public static readonly DiagnosticDescriptor LevelNotInherited = new(
        "REL117",
        "The level of a subsystem does not carry over",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel117"
    );

    public static readonly DiagnosticDescriptor DrawNotJoined = new(
        "REL118",
        "A shared parameter cannot reach into a referenced subsystem",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel118"
    );

    public static readonly DiagnosticDescriptor UndefinedEvents = new(
        "REL125",
        "Basic events are used but never defined",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel125"
    );

    public static readonly DiagnosticDescriptor AmbiguousFile = new(
        "REL126",
        "Tools read the model's file differently",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel126"
    );

    public static readonly DiagnosticDescriptor UnusedDefinition = new(
        "REL127",
        "A definition in the model's file is not used",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel127"
    );

    public static readonly DiagnosticDescriptor PassedOver = new(
        "REL128",
        "Text in the model's file is passed over",
        "{0}",
        Usage,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel128"
    );

    public static readonly DiagnosticDescriptor UnsupportedDependence = new(
        "REL132",
        "A dependent group cannot be solved exactly",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel132"
    );

    public static readonly DiagnosticDescriptor ChainOverBudget = new(
        "REL133",
        "The chain of a dependent group is too large",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel133"
    );

    public static readonly DiagnosticDescriptor InternalError = new(
        "REL199",
        "The generator failed",
        "{0}",
        Usage,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel199"
    );
}
