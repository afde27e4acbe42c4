using System.Buffers.Text;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Reliability.CompilerServices;

/// <summary>What generated code calls. It is not meant to be called by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Generated
{
    /// <summary>Reads and checks a model's tables.</summary>
    /// <param name="version">The version of their format.</param>
    /// <param name="base64">The tables, in parts that are each valid Base64.</param>
    /// <param name="lifetimes">The user's lifetime methods.</param>
    /// <exception cref="NotSupportedException">The version is unknown.</exception>
    /// <exception cref="InvalidDataException">The tables are damaged.</exception>
    public static CompiledModel Load(int version, byte[][] base64, params Func<double, double>[] lifetimes)
    {
        ArgumentNullException.ThrowIfNull(base64);
        ArgumentNullException.ThrowIfNull(lifetimes);
        if (version != ModelTables.Version)
        {
            throw new NotSupportedException(
                $"The model was generated with tables of version {version}, but this Reliability.Runtime reads version {ModelTables.Version}. "
                + "Reference a Reliability.Runtime at least as new as the Reliability.Generators that built the model.");
        }

        var bytes = new byte[base64.Sum(part => Base64.GetMaxDecodedFromUtf8Length(part.Length))];
        var length = 0;
        foreach (var part in base64)
        {
            length += Base64.DecodeFromUtf8(part, bytes.AsSpan(length), out _, out var written) == System.Buffers.OperationStatus.Done
                ? written
                : throw new InvalidDataException("The model's tables are damaged: they are not Base64. Rebuild the project that declares the model.");
        }

        Array.Resize(ref bytes, length);
        return new(ModelTables.Read(bytes), [.. lifetimes]);
    }

    /// <summary>The state probabilities, variable by variable and worst state first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> Slots(ProbabilitySet p) => NotNull(p).CompleteSlots;

    /// <summary>The argument, unless it is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ProbabilitySet NotNull(ProbabilitySet p)
    {
        ArgumentNullException.ThrowIfNull(p);
        return p;
    }

    /// <summary>The first <paramref name="length"/> places for results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Room(Span<double> results, int length) => Check.Room(results, length);

    /// <summary>The lowest system state, by its index, that meets a level.</summary>
    public static int LevelIndex(CompiledModel model, SystemLevel level)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.LevelIndex(level);
    }
}
