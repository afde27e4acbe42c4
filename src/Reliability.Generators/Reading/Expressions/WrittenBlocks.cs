using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>What a model keeps of its written blocks, besides their gates.</summary>
internal sealed class WrittenBlocks(DefinitionBuilder builder)
{
    /// <summary>The source goes into the user's assembly and into reports, where more than a page is of no use.</summary>
    private const int LongestSource = 4_000;

    private readonly HashSet<Part> _conveniences = [];
    private readonly Dictionary<int, SyntaxNode> _getters = [];
    private readonly List<MemberUse> _uses = [];
    private bool _hasMoreThanFormulas;

    public void Note(NamedGate block, SyntaxNode getter, List<MemberUse> uses, bool isPlain, bool isUnused)
    {
        // Such as a count for a dashboard. The first release could not read it, and so said nothing about it.
        if (isUnused && (!isPlain || uses.Exists(use => IsConvenience(use.Member))))
        {
            _conveniences.Add(block.Part);
        }
        else if (!isPlain)
        {
            _hasMoreThanFormulas = true;
            _uses.AddRange(uses);
        }

        _getters.Add(block.Part.Index, getter);
    }

    public ModelPlaces AddTo(ModelPlaces places) =>
        places with
        {
            Conveniences = _conveniences.Select(part => part.Index).OrderBy(index => index).ToEquatable(),
            Reads = _uses
                .GroupBy(use => use.Site, use => use.Member.Name)
                .Select(names => new MemberRead(names.Key.ToPlace(), names.ToEquatable()))
                .ToEquatable(),
        };

    /// <summary>Sources take a later stored format, which a model of plain expressions alone does not need.</summary>
    public NameTable AddSourcesTo(NameTable names)
    {
        BlockDescription WithSource(BlockDescription block, int index) =>
            _getters.TryGetValue(index, out var getter) ? block with { Source = SourceOf(getter) } : block;

        return _hasMoreThanFormulas ? names with { Blocks = names.Blocks.Select(WithSource).ToEquatable() } : names;
    }

    /// <summary>A subsystem does not export which of its blocks are conveniences, so any outside its structure counts as one.</summary>
    private bool IsConvenience(NamedGate member)
    {
        var lastDot = member.Name.LastIndexOf('.');
        if (
            member.Part.IsVariable
            || lastDot < 0
            || !builder.Named.TryGetValue(member.Name[..lastDot], out var subsystem)
        )
        {
            return _conveniences.Contains(member.Part);
        }

        var reached = new HashSet<Part> { subsystem.Part };
        var pending = new Stack<Part>(reached);
        while (pending.Count > 0 && !reached.Contains(member.Part))
        {
            var part = pending.Pop();
            foreach (var input in part.IsBlock ? builder.Blocks[part.Index].Inputs.Where(reached.Add) : [])
            {
                pending.Push(input);
            }
        }

        return !reached.Contains(member.Part);
    }

    /// <summary>The expression or the statements, moved to the left margin.</summary>
    private static string SourceOf(SyntaxNode getter)
    {
        var text = getter switch
        {
            ArrowExpressionClauseSyntax arrow => arrow.Expression.GetLeadingTrivia() + arrow.Expression.ToString(),
            BlockSyntax block => block.Statements.ToFullString(),
            _ => getter.ToString(),
        };
        var lines = text.Split('\n').Select(line => line.TrimEnd()).ToList();
        var margin = lines
            .Where(line => line.Length > 0)
            .Select(line => line.Length - line.TrimStart().Length)
            .DefaultIfEmpty()
            .Min();
        var source = string.Join("\n", lines.Select(line => line[Math.Min(margin, line.Length)..])).Trim();
        return source.Length > LongestSource ? source[..LongestSource] + "…" : source;
    }
}
