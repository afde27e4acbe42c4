using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model's common-cause groups, after its components and before its blocks.</summary>
internal sealed class CommonCauseReader
{
    private static readonly string[] s_models = ["Beta", "Mgl", "Alpha", "Phi"];

    private readonly DefinitionBuilder _builder;
    private readonly NumberReader _numbers;
    private readonly ProblemList _problems;

    // For each member's variable, the events that fail it too.
    private readonly Dictionary<int, List<NamedGate>> _causes = [];
    private readonly HashSet<string> _names = [];

    private CommonCauseReader(
        IReadOnlyList<AttributeUse> attributes,
        DefinitionBuilder builder,
        ProblemList problems
    ) =>
        (_builder, _numbers, _problems) = (
            builder,
            new("the common-cause groups", attributes, builder.Data, problems),
            problems
        );

    /// <param name="attributes">The Reliability attributes of the model's class, none of them broken.</param>
    /// <param name="resolve">The members that a name stands for (an array's elements); null once an unknown name is reported at the place.</param>
    /// <param name="builder">The model so far.</param>
    /// <param name="problems">Takes mistakes.</param>
    /// <returns>For each member of a group, and each block of a subsystem that uses one, a block of the same name that takes its place.</returns>
    public static IEnumerable<NamedGate> Read(
        IReadOnlyList<AttributeUse> attributes,
        Func<string, Place, IReadOnlyList<NamedGate>?> resolve,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        var reader = new CommonCauseReader(attributes, builder, problems);
        var groups = attributes.Where(use => use.Name == "CommonCause").ToList();
        foreach (var use in groups)
        {
            if (reader.Members(use, resolve) is { } members)
            {
                reader.ReadGroup(use, members, isOnly: groups.Count == 1);
            }
        }

        if (!problems.Failed)
        {
            reader._numbers.Finish();
        }

        return problems.Failed || groups.Count == 0 ? [] : reader.Replace(groups[0].Place);
    }

    private List<NamedGate>? Members(AttributeUse use, Func<string, Place, IReadOnlyList<NamedGate>?> resolve)
    {
        var (members, names, isSound) = (new List<NamedGate>(), use.Arguments<string>(0), true);
        for (var i = 0; i < names.Length; i++)
        {
            var found = resolve(names[i] ?? "", use.PlaceOf(0, i));
            isSound &= found is not null;
            foreach (var member in found ?? [])
            {
                if (WhyNoMember(member, members) is { } reason)
                {
                    _problems.Add(
                        ProblemKind.InvalidDeclaration,
                        use.PlaceOf(0, i),
                        $"'{member.Name}' cannot be in this common-cause group: {reason}."
                    );
                    return null;
                }

                members.Add(member);
                _causes.Add(member.Part.Index, []);
            }
        }

        return isSound ? members : null;
    }

    private string? WhyNoMember(NamedGate member, List<NamedGate> earlier) =>
        member.Part.IsBlock || _builder.Variables[member.Part.Index].IsCondition
            ? "it is no component or basic event, or a group of its subsystem has it"
        : _causes.ContainsKey(member.Part.Index) ? "it is already in a group"
        : _builder.Variables[member.Part.Index].States != 2
        || _builder.Data.LawOf(member.Part.Index).Kind is LawKind.Markov or LawKind.Weights
            ? "a member needs two states, and a probability of failure or a lifetime"
        : _problems.Failed ? null
        : _builder.Data.LawOf(member.Part.Index).Kind == LawKind.None
            ? "it declares no data, so there is nothing to share out"
        : earlier.Count > 0 && _builder.Data.LawOf(member.Part.Index) != _builder.Data.LawOf(earlier[0].Part.Index)
            ? $"its data differ from those of '{earlier[0].Name}'. The members of a group are alike, and any uncertain number of theirs has one Shared name"
        : null;

