using Plant;

var p = new WaterWorks.Probabilities();
var flows = WaterWorks.Model.States;
var probabilities = new double[flows.Count];
WaterWorks.StateProbabilities(p, probabilities);

Console.WriteLine("Flow  Exactly     At least");
for (var state = 0; state < flows.Count; state++)
{
    Console.WriteLine($"{flows[state],4}  {probabilities[state]:E3}  {WaterWorks.Availability(p, flows[state]):F6}");
}

Console.WriteLine($"Mean flow: {WaterWorks.ExpectedPerformance(p):F1}");

// One scenario for each availability of the generator.
double[] generator = [0, 0.5, 0.95, 1];
var batch = new WaterWorks.Batch(generator.Length);
batch.SetColumn(nameof(WaterWorks.Generator), generator);
var shortfall = new double[batch.Count];
WaterWorks.Unavailability(batch, level: 150, shortfall);
Console.WriteLine("\nGenerator  Chance of less than 150");
for (var scenario = 0; scenario < batch.Count; scenario++)
{
    Console.WriteLine($"{generator[scenario],9:F2}  {shortfall[scenario]:E3}");
}

p.Lines[0].Pump = [1, 0, 0];
Console.WriteLine($"\nMean flow while the first pump is out: {WaterWorks.ExpectedPerformance(p):F1}");
