namespace Reliability.Tests.Batches;

[ReliabilityModel]
internal sealed partial class PumpsAndLeak
{
    [Component(Unavailability = 0.01, Count = 2)]
    public partial bool[] Pumps { get; }

    [BasicEvent(Probability = 0.001)]
    public partial bool Leak { get; set; }

    [Structure]
    public bool Works => (Pumps[0] || Pumps[1]) && !Leak;
}

[ReliabilityModel]
[CommonCause(nameof(Fans), Name = "Supply", Beta = 0.1)]
internal sealed partial class SharedSupply
{
    [Component(Unavailability = 0.01, Count = 2)]
    public partial bool[] Fans { get; }

    [Structure, Parallel(nameof(Fans))]
    public partial bool Works { get; }
}
