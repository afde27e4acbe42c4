using Reliability;

namespace Lifetimes;

/// <summary>A gearbox that wears out and is never repaired. Either of its seals keeps the oil in. Times are in hours.</summary>
[ReliabilityModel]
public partial class Gearbox
{
    [Component, Weibull(Scale = 60_000, Shape = 1.5)] public partial bool Bearing { get; set; }
    [Component, LogNormal(Mu = 11, Sigma = 0.6)] public partial bool Teeth { get; set; }
    [Component(Count = 2), Gamma(Shape = 3, Scale = 9_000)] public partial bool[] Seals { get; }
    [Component, Lifetime(nameof(HousingSurvives))] public partial bool Housing { get; set; }

    [Structure] public bool Turns => Bearing && Teeth && Housing && (Seals[0] || Seals[1]);

    /// <summary>One casting in a hundred has a flaw that shows early; the others last.</summary>
    private static double HousingSurvives(double t) => 0.99 + (0.01 * Math.Exp(-t / 500));
}
