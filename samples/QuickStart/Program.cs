using QuickStart;
using Reliability;

Console.WriteLine($"Works without Disk1: {new Storage { Disk1 = false }.Works}");
Console.WriteLine($"Availability after a year: {Storage.Availability():F6}");

Console.WriteLine("\nReliability over time");
double[] hours = [1_000, 10_000, 50_000];
var reliability = new double[hours.Length];
Storage.ReliabilityAt(hours, reliability);
for (var i = 0; i < hours.Length; i++)
{
    Console.WriteLine($"  {hours[i],6:N0} h  {reliability[i]:F12}");
}

Console.WriteLine("\nBirnbaum importance");
var p = new Storage.Probabilities();
var importance = new double[Storage.Model.GradientLength];
Storage.Gradient(p, importance);
foreach (var disk in Storage.Model.Components)
{
    Console.WriteLine($"  {disk.Name}  {importance[disk.Index]:F6}");
}

Console.WriteLine($"{Storage.Model.Components.MaxBy(disk => importance[disk.Index])} matters most.");

p.Disk1 = Probability.Failed;
Console.WriteLine($"\nAvailability once Disk1 has failed: {Storage.Availability(p):F6}");
