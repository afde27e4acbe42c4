using Reliability;

namespace Noncoherent;

/// <summary>The job needs two processors, but more than three overload the bus, so a repair can bring the system down.</summary>
[ReliabilityModel(Noncoherent = true)]
public partial class Multiprocessor
{
    [Component(Count = 5)] public partial bool[] Processors { get; }

    [Structure, KOutOfN(2, nameof(Processors), AtMost = 3)] public partial bool Works { get; }
}
