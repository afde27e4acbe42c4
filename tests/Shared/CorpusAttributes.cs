namespace Reliability.Testing;

/// <summary>A fact that shows as skipped where there is no corpus.</summary>
internal sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Corpus.Root is null ? Corpus.SkipReason : null;
}

/// <summary>A theory that shows as skipped where there is no corpus.</summary>
internal sealed class CorpusTheoryAttribute : TheoryAttribute
{
    public CorpusTheoryAttribute() => Skip = Corpus.Root is null ? Corpus.SkipReason : null;
}
