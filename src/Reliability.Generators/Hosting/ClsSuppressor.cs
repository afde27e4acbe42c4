using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Reliability.Generators.Analyzers;

/// <summary>Lets a CLS-compliant assembly declare a model, whose attributes take lists of members and numbers.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClsSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor ArrayArgument = new(
        "RELS01",
        "CS3016",
        "Only the generator reads this attribute, so no other language has to."
    );

    /// <inheritdoc />
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions { get; } = [ArrayArgument];

    /// <inheritdoc />
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (var diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree)
            {
                continue;
            }

            var node = tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan);
            if (node.FirstAncestorOrSelf<AttributeSyntax>() is not { } attribute)
            {
                continue;
            }

            var constructor = context.GetSemanticModel(tree).GetSymbolInfo(attribute, context.CancellationToken).Symbol;
            if (constructor?.ContainingAssembly.Name == "Reliability.Attributes")
            {
                context.ReportSuppression(Suppression.Create(ArrayArgument, diagnostic));
            }
        }
    }
}
