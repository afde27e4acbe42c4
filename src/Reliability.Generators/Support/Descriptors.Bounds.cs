using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor EventsFolded = new(
        "REL075",
        "Events of probability 0 or 1 were folded",
        "{0}",
        Design,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel075"
    );

    public static readonly DiagnosticDescriptor OnlyBounds = new(
        "REL076",
        "The model has only bounds",
        "{0}",
        Design,
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: HelpLinks.Page + "#rel076"
    );
}
