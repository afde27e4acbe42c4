using System.Globalization;
using Reliability.Core.Laws;

namespace Reliability.Core.Numbers;

/// <summary>What the numbers of a variable, a group or a block are called, as in the attributes, and what they may be.</summary>
internal static class NumberKeys
{
    public const string Availability = "Availability";
    public const string Unavailability = "Unavailability";
    public const string Probability = "Probability";
    public const string Probabilities = "Probabilities";
    public const string Mttf = "Mttf";
    public const string FailureRate = "FailureRate";
    public const string Mttr = "Mttr";
    public const string RepairRate = "RepairRate";
    public const string Scale = "Scale";
    public const string Shape = "Shape";
    public const string Location = "Location";
    public const string Mu = "Mu";
    public const string Sigma = "Sigma";
    public const string Interval = "Interval";
    public const string FirstTest = "FirstTest";
    public const string Detected = "Detected";
    public const string Coverage = "Coverage";
    public const string SafeFailureRate = "SafeFailureRate";
    public const string BetaDetected = "BetaDetected";
    public const string Dormancy = "Dormancy";
    public const string Switch = "Switch";
    public const string Factors = "Factors";
    public const string Size = "Size";
    public const string Susceptibility = "Susceptibility";

    /// <summary>The one number of a file's parameter, which goes by the parameter's name alone.</summary>
    public const string Own = "";

    public static IReadOnlyList<string> OfTests { get; } = [Interval, FirstTest, Detected, Coverage, SafeFailureRate];

    /// <summary>Such as <c>Factors[1]</c>.</summary>
    public static string Element(string list, int index) => $"{list}[{index.ToString(CultureInfo.InvariantCulture)}]";

    /// <summary>The key of a common-cause factor, by its position.</summary>
    public static string OfFactor(CommonCauseModel model, int index) =>
        model == CommonCauseModel.Beta ? model.ToString() : Element(model.ToString(), index);

    /// <summary>What a number is while it is left out; null if it has to be given, or follows another.</summary>
    public static double? DefaultOf(string key) =>
        key switch
        {
            Location or Detected or SafeFailureRate => 0,
            Coverage => 1,
            _ => null,
        };

    public static Domain DomainOf(LawForm form, string key) =>
        (form, key) switch
        {
            // The user names a chain's rates, and may have chosen any of the words below.
            (LawForm.Markov, _) => Domain.NonNegative,
            (LawForm.Call, [.., ']']) => DomainOf(form, key.Split('[')[0]),
            (LawForm.Parameter, _) => Domain.Finite,
            (LawForm.Distribution or LawForm.Group or LawForm.Standby or LawForm.Dependency, _) => Domain.Probability,
            (LawForm.Gamma, Shape) => Domain.Shape,
            (_, Availability or Unavailability or Probability or Detected or Coverage or Susceptibility) =>
                Domain.Probability,
            (_, Mttf or Mttr or Scale or Shape or Sigma or Interval or Size) => Domain.Positive,
            (_, Mu) => Domain.Finite,
            _ => Domain.NonNegative,
        };
}
