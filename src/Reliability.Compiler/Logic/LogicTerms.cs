using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Logic;

/// <summary>Makes logic and order terms in normal form: constants folded, repeats dropped, special cases named.</summary>
internal static class LogicTerms
{
    public static readonly Interval Boolean = new(0, 1);

    /// <summary>Repeats among so few inputs are found by searching a list, which spares allocating a set.</summary>
    private const int MostInputsSearched = 16;

    /// <summary>The same term over other inputs.</summary>
    public static int Copy(this LogicGraph graph, Term term, int[] inputs) =>
        term.Kind switch
        {
            TermKind.And => graph.And(inputs),
            TermKind.Parity => graph.Parity(inputs),
            TermKind.Count => graph.CountWithin(inputs, term.Least, term.Most),
            TermKind.Threshold => graph.Threshold(new(inputs, term.Weights), term.Least, term.Most),
            TermKind.Min => graph.KthLargest(inputs, inputs.Length),
            TermKind.Max => graph.KthLargest(inputs, 1),
            TermKind.KthLargest => graph.KthLargest(inputs, term.K),
            TermKind.Linear => graph.Linear(new(inputs, term.Weights, term.Offset)),
            TermKind.If => graph.If(inputs[0], inputs[1], inputs[2]),
            _ => graph.Add(term.Kind, inputs, term.Numbers, term.Bounds, term.Network),
        };

    /// <summary>The same term over the replacements of its inputs.</summary>
    public static int CopyThrough(this LogicGraph graph, Term term, int[] replacements) =>
        graph.Copy(term, Literal.Through(replacements, term.Inputs));

    public static int And(this LogicGraph graph, params IReadOnlyList<int> inputs)
    {
        var kept = new List<int>(inputs.Count);
        var keptSet = inputs.Count > MostInputsSearched ? new HashSet<int>() : null;
        for (var i = 0; i < inputs.Count; i++)
        {
            var input = inputs[i];
            if (input == Literal.False || IsKept(Literal.Not(input)))
            {
                return Literal.False;
            }

            if (input != Literal.True && !IsKept(input))
            {
                kept.Add(input);
                keptSet?.Add(input);
            }
        }

        return kept.Count switch
        {
            0 => Literal.True,
            1 => kept[0],
            _ => graph.Add(TermKind.And, [.. kept], [], Boolean),
        };

        bool IsKept(int literal) => keptSet?.Contains(literal) ?? kept.Contains(literal);
    }

    public static int Or(this LogicGraph graph, params IEnumerable<int> inputs) =>
        Literal.Not(graph.And([.. inputs.Select(Literal.Not)]));

    public static int Parity(this LogicGraph graph, params int[] inputs)
    {
        // Each negation flips the result, and a term that occurs twice cancels. "True" is a negated "false", so
        // constants are covered too.
        var isFlipped = inputs.Count(Literal.IsNegated) % 2 == 1;
        var uncancelled = inputs
            .GroupBy(Literal.TermOf)
            .Where(same => same.Count() % 2 == 1)
            .Select(same => Literal.Of(same.Key))
            .Where(literal => literal != Literal.False)
            .ToArray();
        var parity = uncancelled.Length switch
        {
            0 => Literal.False,
            1 => uncancelled[0],
            _ => graph.Add(TermKind.Parity, uncancelled, [], Boolean),
        };
        return isFlipped ? Literal.Not(parity) : parity;
    }

    /// <summary>Whether the number of true inputs lies within the bounds, inclusive.</summary>
    public static int CountWithin(this LogicGraph graph, int[] inputs, long least, long most)
    {
        var certain = inputs.Count(input => input == Literal.True);
        var open = Array.FindAll(inputs, input => input is not (Literal.False or Literal.True));

        // From here on the bounds count only the open inputs. They are clamped first, so that they cannot overflow.
        least = Math.Max(certain, least) - certain;
        most = Math.Min(certain + open.Length, Math.Max(-1, most)) - certain;
        if (least > most)
        {
            return Literal.False;
        }

        if (least == 0)
        {
            // "At most k" is stored as "not at least k + 1", so that the two share a term.
            return most == open.Length ? Literal.True : Literal.Not(graph.CountWithin(open, most + 1, open.Length));
        }

        if (least == open.Length)
        {
            return graph.And(open);
        }

        var isAny = least == 1 && most == open.Length;
        return isAny ? graph.Or(open) : graph.Add(TermKind.Count, open, [least, most], Boolean);
    }

    public static int KthLargest(this LogicGraph graph, int[] inputs, int k)
    {
        if (Array.TrueForAll(inputs, graph.IsBoolean))
        {
            return AtLeast(graph, inputs, k);
        }

        // The result never falls as an input rises, so its bounds are the k-th largest of theirs.
        var bounds = new Interval(Kth(input => graph.BoundsOf(input).Min), Kth(input => graph.BoundsOf(input).Max));
        if (k > 1 && k < inputs.Length)
        {
            return graph.Add(TermKind.KthLargest, inputs, [k], bounds);
        }

        var kind = k == 1 ? TermKind.Max : TermKind.Min;
        int[] kept = [.. inputs.Distinct().Where(CanDecide)];
        return kept.Length == 1 ? kept[0] : graph.Add(kind, kept, [], bounds);

        // An input that can never reach the result's own bound decides nothing.
        bool CanDecide(int input) =>
            kind == TermKind.Max ? graph.BoundsOf(input).Max >= bounds.Min : graph.BoundsOf(input).Min <= bounds.Max;

        long Kth(Converter<int, long> bound)
        {
            var sorted = Array.ConvertAll(inputs, bound);
            Array.Sort(sorted);
            return sorted[sorted.Length - k];
        }
    }

    public static int If(this LogicGraph graph, int condition, int then, int otherwise)
    {
        if (condition == Literal.True || then == otherwise)
        {
            return then;
        }

        if (condition == Literal.False)
        {
            return otherwise;
        }

        var ifTrue = graph.BoundsOf(then);
        var ifFalse = graph.BoundsOf(otherwise);
        if (ifTrue.IsPoint && ifFalse.IsPoint)
        {
            // Between constants, c ? a : b = (a - b) c + b, which a sum or a comparison above can take in.
            return graph.Linear(new([condition], [ifTrue.Min - ifFalse.Min], ifFalse.Min));
        }

        if (graph.IsBoolean(then) && graph.IsBoolean(otherwise))
        {
            // One constant branch makes it an "and" or an "or". That branch is moved to second place first.
            if (ifTrue.IsPoint)
            {
                return graph.If(Literal.Not(condition), otherwise, then);
            }

            if (otherwise == Literal.False)
            {
                return graph.And(condition, then);
            }

            if (otherwise == Literal.True)
            {
                return graph.Or(Literal.Not(condition), then);
            }
        }

        var bounds = new Interval(Math.Min(ifTrue.Min, ifFalse.Min), Math.Max(ifTrue.Max, ifFalse.Max));
        return graph.Add(TermKind.If, [condition, then, otherwise], [], bounds);
    }

    private static int AtLeast(LogicGraph graph, int[] inputs, int k)
    {
        if (k == inputs.Length)
        {
            return graph.And(inputs);
        }

        return k == 1 ? graph.Or(inputs) : graph.CountWithin(inputs, k, inputs.Length);
    }
}
