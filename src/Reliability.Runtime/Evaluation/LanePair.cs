using System.Runtime.CompilerServices;

namespace Reliability.Evaluation;

/// <summary>
/// A register of a <see cref="VectorKernel{TLanes}"/>: two sets of lanes, four vectors in all. With fewer, the kernel would spend
/// more of its time on reading the table and on waiting for the sum before.
/// </summary>
internal unsafe struct LanePair<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public TLanes Lower;
    public TLanes Upper;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetProduct(in LanePair<TLanes> weight, LanePair<TLanes>* operand)
    {
        Lower = weight.Lower * operand->Lower;
        Upper = weight.Upper * operand->Upper;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in LanePair<TLanes> weight, LanePair<TLanes>* operand)
    {
        Lower = TLanes.MultiplyAdd(weight.Lower, operand->Lower, Lower);
        Upper = TLanes.MultiplyAdd(weight.Upper, operand->Upper, Upper);
    }
}
