namespace Reliability.Tests.Data;

public enum Thrust
{
    None,
    Half = 50,
    Full = 100,
}

/// <summary>Lifetimes for each level, declared out of order, beside a repaired component with an uncertain rate.</summary>
[ReliabilityModel(MissionTime = 800)]
public partial class LevelLives
{
    [Component]
    [Weibull(Level = Thrust.Full, Scale = 1_000, Shape = 2)]
    [Weibull(Level = Thrust.Half, Scale = 3_000, Shape = 2)]
    public partial Thrust Engine { get; set; }

    [Component(Mttf = 5_000, Mttr = 50), Uncertain(Distribution.Uniform, HalfWidth = 1e-6)]
    public partial bool Pump { get; set; }

    [Structure]
    public Thrust Power => Pump ? Engine : Thrust.None;
}

[ReliabilityModel(MissionTime = 800)]
public partial class WrittenStates
{
    [Component(States = 3, Count = 2), Lifetime(nameof(Wear))]
    public partial int[] Units { get; }

    [Structure, Sum(nameof(Units))]
    public partial int Total { get; }

    private static void Wear(double t, Span<double> states)
    {
        states[2] = Math.Exp(-2e-3 * t);
        states[1] = 2 * (Math.Exp(-1e-3 * t) - states[2]);
        states[0] = 1 - states[1] - states[2];
    }
}

/// <summary>The Markov chain whose solution <see cref="WrittenStates"/> writes out.</summary>
[ReliabilityModel(MissionTime = 800)]
public partial class ChainedStates
{
    [Component(States = 3, Count = 2), Transition(2, 1, 2e-3), Transition(1, 0, 1e-3)]
    public partial int[] Units { get; }

    [Structure, Sum(nameof(Units))]
    public partial int Total { get; }
}
