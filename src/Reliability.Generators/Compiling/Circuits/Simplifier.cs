namespace Reliability.Generators.Compiling.Circuits;

/// <summary>Rewrites a circuit so that it has fewer terms and more modules.</summary>
internal static class Simplifier
{
    public static Circuit Simplify(Circuit circuit) => HiddenModules.Apply(Coalescing.Apply(circuit));
}
