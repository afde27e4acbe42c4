using System.Buffers;
using System.Buffers.Text;

namespace Reliability.CompilerServices;

/// <summary>Tables as generated code holds them: in parts that are each valid Base64.</summary>
internal static class Base64Parts
{
    /// <exception cref="InvalidDataException">A part is not Base64.</exception>
    public static byte[] Decode(byte[][] parts)
    {
        var room = 0;
        foreach (var part in parts)
        {
            room = checked(room + Base64.GetMaxDecodedFromUtf8Length(part.Length));
        }

        var bytes = new byte[room];
        var length = 0;
        foreach (var part in parts)
        {
            var status = Base64.DecodeFromUtf8(part, bytes.AsSpan(length), out _, out var written);
            if (status != OperationStatus.Done)
            {
                throw new InvalidDataException(
                    "The model's tables are damaged: they are not Base64. Rebuild the project that declares the model."
                );
            }

            length += written;
        }

        Array.Resize(ref bytes, length);
        return bytes;
    }
}
