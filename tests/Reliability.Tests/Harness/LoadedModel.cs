using System.Reflection;

namespace Reliability.Testing;

/// <summary>A generated model, reached by reflection.</summary>
internal sealed class LoadedModel(Type type)
{
    public Type Type { get; } = type;

    public CompiledModel Model => NewState().Model;

    public IStateVector NewState() => (IStateVector)Activator.CreateInstance(Type)!;

    public ProbabilitySet NewProbabilities() =>
        (ProbabilitySet)Activator.CreateInstance(Type.GetNestedType("Probabilities")!)!;

    /// <summary>Calls the generated Availability, from the declared data unless probabilities are given.</summary>
    public double Availability(ProbabilitySet? p = null) => Call(nameof(Availability), p);

    public double Unavailability(ProbabilitySet? p = null) => Call(nameof(Unavailability), p);

    private double Call(string name, ProbabilitySet? p) =>
        (double)
            Type.GetMethod(name, p is null ? [] : [p.GetType()])!
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, p is null ? [] : [p], null)!;
}
