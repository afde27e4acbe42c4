using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor NetworkInParts = new(
        "REL154",
        "No links join the network's terminals",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel154"
    );
}
