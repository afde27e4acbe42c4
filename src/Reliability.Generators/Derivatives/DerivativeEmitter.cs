using Reliability.Generators.Emitting;

namespace Reliability.Generators.Derivatives;

internal static class DerivativeEmitter
{
    /// <summary>The methods that every model gets, whose names its own properties cannot take.</summary>
    public static IReadOnlyList<string> MethodNames { get; } = [];

    /// <summary>Writes members of the model's class. For a model with a mistake they must still compile.</summary>
    public static void Write(Emission emission)
    {
    }
}
