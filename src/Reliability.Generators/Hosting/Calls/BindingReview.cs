using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>REL042: parameters are handed to the general configuration binder, which passes over a misspelt name.</summary>
internal static class BindingReview
{
    private static readonly HashSet<string?> s_binders =
    [
        "ConfigurationBinder",
        "OptionsConfigurationServiceCollectionExtensions",
        "OptionsBuilderConfigurationExtensions",
    ];

    public static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var method = call.TargetMethod;
        if (!s_binders.Contains(method.ContainingType?.Name))
        {
            return;
        }

        var instances = call.Arguments.Select(argument =>
            argument.Value is IConversionOperation boxed ? boxed.Operand.Type : argument.Value.Type
        );
        if (method.TypeArguments.Concat(instances).Any(IsParameterSet))
        {
            context.Report(
                Descriptors.UncheckedBinding,
                call,
                "The configuration binder passes over names that it does not know, and throws for numbers that are not declared. "
                    + "Call the parameters' own Bind, as in parameters.Bind(section)."
            );
        }
    }

    private static bool IsParameterSet(ITypeSymbol? type) =>
        type is not null && (type.IsOurs("ParameterSet") || IsParameterSet(type.BaseType));
}
