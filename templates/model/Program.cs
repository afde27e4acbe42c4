const double Year = 8_760;

Console.WriteLine($"Share of the time that it is down: {Cooling.Unavailability():E2}");
Console.WriteLine($"Chance of a year with no outage:   {Cooling.Model.ReliabilityWithRepairAt(Year):F3}");

Console.WriteLine("Failures that bring it down:");
foreach (var cutSet in Cooling.Model.MinimalCutSets())
{
    Console.WriteLine($"  {cutSet}");
}
