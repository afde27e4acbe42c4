using Reliability.Core.Storage;

namespace Reliability.CompilerServices;

// What the generated class Parameters needs.
public static partial class Generated
{
    /// <summary>Tells a model that has just been loaded where the names of its numbers are, and returns it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="version">The version of their format.</param>
    /// <param name="base64">Gives them, in parts that are each valid Base64. It is called only if a program asks for parameters.</param>
    public static CompiledModel WithNumbers(CompiledModel model, int version, Func<byte[][]> base64)
    {
        ArgumentNullException.ThrowIfNull(base64);
        NotNull(model)
            .ReadNumbersWith(() =>
            {
                try
                {
                    return NumberCodec.Read(new(version, Base64Parts.Decode(base64())), model.Structure.VariableCount);
                }
                catch (NewerFormatException newer)
                {
                    throw new NotSupportedException(
                        $"The numbers of {model.Name} were stored with {newer.Message}. "
                            + "Reference a Reliability.Runtime at least as new as the Reliability.Generators that built the model."
                    );
                }
            });
        return model;
    }

    /// <summary>The parameters of a subsystem that has no class for them.</summary>
    public static ParameterSet PartOf(ParameterSet whole, string subsystem) => new(whole, subsystem);

    /// <summary>The parameters of each element of an array of subsystems.</summary>
    public static IReadOnlyList<T> PartsOf<T>(
        ParameterSet whole,
        string array,
        int count,
        Func<ParameterSet, string, T> create
    ) => [.. Enumerable.Range(0, count).Select(index => create(whole, Core.Numbers.NumberKeys.Element(array, index)))];
}
