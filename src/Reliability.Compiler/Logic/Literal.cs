namespace Reliability.Compiler.Logic;

/// <summary>A term or its negation, as twice the term's index, plus one to negate. Only a Boolean is ever negated.</summary>
internal static class Literal
{
    /// <summary>Term 0, which is the constant 0 in every <see cref="LogicGraph"/>.</summary>
    public const int False = 0;

    public const int True = 1;

    public static int Of(int term) => term << 1;

    public static int TermOf(int literal) => literal >> 1;

    public static bool IsNegated(int literal) => (literal & 1) != 0;

    /// <summary>1 if the literal is negated, otherwise 0. It is also the term's value that makes the literal false.</summary>
    public static int NegationBit(int literal) => literal & 1;

    public static int Not(int literal) => literal ^ 1;

    /// <summary>The literal once each term has been replaced by another literal.</summary>
    public static int Through(int[] replacements, int literal) => replacements[literal >> 1] ^ (literal & 1);

    public static int[] Through(int[] replacements, int[] literals) =>
        Array.ConvertAll(literals, literal => Through(replacements, literal));
}
