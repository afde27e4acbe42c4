using System.ComponentModel;
using System.Runtime.CompilerServices;
using Reliability.Core.Storage;

namespace Reliability.CompilerServices;

/// <summary>What generated code calls. It is not meant to be called by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Generated
{
    /// <summary>Reads and checks a model's tables.</summary>
    /// <param name="version">The version of their format.</param>
    /// <param name="base64">The tables, in parts that are each valid Base64.</param>
    /// <param name="lifetimes">The user's lifetime methods.</param>
    /// <exception cref="NotSupportedException">Only a later release can read the tables.</exception>
    /// <exception cref="InvalidDataException">The tables are damaged.</exception>
    public static CompiledModel Load(int version, byte[][] base64, params Func<double, double>[] lifetimes)
    {
        ArgumentNullException.ThrowIfNull(base64);
        ArgumentNullException.ThrowIfNull(lifetimes);
        try
        {
            var tables = StoredTables.Read(new(version, Base64Parts.Decode(base64)));
            return new(tables, [.. lifetimes]);
        }
        catch (NewerFormatException newer)
        {
            throw new NotSupportedException(
                $"The model was generated with {newer.Message}. "
                    + "Reference a Reliability.Runtime at least as new as the Reliability.Generators that built the model."
            );
        }
    }

    /// <summary>The argument, unless it is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(value, name);
        return value;
    }

    /// <summary>Stores the model unless another thread was first, and returns the one that is stored.</summary>
    public static CompiledModel Publish(ref CompiledModel? stored, CompiledModel loaded) =>
        Interlocked.CompareExchange(ref stored, loaded, null) ?? loaded;

    /// <summary>What the members of a model with a mistake throw.</summary>
    public static InvalidOperationException NotBuilt(string model) =>
        new(
            $"The model {model} was not compiled. Mend the errors in it and its subsystems; "
                + "a model cannot use constants or types that another generator writes."
        );

    /// <summary>The initial value of an array property.</summary>
    public static T[] Many<T>(int count, Func<T> create) => [.. Enumerable.Range(0, count).Select(_ => create())];

    /// <summary>A new value of an array property, if its length is right.</summary>
    public static T[] WithLength<T>(T[]? value, int length)
    {
        var array = NotNull(value);
        if (array.Length != length)
        {
            throw new ArgumentException($"The array needs {length} elements, but has {array.Length}.", nameof(value));
        }

        return array;
    }

    /// <summary>A new value of a multi-state property, if it is one of the states.</summary>
    public static T Checked<T>(T value, int state, int states, string component) =>
        (uint)state < (uint)states
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                $"This is none of the {states} states of '{component}'."
            );

    /// <summary>The parts of a set that belong to an array of subsystems.</summary>
    public static IReadOnlyList<T> Parts<T>(
        ProbabilitySet whole,
        int first,
        int size,
        int count,
        Func<ProbabilitySet, int, T> create
    ) => [.. Enumerable.Range(0, count).Select(index => create(whole, first + (index * size)))];

    /// <summary>A lifetime method, once for each element.</summary>
    public static IEnumerable<Func<double, double>> Lifetimes(Func<double, double> method, int count) =>
        Enumerable.Repeat(method, count);

    /// <summary>A subsystem's lifetime methods, once for each copy.</summary>
    public static IEnumerable<Func<double, double>> Lifetimes(CompiledModel subsystem, int count) =>
        Enumerable.Repeat(NotNull(subsystem).Lifetimes, count).SelectMany(methods => methods);
}
