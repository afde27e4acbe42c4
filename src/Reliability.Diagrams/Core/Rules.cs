using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>What tells one operation from another. Rules are structs, so that each gets its own machine code.</summary>
internal interface IRule
{
    /// <summary>Names the operation in the cache. See <see cref="RuleCodes"/>.</summary>
    int Code { get; }

    /// <summary>
    /// The result if it needs no expansion. Otherwise <see cref="NodeId.None"/>, with the operands in the form that the
    /// cache should see.
    /// </summary>
    int Resolve(NodeTable table, ref int a, ref int b, ref int c);
}

/// <summary>The numbers that keep the results of different operations apart in the cache.</summary>
internal static class RuleCodes
{
    /// <summary>The one operation with a third operand, which the cache stores in place of a code.</summary>
    public const int If = 0;

    public const int And = 1;
    public const int Or = 2;
    public const int AndNot = 3;
    public const int Xor = 4;
    public const int Max = 5;
    public const int Min = 6;

    /// <summary>An <see cref="Operation"/> that has no rule of its own has this code plus its number.</summary>
    public const int FirstBuiltIn = 8;

    /// <summary>Codes from here up are handed out by <see cref="Engine.NewCode"/>, each for a single run.</summary>
    public const int FirstFree = 32;
}

internal static class Operands
{
    /// <summary>Puts the lesser operand of a commutative operation first, so that both orders share a cache entry.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Sort(ref int a, ref int b)
    {
        if (a > b)
        {
            (a, b) = (b, a);
        }
    }
}

internal readonly struct AndRule : IRule
{
    public int Code => RuleCodes.And;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        // The terminals have the least numbers, so after sorting only the first operand need be compared with them.
        Operands.Sort(ref a, ref b);
        if (a == NodeId.False)
        {
            return NodeId.False;
        }

        return a == NodeId.True || a == b ? b : NodeId.None;
    }
}

internal readonly struct OrRule : IRule
{
    public int Code => RuleCodes.Or;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        Operands.Sort(ref a, ref b);
        if (a == NodeId.True)
        {
            return NodeId.True;
        }

        return a == NodeId.False || a == b ? b : NodeId.None;
    }
}

/// <summary>The first operand and not the second.</summary>
internal readonly struct AndNotRule : IRule
{
    public int Code => RuleCodes.AndNot;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (a == NodeId.False || b == NodeId.True || a == b)
        {
            return NodeId.False;
        }

        return b == NodeId.False ? a : NodeId.None;
    }
}

internal readonly struct XorRule : IRule
{
    public int Code => RuleCodes.Xor;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (a == b)
        {
            return NodeId.False;
        }

        if (a == NodeId.False)
        {
            return b;
        }

        if (b == NodeId.False)
        {
            return a;
        }

        // A true operand is no shortcut: edges carry no complement mark, so negating the other takes a walk.
        Operands.Sort(ref a, ref b);
        return NodeId.None;
    }
}

/// <summary>The greater or the lesser of two values.</summary>
internal readonly struct ExtremeRule(bool greatest) : IRule
{
    public int Code => greatest ? RuleCodes.Max : RuleCodes.Min;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (a == b)
        {
            return a;
        }

        if (!table.IsTerminal(a) || !table.IsTerminal(b))
        {
            Operands.Sort(ref a, ref b);
            return NodeId.None;
        }

        var isFirstGreater = table.Value(a) > table.Value(b);
        return isFirstGreater == greatest ? a : b;
    }
}

/// <summary>If the first operand, which is Boolean, then the second, else the third.</summary>
internal readonly struct IfRule : IRule
{
    public int Code => RuleCodes.If;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (a <= NodeId.True)
        {
            return a == NodeId.True ? b : c;
        }

        // A branch that equals the condition is constant wherever it is taken.
        b = b == a ? NodeId.True : b;
        c = c == a ? NodeId.False : c;
        if (b == c)
        {
            return b;
        }

        return b == NodeId.True && c == NodeId.False ? a : NodeId.None;
    }
}

/// <summary>Any function of two values. Nothing is known of it, so only a pair of terminals resolves.</summary>
internal readonly struct FunctionRule(int code, Func<int, int, int> function) : IRule
{
    public int Code => code;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (!table.IsTerminal(a) || !table.IsTerminal(b))
        {
            return NodeId.None;
        }

        return table.Terminal(function(table.Value(a), table.Value(b)));
    }
}

/// <summary>Holds some variables of the first operand in given states.</summary>
/// <param name="code">A new code, since the results depend on the states.</param>
/// <param name="states">A state or <see cref="NotHeld"/> for each level, down to the last that is held.</param>
internal readonly struct CofactorRule(int code, int[] states) : IRule
{
    public const int NotHeld = -1;

    public int Code => code;

    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        while (table.Level(a) < states.Length && states[table.Level(a)] != NotHeld)
        {
            a = table.Child(a, states[table.Level(a)]);
        }

        // Below the last level that is held, a diagram is its own cofactor.
        return table.Level(a) < states.Length ? NodeId.None : a;
    }
}

/// <summary>
/// Mrena's universal derivative: walks one diagram twice over, each walk seeing its own cofactor, and builds neither.
/// </summary>
internal readonly struct DerivativeRule(int code, int level, int from, int to, Func<int, int, bool> change) : IRule
{
    public int Code => code;

    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        a = table.Cofactor(a, level, from);
        b = table.Cofactor(b, level, to);
        if (!table.IsTerminal(a) || !table.IsTerminal(b))
        {
            return NodeId.None;
        }

        return change(table.Value(a), table.Value(b)) ? NodeId.True : NodeId.False;
    }
}
