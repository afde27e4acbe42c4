using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Data;

public class DataMistakeTests
{
    private const string Pair =
        "[Component(Unavailability = 0.1)] public partial bool A { get; set; } [Component(Unavailability = 0.1)] public partial bool B { get; set; }";

    [Theory]
    [InlineData("[Component(Availability = 1.2)] bool", "REL104", "Availability = 1.2", "from 0 to 1")]
    [InlineData("[Component(Unavailability = double.NaN)] bool", "REL104", "Unavailability = double.NaN", "is NaN")]
    [InlineData("[BasicEvent(Probability = -0.1)] bool", "REL104", "Probability = -0.1", "is -0.1")]
    [InlineData("[Component(Mttf = 0)] bool", "REL104", "Mttf = 0", "above 0")]
    [InlineData("[Component(Mttf = 1e-320)] bool", "REL104", "Mttf = 1e-320", "reciprocal")]
    [InlineData(
        "[Component(FailureRate = double.PositiveInfinity)] bool",
        "REL104",
        "FailureRate = double.PositiveInfinity",
        "finite"
    )]
    [InlineData("[Component(Mttf = 5, RepairRate = -1)] bool", "REL104", "RepairRate = -1", "0 or more")]
    [InlineData(
        "[Component(Probabilities = [0.5, 0.2, 0.2])] int",
        "REL104",
        "Probabilities = [0.5, 0.2, 0.2]",
        "sum to 0.9"
    )]
    [InlineData("[Component(Probabilities = [0.6, -0.1, 0.5])] int", "REL104", "-0.1", "from 0 to 1")]
    [InlineData("[Component(Availability = 0.9, Mttf = 5)] bool", "REL104", "Mttf = 5", "both Availability and Mttf")]
    [InlineData(
        "[Component(Mttf = 5, Mttr = 1, RepairRate = 1)] bool",
        "REL104",
        "RepairRate = 1",
        "both Mttr and RepairRate"
    )]
    [InlineData("[Component(Mttr = 1)] bool", "REL104", "Mttr = 1", "goes with a failure rate")]
    [InlineData("[Component(States = 3, Mttf = 5)] int", "REL104", "Mttf = 5", "two states")]
    [InlineData(
        "[Component(Mttf = 5), Gamma(Shape = 1, Scale = 1)] bool",
        "REL104",
        "Gamma(Shape = 1, Scale = 1)",
        "both Mttf and Gamma"
    )]
    [InlineData("[Component, Weibull(Scale = 1)] bool", "REL104", "Weibull(Scale = 1)", "needs its Shape")]
    [InlineData("[Component, LogNormal(Mu = 1, Sigma = 0)] bool", "REL104", "Sigma = 0", "above 0")]
    [InlineData(
        "[Component, PeriodicTest(Interval = 5)] bool",
        "REL104",
        "PeriodicTest(Interval = 5)",
        "constant failure rate"
    )]
    [InlineData(
        "[Condition, Weibull(Scale = 1, Shape = 1)] bool",
        "REL104",
        "Weibull(Scale = 1, Shape = 1)",
        "fixed probabilities only"
    )]
    [InlineData("[Component(States = 3), Transition(3, 1, 0.5)] int", "REL104", "3", "from 0 to 2")]
    [InlineData("[Component(States = 3), Transition(2, \"1\", 0.5)] int", "REL104", "\"1\"", "no state")]
    [InlineData("[Component(States = 3), Transition(2, 1, -0.5)] int", "REL104", "-0.5", "0 or more")]
    [InlineData("[Component, Transition(true, true, 0.5)] bool", "REL104", "true", "another state")]
    [InlineData(
        "[Component(States = 3), Transition(2, 1, 0.5), Transition(2, 1, 0.7)] int",
        "REL104",
        "Transition(2, 1, 0.7)",
        "already has"
    )]
    [InlineData(
        "[Component(States = 3), Transition(0, 1, 0.5)] int",
        "REL104",
        "Transition(0, 1, 0.5)",
        "starts in its best state"
    )]
    [InlineData(
        "[Component(States = 65), Transition(64, 1, 0.5)] int",
        "REL104",
        "Transition(64, 1, 0.5)",
        "at most 64"
    )]
    [InlineData(
        "static double Life(double t) => t; [Component, Lifetime(\"Lfie\")] bool",
        "REL102",
        "\"Lfie\"",
        "Did you mean 'Life'?"
    )]
    [InlineData(
        "double Life(double t) => t; [Component, Lifetime(nameof(Life))] bool",
        "REL107",
        "nameof(Life)",
        "static double Life(double t)"
    )]
    [InlineData(
        "[Component, Uncertain(ErrorFactor = 3)] bool",
        "REL104",
        "Uncertain(ErrorFactor = 3)",
        "declares no number"
    )]
    [InlineData(
        "[Component(Mttf = 5), Uncertain(Of = \"Mttr\", ErrorFactor = 3)] bool",
        "REL104",
        "Of = \"Mttr\"",
        "\"Mttf\""
    )]
    [InlineData("[Component(Mttf = 5), Uncertain] bool", "REL104", "Uncertain", "ErrorFactor or StandardDeviation")]
    [InlineData(
        "[Component(Mttf = 5), Uncertain(ErrorFactor = 0.5)] bool",
        "REL104",
        "ErrorFactor = 0.5",
        "at least 1"
    )]
    [InlineData(
        "[Component(Mttf = 5), Uncertain(Distribution.Normal, StandardDeviation = 2)] bool",
        "REL104",
        "StandardDeviation = 2",
        "reaches from -7"
    )]
    [InlineData(
        "[Component(Mttf = 5), Uncertain(Distribution.Beta, StandardDeviation = 2)] bool",
        "REL104",
        "Distribution.Beta",
        "a probability only"
    )]
    [InlineData(
        "[Component(Unavailability = 0.1), Uncertain(Distribution.Beta, StandardDeviation = 0.4)] bool",
        "REL104",
        "StandardDeviation = 0.4",
        "no Beta distribution"
    )]
    [InlineData(
        "[Component(Probabilities = [0.5, 0.5]), Uncertain(ErrorFactor = 3)] int",
        "REL104",
        "Uncertain(ErrorFactor = 3)",
        "Dirichlet"
    )]
    [InlineData(
        "[Component(Mttf = 5, Mttr = 1), Uncertain(ErrorFactor = 3, Shared = \"s\"), Uncertain(Of = \"Mttr\", ErrorFactor = 3, Shared = @\"s\")] bool",
        "REL104",
        "Shared = @\"s\"",
        "another mean"
    )]
    public void A_wrong_number_is_one_error_at_its_argument(string declaration, string id, string at, string says)
    {
        var (attributes, type) = (
            declaration[..declaration.LastIndexOf(' ')],
            declaration[declaration.LastIndexOf(' ')..]
        );
        Check(
            $"[ReliabilityModel] public partial class M {{ {attributes} public partial {type} X {{ get; set; }} [Structure] public {type} S => X; }}",
            id,
            at,
            says
        );
    }

