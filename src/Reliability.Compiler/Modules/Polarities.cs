using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Modules;

/// <summary>What a rise of a term may do to the structure's value.</summary>
[Flags]
internal enum Polarity
{
    None = 0,
    Raises = 1,
    Lowers = 2,
    Both = Raises | Lowers,
}

/// <summary>Finds the polarity of every term from the gates alone. Where it cannot tell, it says both.</summary>
internal static class Polarities
{
    public static Polarity[] Of(LogicGraph graph)
    {
        var polarities = new Polarity[graph.Count];
        void Add(int literal, Polarity polarity) =>
            polarities[Literal.TermOf(literal)] |= Literal.IsNegated(literal) ? Opposite(polarity) : polarity;

        Add(graph.Root, Polarity.Raises);
        for (var index = graph.Count - 1; index > 0; index--)
        {
            if (polarities[index] == Polarity.None)
            {
                continue;
            }

            var term = graph[index];
            foreach (var input in term.Inputs)
            {
                Add(input, RisesWithInputs(term) ? polarities[index] : Polarity.Both);
            }
        }

        return polarities;
    }

    private static bool RisesWithInputs(Term term) =>
        term.Kind switch
        {
            TermKind.And or TermKind.Min or TermKind.Max or TermKind.KthLargest => true,
            TermKind.Connected or TermKind.MaxFlow => true,
            TermKind.Count => term.Most >= term.Inputs.Length,
            _ => false,
        };

    private static Polarity Opposite(Polarity polarity) =>
        polarity == Polarity.Both ? polarity : polarity ^ Polarity.Both;
}
