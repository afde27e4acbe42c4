namespace Reliability.Core.Chains.Exploring;

/// <summary>Numbers states in the order of their arrival. They are kept packed, most slots in one byte.</summary>
internal sealed class StateStore(int slotCount)
{
    private const int BitsInDigit = 7;
    private const int MoreDigits = 1 << BitsInDigit;
    private const int MostDigits = 5;

    private readonly List<int> _starts = [0];
    private readonly List<int> _hashes = [];
    private byte[] _bytes = new byte[4 * MostDigits * (slotCount + 1)];

    /// <summary>Open addressing. An entry is a state's number plus 1, and 0 where there is none.</summary>
    private int[] _table = new int[16];

    public int Count => _hashes.Count;

    public int ByteCount => _starts[Count];

    public int NumberOf(int[] state)
    {
        // The state is packed at the end, where it stays if it is new.
        var start = ByteCount;
        if (start + (MostDigits * slotCount) > _bytes.Length)
        {
            Array.Resize(ref _bytes, 2 * _bytes.Length);
        }

        var (end, hash) = Pack(state, start);
        var packed = _bytes.AsSpan(start, end - start);
        var place = hash & (_table.Length - 1);
        for (; _table[place] != 0; place = (place + 1) & (_table.Length - 1))
        {
            var number = _table[place] - 1;
            if (_hashes[number] == hash && packed.SequenceEqual(Packed(number)))
            {
                return number;
            }
        }

        _starts.Add(end);
        _hashes.Add(hash);
        _table[place] = Count;
        if (2 * Count > _table.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    public void Load(int number, int[] state)
    {
        var position = _starts[number];
        for (var slot = 0; slot < state.Length; slot++)
        {
            var value = 0;
            var shift = 0;
            for (; _bytes[position] >= MoreDigits; position++)
            {
                value |= (_bytes[position] - MoreDigits) << shift;
                shift += BitsInDigit;
            }

            state[slot] = value | (_bytes[position] << shift);
            position++;
        }
    }

    private Span<byte> Packed(int number) => _bytes.AsSpan(_starts[number], _starts[number + 1] - _starts[number]);

    private (int End, int Hash) Pack(int[] state, int position)
    {
        // FNV-1a, whose upper half is the better mixed.
        var hash = 0xCBF29CE484222325;
        var bytes = _bytes;
        foreach (var slot in state)
        {
            hash = unchecked((hash ^ (uint)slot) * 0x100000001B3);
            var rest = slot;
            for (; rest >= MoreDigits; rest >>= BitsInDigit)
            {
                bytes[position++] = unchecked((byte)(rest | MoreDigits));
            }

            bytes[position++] = (byte)rest;
        }

        return (position, unchecked((int)(hash ^ (hash >> 32))));
    }

    private void Grow()
    {
        _table = new int[2 * _table.Length];
        for (var number = 0; number < Count; number++)
        {
            var place = _hashes[number] & (_table.Length - 1);
            while (_table[place] != 0)
            {
                place = (place + 1) & (_table.Length - 1);
            }

            _table[place] = number + 1;
        }
    }
}
