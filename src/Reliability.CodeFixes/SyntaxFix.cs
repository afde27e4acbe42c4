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
        var cancellation = context.CancellationToken;
        var root = await context.Document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        if (root is null)
        {
            return;
        }

        foreach (var diagnostic in context.Diagnostics)
        {
            var suggestion = diagnostic.Properties.TryGetValue("Suggestion", out var text) ? text : null;

            // An argument has the same span as its expression, and it is the expression that gets edited.
            var node = root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true);
            var fix = await PlanAsync(context.Document, node, suggestion, cancellation).ConfigureAwait(false);
            if (fix is not null)
            {
                var action = CodeAction.Create(
                    fix.Title,
                    _ => Task.FromResult(fix.Edit()),
                    equivalenceKey: GetType().Name
                );
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    /// <summary>The fix for the node that a diagnostic points at, or null if it does not apply.</summary>
    private protected abstract Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    );

    private protected static Task<PlannedFix?> None => Task.FromResult<PlannedFix?>(null);

    /// <summary>A fix that replaces one node, and keeps the comments and spacing around it.</summary>
    private protected static Task<PlannedFix?> Replace(
        string title,
        Document document,
        SyntaxNode node,
        SyntaxNode replacement
    )
    {
        return Task.FromResult<PlannedFix?>(new(title, Edit));

        Solution Edit()
        {
            var root = node.SyntaxTree.GetRoot().ReplaceNode(node, replacement.WithTriviaFrom(node));
            return document.WithSyntaxRoot(root).Project.Solution;
        }
    }

    /// <summary>A member's path, such as <c>Left.Valve</c>, as an expression.</summary>
    private protected static string EscapeKeywords(string path) =>
        string.Join(
            ".",
            path.Split('.').Select(name => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name)
        );
}
