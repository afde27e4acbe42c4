using Microsoft.CodeAnalysis;

namespace Reliability.CodeFixes;

/// <summary>A fix that applies. Its edit is put off, because the editor lists many more fixes than are chosen.</summary>
internal sealed class PlannedFix(string title, Func<Solution> edit)
{
    public string Title { get; } = title;

    public Func<Solution> Edit { get; } = edit;
}
