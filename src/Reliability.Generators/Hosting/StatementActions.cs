using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Reliability.Generators.Hosting;

internal static class StatementActions
{
    /// <summary>Lets an analyzer register its actions for each member that has code, and not for the attributes of the others.</summary>
    /// <remarks>
    /// Most operations of a model lie in its attributes, where each named argument is an assignment and each
    /// <c>nameof</c> a reference. A call for every one of those would be most of what an edit costs.
    /// </remarks>
    public static void RegisterForStatements(
        this AnalysisContext context,
        Action<OperationBlockStartAnalysisContext> register
    ) =>
        context.RegisterOperationBlockStartAction(member =>
        {
            if (member.OperationBlocks.Any(HasCodeToReview))
            {
                register(member);
            }
        });

    /// <summary>The From and To of a derivative are state numbers, and are reviewed like those in statements.</summary>
    private static bool HasCodeToReview(IOperation block) =>
        block is not IAttributeOperation attribute || attribute.Operation.Type.IsOurs("DerivativeAttribute");
}
