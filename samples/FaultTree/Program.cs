using FaultTree;
using Reliability;

var model = EmergencyPower.Model;
Console.WriteLine($"Probability of a blackout within a day:    {EmergencyPower.UnavailabilityAt(24):E5}");
Console.WriteLine($"Probability of a blackout within 72 hours: {EmergencyPower.Unavailability():E5}");

Console.WriteLine("\nWhat is left of it without each event");
foreach (var cause in model.Components)
{
    var without = new EmergencyPower.Probabilities();
    without.Set(cause.Index, Probability.Working);
    Console.WriteLine($"  {EmergencyPower.Unavailability(without) / EmergencyPower.Unavailability(),7:P1}  {cause.Name}");
}

var p = new EmergencyPower.Probabilities { Generator1 = Probability.Failed };
Console.WriteLine($"\nWith Generator1 out of service: {EmergencyPower.Unavailability(p):E5}");

var spread = model.Uncertainty(new() { Trials = 100_000, Sampling = Sampling.LatinHypercube });
Console.WriteLine($"\nGiven the uncertain data: mean {spread.Mean:E2}, 90% from {spread.Quantile(0.05):E2} to {spread.Quantile(0.95):E2}");
