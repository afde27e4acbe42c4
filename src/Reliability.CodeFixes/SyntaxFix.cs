using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace Reliability.CodeFixes;

/// <summary>A fix that edits the syntax at one kind of diagnostic.</summary>
public abstract class SyntaxFix : CodeFixProvider
{
    private protected SyntaxFix(string diagnostic) => FixableDiagnosticIds = [diagnostic];

    /// <inheritdoc />
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    /// <inheritdoc />
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc />
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false) is { } root)
        {
            foreach (var diagnostic in context.Diagnostics)
            {
                var suggestion = diagnostic.Properties.TryGetValue("Suggestion", out var text) ? text : null;
                var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
                if (
                    await PlanAsync(context.Document, node, suggestion, context.CancellationToken).ConfigureAwait(false)
                    is var (title, edit)
                )
                {
                    context.RegisterCodeFix(
                        CodeAction.Create(title, _ => Task.FromResult(edit()), GetType().Name),
                        diagnostic
                    );
                }
            }
        }
    }

    /// <summary>The fix's title and its edit, or null if it does not apply.</summary>
    private protected abstract Task<(string Title, Func<Solution> Edit)?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    );

    private protected static Task<(string Title, Func<Solution> Edit)?> None =>
        Task.FromResult<(string, Func<Solution>)?>(null);

    private protected static Task<(string Title, Func<Solution> Edit)?> Replace(
        string title,
        Document document,
        SyntaxNode node,
        SyntaxNode replacement
    ) =>
        Task.FromResult<(string, Func<Solution>)?>(
            (title, () =>
                document
                    .WithSyntaxRoot(node.SyntaxTree.GetRoot().ReplaceNode(node, replacement.WithTriviaFrom(node)))
                    .Project.Solution
            )
        );

    /// <summary>A member's path, such as <c>Left.Valve</c>, as an expression.</summary>
    private protected static string Code(string path) =>
        string.Join(
            ".",
            path.Split('.').Select(name => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name)
        );
}
