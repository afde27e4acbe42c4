namespace Reliability.Core.Laws;

// Where each argument of a law stands among the inputs of its expression. The order is part of the table format.

/// <summary>The inputs of <see cref="ExpressionKind.Exponential"/>.</summary>
internal static class ExponentialInput
{
    public const int Rate = 0;
    public const int Time = 1;
}

/// <summary>The inputs of <see cref="ExpressionKind.Repairable"/>.</summary>
internal static class RepairableInput
{
    public const int FailedAtStart = 0;
    public const int FailureRate = 1;
    public const int RepairRate = 2;
    public const int Time = 3;
}

/// <summary>The inputs of <see cref="ExpressionKind.Weibull"/>.</summary>
internal static class WeibullInput
{
    public const int Scale = 0;
    public const int Shape = 1;
    public const int Location = 2;
    public const int Time = 3;
}

/// <summary>The inputs of <see cref="ExpressionKind.LogNormal"/>.</summary>
internal static class LogNormalInput
{
    public const int Mu = 0;
    public const int Sigma = 1;
    public const int Time = 2;
}

/// <summary>The inputs of <see cref="ExpressionKind.Gamma"/>.</summary>
internal static class GammaInput
{
    public const int Shape = 0;
    public const int Scale = 1;
    public const int Time = 2;
}

/// <summary>The inputs of <see cref="ExpressionKind.PeriodicTest"/>.</summary>
internal static class PeriodicTestInput
{
    public const int Rate = 0;
    public const int Interval = 1;
    public const int FirstTest = 2;
    public const int Time = 3;
}

/// <summary>The inputs of <see cref="ExpressionKind.ImperfectTest"/>.</summary>
internal static class ImperfectTestInput
{
    public const int Rate = 0;
    public const int RateUnderTest = 1;
    public const int RepairRate = 2;
    public const int Interval = 3;
    public const int FirstTest = 4;
    public const int Harm = 5;
    public const int Duration = 6;
    public const int AvailableUnderTest = 7;
    public const int Detection = 8;
    public const int BadRepair = 9;
    public const int Time = 10;
}

/// <summary>The inputs of <see cref="ExpressionKind.ProofTest"/>.</summary>
internal static class ProofTestInput
{
    /// <summary>Of all dangerous failures, detected or not.</summary>
    public const int Rate = 0;

    /// <summary>The share of them that diagnostics find at once.</summary>
    public const int Detected = 1;

    /// <summary>The share of the rest that a test finds.</summary>
    public const int Coverage = 2;
    public const int RepairRate = 3;

    /// <summary>If this is 0, repair is instant and its rate does not count.</summary>
    public const int RepairTakesTime = 4;
    public const int Interval = 5;
    public const int FirstTest = 6;

    /// <summary>Of the failures that call for a trip. It does not enter the probability of failure.</summary>
    public const int SafeRate = 7;
    public const int Time = 8;
}

/// <summary>
/// The inputs of <see cref="ExpressionKind.StaggeredCause"/>. The first eight are the <see cref="ProofTestInput"/> of the
/// event itself, but for the first test. Only the event of all members has rates there.
/// </summary>
internal static class StaggeredInput
{
    /// <summary>There is an event for each set of members, so they must be few.</summary>
    public const int MostMembers = 6;

    /// <summary>The rate of the common failures that tests find, whichever members they have still to be mended in.</summary>
    public const int HiddenRate = ProofTestInput.FirstTest;

    /// <summary>The members that the event fails, a bit for each.</summary>
    public const int Set = 8;
    public const int MemberCount = 9;

    /// <summary>The first test of each member. There is room for the most, and the rest is 0.</summary>
    public const int FirstTests = 10;
    public const int Time = FirstTests + MostMembers;
}

/// <summary>The inputs of <see cref="ExpressionKind.Renewal"/>.</summary>
internal static class RenewalInput
{
    public const int Lifetime = 0;
    public const int MeanLife = 1;
    public const int RepairRate = 2;
}

/// <summary>The inputs of the deviates that have two.</summary>
internal static class DeviateInput
{
    // Uniform.
    public const int Least = 0;
    public const int Greatest = 1;

    // Normal and lognormal. The standard deviation comes second.
    public const int Mean = 0;

    // Gamma.
    public const int Shape = 0;
    public const int Scale = 1;

    // Beta.
    public const int Alpha = 0;
    public const int Beta = 1;
}
