using Noncoherent;

var state = new Multiprocessor();
Console.WriteLine($"Works with five processors: {state.Works}");
(state.Processors[0], state.Processors[1]) = (false, false);
Console.WriteLine($"Works with three: {state.Works}");

// The model declares no data, so they are given here.
var p = new Multiprocessor.Probabilities();
for (var i = 0; i < p.Processors.Length; i++)
{
    p.Processors[i] = 0.9 - (0.1 * i);
}

Console.WriteLine($"Availability: {Multiprocessor.Availability(p):F4}");

Span<double> gradient = stackalloc double[Multiprocessor.Model.GradientLength];
Multiprocessor.Gradient(p, gradient);
Console.WriteLine("\nDerivative of availability (negative: a better processor makes a worse system)");
foreach (var processor in Multiprocessor.Model.Components)
{
    Console.WriteLine($"  {processor.Name}  {gradient[processor.Index]:F4}");
}
