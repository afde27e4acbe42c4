using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Choices without a branch. A mask is all ones for yes and all zeros for no.</summary>
/// <remarks>
/// Inside a loop the JIT makes a branch of every <c>?:</c> but <c>? 1 : 0</c>. Tests on nodes cannot be predicted, and a wrong
/// guess also throws away the reads from main memory that were started after it.
/// </remarks>
internal static class Masks
{
    [MethodImpl(Jit.Inline)]
    public static int Of(bool condition) => -(condition ? 1 : 0);

    [MethodImpl(Jit.Inline)]
    public static int Choose(int mask, int yes, int no) => no ^ ((yes ^ no) & mask);

    [MethodImpl(Jit.Inline)]
    public static int Min(int a, int b) => Choose(Of(a < b), a, b);

    [MethodImpl(Jit.Inline)]
    public static int Max(int a, int b) => Choose(Of(a < b), b, a);
}
