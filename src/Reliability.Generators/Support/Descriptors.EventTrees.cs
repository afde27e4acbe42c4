using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

// The paths of event trees. The order in which the parts of a class are initialised is not defined, so these read no field of another.
internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor OverlappingPaths = new(
        "REL149",
        "The paths of an event tree overlap",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel149"
    );

    public static readonly DiagnosticDescriptor GapInPaths = new(
        "REL150",
        "The paths of an event tree leave a gap",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel150"
    );

    public static readonly DiagnosticDescriptor PartialTree = new(
        "REL151",
        "An event tree leaves out some ends",
        "{0}",
        Usage,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel151"
    );
}
