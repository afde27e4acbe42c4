using Reliability;
using SafetyLoop;

var loop = OverpressureTrip.Model;
var mission = loop.MissionTime!.Value;
const double Year = OverpressureTrip.Year;

var pfd = loop.AverageUnavailability(0, mission);
Console.WriteLine($"PFDavg over ten years:         {pfd:0.00e0}, in the band of SIL {SilBand.OfPfdAverage(pfd)}");
Console.WriteLine($"  in the first year:           {loop.AverageUnavailability(0, Year):0.00e0}");
Console.WriteLine($"  in the last year:            {loop.AverageUnavailability(mission - Year, mission):0.00e0}");

var pfh = loop.AverageUndetectedFailureFrequency(0, mission);
Console.WriteLine($"PFH, undetected failures only: {pfh:0.00e0}, in the band of SIL {SilBand.OfPfh(pfh)}");
Console.WriteLine($"PFH, all failures:             {loop.AverageFailureFrequency(0, mission):0.00e0}");
Console.WriteLine($"Years between spurious trips:  {1 / loop.SpuriousTripRate() / Year:F0}");
