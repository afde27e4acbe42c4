using System.Text;

namespace Reliability.Core.Storage;

/// <summary>Writes the primitives of the table format: base-128 numbers, IEEE doubles, UTF-8 text and lists.</summary>
internal sealed class TableWriter
{
    /// <summary>The most bytes that a name takes over from the one before. It bounds what damaged tables can unfold to.</summary>
    public const int LongestSharedStart = 1_000;

    /// <summary>A number is stored in bytes of seven bits each, lowest first.</summary>
    public const int BitsInDigit = 7;

    /// <summary>Set in every byte of a number but its last.</summary>
    public const int MoreDigits = 1 << BitsInDigit;

    private readonly List<byte> _bytes = [];
    private byte[] _lastName = [];

    public void WriteCount(int value) => WriteUnsigned((uint)value);

    /// <summary>Counts 0, -1, 1, -2 and so on, so that a number near 0 is short on either side of it.</summary>
    public void WriteInteger(long value) => WriteUnsigned(unchecked((ulong)((value << 1) ^ (value >> 63))));

    public void WriteBoolean(bool value) => WriteCount(value ? 1 : 0);

    public void WriteDouble(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        for (var shift = 0; shift < 64; shift += 8)
        {
            _bytes.Add(unchecked((byte)(bits >> shift)));
        }
    }

    public void WriteText(string value) => WriteBytes(Encoding.UTF8.GetBytes(value));

    /// <summary>Writes the length, then the bytes.</summary>
    public void WriteBytes(byte[] bytes)
    {
        WriteCount(bytes.Length);
        _bytes.AddRange(bytes);
    }

    /// <summary>Writes only what differs from the name before, since the paths of subsystems and arrays repeat.</summary>
    public void WriteName(string value)
    {
        var bytes = Encoding.UTF8.GetBytes(value);
        var most = Math.Min(LongestSharedStart, Math.Min(bytes.Length, _lastName.Length));
        var shared = 0;
        while (shared < most && bytes[shared] == _lastName[shared])
        {
            shared++;
        }

        WriteCount(shared);
        WriteBytes(bytes.AsSpan(shared).ToArray());
        _lastName = bytes;
    }

    public void WriteList<T>(IReadOnlyList<T> items, Action<T> write)
    {
        WriteCount(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void WriteIntegers(IReadOnlyList<int> items) => WriteList(items, item => WriteInteger(item));

    /// <summary>Writes each run of equal items as the item's position among the distinct ones, then how many follow its first.</summary>
    public void WriteRuns<T>(IReadOnlyList<T> items, IReadOnlyList<T> distinct)
        where T : IEquatable<T>
    {
        var positions = Enumerable.Range(0, distinct.Count).ToDictionary(position => distinct[position]);
        var first = 0;
        while (first < items.Count)
        {
            var end = first + 1;
            while (end < items.Count && items[end].Equals(items[first]))
            {
                end++;
            }

            WriteCount(positions[items[first]]);
            WriteCount(end - first - 1);
            first = end;
        }
    }

    public byte[] ToArray() => [.. _bytes];

    private void WriteUnsigned(ulong value)
    {
        for (; value >= MoreDigits; value >>= BitsInDigit)
        {
            _bytes.Add(unchecked((byte)(value | MoreDigits)));
        }

        _bytes.Add((byte)value);
    }
}
