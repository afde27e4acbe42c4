using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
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

        if (_counts.TryGetValue(model, out var known))
        {
            return known;
        }

        if (depth >= Limits.SubsystemDepth)
        {
            return null;
        }

        // A model that is met again before it is counted contains itself. It finds this null, which spreads to every sum.
        _counts[model] = null;
        long? count = 0;
        foreach (var property in ShellReader.OwnMembers(model).OfType<IPropertySymbol>())
        {
            var member = new Member(property, new ProblemList());
            var copies = Math.Max(1, member.Declaration?.Integer("Count") ?? 1);
            count += CountOfOne(member, depth) * copies;

            // Stopping just past the limit keeps the products of nested arrays from overflowing.
            if (count > Limits.Variables)
            {
                count = Limits.Variables + 1;
            }
        }

        _counts[model] = count;
        return count;
    }

    private long? CountOfOne(Member member, int depth)
    {
        if (member.Kind == MemberKind.Subsystem && member.Symbol.ElementType() is INamedTypeSymbol type)
        {
            return Count(type.OriginalDefinition, depth + 1);
        }

        return member.Kind == MemberKind.Variable ? 1 : 0;
    }
}
