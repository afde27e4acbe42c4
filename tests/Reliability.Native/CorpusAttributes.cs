namespace Reliability.Testing;

// xUnit's build for Native AOT finds only its own attributes, so the tests that need the corpus are left out.
[AttributeUsage(AttributeTargets.Method)]
internal sealed class CorpusFactAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class CorpusTheoryAttribute : Attribute;
