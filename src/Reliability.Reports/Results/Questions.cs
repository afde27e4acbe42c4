namespace Reliability.Reports.Results;

/// <summary>The question that each section answers. Those of single figures stand with their <see cref="Measure"/>.</summary>
internal static class Questions
{
    public const string Sequences =
        "How likely is each end once its initiating event has occurred, and how often does it come?";
    public const string Requirements =
        "Does the design meet its targets with the data of this report, and by how much?";
    public const string Findings = "Where is the design weak, or the model doubtful?";
    public const string Assumptions = "What do the results take for granted?";
    public const string Time = "How likely is the system to be up at a time, and to have stayed up until then?";
    public const string Importance = "Which components matter most?";
    public const string Sensitivity = "Which numbers does the result depend on most?";
    public const string CutSets = "Which combinations bring the system down?";
    public const string Blocks = "How likely is each to be true, or to have each value?";
    public const string States = "How likely is the system to be in each state?";
    public const string Uncertainty = "How far could the unavailability be off, as the data are uncertain?";
    public const string Inputs = "Which numbers were used, and where do they come from?";

    public const string OfImportance =
        "Criticality: how likely is it to be why the system is down? Birnbaum: how likely is its state to decide the system's? "
        + "Fussell-Vesely: how likely is it to be in a failed cut set, if the system is down? "
        + "Diagnostic: how likely is it to be failed, if the system is down? "
        + "RAW: by what factor does the unavailability rise if it is failed? RRW: by what factor does that fall if it is perfect? "
        + "Structural: in what share of the other components' states does it decide?";
}
