namespace Reliability.Compiler.Logic;

/// <summary>Merges inputs that only ever occur together, in terms of one kind, into a single shared term.</summary>
/// <remarks>
/// The terms start in one class, and each user moves its inputs out of their classes into new ones. So two terms end in
/// one class only if they have the same users.
/// </remarks>
internal sealed class CommonInputs
{
    /// <summary>The role of a term that no user has read yet. No role is 0, because a constant has no inputs.</summary>
    private const int NoRole = 0;

    /// <summary>The role of a term that can be merged with no other.</summary>
    private const int Unmergeable = int.MaxValue;

    private readonly int[] _uses;
    private readonly int[] _classOf;

    /// <summary>How all the users so far read each term: twice their kind, plus one if they negate it.</summary>
    private readonly int[] _roles;
    private readonly List<int> _classSizes = [];

    /// <summary>For each class, plain and then negated: the last user to split it, and where that user's inputs went.</summary>
    private readonly List<(int User, int NewClass)> _splits = [];

    private CommonInputs(int[] uses)
    {
        _uses = uses;
        _classOf = new int[uses.Length];
        _roles = new int[uses.Length];
        var firstClass = AddClass();
        _classSizes[firstClass] = uses.Length;
    }

    public static LogicGraph Apply(LogicGraph graph)
    {
        var uses = graph.CountUses();
        var classes = new CommonInputs(uses);
        for (var index = 1; index < graph.Count; index++)
        {
            graph.Budget.Poll(index);
            if (uses[index] > 0)
            {
                classes.SplitBy(index, graph[index]);
            }
        }

        // The first class is left with the terms that nothing reads.
        if (classes._classSizes.Skip(1).All(size => size <= 1))
        {
            return graph;
        }

        return graph.Rewritten(
            index => uses[index] > 0,
            (next, index, replacements) => classes.CopyMerged(next, graph[index], replacements)
        );
    }

    private void SplitBy(int user, Term term)
    {
        foreach (var input in term.Inputs)
        {
            var index = Literal.TermOf(input);
            var role = (2 * (int)term.Kind) + Literal.NegationBit(input);
            var keepsRole = _roles[index] == NoRole || _roles[index] == role;
            var isMergeable = term.IsAssociative && _uses[index] > 1 && keepsRole;
            _roles[index] = isMergeable ? role : Unmergeable;

            var newClass = isMergeable ? ClassSplitOff(user, input) : AddClass();
            _classSizes[_classOf[index]]--;
            _classSizes[newClass]++;
            _classOf[index] = newClass;
        }
    }

    /// <summary>The class for those of a user's inputs that come from the same class as this one, negated alike.</summary>
    private int ClassSplitOff(int user, int input)
    {
        var key = (2 * ClassOf(input)) + Literal.NegationBit(input);
        if (_splits[key].User != user)
        {
            var newClass = AddClass();
            _splits[key] = (user, newClass);
        }

        return _splits[key].NewClass;
    }

    private int AddClass()
    {
        _classSizes.Add(0);
        _splits.Add(default);
        _splits.Add(default);
        return _classSizes.Count - 1;
    }

    private int ClassOf(int literal) => _classOf[Literal.TermOf(literal)];

    private int CopyMerged(LogicGraph next, Term term, int[] replacements)
    {
        if (!term.IsAssociative || Array.TrueForAll(term.Inputs, input => _classSizes[ClassOf(input)] == 1))
        {
            return next.CopyThrough(term, replacements);
        }

        // Every user makes the same term for a class, and the graph stores it once.
        var groups = term.Inputs.GroupBy(ClassOf, input => Literal.Through(replacements, input));
        int[] merged = [.. groups.Select(group => next.Copy(term, [.. group]))];
        return next.Copy(term, merged);
    }
}
