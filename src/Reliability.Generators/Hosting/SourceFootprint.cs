using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>Identifies, without binding anything, all that the meaning of a type's source can depend on.</summary>
/// <remarks>
/// A file depends on the files that declare a type whose name it mentions, on the files with global usings, and on what
/// those depend on. That covers its constants, enums, subsystems, containers and other parts, and a new type that would
/// hide one. Trees and references are immutable, so each is identified by a serial number.
/// </remarks>
internal static class SourceFootprint
{
    /// <summary>Bounds the search that runs on every edit. A model that depends on more files is simply read again.</summary>
    private const int MostFiles = 200;

    private static readonly ConditionalWeakTable<object, StrongBox<long>> Serials = new();
    private static readonly ConditionalWeakTable<SyntaxTree, FileNames> Files = new();
    private static readonly ConditionalWeakTable<Compilation, Index> Indexes = new();
    private static long s_lastSerial;

    public static long SerialOf(object item) =>
        Serials.GetValue(item, _ => new(Interlocked.Increment(ref s_lastSerial))).Value;

    /// <summary>Equal footprints mean equal readings. Null if the footprint is too wide to be worth keeping.</summary>
    public static EquatableArray<long>? Of(SyntaxTree declaration, Compilation compilation)
    {
        var index = Indexes.GetValue(compilation, static compilation => new(compilation));
        var reached = new HashSet<FileNames>([NamesOf(declaration), .. index.GlobalUsings]);
        var pending = new Stack<FileNames>(reached);
        while (pending.Count > 0 && reached.Count <= MostFiles)
        {
            foreach (var name in pending.Pop().Mentioned)
            {
                if (!index.Declarers.TryGetValue(name, out var declarers))
                {
                    continue;
                }

                foreach (var declarer in declarers)
                {
                    if (reached.Add(declarer))
                    {
                        pending.Push(declarer);
                    }
                }
            }
        }

        if (reached.Count > MostFiles)
        {
            return null;
        }

        // The files are listed in the compilation's order, which does not depend on how the search found them.
        var serials = index.Files.Where(reached.Contains).Select(file => file.Serial);
        return [.. index.Environment, .. serials];
    }

    private static FileNames NamesOf(SyntaxTree tree) => Files.GetValue(tree, static tree => new(tree));

    /// <summary>The names that a file declares and mentions. They are found once for each syntax tree.</summary>
    private sealed class FileNames(SyntaxTree tree)
    {
        public long Serial { get; } = SerialOf(tree);

        public bool HasGlobalUsings { get; } =
            tree.GetRoot() is CompilationUnitSyntax unit
            && unit.Usings.Any(directive => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword));

        public string[] Declared { get; } = [.. TypeNames(tree).SelectMany(Spellings)];

        /// <summary>No model can depend on the body of a method, or on a top-level statement.</summary>
        public string[] Mentioned =>
            field ??= [
                .. tree.GetRoot()
                    .DescendantTokens(node =>
                        node is not (GlobalStatementSyntax or BlockSyntax { Parent: BaseMethodDeclarationSyntax })
                    )
                    .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                    .Select(token => token.ValueText)
                    .Distinct(),
            ];

        private static IEnumerable<string> TypeNames(SyntaxTree tree)
        {
            static bool MayHoldTypes(SyntaxNode node) =>
                node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax;

            foreach (var node in tree.GetRoot().DescendantNodes(MayHoldTypes))
            {
                if (node is BaseTypeDeclarationSyntax type)
                {
                    yield return type.Identifier.ValueText;
                }
                else if (node is DelegateDeclarationSyntax signature)
                {
                    yield return signature.Identifier.ValueText;
                }
            }
        }

        /// <summary>An attribute may be mentioned without its suffix.</summary>
        private static string[] Spellings(string name) =>
            name.EndsWith("Attribute", StringComparison.Ordinal) ? [name, name[..^"Attribute".Length]] : [name];
    }

    /// <summary>What the footprints of all the models of a compilation share.</summary>
    private sealed class Index
    {
        public Index(Compilation compilation)
        {
            Files = [.. compilation.SyntaxTrees.Where(tree => !Identifiers.IsGenerated(tree)).Select(NamesOf)];
            GlobalUsings = Files.FindAll(file => file.HasGlobalUsings);
            Environment =
            [
                compilation.Options.CheckOverflow ? 1 : 0,
                (long)compilation.Options.NullableContextOptions,
                .. compilation.References.Select(SerialOf),
            ];
            foreach (var file in Files)
            {
                foreach (var name in file.Declared)
                {
                    if (!Declarers.TryGetValue(name, out var declarers))
                    {
                        declarers = [];
                        Declarers.Add(name, declarers);
                    }

                    declarers.Add(file);
                }
            }
        }

        public List<FileNames> Files { get; }

        public List<FileNames> GlobalUsings { get; }

        /// <summary>For each simple name, the files that declare a type of that name.</summary>
        public Dictionary<string, List<FileNames>> Declarers { get; } = [];

        /// <summary>The options and references, on which every file depends.</summary>
        public long[] Environment { get; }
    }
}
