using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor CrossingLifetimes = new(
        "REL142",
        "The lifetimes of two levels cross",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel142"
    );
}
