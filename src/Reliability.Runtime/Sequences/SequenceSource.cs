using Reliability.Core.Storage;

namespace Reliability.Sequences;

/// <summary>Where the fault tree of a sequence comes from. It has no numbers of its own, but follows those of that model.</summary>
/// <param name="Whole">The model that has the event tree.</param>
/// <param name="TablesFrom">Makes its tables from those of that model, or of one that differs only in its numbers.</param>
/// <param name="HasSameVariables">False if it has further events, for collected expressions.</param>
internal sealed record SequenceSource(
    CompiledModel Whole,
    Func<StoredTables, StoredTables> TablesFrom,
    bool HasSameVariables
)
{
    /// <param name="origin">The same fault tree with other numbers, if there is one to share its kernels.</param>
    public CompiledModel Create(CompiledModel? origin = null) =>
        new(TablesFrom(Whole.EventTrees!.Tables), Whole.Lifetimes, origin) { Source = this };
}
