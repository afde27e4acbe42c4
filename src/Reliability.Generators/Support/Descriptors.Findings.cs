using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

// What a review finds in a sound model, or in a call to one.
internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor Noncoherent = new(
        "REL001",
        "Noncoherent component",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel001"
    );

    public static readonly DiagnosticDescriptor Irrelevant = new(
        "REL002",
        "Irrelevant component, state or block",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel002"
    );

    public static readonly DiagnosticDescriptor SinglePoint = new(
        "REL003",
        "Single point of failure",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel003"
    );

    public static readonly DiagnosticDescriptor RequirementMissed = new(
        "REL004",
        "A requirement is missed",
        "{0}",
        Design,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel004"
    );

    public static readonly DiagnosticDescriptor OverBudget = new(
        "REL005",
        "The diagram outgrew its budget",
        "{0}",
        Design,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpLinks.Page + "#rel005"
    );

    public static readonly DiagnosticDescriptor UndeclaredData = new(
        "REL006",
        "The call needs data that the model does not declare",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel006"
    );

    public static readonly DiagnosticDescriptor UndefinedMeasure = new(
        "REL007",
        "The measure needs a coherent model",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel007"
    );

    public static readonly DiagnosticDescriptor NameInString = new(
        "REL008",
        "Use nameof for a member of the model",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel008"
    );

    public static readonly DiagnosticDescriptor NotReviewed = new(
        "REL009",
        "A check of the model did not finish",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel009"
    );

    public static readonly DiagnosticDescriptor DoubtfulLevel = new(
        "REL013",
        "The lowest working state may not be the one that is meant",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel013"
    );

    public static readonly DiagnosticDescriptor IgnoredRepair = new(
        "REL014",
        "The measure ignores the repair that the model declares",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel014"
    );

    public static readonly DiagnosticDescriptor ProbabilityAsNumber = new(
        "REL015",
        "A probability of failure or success becomes a plain number",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel015"
    );

    public static readonly DiagnosticDescriptor EnumAsStateNumber = new(
        "REL016",
        "The value of an enum is taken for a state number",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel016"
    );

    public static readonly DiagnosticDescriptor ForeignValue = new(
        "REL017",
        "A level or state is no member of its enum",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel017"
    );

    public static readonly DiagnosticDescriptor OtherMissionTime = new(
        "REL018",
        "A subsystem is not read at its own mission time",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel018"
    );

    public static readonly DiagnosticDescriptor InstantOfTests = new(
        "REL019",
        "A tested system is read at one instant",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel019"
    );

    public static readonly DiagnosticDescriptor DoubtfulSense = new(
        "REL020",
        "A probability may be read the other way round",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel020"
    );

    public static readonly DiagnosticDescriptor GroupHelps = new(
        "REL023",
        "A common-cause group makes the system better",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel023"
    );

    public static readonly DiagnosticDescriptor OwnShareOnly = new(
        "REL024",
        "Only a group member's own failure is set",
        "{0}",
        Usage,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel024"
    );

    public static readonly DiagnosticDescriptor DrawnApart = new(
        "REL025",
        "A shared parameter is drawn apart in each copy",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel025"
    );

    public static readonly DiagnosticDescriptor SharedLifetime = new(
        "REL026",
        "A common-cause group shares out a lifetime as a probability",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel026"
    );

    public static readonly DiagnosticDescriptor UnusableSpare = new(
        "REL038",
        "A spare can never be used",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel038"
    );

    public static readonly DiagnosticDescriptor IdleCrew = new(
        "REL039",
        "A crew has nothing to repair",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel039"
    );

    public static readonly DiagnosticDescriptor ImpossibleOrder = new(
        "REL040",
        "An order of events cannot occur",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel040"
    );

    public static readonly DiagnosticDescriptor AmbiguousDependence = new(
        "REL041",
        "A dependent group can be read in several ways",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel041"
    );

    public static readonly DiagnosticDescriptor IdleDeclaration = new(
        "REL028",
        "The attribute does nothing",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel028"
    );

    public static readonly DiagnosticDescriptor StateLostInJson = new(
        "REL029",
        "A JSON context cannot restore the state",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel029"
    );
}
