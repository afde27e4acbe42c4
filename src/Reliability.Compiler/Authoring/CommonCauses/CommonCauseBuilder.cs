using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks a model's common-cause groups and adds their events, after its components and before its blocks.</summary>
internal sealed class CommonCauseBuilder
{
    private const string DefaultName = "CommonCause";

    private readonly DefinitionBuilder _builder;
    private readonly NumberScope _numbers;
    private readonly ProblemList _problems;
    private readonly Func<string, string, bool> _areCopies;

    // For each member's variable, the events that fail it too.
    private readonly Dictionary<int, List<NamedGate>> _causes = [];
    private readonly HashSet<string> _groupNames = [];

    private CommonCauseBuilder(
        IReadOnlyList<UncertaintyDeclaration> uncertainties,
        Func<string, string, bool> areCopies,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        _areCopies = areCopies;
        _builder = builder;
        _numbers = new("the common-cause groups", uncertainties, builder.Data, problems);
        _problems = problems;
    }

    private DataBuilder Data => _builder.Data;

    /// <param name="groups">All of the model's own groups.</param>
    /// <param name="uncertainties">The distributions of their factors.</param>
    /// <param name="resolve">What a name stands for, such as an array's elements; null once it is reported as unknown.</param>
    /// <param name="areCopies">Whether two names stand for one declaration in different copies of a subsystem.</param>
    /// <param name="builder">The model so far.</param>
    /// <param name="problems">Takes mistakes.</param>
    /// <returns>For each member, and each block of a subsystem that uses one, a block of the same name that takes its place.</returns>
    public static List<NamedGate> Build(
        IReadOnlyList<CommonCauseDeclaration> groups,
        IReadOnlyList<UncertaintyDeclaration> uncertainties,
        Func<string, Place, IReadOnlyList<NamedGate>?> resolve,
        Func<string, string, bool> areCopies,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        // Members in different copies are alike only once their draws are one.
        DrawsAcrossCopies.Join(builder.Data, problems);
        var causes = new CommonCauseBuilder(uncertainties, areCopies, builder, problems);
        foreach (var group in groups)
        {
            if (causes.CheckedMembers(group, resolve) is { } members)
            {
                causes.AddGroup(group, members, isOnly: groups.Count == 1);
            }
        }

        if (!problems.Failed)
        {
            causes._numbers.ReportUnclaimed();
        }

        if (!problems.Failed && groups.Count > 0)
        {
            // The factors may have brought draws of their own.
            DrawsAcrossCopies.Join(builder.Data, problems);
        }

        if (!problems.Failed)
        {
            builder.Spanning.CheckJoined(builder.Data, problems);
        }

        if (problems.Failed || groups.Count == 0)
        {
            return [];
        }

        return new CommonCauseRewiring(builder, causes._causes).ReplaceAffected(groups[0].Place);
    }

    /// <summary>Null once a mistake is reported.</summary>
    private List<NamedGate>? CheckedMembers(
        CommonCauseDeclaration group,
        Func<string, Place, IReadOnlyList<NamedGate>?> resolve
    )
    {
        var members = new List<NamedGate>();
        var areAllKnown = true;
        foreach (var name in group.Members)
        {
            var found = resolve(name.Text, name.Place);
            if (found is null)
            {
                areAllKnown = false;
                continue;
            }

            foreach (var member in found)
            {
                if (WhyNoMember(member, members) is { } reason)
                {
                    _problems.Add(
                        ProblemKind.InvalidDeclaration,
                        name.Place,
                        $"{NumberFaults.NoMember(member.Name, reason)}"
                    );
                    return null;
                }

                members.Add(member);
                _causes.Add(member.Part.Index, []);
            }
        }

        return areAllKnown ? members : null;
    }

    private string? WhyNoMember(NamedGate member, List<NamedGate> earlier)
    {
        // A subsystem's group has already put a block in the place of each of its members.
        if (member.Part.IsBlock || _builder.Variables[member.Part.Index].IsCondition)
        {
            return "it is no component or basic event, or a group of its subsystem has it";
        }

        var variable = member.Part.Index;
        if (_causes.ContainsKey(variable))
        {
            return "it is already in a group";
        }

        var law = Data.LawOf(variable);
        if (_builder.Variables[variable].States != 2 || law.Kind is LawKind.Markov or LawKind.Weights)
        {
            return "a member needs two states, and a probability of failure or a lifetime";
        }

        // A variable whose numbers have a mistake is left without a law, which is no second mistake.
        if (_problems.Failed)
        {
            return null;
        }

        if (law.Kind == LawKind.None)
        {
            return "it declares no data, so there is nothing to share out";
        }

        if (earlier.Count > 0 && !AreAlike(member, earlier[0]))
        {
            return NumberFaults.DiffersFrom(earlier[0].Name);
        }

        return null;
    }

