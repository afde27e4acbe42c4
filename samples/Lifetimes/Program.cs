using Lifetimes;

var gearbox = Gearbox.Model;
Console.WriteLine("A gearbox that wears out");
Console.WriteLine($"  Mean time to failure  {gearbox.Mttf(out var error):N1} h, to within {error:G1} h");
Console.WriteLine($"  B10 life              {gearbox.TimeToReliability(0.9):N1} h");

double[] hours = [100, 1_000, 3_000, 10_000, 30_000, 60_000];
var reliability = new double[hours.Length];
Gearbox.ReliabilityAt(hours, reliability);
Console.WriteLine("\n   Hours  Reliability  Failures in a million hours");
for (var i = 0; i < hours.Length; i++)
{
    Console.WriteLine($"  {hours[i],6:N0}  {reliability[i],11:F6}  {1e6 * gearbox.HazardRateAt(hours[i]),6:F1}");
}

var p = new Gearbox.Probabilities();
var importance = new double[gearbox.GradientLength];
Console.WriteLine();
foreach (var t in new[] { 1_000, 60_000 })
{
    p.SetTime(t);
    Gearbox.Gradient(p, importance);
    Console.WriteLine($"  At {t:N0} h, {gearbox.Components.MaxBy(part => importance[part.Index])} has the highest Birnbaum importance.");
}

var loop = CoolingLoop.Model;
Console.WriteLine("\nA cooling loop that is repaired");
Console.WriteLine($"  Unavailability after a day      {CoolingLoop.UnavailabilityAt(24):E3}");
Console.WriteLine($"  Unavailability in the long run  {CoolingLoop.Unavailability():E3}");
Console.WriteLine($"  Outages a year                  {8_760 * loop.FailureFrequency():F3}");
Console.WriteLine($"  Mean time between failures      {loop.Mtbf():N0} h");
Console.WriteLine($"  Mean down time                  {loop.MeanDownTime():F1} h");
