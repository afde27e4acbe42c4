namespace Reliability.Compiler.Construction;

/// <summary>The two nodes that every engine has. They are never collected, so a slot that holds one keeps nothing alive.</summary>
internal static class TerminalNode
{
    public const int False = 0;

    public const int True = 1;
}
