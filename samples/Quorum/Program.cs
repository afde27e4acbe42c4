using Quorum;
using Reliability;

const double MinutesInYear = 525_600;

// The model is ordinary code, so an instance answers for one state.
var state = new Ledger();
state.Zones[0].Power = false;
Console.WriteLine($"Takes writes with the first zone dark: {state.TakesWrites}");
state.Zones[2].Racks[0].Servers[0] = false;
Console.WriteLine($"And with the third zone's voter down too: {state.TakesWrites}");

// The build has run the same code for every state at once.
Console.WriteLine($"\nDowntime: {Ledger.Unavailability() * MinutesInYear:F1} minutes a year");

var p = new Ledger.Probabilities();
for (var zone = 0; zone < state.Zones.Length; zone++)
{
    var power = p.Zones[zone].Power;
    p.Zones[zone].Power = Probability.Failed;
    Console.WriteLine($"While zone {zone} is dark, writes fail with probability {Ledger.Unavailability(p):0.0e+0}");
    p.Zones[zone].Power = power;
}
