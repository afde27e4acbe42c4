using Reliability;
using Report;

var folder = args.FirstOrDefault() ?? "artifacts";
var options = new ReportOptions { Title = "Cooling water", TimeUnit = "h" };

Cooling.Model.WriteReport(Path.Combine(folder, "cooling.html"), options);

// The extension picks the format.
foreach (var name in new[] { "cooling.json", "cooling.csv", "cooling.dot", "cooling.mmd" })
{
    Cooling.Model.WriteReport(Path.Combine(folder, name), options);
}

// What if the diesel is away for repair?
var p = new Cooling.Probabilities { Diesel = Probability.Failed };
var report = Cooling.Model.CreateReport(options with { Title = "Cooling water without the diesel", Probabilities = p });
File.WriteAllText(Path.Combine(folder, "without-diesel.html"), report.ToHtml());

Console.WriteLine($"Open {Path.GetFullPath(Path.Combine(folder, "cooling.html"))}");
