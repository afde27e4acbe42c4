using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading;

/// <summary>Sizes models from the declarations alone, which is far cheaper than spelling out arrays and subsystems.</summary>
internal sealed class SubsystemSizes(IAssemblySymbol assembly)
{
    /// <summary>A model below this share of the limit is built in a second or two, whatever holds it.</summary>
    private const double QuickBytes = Limits.SpelledOutBytes / 100.0;

    private readonly Dictionary<INamedTypeSymbol, Nest?> _nests = new(SymbolEqualityComparer.Default);
    private List<Nest>? _refused;

    /// <summary>The model is too large for certain, so it or a model within it reports an error.</summary>
    public bool IsPastLimit(INamedTypeSymbol model) =>
        NestOf(model, 0) is { } nest && (nest.Size.Variables > Limits.Variables || nest.IsTooCostly);

    /// <summary>The error of a model whose components are few enough, but nested so that building it takes too much memory.</summary>
    public Problem? RefusalOf(INamedTypeSymbol model) =>
        NestOf(model, 0) is { IsTooCostly: true } nest
            ? SpelledOutSize.Refusal(
                new(model.Name, ShellReader.PlaceOf(model)),
                nest.Size,
                nest.Models.Count,
                nest.Bytes
            )
            : null;

    /// <summary>The model is slow to build, and the build fails anyway, because one that holds it is refused.</summary>
    public bool IsInsideRefused(INamedTypeSymbol model)
    {
        if (NestOf(model, 0) is not { Bytes: > QuickBytes } nest || IsPastLimit(model))
        {
            return false;
        }

        _refused ??=
        [
            .. TypesIn(assembly.GlobalNamespace)
                .Select(type => NestOf(type, 0))
                .OfType<Nest>()
                .Where(outer => outer.IsTooCostly),
        ];
        return _refused.Exists(outer => outer.Models.Contains(nest));
    }

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inner = container.GetMembers().OfType<INamespaceOrTypeSymbol>().SelectMany(TypesIn);
        return container is INamedTypeSymbol type ? inner.Prepend(type) : inner;
    }

    /// <summary>A lower bound. Null if the model contains itself or nests too deeply, which the reader has to report.</summary>
    private Nest? NestOf(INamedTypeSymbol type, int depth)
    {
        var model = type.OriginalDefinition;
        if (!SymbolEqualityComparer.Default.Equals(model.ContainingAssembly, assembly) || !ShellReader.IsModel(model))
        {
            return new();
        }

        if (_nests.TryGetValue(model, out var known))
        {
            return known;
        }

        if (depth >= Limits.SubsystemDepth)
        {
            return null;
        }

        // A model that is met again before it is sized contains itself. It finds this null, which spreads to all that hold it.
        _nests[model] = null;
        var nest = new Nest();
        nest.Models.Add(nest);
        foreach (var property in ShellReader.OwnMembers(model).OfType<IPropertySymbol>())
        {
            var member = new Member(property, new ProblemList());
            var within = member.Kind == MemberKind.Variable ? SpelledOutSize.Variable : default;
            if (member.Kind == MemberKind.Subsystem && property.ElementType() is INamedTypeSymbol subsystem)
            {
                if (NestOf(subsystem, depth + 1) is not { } inner)
                {
                    return null;
                }

                within = inner.Size;
                nest.Models.UnionWith(inner.Models);
            }

            nest.Size = nest.Size.With(member.Name, member.Declaration?.Integer("Count"), within);
        }

        _nests[model] = nest;
        return nest;
    }

    /// <summary>A model's own size, and every model within it, each of which is built too.</summary>
    private sealed class Nest
    {
        public SpelledOutSize Size { get; set; }

        /// <summary>Includes this one.</summary>
        public HashSet<Nest> Models { get; } = [];

        public double Bytes => Models.Sum(model => model.Size.Bytes);

        /// <summary>A model with too many components has an error that says so, at the member that brings them.</summary>
        public bool IsTooCostly =>
            Models.Count > 1 && Size.Variables <= Limits.Variables && Bytes > Limits.SpelledOutBytes;
    }
}
