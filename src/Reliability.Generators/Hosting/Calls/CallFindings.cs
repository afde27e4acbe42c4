using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Reliability.Generators.Hosting;

internal static class CallFindings
{
    public static void Report(
        this OperationAnalysisContext context,
        DiagnosticDescriptor descriptor,
        IOperation at,
        string message
    ) => context.ReportDiagnostic(Diagnostic.Create(descriptor, at.Syntax.GetLocation(), message));
}
