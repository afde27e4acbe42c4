using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// AggressiveOptimization, which .NET Standard does not name. A compiler process is too short-lived to wait for
    /// tiering.
    /// </summary>
    public const MethodImplOptions Hot = (MethodImplOptions)512;
}
