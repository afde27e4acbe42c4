using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Evaluation;

namespace Reliability.Time;

/// <summary>A model's common-cause groups, and the laws of their variables one by one. No question allocates.</summary>
internal sealed class CommonCauses
{
    /// <summary>
    /// Shares of a probability give a member a better chance of survival than its own law does. The excess is of the
    /// second order while failure is rare, and a figure is refused once it passes this factor.
    /// </summary>
    private const double MostOverstatement = 2;

    private readonly CompiledModel _model;
    private readonly LawSet _data;

    // For each law in a group, the expressions that it needs at a new time.
    private readonly Dictionary<int, int[]> _needed = [];

    // Of the relevant members with shares of a probability, one for each way of sharing.
    private readonly int[] _sharing;

    // The same model with the member's whole law in the place of each share; null if there is no share.
    private readonly CompiledModel? _unshared;

    public CommonCauses(CompiledModel model)
    {
        _model = model;
        _data = model.Data;
        Map = new(model.Description);
        var grouped = Map.Groups.SelectMany(group => group.Variables).ToList();
        foreach (var alike in grouped.GroupBy(variable => _data.Laws[variable]))
        {
            var needed = _data.Needed([alike.First()], ExpressionUses.Time);
            foreach (var variable in alike)
            {
                _needed.Add(variable, needed);
            }
        }

        _sharing = [.. grouped.Where(IsSharingMember).DistinctBy(LawsOfCauses)];
        if (grouped.Exists(variable => ShareOf(variable) is not null))
        {
            var laws = ProbabilityShare.Unshared(_data);
            _unshared = new(new(model.Structure, model.Description, laws), model.Lifetimes);
        }
    }

    public CommonCauseMap Map { get; }

    public ProbabilityShare? ShareOf(int variable) => ProbabilityShare.Of(_data, _data.Laws[variable]);

    /// <summary>The probability that a member's own failure, or an event, is there at a time, repair included. It may be NaN.</summary>
    public ComplementPair At(int variable, double t)
    {
        var laws = _model.TimeEvaluator.Laws;
        using var work = Scratch.Rent(laws.WorkLength + 2);
        var states = work.Span[^2..];
        laws.Run(_needed[variable], t, Regime.WithRepair, work.Span);
        laws.Fill(_data.Laws[variable], t, Regime.WithRepair, work.Span[..^2], states);
        return new(states[0], states[1]);
    }

    /// <summary>As <see cref="CompiledModel.TryFillAhead"/> for a variable that works. A share gives its member's whole law.</summary>
    public ComplementPair WholeAhead(int variable, double age, double t)
    {
        Span<double> states = stackalloc double[2];
        (_unshared ?? _model).TryFillAhead(variable, state: 1, age, t, states);
        return new(states[0], states[1]);
    }

    /// <summary>Throws if by this time a group has plainly lengthened the life of a member that matters.</summary>
    public void RequireFairShares(double t, Regime regime)
    {
        foreach (var member in _sharing)
        {
            RequireFairShares(member, t, regime);
        }
    }

    /// <summary>The same for one member.</summary>
    public void RequireFairShares(int member, double t, Regime regime)
    {
        if (ShareOf(member) is not { } own)
        {
            return;
        }

        var laws = _model.TimeEvaluator.Laws;
        using var work = Scratch.Rent(laws.WorkLength);
        laws.Run(_needed[member], t, regime, work.Span);
        var declared = laws.ValueOf(own.Total, work.Span).Complement;
        if (declared * MostOverstatement >= 1)
        {
            return;
        }

        // This is 1 - fraction × Q, without a subtraction that cancels.
        double Spared(double fraction) => 1 - fraction + (fraction * declared);
        var shared = Spared(own.Fraction);
        foreach (var commonEvent in Map.EventsOf(member))
        {
            shared *= Spared(ShareOf(commonEvent)?.Fraction ?? 0);
        }

        if (shared > declared * MostOverstatement)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"At t = {t}, {_model.TimeEvaluator.NameOf(member)} works with probability {declared:G3} by its data, "
                )
                    + FormattableString.Invariant($"but with {shared:G3} in its common-cause group. ")
                    + "The group shares out a probability, which holds only while failure is unlikely. "
                    + "In a [CommonCause] attribute, set SplitRate = true; or ask at an earlier time."
            );
        }
    }

    private bool IsSharingMember(int variable) =>
        Map.EventsOf(variable).Length > 0 && _model.Structure.IsRelevant(variable) && ShareOf(variable) is not null;

    private EquatableArray<Law> LawsOfCauses(int member) =>
        Map.EventsOf(member).Prepend(member).Select(variable => _data.Laws[variable]).ToEquatable();
}
