using Reliability.Core.Storage;

namespace Reliability.CompilerServices;

// What the pictures of a report need.
public static partial class Generated
{
    /// <summary>Tells a model that has just been loaded where its networks, forks and formulas are described, and returns it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="version">The version of their format.</param>
    /// <param name="base64">Gives them, in parts that are each valid Base64. It is called only if the model is drawn.</param>
    public static CompiledModel WithOutline(CompiledModel model, int version, Func<byte[][]> base64)
    {
        ArgumentNullException.ThrowIfNull(base64);
        NotNull(model).OutlineSource = () =>
        {
            try
            {
                return OutlineCodec.Read(new(version, Base64Parts.Decode(base64())), model.Description);
            }
            catch (NewerFormatException)
            {
                // The blocks can be drawn without it, in less detail.
                return null;
            }
        };
        return model;
    }
}
