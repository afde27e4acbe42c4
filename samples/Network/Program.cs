using Network;

Console.WriteLine($"The sites are cut off with probability {Backbone.Unavailability():E4}");
Console.WriteLine($"Joined without WestNorth and SouthEast: {new Backbone { WestNorth = false, SouthEast = false }.Joined}");

Console.WriteLine($"\nMean delivery: {Pipeline.ExpectedPerformance():F4}");
foreach (var demand in Pipeline.Model.States.Skip(1))
{
    Console.WriteLine($"  At least {demand}: {Pipeline.Availability(demand):F6}");
}
