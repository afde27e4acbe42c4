namespace Reliability.Core.Analysis;

/// <summary>When a figure meets its requirement. The build and a report judge alike, and both grant rounding.</summary>
internal static class RequirementRules
{
    /// <summary>Half the spacing of doubles below 1: the error in a probability near 1 as it was written.</summary>
    public const double LiteralRounding = 5.6e-17;

    /// <summary>The evaluators' relative error, within which a design that meets its figure exactly must pass.</summary>
    private const double Rounding = 1e-12;

    /// <summary>An availability that was computed, such as 99.999 / 100, has been rounded up to this many times.</summary>
    private const int RoundingsOfConstant = 4;

    /// <summary>Those roundings count for no more than this part of the unavailability that is allowed.</summary>
    private const double MostSlack = 1e-4;

    /// <summary>The greatest unavailability that meets a required availability, once rounding is granted.</summary>
    public static double AllowedUnavailability(double required, double errorOfInputs)
    {
        if (required == 1)
        {
            return 0;
        }

        var unavailability = 1 - required;
        var rounding = (RoundingsOfConstant * LiteralRounding) + errorOfInputs;
        var slack = Math.Max(LiteralRounding, Math.Min(rounding, MostSlack * unavailability));
        return (unavailability * (1 + Rounding)) + slack;
    }

    /// <summary>Compares whichever of the two probabilities is the smaller, as that one has all its digits.</summary>
    public static bool MeetsAvailability(double availability, double unavailability, double required, double allowed) =>
        required < 0.5 ? availability >= required * (1 - Rounding) : unavailability <= allowed;

    /// <summary>A design that meets its figure exactly must pass, whichever way the integration rounds.</summary>
    public static bool MeetsMean(double mean, double allowed) => mean <= allowed * (1 + CurveMean.Tolerance);
}
