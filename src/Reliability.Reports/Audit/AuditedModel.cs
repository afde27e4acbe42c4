using Reliability.Core.Description;
using Reliability.Numbers;

namespace Reliability.Reports.Audit;

/// <summary>A model with the numbers that a report on it uses, and what its compiler has noted about them.</summary>
internal sealed class AuditedModel
{
    public AuditedModel(CompiledModel model, ReportOptions options)
    {
        Model = model;
        Given = options.Probabilities is { } given ? model.Own(given) : null;
        Level = options.Level;
        Numbers = NumbersOf(model);

        // Such a set was made from other parameters, which decide its dependent groups and frequencies too.
        var other = Given is not null && Given.Model != model ? NumbersOf(Given.Model) : null;
        NumbersOfGiven = other is not null && Differ(other, Numbers!) ? other : null;
    }

    public CompiledModel Model { get; }

    /// <summary>The probabilities of a what-if; null if the report follows the model's own data.</summary>
    public ProbabilitySet? Given { get; }

    public SystemLevel Level { get; }

    /// <summary>Null for a model that was generated without the names of its numbers.</summary>
    public NumberValues? Numbers { get; }

    /// <summary>The parameters that <see cref="Given"/> was made from; null if they are the model's.</summary>
    public NumberValues? NumbersOfGiven { get; }

    /// <summary>Null for a model of the first release, of which neither requirements nor findings are known.</summary>
    public Provenance? Provenance => Numbers?.Index.Book.Provenance;

    /// <summary>Whether any number is not the one that the model was compiled with.</summary>
    public bool HasChangedNumbers => Numbers is not null && Differ(Numbers, new(Numbers.Index));

    /// <summary>Whether the what-if differs from the model's own data in anything.</summary>
    public bool IsWhatIf =>
        Given is not null && (NumbersOfGiven is not null || Given.Time is not null || Variables.Any(IsOverridden));

    public IEnumerable<int> Variables => Enumerable.Range(0, Model.Description.Variables.Count);

    /// <summary>Whether the what-if gives a variable other probabilities than its law does.</summary>
    public bool IsOverridden(int variable) =>
        Given is not null && !SlotsOf(Given, variable).SequenceEqual(SlotsOf(Given.Model.Declared, variable));

    /// <summary>The probabilities of a variable's states, worst first; NaN where the set has none.</summary>
    public ReadOnlySpan<double> SlotsOf(ProbabilitySet p, int variable) =>
        p.Slots.Slice(Model.Structure.Offsets[variable], Model.Structure.VariableStates[variable]);

    public string NameOf(int variable) => Model.Description.Variables[variable].Name;

    private static bool Differ(NumberValues one, NumberValues other) =>
        one.MissionTime != other.MissionTime || !one.Recipes.SequenceEqual(other.Recipes);

    private static NumberValues? NumbersOf(CompiledModel model)
    {
        try
        {
            return model.CopyNumbers();
        }
        catch (NotSupportedException)
        {
            // The laws themselves are then all that there is to show.
            return null;
        }
    }
}
