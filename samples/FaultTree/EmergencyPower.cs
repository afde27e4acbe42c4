using Reliability;

namespace FaultTree;

/// <summary>A hospital's emergency power, which has to last for three days without the grid.</summary>
[ReliabilityModel(MissionTime = 72), OpenPsa("emergency-power.xml")]
public partial class EmergencyPower;
