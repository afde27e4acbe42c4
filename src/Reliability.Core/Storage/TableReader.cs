using System.Text;

namespace Reliability.Core.Storage;

/// <summary>Reads what <see cref="TableWriter"/> wrote. Damaged tables raise <see cref="InvalidDataException"/>.</summary>
internal sealed class TableReader
{
    private readonly byte[] _bytes;
    private readonly int _end;
    private int _position;
    private byte[] _lastName = [];

    public TableReader(byte[] bytes)
        : this(bytes, 0, bytes.Length) { }

    private TableReader(byte[] bytes, int start, int length)
    {
        _bytes = bytes;
        _position = start;
        _end = start + length;
    }

    public int Remaining => _end - _position;

    /// <summary>A number from 0 to <paramref name="max"/>.</summary>
    public int ReadCount(int max = int.MaxValue)
    {
        var value = ReadUnsigned();
        Require(max >= 0 && value <= (ulong)max, "a number is out of range");
        return (int)value;
    }

    /// <summary>A position in a list of this length.</summary>
    public int ReadIndex(int length) => ReadCount(length - 1);

    public long ReadLong()
    {
        // The lowest bit says whether the others are inverted; see TableWriter.WriteInteger.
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
        var (start, length) = SkipBytes();
        return Encoding.UTF8.GetString(_bytes, start, length);
    }

    public string ReadName()
    {
        var shared = ReadCount(Math.Min(TableWriter.LongestSharedStart, _lastName.Length));
        var (start, length) = SkipBytes();
        _lastName = [.. _lastName.AsSpan(0, shared), .. _bytes.AsSpan(start, length)];
        return Encoding.UTF8.GetString(_lastName);
    }

    /// <summary>Passes over what <see cref="TableWriter.WriteBytes"/> wrote, and returns a reader of just that.</summary>
    public TableReader ReadSection()
    {
        var (start, length) = SkipBytes();
        return new(_bytes, start, length);
    }

    /// <summary>A list whose items take at least one byte each.</summary>
    public T[] ReadList<T>(Func<T> read) => ReadList(_ => read());

    /// <summary>As the other form, but each item is told its index.</summary>
    public T[] ReadList<T>(Func<int, T> read)
    {
        var items = new T[ReadLength()];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = read(index);
        }

        return items;
    }

    public int[] ReadIntegers() => ReadList(ReadInteger);

    public void Require(bool condition, string fault)
    {
        if (!condition)
        {
            var where = FormattableString.Invariant($"near byte {_position}");
            throw new InvalidDataException(
                $"The model's tables are damaged {where}: {fault}. Rebuild the project that declares the model."
            );
        }
    }

    public void RequireEnd() => Require(Remaining == 0, "bytes are left over");

    private (int Start, int Length) SkipBytes()
    {
        var length = ReadLength();
        var start = _position;
        _position += length;
        return (start, length);
    }

    /// <summary>Checked against what is left, so that a damaged length cannot ask for a huge array.</summary>
    private int ReadLength()
    {
        var length = ReadCount();
        Require(length <= Remaining, "a list is longer than the tables");
        return length;
    }

    private byte ReadByte()
    {
        Require(_position < _end, "they end too soon");
        return _bytes[_position++];
    }

    private ulong ReadUnsigned()
    {
        var value = 0UL;
        for (var shift = 0; ; shift += TableWriter.BitsInDigit)
        {
            Require(shift < 64, "a number does not end");
            var digit = ReadByte();
            value |= (ulong)(digit & (TableWriter.MoreDigits - 1)) << shift;
            if (digit < TableWriter.MoreDigits)
            {
                return value;
            }
        }
    }
}
