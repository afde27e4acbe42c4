using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>Identifies, without binding anything, all that the meaning of a type's source can depend on.</summary>
/// <remarks>
/// A file depends on the files that declare a type whose name it mentions, on the files with global usings, and on what
/// those depend on. That covers its constants, enums, subsystems, containers and other parts, and a new type that would
/// hide one. An extension method counts as a type does, and of the bodies of methods only those count that the last
/// reading ran. Trees and references are immutable, so each is identified by a serial number.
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
    public static EquatableArray<long>? Of(SyntaxTree declaration, HelperReach helpers, Compilation compilation)
    {
        var index = Indexes.GetValue(compilation, static compilation => new(compilation));
        var reached = new HashSet<FileNames>([NamesOf(declaration), .. index.GlobalUsings]);
        foreach (var name in helpers.Watched)
        {
            reached.UnionWith(index.Files.Where(file => file.AllNames.Contains(name)));
        }

        var pending = new Stack<IEnumerable<string>>([helpers.Mentioned, .. reached.Select(file => file.Mentioned)]);
        while (pending.Count > 0 && reached.Count <= MostFiles)
        {
            foreach (var name in pending.Pop())
            {
                if (!index.Declarers.TryGetValue(name, out var declarers))
                {
                    continue;
                }

                foreach (var declarer in declarers.Where(reached.Add))
                {
                    pending.Push(declarer.Mentioned);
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

        /// <summary>Without the bodies of methods and the top-level statements, which few models depend on.</summary>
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

        public HashSet<string> AllNames =>
            field ??= [
                .. tree.GetRoot()
                    .DescendantTokens()
                    .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                    .Select(token => token.ValueText),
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
                else if (node is MethodDeclarationSyntax method && IsExtension(method))
                {
                    yield return method.Identifier.ValueText;
                }
                else if (node is PropertyDeclarationSyntax property && IsInExtensionBlock(property))
                {
                    yield return property.Identifier.ValueText;
                }
            }
        }

        private static bool IsExtension(MethodDeclarationSyntax method) =>
            IsInExtensionBlock(method)
            || (method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword));

        /// <summary>The Roslyn that this is built on does not know the block of C# 14, which is a type without a name.</summary>
        private static bool IsInExtensionBlock(MemberDeclarationSyntax member) =>
            member.Parent is TypeDeclarationSyntax { Identifier.Text: null or "" };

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
                (long)compilation.Options.OutputKind,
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