    /// <summary>Each copy of a subsystem has its own call of a lifetime method, though the method is the same.</summary>
    private bool AreAlike(NamedGate member, NamedGate other)
    {
        var law = Data.LawOf(member.Part.Index);
        var otherLaw = Data.LawOf(other.Part.Index);
        return law == otherLaw
            || StaggeredGroup.AreAlike(law, otherLaw, Data)
            || (law.Method is not null && _areCopies(member.Name, other.Name));
    }

    private void AddGroup(CommonCauseDeclaration declaration, List<NamedGate> members, bool isOnly)
    {
        if (declaration.Models is not [var factors])
        {
            _numbers.Fail(declaration.Place, $"A common-cause group takes exactly one of Beta, Mgl, Alpha and Phi.");
            return;
        }

        if (declaration.AcrossCopies && (declaration.Name is null || factors.Model != CommonCauseModel.Beta))
        {
            const string Reason =
                "The other models' factors depend on the number of members: declare such a group where the copies are.";
            _numbers.Fail(
                declaration.Place,
                $"A group with AcrossCopies needs a Name, by which its copies find each other, and a Beta. {Reason}"
            );
            return;
        }

        // Other copies may bring the second member, and a beta factor means the same for any number.
        var size = declaration.AcrossCopies && members.Count == 1 ? 2 : members.Count;
        var name = declaration.Name?.Text ?? DefaultName;
        _numbers.Noted.Clear();
        var expressions = AddFactors(factors, declaration.Name?.Text, isOnly);
        var group = new CommonCauseGroup(factors.Model, size, expressions);

        // After any mistake the factors may be placeholders, so only the name is still checked.
        if (!_problems.Failed && group.Fault(Data) is { } fault)
        {
            var place = size < 2 ? declaration.Place : factors.Place;
            _numbers.Fail(place, $"The common-cause group is invalid: {fault}.");
            return;
        }

        if (!_problems.Failed && IsPastLimit(group))
        {
            _problems.Add(ProblemKind.PastLimit, declaration.Place, $"{CommonCauseGroup.TooManyEvents(name)}");
            return;
        }

        if (declaration.Name is { } given)
        {
            ClaimName(given);
        }

        if (!_problems.Failed)
        {
            var isStaggered = StaggeredGroup.IsStaggered(
                members.ConvertAll(member => Data.LawOf(member.Part.Index)),
                Data
            );
            var firstEvent = _builder.Variables.Count;
            AddEvents(declaration, name, group, members);
            if (!_problems.Failed)
            {
                var events = Enumerable.Range(firstEvent, _builder.Variables.Count - firstEvent);
                Data.Book.AddGroup(
                    CommonCauseRecipes.Of(declaration, name, group, members, events, _numbers.Noted, isStaggered)
                );
            }
        }
    }

    /// <summary>An uncertainty calls the factors by the group's name or else the model's, as in "Beta" and "Pumps[1]".</summary>
    private int[] AddFactors(CommonCauseFactors factors, string? groupName, bool isOnlyGroup)
    {
        var name = groupName ?? factors.Model.ToString();
        if (factors.Model == CommonCauseModel.Beta)
        {
            return [_numbers.Add(name, factors.Values[0], Domain.Probability, isMain: isOnlyGroup)];
        }

        var expressions = new int[factors.Values.Count];
        for (var index = 0; index < expressions.Length; index++)
        {
            var element = ElementNames.Of(name, index);
            expressions[index] = _numbers.Add(element, factors.Values[index], Domain.Probability);
        }

        return expressions;
    }

    private bool IsPastLimit(CommonCauseGroup group) =>
        group.HasTooManyEvents || _builder.Variables.Count + group.Sets().Count() > Limits.Variables;

    private void ClaimName(PlacedText name)
    {
        var isNew = _groupNames.Add(name.Text);
        if (!isNew)
        {
            _problems.Add(
                ProblemKind.InvalidDeclaration,
                name.Place,
                $"Another common-cause group is already named '{name.Text}'."
            );
        }
    }

