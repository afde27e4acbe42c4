using System.Text;

namespace Reliability.Core.Storage;

/// <summary>Reads what <see cref="TableWriter"/> wrote. Damaged tables raise <see cref="InvalidDataException"/>.</summary>
internal sealed class TableReader(byte[] bytes)
{
    private int _position;
    private byte[] _lastName = [];

    public int Remaining => bytes.Length - _position;

    /// <summary>A number from 0 to <paramref name="max"/>.</summary>
    public int ReadCount(int max = int.MaxValue)
    {
        var value = ReadUnsigned();
        Require(max >= 0 && value <= (ulong)max, "a number is out of range");
        return (int)value;
    }

    public long ReadLong()
    {
        var value = ReadUnsigned();
        return unchecked((long)(value >> 1) ^ -(long)(value & 1));
    }

    public int ReadInteger()
    {
        var value = ReadLong();
        Require(value is >= int.MinValue and <= int.MaxValue, "a number is out of range");
        return (int)value;
    }

    public bool ReadBoolean() => ReadCount(1) == 1;

    public double ReadDouble()
    {
        var bits = 0L;
        for (var shift = 0; shift < 64; shift += 8)
        {
            bits |= (long)ReadByte() << shift;
        }

        return BitConverter.Int64BitsToDouble(bits);
    }

    public string ReadText()
    {
        var length = ReadLength();
        _position += length;
        return Encoding.UTF8.GetString(bytes, _position - length, length);
    }

    public string ReadName()
    {
        var shared = ReadCount(Math.Min(TableWriter.LongestSharedStart, _lastName.Length));
        var length = ReadLength();
        _lastName = [.. _lastName.AsSpan(0, shared), .. bytes.AsSpan(_position, length)];
        _position += length;
        return Encoding.UTF8.GetString(_lastName);
    }

    /// <summary>A list whose items take at least one byte each.</summary>
    public T[] ReadList<T>(Func<T> read)
    {
        var items = new T[ReadLength()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    public int[] ReadIntegers() => ReadList(ReadInteger);

    public void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException(
                FormattableString.Invariant(
                    $"The model's tables are damaged near byte {_position}: {fault}. Rebuild the project that declares the model."
                )
            );
        }
    }

    private int ReadLength()
    {
        var length = ReadCount();
        Require(length <= Remaining, "a list is longer than the tables");
        return length;
    }

    private byte ReadByte()
    {
        Require(_position < bytes.Length, "they end too soon");
        return bytes[_position++];
    }

    private ulong ReadUnsigned()
    {
        var value = 0UL;
        for (var shift = 0; ; shift += 7)
        {
            Require(shift < 64, "a number does not end");
            var next = ReadByte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }
}
