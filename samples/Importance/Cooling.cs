using Reliability;

namespace Importance;

/// <summary>Two pumps draw from one tank. Each has its own valve, and a cross-tie lets it use the other's.</summary>
[ReliabilityModel]
public partial class Cooling
{
    [Component(Mttf = 2_000_000, Mttr = 72)] public partial bool Tank { get; set; }
    [Component(Mttf = 4_000, Mttr = 48)] public partial bool PumpA { get; set; }
    [Component(Mttf = 1_500, Mttr = 24)] public partial bool PumpB { get; set; }
    [Component(Mttf = 9_000, Mttr = 36)] public partial bool ValveA { get; set; }
    [Component(Mttf = 9_000, Mttr = 36)] public partial bool ValveB { get; set; }
    [Component(Mttf = 2_000, Mttr = 120)] public partial bool CrossTie { get; set; }

    public bool FromA => PumpA && (ValveA || (CrossTie && ValveB));

    public bool FromB => PumpB && (ValveB || (CrossTie && ValveA));

    [Structure] public bool Cools => Tank && (FromA || FromB);

    /// <summary>True where the cross-tie's failure would stop the cooling.</summary>
    [Derivative(nameof(CrossTie))] public static partial LogicDerivative CrossTieDecides { get; }
}