    /// <summary>Null if it is not declared, or once a mistake is reported.</summary>
    private int? AddBetaDetected(CommonCauseDeclaration declaration, CommonCauseGroup group, NamedGate member)
    {
        if (declaration.BetaDetected is not { } factor)
        {
            return null;
        }

        if (group.Model != CommonCauseModel.Beta)
        {
            _numbers.Fail(factor.Place, $"BetaDetected goes with Beta, not with {group.Model}.");
            return null;
        }

        var law = Data.LawOf(member.Part.Index);
        if (law.Kind != LawKind.Failure || Data[law.Inputs[0]].Kind != ExpressionKind.ProofTest)
        {
            _numbers.Fail(
                factor.Place,
                $"BetaDetected is for detected failures, but '{member.Name}' declares none. Give its [PeriodicTest] a Detected."
            );
            return null;
        }

        var name = declaration.Name is { } given ? $"{given.Text}.BetaDetected" : "BetaDetected";
        return _numbers.Add(name, factor, Domain.Probability);
    }

    private void AddEvents(
        CommonCauseDeclaration declaration,
        string name,
        CommonCauseGroup group,
        List<NamedGate> members
    )
    {
        var total = Data.LawOf(members[0].Part.Index);
        if (declaration.SplitRate && !CommonCauseShares.HasConstantRate(total, Data))
        {
            _numbers.Fail(declaration.SplitRatePlace, $"{NumberFaults.SplitsNoRate(members[0].Name)}");
            return;
        }

        // From here on, a member's variable stands for its failure on its own.
        var betaDetected = AddBetaDetected(declaration, group, members[0]);
        var splitRate = declaration.SplitRate || betaDetected is not null;
        CommonCauseShares SharesOf(Law whole) => new(group, whole, splitRate, Data) { BetaDetected = betaDetected };

        var laws = members.ConvertAll(member => Data.LawOf(member.Part.Index));
        if (!StaggeredGroup.IsStaggered(laws, Data))
        {
            var shares = SharesOf(total);
            members.ForEach(member => Data.Replace(member.Part.Index, shares.LawOf(level: 1)));
            if (declaration.AcrossCopies)
            {
                var cause = AddSpanningEvent(name, shares.LawOf(group.Size), declaration.Place);
                members.ForEach(member => _causes[member.Part.Index].Add(cause));
                return;
            }

            AddCauses(declaration, name, members, group.Sets().Select(set => (set, shares.LawOf(set.Length))));
        }
        else if (declaration.AcrossCopies)
        {
            _numbers.Fail(
                declaration.Place,
                $"A group with AcrossCopies needs one first test for all its members. Declare it where the copies are."
            );
        }
        else if (StaggeredGroup.Fault(group, splitRate) is { } fault)
        {
            _numbers.Fail(declaration.Place, $"{fault}");
        }
        else
        {
            var tests = laws.ConvertAll(law => StaggeredGroup.AsProofTest(law, Data));
            for (var position = 0; position < members.Count; position++)
            {
                Data.Replace(members[position].Part.Index, SharesOf(tests[position]).LawOf(level: 1));
            }

            AddCauses(
                declaration,
                name,
                members,
                StaggeredGroup.Events(SharesOf(tests[0]).LawOf(group.Size), tests, Data)
            );
        }
    }

    private void AddCauses(
        CommonCauseDeclaration declaration,
        string name,
        List<NamedGate> members,
        IEnumerable<(int[] Set, Law Law)> events
    )
    {
        var memberNames = members.ConvertAll(member => member.Name);
        foreach (var (set, law) in events)
        {
            var variable = CommonCauseGroup.EventOf(name, memberNames, set);
            var cause = _builder.AddVariable(variable, law, declaration.Place);
            foreach (var position in set)
            {
                _causes[members[position].Part.Index].Add(cause);
            }
        }
    }

    /// <summary>Returns the event that serves the group: its own, unless a subsystem has brought one.</summary>
    private NamedGate AddSpanningEvent(string group, Law law, Place place)
    {
        var isFirst = _builder.Spanning.EventOf(group) is null;
        var name = isFirst ? SpanningGroups.EventName(group) : SpanningGroups.JoinedName(group);
        var own = _builder.AddVariable(new(name, VariableRole.CommonCause, 2, StateType.Boolean), law, place);
        var serving = _builder.Spanning.Join(new(group, own.Part.Index), place);
        var occurs = _builder.Gates.Not(_builder.Gates.Variable(serving));
        return new(SpanningGroups.EventName(group), occurs, Part.Variable(serving));
    }
}
