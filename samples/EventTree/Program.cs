using EventTree;

var reactor = Reactor.Model;

Console.WriteLine("After a loss of cooling water   Probability   In a year");
foreach (var sequence in reactor.Sequences)
{
    Console.WriteLine($"  {sequence.Name,-29} {sequence.Probability(),11:G4} {sequence.Frequency(),11:G4}");
}

var damage = reactor.Union(reactor.Sequences.Where(sequence => sequence.Name is nameof(Ending.Overheated) or nameof(Ending.Runaway)));
Console.WriteLine($"\nDamage in a year: {damage.Frequency():G4}; with uncertain data, {damage.Uncertainty()}");

// The power supply comes first: it takes the quench and the cooler at once.
var runaway = reactor.Sequences.Single(sequence => sequence.Name == nameof(Ending.Runaway));
Console.WriteLine("\nWays to a runaway, in a year");
foreach (var set in runaway.CutSets())
{
    Console.WriteLine($"  {set.Events,-40} {set.Frequency:G3}");
}

Console.WriteLine("\nThe share of runaways that a perfect part would prevent");
foreach (var row in runaway.Importance().OrderByDescending(row => row.Criticality))
{
    Console.WriteLine($"  {row.Name,-18} {row.Criticality,7:P1}");
}
