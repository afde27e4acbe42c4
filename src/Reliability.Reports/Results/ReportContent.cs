using System.Numerics;
using Reliability.Reports.Audit;

namespace Reliability.Reports.Results;

/// <summary>All that a report says, before it takes a format.</summary>
/// <remarks>Its components' probabilities are by index, and null where there are none.</remarks>
internal sealed record ReportContent(
    CompiledModel Model,
    ReportOptions Options,
    int Level,
    IReadOnlyList<double[]?> Probabilities,
    IReadOnlyList<Measure> Summary,
    ResultRows<StateRow> States,
    Attempt<Curves> Curves,
    Attempt<ResultRows<ImportanceRow>> Importance,
    Attempt<CutSets> CutSets,
    Attempt<Spread> Uncertainty
)
{
    /// <summary>Whether the system's chance of working is known to change with time.</summary>
    public bool IsTimed { get; init; }

    public bool HasPeriodicTests => Model.TestSchedules().Count > 0;

    /// <summary>Only a fault tree with NOT gates has them, beside its prime implicants in <see cref="CutSets"/>.</summary>
    public Attempt<CutSets>? CutSetsWithoutSuccesses { get; init; }

    /// <summary>Null unless the model was compiled to give them.</summary>
    public Attempt<IReadOnlyList<BlockRow>>? Blocks { get; init; }

    /// <summary>Null unless the model has event trees.</summary>
    public Attempt<SequenceResults>? Sequences { get; init; }

    /// <summary>This and the members down to <see cref="Identity"/> are null unless their sections are asked for.</summary>
    public Attempt<List<Verdict>>? Requirements { get; init; }

    public IReadOnlyList<Finding>? Findings { get; init; }

    public IReadOnlyList<Assumption>? Assumptions { get; init; }

    public IReadOnlyList<Input>? Inputs { get; init; }

    public Attempt<Sensitivities>? Sensitivity { get; init; }

    public Identity? Identity { get; init; }

    /// <summary>Empty unless the model is that of a safety function.</summary>
    public IReadOnlyList<Measure> Safety { get; init; } = [];

    /// <summary>Whether there is a system that works or fails, with its exact diagram. Only then are its states known.</summary>
    public bool HasExactSystem => !Model.IsEventTree && !Model.IsBounded;

    public string Title => Options.Title ?? Model.Name;

    /// <summary>The level of a system that never works is none of its states.</summary>
    public string LevelName =>
        Level > Model.States[^1] ? $"above {Model.StateName(Model.States[^1])}" : Model.StateName(Level);

    public Attempt<double> this[string key] =>
        Summary.FirstOrDefault(measure => measure.Key == key)?.Result ?? new(0, "It is not in the summary.");

    /// <summary>The sections that ask for <see cref="CutSets"/>. A model with one kind of sets gives it under either name.</summary>
    public static ReportSections SetsOf(CompiledModel model) =>
        model is { IsFaultTree: true, IsBounded: false, IsCoherent: false }
            ? ReportSections.PrimeImplicants
            : ReportSections.CutSets | ReportSections.PrimeImplicants;

    public bool Has(ReportSections section) => (Options.Sections & section) != 0;
}

/// <summary>Rows of which some columns may be empty, and why they are.</summary>
internal sealed record ResultRows<T>(IReadOnlyList<T> Rows, string? Gap);

/// <summary>A state of the system. <see cref="Frequency"/> is its share of the state vectors, which needs no data.</summary>
internal sealed record StateRow(
    int Value,
    string Name,
    double Frequency,
    double? Probability,
    double? AtLeast,
    double? Below
)
{
    public (string Key, double? Value)[] Measures =>
        [("probability", Probability), ("atLeast", AtLeast), ("frequency", Frequency)];
}

/// <summary>One step of one component. Only the structural importance needs no data.</summary>
internal sealed record ImportanceRow(
    ComponentInfo Component,
    int State,
    double Structural,
    ComponentImportance? Probabilistic,
    double? FussellVesely
)
{
    public string Label =>
        Component.States == 2
            ? Component.Name
            : $"{Component.Name}: {Component.StateName(State)} → {Component.StateName(State - 1)}";

    public (string Key, double? Value)[] Measures =>
        [
            ("structural", Structural),
            ("birnbaum", Probabilistic?.Birnbaum),
            ("criticality", Probabilistic?.Criticality),
            ("failureCriticality", Probabilistic?.FailureCriticality),
            ("repairCriticality", Probabilistic?.RepairCriticality),
            ("diagnostic", Probabilistic?.Diagnostic),
            ("raw", Probabilistic?.Raw),
            ("rrw", Probabilistic?.Rrw),
            ("fussellVesely", FussellVesely),
        ];
}

/// <summary>The minimal cut sets, or the prime implicants of a noncoherent model.</summary>
internal sealed record CutSets(
    BigInteger Count,
    IReadOnlyList<(int Order, BigInteger Count)> ByOrder,
    ResultRows<(MinimalSet Set, double? Probability)> Leading
)
{
    /// <summary>A limit on the leading sets. The counts are of all.</summary>
    public int? MaxOrder { get; init; }

    /// <summary>A limit on the leading sets.</summary>
    public double? MinProbability { get; init; }
}

/// <summary>The probability that a block has a value or, with none, that it is true; and the probability that it has not.</summary>
internal sealed record BlockRow(BlockInfo Block, int? Value, double Probability, double Complement)
{
    public string Name => Value is { } value ? FormattableString.Invariant($"{Block.Name} = {value}") : Block.Name;
}

/// <summary>The chance of working and that of being down, at each time of the curves.</summary>
internal sealed record Curve(double[] Up, double[] Down);

/// <summary>The chance of lasting without repair, of working at an instant with repair, and of lasting with repair.</summary>
internal sealed record Curves(double[] Times, Curve WithoutRepair, Attempt<Curve> WithRepair, Attempt<Curve> Lasting)
{
    /// <summary>The keys of the series that ignore repair.</summary>
    public static bool IgnoresRepair(string key) => key is "reliability" or "unreliability";

    public (string Key, double[]? Values)[] Series =>
        [
            ("reliability", WithoutRepair.Up),
            ("unreliability", WithoutRepair.Down),
            ("availability", WithRepair.Value?.Up),
            ("unavailability", WithRepair.Value?.Down),
        ];
}

/// <summary>The sampled distribution of the unavailability.</summary>
internal sealed record Spread(UncertaintyResult Result, long Seed)
{
    public (string Key, string Label, double Value)[] Measures =>
        [
            ("mean", "Mean", Result.Mean),
            ("standardDeviation", "Standard deviation", Result.StandardDeviation),
            ("standardError", "Standard error of the mean", Result.StandardError),
            ("percentile5", "5th percentile", Result.Quantile(0.05)),
            ("median", "Median", Result.Quantile(0.5)),
            ("percentile95", "95th percentile", Result.Quantile(0.95)),
        ];
}
