using Microsoft.CodeAnalysis;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading;

/// <summary>Counts components from the declarations alone, which is far cheaper than spelling out arrays and subsystems.</summary>
internal sealed class SubsystemSizes(IAssemblySymbol assembly)
{
    private readonly Dictionary<INamedTypeSymbol, long?> _counts = new(SymbolEqualityComparer.Default);

    /// <summary>The model has too many components for certain, so it or a model within it reports an error.</summary>
    public bool IsPastLimit(INamedTypeSymbol model) => Count(model.OriginalDefinition, 0) > Limits.Variables;

    /// <summary>A lower bound. Null if the model contains itself or nests too deeply, which the reader has to report.</summary>
    private long? Count(INamedTypeSymbol model, int depth)
    {
        if (!SymbolEqualityComparer.Default.Equals(model.ContainingAssembly, assembly) || !ShellReader.IsModel(model))
        {
            return 0;
        }

        if (_counts.TryGetValue(model, out var count) || depth >= Limits.SubsystemDepth)
        {
            return count;
        }

        (_counts[model], count) = (null, 0);
        foreach (var property in ShellReader.OwnMembers(model).OfType<IPropertySymbol>())
        {
            var member = new Member(property, new());
            var each =
                member.Kind == MemberKind.Variable ? 1
                : member.Kind == MemberKind.Subsystem && property.ElementType() is INamedTypeSymbol type
                    ? Count(type.OriginalDefinition, depth + 1)
                : 0;
            count += each * Math.Max(1, member.Declaration?.Integer("Count") ?? 1);
            count = count > Limits.Variables ? Limits.Variables + 1 : count;
        }

        return _counts[model] = count;
    }
}
