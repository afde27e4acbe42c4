using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>What tells one operation from another. Rules are structs, so that each gets its own machine code.</summary>
internal interface IRule
{
    /// <summary>Names the operation in the cache; 0 for the one operation that has a third operand.</summary>
    int Code { get; }

    /// <summary>The result if it needs no expansion; otherwise -1, with the operands in the form that the cache should see.</summary>
    int Resolve(NodeTable table, ref int a, ref int b, ref int c);
}

internal static class Rules
{
    /// <summary>An <see cref="Operation"/> that has no rule of its own has this code plus its number.</summary>
    public const int FirstBuiltInCode = 8;

    /// <summary>Codes from here up are handed out to operations that are defined by a delegate.</summary>
    public const int FirstFreeCode = 32;

    /// <summary>Puts the operands of a commutative operation in order, and leaves it unresolved.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Commute(ref int a, ref int b)
    {
        if (a > b)
        {
            (a, b) = (b, a);
        }

        return -1;
    }
}

internal readonly struct AndRule : IRule
{
    public int Code => 1;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        Rules.Commute(ref a, ref b);
        return a == 0 ? 0
            : a == 1 || a == b ? b
            : -1;
    }
}

internal readonly struct OrRule : IRule
{
    public int Code => 2;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        Rules.Commute(ref a, ref b);
        return a == 1 ? 1
            : a == 0 || a == b ? b
            : -1;
    }
}

internal readonly struct AndNotRule : IRule
{
    public int Code => 3;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c) =>
        a == 0 || b == 1 || a == b ? 0
        : b == 0 ? a
        : -1;
}

internal readonly struct XorRule : IRule
{
    public int Code => 4;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c) =>
        a == b ? 0
        : a == 0 ? b
        : b == 0 ? a
        : Rules.Commute(ref a, ref b);
}

internal readonly struct ExtremeRule(bool greatest) : IRule
{
    public int Code => greatest ? 5 : 6;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c) =>
        a == b ? a
        : !table.IsTerminal(a) || !table.IsTerminal(b) ? Rules.Commute(ref a, ref b)
        : table.Value(a) > table.Value(b) == greatest ? a
        : b;
}

internal readonly struct IfRule : IRule
{
    public int Code => 0;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c)
    {
        if (a <= 1)
        {
            return a == 1 ? b : c;
        }

        b = b == a ? 1 : b;
        c = c == a ? 0 : c;
        return b == c ? b
            : b == 1 && c == 0 ? a
            : -1;
    }
}

internal readonly struct FunctionRule(int code, Func<int, int, int> function) : IRule
{
    public int Code => code;

    [MethodImpl(Jit.Inline)]
    public int Resolve(NodeTable table, ref int a, ref int b, ref int c) =>
        table.IsTerminal(a) && table.IsTerminal(b) ? table.Terminal(function(table.Value(a), table.Value(b))) : -1;
}
