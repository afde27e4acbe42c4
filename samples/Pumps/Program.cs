using Pumps;

const double Year = 8_760;
var station = PumpStation.Model;

Console.WriteLine("Two pumps with a shared spare and one fitter");
Console.WriteLine($"  Hours down in a year       {Year * PumpStation.Unavailability():F2}");
Console.WriteLine($"  Outages in a year          {Year * station.FailureFrequency():F3}");
Console.WriteLine($"  Hours an outage lasts      {station.MeanDownTime():F1}");
Console.WriteLine($"  Hours to the first outage  {station.MttfWithRepair():N0}, or {station.Mttf():N0} if nothing is repaired");
Console.WriteLine($"  Chance of a year without   {station.ReliabilityWithRepairAt(Year):P1}");

Console.WriteLine($"\nCut sets: {string.Join(" ", station.MinimalCutSets())}");

Console.WriteLine("\nWhile the station is down, the chance that this is broken");
foreach (var row in station.Importance().OrderByDescending(row => row.Diagnostic))
{
    Console.WriteLine($"  {row.Name,-10} {row.Diagnostic,7:P1}");
}
