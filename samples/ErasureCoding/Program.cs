using ErasureCoding;
using Reliability;

const double Year = 8_760;

(string Name, CompiledModel Model)[] layouts =
[
    ("RAID 5, 7+1", Raid5.Model),
    ("RAID 6, 6+2", Raid6.Model),
    ("10+4, one rebuild at a time", ThrottledStripe.Model),
    ("10+4", Stripe.Model),
    ("10+4, all in one rack", StripeInOneRack.Model),
    ("100 stripes of 10+4", Cluster.Model),
];

// Data are lost the first time that too many disks are down at once, so this is a question of life and not of availability.
Console.WriteLine($"{"Layout",-28}  {"Loss in a year",14}  {"Nines",5}  {"MTTDL, years",12}  {"Never rebuilt",13}");
foreach (var (name, model) in layouts)
{
    var loss = model.UnreliabilityWithRepairAt(Year);
    var nines = Math.Floor(-Math.Log10(loss));
    Console.WriteLine($"{name,-28}  {loss,14:0.00e+0}  {nines,5}  {model.MttfWithRepair() / Year,12:0.00e+0}  {model.Mttf() / Year,13:F1}");
}

Console.WriteLine("\nIndependent failures hardly threaten a wide code. What the disks have in common decides.");
