using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Bounding;

/// <summary>Two literals to bound from below, under one order of the bits.</summary>
internal sealed class BoundingTask
{
    /// <param name="circuit">The module.</param>
    /// <param name="least">The value that it has to reach.</param>
    /// <param name="order">The leaf at each place.</param>
    public BoundingTask(ModuleCircuit circuit, long least, int[] order)
    {
        Graph = circuit.Graph;
        Order = order;
        Reaches = circuit.Value.Lower.AtLeast(least);
        Misses = Literal.Not(circuit.Value.Upper.AtLeast(least));
        BitAtLevel = circuit.Bits.InOrder(order);
        Levels = Array.ConvertAll(BitAtLevel, bit => circuit.Bits.Chances[bit]);
        Uses = CountUses();
    }

    public AndGraph Graph { get; }

    public int[] Order { get; }

    /// <summary>True only where the module reaches the value.</summary>
    public int Reaches { get; }

    /// <summary>True only where it does not.</summary>
    public int Misses { get; }

    public int[] BitAtLevel { get; }

    /// <summary>The declared chances of the bit at each level.</summary>
    public Chances[] Levels { get; }

    /// <summary>For each literal, how many times its diagram is needed.</summary>
    public int[] Uses { get; }

    /// <summary>The literals that a gate's literal is made from. The negation of an "and" is the "or" of the negations.</summary>
    public int[] InputsOf(int literal) =>
        Array.ConvertAll(Graph.InputsOf(Literal.TermOf(literal)), input => input ^ Literal.NegationBit(literal));

    private int[] CountUses()
    {
        var uses = new int[Literal.Of(Graph.Count)];
        uses[Reaches]++;
        uses[Misses]++;
        for (var literal = uses.Length - 1; Graph.IsGate(literal); literal--)
        {
            if (uses[literal] > 0)
            {
                Array.ForEach(InputsOf(literal), input => uses[input]++);
            }
        }

        return uses;
    }
}
