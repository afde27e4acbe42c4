using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;

namespace Reliability.Compiler.Bounding;

/// <summary>Whether a network's terminals are joined, or its flow reaches a demand. A state is that of the exact sweep.</summary>
internal sealed class NetworkSweep(Ladder[] inputs, Decision[] decisions, Func<IFrontier> newFrontier, long least)
    : Sweep(inputs)
{
    private IFrontier? _frontier;

    /// <summary>The decisions in the order planned for the term; null if no state can describe so wide a frontier.</summary>
    public static Decision[]? Plan(Term term)
    {
        var network = term.Network!;
        int[] links = [.. term.Numbers.Where(input => input < network.Links.Count).Select(input => (int)input)];
        int[] twoValues = [0, 1];
        var anyValues = Array.ConvertAll(term.Inputs, _ => twoValues);
        return LinkSweep.Of(network, links, NetworkBuilder.FrontierFor(term.Kind, network, anyValues).Widest);
    }

    /// <summary>Makes the sweep for each least value of the term.</summary>
    public static Func<long, Sweep> Of(Term term, Decision[] decisions, Ladder[] inputs)
    {
        // The network knows its inputs by their positions in it.
        var byPosition = new Ladder[inputs.Length];
        for (var index = 0; index < inputs.Length; index++)
        {
            byPosition[term.Numbers[index]] = inputs[index];
        }

        var inOrder = Array.ConvertAll(decisions, decision => byPosition[decision.Input]);
        IFrontier NewFrontier() =>
            NetworkBuilder.FrontierFor(term.Kind, term.Network!, Array.ConvertAll(byPosition, ValuesOf));
        return least => new NetworkSweep(inOrder, decisions, NewFrontier, least);
    }

    public override void Begin(int step)
    {
        if (step == 0)
        {
            _frontier = newFrontier();
        }

        _frontier!.Begin(decisions[step], ValuesOf(Inputs[step]));
    }

    public override bool? Next(ReadOnlySpan<int> state, long value, out ReadOnlySpan<int> next) =>
        _frontier!.Next(state, (int)value, out next) is { } result ? result >= least : null;

    private static int[] ValuesOf(Ladder ladder) => Array.ConvertAll(ladder.Values, value => (int)value);
}
