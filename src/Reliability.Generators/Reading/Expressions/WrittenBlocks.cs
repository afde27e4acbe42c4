using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;

namespace Reliability.Generators.Reading;

/// <summary>What a model keeps of its written blocks, besides their gates.</summary>
internal sealed class WrittenBlocks
{
    private readonly HashSet<Part> _conveniences = [];

    /// <summary>The blocks that the structure does not use and that are more than a formula, such as a count for a dashboard.</summary>
    public IEnumerable<int> Conveniences => _conveniences.Select(part => part.Index).OrderBy(index => index);

    public void Note(NamedGate block, SyntaxNode getter, List<MemberUse> uses, bool isPlain, bool isUnused)
    {
        if (isUnused && (!isPlain || uses.Exists(use => _conveniences.Contains(use.Member.Part))))
        {
            _conveniences.Add(block.Part);
        }
    }
}