    [Theory]
    [InlineData("CommonCause(\"A\", \"B\")", "", "REL104", "CommonCause(\"A\", \"B\")", "exactly one")]
    [InlineData("CommonCause(\"A\", \"B\", Beta = 2)", "", "REL104", "Beta = 2", "from 0 to 1")]
    [InlineData("CommonCause(\"A\", Beta = 0.1)", "", "REL104", "CommonCause(\"A\", Beta = 0.1)", "two members")]
    [InlineData("CommonCause(\"A\", \"B\", Phi = [0.5, 0.1])", "", "REL104", "Phi = [0.5, 0.1]", "sum to 0.6")]
    [InlineData("CommonCause(\"A\", \"B\", Mgl = [0.5, 0.1])", "", "REL104", "Mgl = [0.5, 0.1]", "at most 1 factor,")]
    [InlineData(
        "CommonCause(\"A\", \"B\", Beta = 0.1, SplitRate = true)",
        "",
        "REL104",
        "SplitRate = true",
        "constant failure rate"
    )]
    [InlineData("CommonCause(\"A\", \"Z\", Beta = 0.1)", "", "REL102", "\"Z\"", "'Z'")]
    [InlineData(
        "CommonCause(\"A\", \"B\", Beta = 0.1), CommonCause(@\"B\", \"A\", Beta = 0.1)",
        "",
        "REL107",
        "@\"B\"",
        "already in a group"
    )]
    [InlineData(
        "CommonCause(\"A\", \"C\", Beta = 0.1)",
        "[Component(Unavailability = 0.2)] public partial bool C { get; set; }",
        "REL107",
        "\"C\"",
        "data differ"
    )]
    [InlineData(
        "CommonCause(\"C\", Beta = 0.1)",
        "[Component(Count = 2)] public partial bool[] C { get; }",
        "REL107",
        "\"C\"",
        "declares no data"
    )]
    public void A_wrong_group_is_one_error_at_its_argument(
        string group,
        string more,
        string id,
        string at,
        string says
    ) =>
        Check(
            $"[ReliabilityModel, {group}] public partial class M {{ {Pair} {more} [Structure] public bool S => A || B; }}",
            id,
            at,
            says
        );

    private static void Check(string source, string id, string at, string says)
    {
        var run = new UserProject(source).Generate();
        var error = Assert.Single(run.Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.Contains(says, error.ToString());
        Assert.Equal((id, at), (error.Id, run.TextAt(error)));
    }
}
