namespace Reliability.Compiler.Logic;

/// <summary>Replaces an input by a constant where the terms above have settled it: a(a + b) = a, at any distance.</summary>
/// <remarks>
/// An input of an "and" matters only when the inputs before it are true, so it may assume them and all that they imply.
/// A shared term may assume what all its users grant. Any order of the inputs is sound, and each finds other cases.
/// </remarks>
internal sealed class Absorption
{
    /// <summary>Terms times the words of a set, past which the pass is skipped: it is quadratic in a huge graph.</summary>
    private const long MostWords = 1 << 21;

    private const int NotShared = int.MaxValue;

    private readonly LogicGraph _graph;

    /// <summary>
    /// Each shared Boolean term's bit in a set of literals; its negation has the next. A term with one use is never met
    /// again, so it needs none.
    /// </summary>
    private readonly int[] _bits;
    private readonly int _words;

    /// <summary>For each "and", the shared literals that are true when it is.</summary>
    private readonly ulong[]?[] _implied;

    /// <summary>For each term that is still used, the shared literals that are true whenever its value matters.</summary>
    private readonly ulong[]?[] _assumed;

    /// <summary>For each term that is still used, its inputs with constants in place of the settled ones.</summary>
    private readonly int[]?[] _inputs;
    private bool _hasChanged;

    private Absorption(LogicGraph graph, int[] bits, int words)
    {
        _graph = graph;
        _bits = bits;
        _words = words;
        _implied = new ulong[]?[graph.Count];
        _assumed = new ulong[]?[graph.Count];
        _inputs = new int[]?[graph.Count];
    }

    /// <param name="graph">What to simplify.</param>
    /// <param name="lowestFirst">Whether the inputs of an "and" are taken by ascending literal, or by descending.</param>
    public static LogicGraph Apply(LogicGraph graph, bool lowestFirst)
    {
        var uses = graph.CountUses();
        var bits = new int[graph.Count];
        var bitCount = 0;
        for (var index = 0; index < graph.Count; index++)
        {
            var isShared = uses[index] > 1 && graph[index].IsBoolean;
            bits[index] = isShared ? bitCount : NotShared;
            bitCount += isShared ? 2 : 0;
        }

        var words = Bits.WordsFor(bitCount);
        if (bitCount == 0 || (long)words * graph.Count > MostWords)
        {
            return graph;
        }

        var absorption = new Absorption(graph, bits, words);
        absorption.FindImplied(uses);
        return absorption.Absorb(lowestFirst);
    }

    private void FindImplied(int[] uses)
    {
        for (var index = 1; index < _graph.Count; index++)
        {
            if (uses[index] == 0 || _graph[index].Kind != TermKind.And)
            {
                continue;
            }

            var implied = new ulong[_words];
            foreach (var input in _graph[index].Inputs)
            {
                Assume(implied, input);
            }

            _implied[index] = implied;
        }
    }

    private LogicGraph Absorb(bool lowestFirst)
    {
        // From the root down, so that every user of a term has had its say before the term's turn comes.
        _assumed[Literal.TermOf(_graph.Root)] = new ulong[_words];
        for (var index = _graph.Count - 1; index > 0; index--)
        {
            if (_assumed[index] is { } known)
            {
                _graph.Budget.Record(1);
                _inputs[index] = SettleInputs(_graph[index], known, lowestFirst);
            }
        }

        if (!_hasChanged)
        {
            return _graph;
        }

        return _graph.Rewritten(
            index => _assumed[index] is not null,
            (next, index, replacements) => next.Copy(_graph[index], Literal.Through(replacements, _inputs[index]!))
        );
    }

    /// <summary>Puts constants for the inputs that are known, and passes what is known on to the others.</summary>
    private int[] SettleInputs(Term term, ulong[] known, bool lowestFirst)
    {
        int[] inputs = [.. term.Inputs];
        int[] positions = [.. Enumerable.Range(0, inputs.Length)];
        var keys = Array.ConvertAll(inputs, input => lowestFirst ? input : -input);
        Array.Sort(keys, positions);
        foreach (var position in positions)
        {
            var input = inputs[position];
            var isTrue = Contains(known, input);
            if (isTrue || Contains(known, Literal.Not(input)))
            {
                inputs[position] = isTrue ? Literal.True : Literal.False;
                _hasChanged = true;
                continue;
            }

            Grant(Literal.TermOf(input), known);
            if (term.Kind == TermKind.And)
            {
                Assume(known, input);
            }
        }

        return inputs;
    }

    /// <summary>Narrows what a term may assume to what one more of its users knows.</summary>
    private void Grant(int index, ulong[] known)
    {
        if (_assumed[index] is { } assumed)
        {
            Bits.IntersectWith(assumed, known);
            return;
        }

        // A term without inputs has no use for a set. The empty array only marks it as used.
        _assumed[index] = _graph[index].Inputs.Length > 0 ? [.. known] : [];
    }

    private bool Contains(ulong[] set, int literal)
    {
        var bit = _bits[Literal.TermOf(literal)];
        return bit != NotShared && Bits.Contains(set, bit + Literal.NegationBit(literal));
    }

    /// <summary>Adds a literal to a set, with all that it implies.</summary>
    private void Assume(ulong[] set, int literal)
    {
        var bit = _bits[Literal.TermOf(literal)];
        if (bit != NotShared)
        {
            Bits.Add(set, bit + Literal.NegationBit(literal));
        }

        // An "and" that is false settles none of its inputs.
        if (!Literal.IsNegated(literal) && _implied[Literal.TermOf(literal)] is { } implied)
        {
            Bits.UnionWith(set, implied);
        }
    }
}
