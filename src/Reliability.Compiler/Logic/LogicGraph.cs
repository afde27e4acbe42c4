using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Logic;

/// <summary>Terms, each stored once and after its inputs. Term 0 is the constant 0.</summary>
internal sealed class LogicGraph
{
    private readonly List<Term> _terms = [];
    private readonly Dictionary<Term, int> _known = new(new SameFunction());

    public LogicGraph(StepBudget budget)
    {
        Budget = budget;
        Add(TermKind.Constant, [], [0], new(0, 0));
    }

    public StepBudget Budget { get; }

    /// <summary>The literal of the structure function.</summary>
    public int Root { get; set; }

    /// <summary>The origin that new terms get.</summary>
    public int Origin { get; set; }

    public int Count => _terms.Count;

    public Term this[int index] => _terms[index];

    public Term TermOf(int literal) => _terms[Literal.TermOf(literal)];

    public Interval BoundsOf(int literal) => literal == Literal.True ? new(1, 1) : TermOf(literal).Bounds;

    public bool IsBoolean(int literal) => TermOf(literal).IsBoolean;

    public int Constant(long value) =>
        value switch
        {
            0 => Literal.False,
            1 => Literal.True,
            _ => Add(TermKind.Constant, [], [value], new(value, value)),
        };

    /// <summary>Adds a term as it is, unless its bounds make it a constant.</summary>
    public int Add(TermKind kind, int[] inputs, long[] numbers, Interval bounds, Network? network = null)
    {
        if (bounds.IsPoint && kind != TermKind.Constant)
        {
            return Constant(bounds.Min);
        }

        Budget.Record(1);
        var term = new Term(kind, inputs, numbers, bounds, Origin, network);
        if (!_known.TryGetValue(term, out var index))
        {
            index = _terms.Count;
            _known.Add(term, index);
            _terms.Add(term);
        }

        return Literal.Of(index);
    }

    /// <summary>How many times each term is an input of a term that the root reaches; once more for the root.</summary>
    public int[] CountUses()
    {
        var uses = new int[Count];
        uses[Literal.TermOf(Root)] = 1;

        // Users come after their inputs, so a term's count is final by the time the loop reaches it.
        for (var index = Count - 1; index > 0; index--)
        {
            Budget.Poll(index);
            if (uses[index] == 0)
            {
                continue;
            }

            foreach (var input in _terms[index].Inputs)
            {
                uses[Literal.TermOf(input)]++;
            }
        }

        return uses;
    }

    /// <summary>A new graph in which each wanted term is replaced by a literal made for it.</summary>
    /// <param name="isWanted">Whether a term needs a replacement.</param>
    /// <param name="rewrite">Makes the literal from the new graph, the term's index and the replacements so far.</param>
    public LogicGraph Rewritten(Func<int, bool> isWanted, Func<LogicGraph, int, int[], int> rewrite)
    {
        var next = new LogicGraph(Budget);
        var replacements = new int[Count];
        for (var index = 1; index < Count; index++)
        {
            if (isWanted(index))
            {
                next.Origin = _terms[index].Origin;
                replacements[index] = rewrite(next, index, replacements);
            }
        }

        next.Root = Literal.Through(replacements, Root);
        return next;
    }

    private sealed class SameFunction : IEqualityComparer<Term>
    {
        public bool Equals(Term? x, Term? y) =>
            x is not null
            && y is not null
            && x.Kind == y.Kind
            && x.Numbers.AsSpan().SequenceEqual(y.Numbers)
            && x.Network == y.Network
            && HaveSameInputs(x, y);

        public int GetHashCode(Term term)
        {
            // A symmetric term must hash alike in any order of its inputs, so it gets only the sum of their hashes.
            var hash = term.IsSymmetric ? 0 : Hashing.Digest(term.Inputs);
            foreach (var input in term.Inputs)
            {
                var mixed = Hashing.Of(input, 1, 0);
                hash = unchecked(hash + (int)((mixed ^ (mixed >> 29)) * mixed >> 32));
            }

            foreach (var number in term.Numbers)
            {
                hash = unchecked((hash * 31) + number.GetHashCode());
            }

            return hash ^ (int)term.Kind;
        }

        private static bool HaveSameInputs(Term x, Term y)
        {
            if (x.Inputs.Length != y.Inputs.Length)
            {
                return false;
            }

            return x.Inputs.AsSpan().SequenceEqual(y.Inputs)
                || (x.IsSymmetric && Sorted(x.Inputs).AsSpan().SequenceEqual(Sorted(y.Inputs)));
        }

        private static int[] Sorted(int[] inputs)
        {
            int[] sorted = [.. inputs];
            Array.Sort(sorted);
            return sorted;
        }
    }
}