    private void ReadGroup(AttributeUse use, List<NamedGate> members, bool isOnly)
    {
        var (name, data) = (use.Text("Name") ?? "CommonCause", _builder.Data);
        if (Array.FindAll(s_models, use.Has) is not [var model])
        {
            _numbers.Fail(use.Place, $"A common-cause group takes exactly one of Beta, Mgl, Alpha and Phi.");
            return;
        }

        int[] factors =
            model == "Beta"
                ?
                [
                    _numbers.Read(
                        use.Text("Name") ?? model,
                        use.Number(model)!.Value,
                        use.PlaceOf(model),
                        Domain.Probability,
                        isMain: isOnly
                    ),
                ]
                :
                [
                    .. (use.List<double>(model) ?? []).Select(
                        (factor, i) =>
                            _numbers.Read(
                                ModelScope.Element(use.Text("Name") ?? model, i),
                                factor,
                                use.PlaceOf(model, i),
                                Domain.Probability
                            )
                    ),
                ];
        var group = new CommonCauseGroup((CommonCauseModel)Array.IndexOf(s_models, model), members.Count, factors);
        if (!_problems.Failed && group.Fault(data) is { } fault)
        {
            _numbers.Fail(
                members.Count < 2 ? use.Place : use.PlaceOf(model),
                $"The common-cause group is invalid: {fault}."
            );
        }
        else if (
            !_problems.Failed
            && (group.HasTooManyEvents || _builder.Variables.Count + group.Sets().Count() > Limits.Variables)
        )
        {
            _problems.Add(ProblemKind.PastLimit, use.Place, $"{CommonCauseGroup.TooManyEvents(name)}");
        }
        else if (use.Text("Name") is not null && !_names.Add(name))
        {
            _problems.Add(
                ProblemKind.InvalidDeclaration,
                use.PlaceOf("Name"),
                $"Another common-cause group is already named '{name}'."
            );
        }
        else if (!_problems.Failed)
        {
            AddEvents(use, name, group, members);
        }
    }

    private void AddEvents(AttributeUse use, string name, CommonCauseGroup group, List<NamedGate> members)
    {
        var (data, place) = (_builder.Data, use.Place);
        var (total, laws) = (data.LawOf(members[0].Part.Index), new Dictionary<int, Law?>());
        Law? Share(int level) =>
            laws.TryGetValue(level, out var law)
                ? law
                : laws[level] = use.Flag("SplitRate")
                    ? group.ShareOfRate(total, level, data)
                    : group.ShareOfProbability(total, level, data);
        if (Share(1) is not { } own)
        {
            _numbers.Fail(
                use.PlaceOf("SplitRate"),
                $"SplitRate needs a constant failure rate, but '{members[0].Name}' has none. Give the members an Mttf or FailureRate."
            );
            return;
        }

        members.ForEach(member => data.Replace(member.Part.Index, own));
        var names = members.ConvertAll(member => member.Name);
        foreach (var set in group.Sets())
        {
            var cause = _builder.AddVariable(
                new(CommonCauseGroup.EventName(name, names, set), VariableRole.CommonCause, 2, StateType.Boolean),
                Share(set.Length)!,
                place
            );
            Array.ForEach(set, position => _causes[members[position].Part.Index].Add(cause));
        }
    }

    /// <summary>Builds every gate again with each member working only while none of its common causes has occurred.</summary>
    private List<NamedGate> Replace(Place place)
    {
        var gates = _builder.Gates;
        var (rebuilt, members) = (new int[gates.Gates.Count], new int[]?[gates.Gates.Count]);
        for (var index = 0; index < rebuilt.Length; index++)
        {
            var gate = gates.Gates[index];
            if (gate.Kind == GateKind.Variable && _causes.TryGetValue((int)gate.Numbers[0], out var causes))
            {
                (rebuilt[index], members[index]) = (
                    gates.And([index, .. causes.Select(cause => gates.Not(cause.Gate))]),
                    [(int)gate.Numbers[0]]
                );
            }
            else if (gate.Inputs.Any(input => members[input] is not null))
            {
                rebuilt[index] = gates.Add(
                    gate with
                    {
                        Inputs = gate.Inputs.Select(input => rebuilt[input]).ToEquatable(),
                    }
                );
                members[index] = [.. gate.Inputs.SelectMany(input => members[input] ?? []).Distinct()];
            }
            else
            {
                rebuilt[index] = index;
            }
        }

        var (affected, places) = (
            _builder
                .Named.Values.Where(old => members[old.Gate] is not null)
                .OrderBy(old => old.Name, StringComparer.Ordinal)
                .ToList(),
            _builder.VariablePlaces
        );
        return affected.ConvertAll(old =>
            _builder.AddBlock(
                old.Name,
                old.Part.IsBlock ? "with common causes"
                    : _builder.Variables[old.Part.Index].TrueIsFailed ? "or"
                    : "series",
                rebuilt[old.Gate],
                [old, .. members[old.Gate]!.SelectMany(variable => _causes[variable])],
                old.Part.IsVariable ? places[old.Part.Index] : place
            )
        );
    }
}
