using Reliability;

// Times are in any one unit; here they are hours. The build fails if the model misses its requirement.
[ReliabilityModel]
[Require(Availability = 0.999)]
public partial class Cooling
{
    // Mttf is the mean time to failure, and Mttr the mean time to repair.
    [Component(Mttf = 4_000, Mttr = 24, Count = 3)] public partial bool[] Pumps { get; }
    [Component(Mttf = 20_000, Mttr = 8, Count = 2)] public partial bool[] Feeders { get; }

    // A block is ordinary C# over the components, which are true while they work.
    public bool HasFlow => Pumps.Count(works => works) >= 2;
    public bool HasPower => Feeders.Any(works => works);

    [Structure] public bool Works => HasFlow && HasPower;
}
