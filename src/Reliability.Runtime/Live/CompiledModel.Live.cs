using Reliability.Live;

namespace Reliability;

public sealed partial class CompiledModel
{
    private Margins? _margins;
    private GroupStarts? _groupStarts;

    /// <summary>They depend on no number, so all forms of a model share them.</summary>
    internal Margins Margins => Origin._margins ??= new(Origin);

    /// <summary>For a model that has dependent groups.</summary>
    internal GroupStarts GroupStarts => _groupStarts ??= new(this);

    /// <summary>A new record of a running system, in which nothing is observed yet.</summary>
    /// <param name="p">
    /// The probabilities of components that are not observed or have no lifetime, which are copied; the declared data if left out.
    /// </param>
    public LiveState CreateLiveState(ProbabilitySet? p = null)
    {
        RequireExact();
        RequireLevels("A live state");
        var prior = Own(p ?? Declared);
        prior.RequireAllCauses();

        // A set that was made from parameters brings their lifetimes, unless this model has numbers of its own.
        if (Source is { Whole: var whole } && prior.Model != whole && prior.Model.Origin == whole)
        {
            return new(Following(prior.Model), prior.Slots.ToArray());
        }

        var model = prior.Model.Origin == this ? prior.Model : this;
        model.RequireCompiledLogic();
        return new(model, prior.Slots.ToArray());
    }
}
