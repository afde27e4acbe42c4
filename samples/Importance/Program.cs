using Importance;
using Reliability;

var model = Cooling.Model;
Console.WriteLine($"Unavailability {Cooling.Unavailability():E3}");

Console.WriteLine($"\n{"",-9}{"Structural",11}{"Birnbaum",11}{"Criticality",12}{"Fussell-Vesely",15}{"RAW",9}{"RRW",7}");
foreach (var (row, fussellVesely) in model.Importance().Zip(model.FussellVesely()).OrderByDescending(pair => pair.Second))
{
    Console.WriteLine($"{row.Name,-9}{row.Structural,11:F4}{row.Birnbaum,11:F6}{row.Criticality,12:F4}{fussellVesely,15:F4}{row.Raw,9:F1}{row.Rrw,7:F2}");
}

var cuts = model.MinimalCutSets();
Console.WriteLine($"\n{cuts.Count} minimal cut sets, the most probable first");
foreach (var cut in cuts.MostProbableFirst())
{
    Console.WriteLine($"  {cut.Probability():E2}  {cut}");
}

Console.WriteLine($"\nThe cross-tie decides in {Cooling.CrossTieDecides.TruthDensity:P2} of the states, with probability {Cooling.CrossTieDecides.Probability():E2}.");

Console.WriteLine("\nWith PumpA and ValveB down");
var live = model.CreateLiveState();
live.Set(new Cooling { PumpA = false, ValveB = false });
var critical = new ComponentInfo[model.Components.Count];
Console.WriteLine($"  Critical: {string.Join(", ", critical.Take(live.CriticalComponents(critical)))}");
Console.WriteLine($"  Risk over the next day: {live.FailureProbability(24):P2}");
if (live.BestRepair(24) is { } repair)
{
    Console.WriteLine($"  Repairing {repair.Component} first would leave {repair.FailureProbability:P2}.");
}

Console.WriteLine($"\n{model.Formula(FormulaKind.Unavailability)}");
