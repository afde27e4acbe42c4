using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>What an expression computes. The numbers are part of the table format.</summary>
internal enum ExpressionKind
{
    Constant,
    Time,

    /// <summary>One minus the input, losing no digits. This and the kinds before <see cref="Add"/> have one input.</summary>
    Complement,
    Negate,
    Abs,
    Acos,
    Asin,
    Atan,
    Cos,
    Cosh,
    Exp,
    Log,
    Log10,
    Sin,
    Sinh,
    Tan,
    Tanh,
    Sqrt,
    Ceiling,
    Floor,
    LogGamma,
    NormalQuantile,

    /// <summary>This and the kinds before <see cref="If"/> have two inputs.</summary>
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Min,
    Max,
    Equal,
    Less,

    /// <summary>A condition, the value when it is not zero, the value when it is.</summary>
    If,

    /// <summary>Failure rate, time. This and the kinds before <see cref="UniformDeviate"/> give a probability of failure.</summary>
    Exponential,

    /// <summary>Probability of failure at the start, failure rate, repair rate, time.</summary>
    Repairable,

    /// <summary>Scale, shape, location, time.</summary>
    Weibull,

    /// <summary>Mean and standard deviation of the logarithm, time.</summary>
    LogNormal,

    /// <summary>Shape, scale, time.</summary>
    Gamma,

    /// <summary>Failure rate, interval, first test, time. Repair takes no time.</summary>
    PeriodicTest,

    /// <summary>The eleven <see cref="ImperfectTestArguments"/>.</summary>
    ImperfectTest,

    /// <summary>Time. The value is what the user's method returns.</summary>
    Method,

    /// <summary>A lifetime law, its mean, the repair rate. It has a value without repair and in the long run only.</summary>
    Renewal,

    /// <summary>Least, greatest. A deviate's value is its mean, except in a trial of an uncertainty analysis.</summary>
    UniformDeviate,

    /// <summary>Mean, standard deviation.</summary>
    NormalDeviate,

    /// <summary>Mean, standard deviation of the logarithm.</summary>
    LogNormalDeviate,

    /// <summary>Shape, scale.</summary>
    GammaDeviate,

    /// <summary>The two shapes.</summary>
    BetaDeviate,

    /// <summary>The lower bound, then the upper bound and the weight of each bin.</summary>
    HistogramDeviate,

    /// <summary>The nine <see cref="ProofTestInput"/>. It gives a probability of failure, and is no deviate.</summary>
    ProofTest = 64,

    /// <summary>The <see cref="StaggeredInput"/>: a common cause among members whose tests are staggered.</summary>
    StaggeredCause,
}

/// <summary>One step of the arithmetic behind a model's probabilities. Its inputs are the indexes of earlier expressions.</summary>
internal readonly record struct Expression(ExpressionKind Kind, EquatableArray<int> Inputs, double Constant = 0)
{
    public bool IsDeviate => Kind is >= ExpressionKind.UniformDeviate and < ExpressionKind.ProofTest;

    public bool IsTest =>
        Kind is ExpressionKind.PeriodicTest or ExpressionKind.ImperfectTest or >= ExpressionKind.ProofTest;

    public bool HasRightInputCount =>
        Kind == ExpressionKind.HistogramDeviate
            ? Inputs.Count >= 3 && Inputs.Count % 2 == 1
            : Inputs.Count == InputCount(Kind);

    /// <summary>For any kind but a histogram.</summary>
    public static int InputCount(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Constant or ExpressionKind.Time => 0,
            < ExpressionKind.Add or ExpressionKind.Method => 1,
            ExpressionKind.If or ExpressionKind.LogNormal or ExpressionKind.Gamma or ExpressionKind.Renewal => 3,
            ExpressionKind.Repairable or ExpressionKind.Weibull or ExpressionKind.PeriodicTest => 4,
            ExpressionKind.ImperfectTest => 11,
            ExpressionKind.ProofTest => 9,
            ExpressionKind.StaggeredCause => StaggeredInput.Time + 1,
            _ => 2,
        };
}
