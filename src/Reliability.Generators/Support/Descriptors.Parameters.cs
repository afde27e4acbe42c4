using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Support;

internal static partial class Descriptors
{
    public static readonly DiagnosticDescriptor UncheckedBinding = new(
        "REL042",
        "The configuration binder cannot set a model's parameters",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: HelpLinks.Page + "#rel042"
    );
}
