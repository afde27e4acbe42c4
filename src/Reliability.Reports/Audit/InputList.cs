using Reliability.Core.Description;
using Reliability.Core.Numbers;
using Reliability.Core.Storage;

namespace Reliability.Reports.Audit;

/// <summary>Lists all that a report's results rest on, with the numbers that were really used.</summary>
internal sealed partial class InputList
{
    private const string WhatIfSource = "what-if of this report";

    private readonly AuditedModel _audited;
    private readonly CompiledModel _model;
    private readonly NumberBook? _book;
    private readonly RecipeReader? _recipes;
    private readonly RecipeReader? _recipesOfGiven;
    private readonly LawReader _laws;
    private readonly CommonCauseMap _causes;

    /// <summary>The name of the common-cause group of each member and event.</summary>
    private readonly Dictionary<int, string> _groupNames = [];

    /// <summary>Where that is declared which is no variable. Only variables have their file noted.</summary>
    private readonly string _wholeSource;

    private InputList(AuditedModel audited)
    {
        _audited = audited;
        _model = audited.Model;
        _book = audited.Numbers?.Index.Book;
        _recipes = audited.Numbers is { } numbers ? new(numbers) : null;
        _recipesOfGiven = audited.NumbersOfGiven is { } given ? new(given) : null;
        _laws = LawReader.Of(_model.Data);
        _causes = new(_model.Description);
        var files = audited.Provenance?.Files.Where(file => file.Length > 0).Distinct().ToList();
        _wholeSource = files switch
        {
            [var only] => only,
            [_, ..] => "the model's files",
            _ => $"declared in {(_model.Source?.Whole ?? _model).Name}",
        };
        foreach (var group in _book?.Groups ?? [])
        {
            foreach (var variable in group.Members.Concat(group.Events.Select(cause => cause.Variable)))
            {
                _groupNames[variable] = group.Name;
            }
        }
    }

    public static List<Input> Of(AuditedModel audited)
    {
        var list = new InputList(audited);
        var variables = audited.Model.Components.Concat(audited.Model.Conditions);
        return
        [
            .. variables.Select(list.OfVariable),
            .. list.CommonCauses(),
            .. list.Dependence(),
            .. list.Parameters(),
            .. list.Constants(),
        ];
    }

    private static InputNumber AsWhatIf(InputNumber number) =>
        number with
        {
            Origin = NumberOrigin.WhatIf,
            Source = number.Source is { } source ? $"{WhatIfSource}: {source}" : WhatIfSource,
            Declared = null,
        };

    private Input OfVariable(ComponentInfo component)
    {
        var variable = component.Variable;
        var description = component.Description;
        var law = _model.Data.Laws[variable];

        // The fault tree of a sequence may have events beyond those of its model.
        var isInBook = variable < _book?.Laws.Count;
        var name = isInBook ? _recipes!.LawOf(variable) : _laws.NameOf(law);
        var numbers = isInBook ? NumbersOf(variable) : [.. _laws.NumbersOf(law, description)];
        if (_audited.IsOverridden(variable))
        {
            var states = _audited.SlotsOf(_audited.Given!, variable).ToArray();
            numbers.AddRange(LawReader.OfProbabilities(states, description).Select(AsWhatIf));
        }

        var isCause = description.Role == VariableRole.CommonCause && _causes.IsGrouped(variable);
        var kind = description.IsCondition ? InputKind.Condition : InputKind.Component;
        return new(kind, component.Name, name + InGroup(variable, isCause), SourceOf(variable, numbers))
        {
            Component = component,
            Label = component.Label,
            Numbers = numbers,
            Members = isCause ? Names(_causes.MembersOf(variable)) : [],
        };
    }

    private string InGroup(int variable, bool isCause)
    {
        if (!_groupNames.TryGetValue(variable, out var group))
        {
            return _causes.IsGrouped(variable) ? ": a share of a common-cause group" : "";
        }

        return isCause ? $": a share of the group {group}" : $". These are totals, which the group {group} shares out";
    }

    /// <summary>An owner's numbers, and then those in which the parameters of a what-if differ.</summary>
    private List<InputNumber> NumbersOf(int owner)
    {
        var numbers = _recipes!.NumbersOf(owner);
        bool IsOther(InputNumber given) => !numbers.Exists(own => own.Name == given.Name && own.Value == given.Value);
        return [.. numbers, .. _recipesOfGiven?.NumbersOf(owner).Where(IsOther).Select(AsWhatIf) ?? []];
    }

    private string SourceOf(int variable, List<InputNumber> numbers)
    {
        if (_audited.Provenance is not { Files.Count: > 0 } provenance || variable >= _book!.Laws.Count)
        {
            return SourceInCode(_audited.NameOf(variable), _model.Description.Variables[variable].Role);
        }

        var file = provenance.Files[variable] is { Length: > 0 } name ? name : _wholeSource;
        var mayBeDefault =
            numbers is [{ Name: NumberKeys.Availability, Origin: NumberOrigin.Declared, Value: { } value }, ..]
            && provenance.DefaultAvailabilities.Contains(value);
        return mayBeDefault ? $"{file}, with the availability given for what it leaves open" : file;
    }

    /// <summary>The dots of a name in code are the path of its subsystem, but a common cause's last is that of its group.</summary>
    private string SourceInCode(string name, VariableRole role)
    {
        var dot = name.LastIndexOf('.');
        var isInSubsystem = dot > 0 && role != VariableRole.CommonCause && _audited.Provenance is { Files.Count: 0 };
        return isInSubsystem ? $"declared in the subsystem {name[..dot]}" : _wholeSource;
    }

    private string[] Names(IEnumerable<int> variables) => [.. variables.Select(_audited.NameOf)];

    private IEnumerable<Input> Parameters()
    {
        if (_book is null)
        {
            yield break;
        }

        foreach (var (index, parameter) in _book.Parameters.Index())
        {
            yield return new(InputKind.Parameter, parameter.Name, "Parameter", _wholeSource)
            {
                Numbers = NumbersOf(_book.FirstParameter + index),
            };
        }

        foreach (var initiator in _model.EventTrees?.Tables.Sequences!.Initiators.AsEnumerable() ?? [])
        {
            if (OfEventTree(initiator) is [_, ..] numbers)
            {
                yield return new(InputKind.Parameter, initiator.Name, "Event tree", _wholeSource) { Numbers = numbers };
            }
        }
    }

    /// <summary>The frequency of an initiating event, and what its paths collect.</summary>
    private List<InputNumber> OfEventTree(InitiatorTable initiator)
    {
        var kept = new List<(string Name, int? Position)>();
        foreach (var diagrams in initiator.Diagrams)
        {
            foreach (var ending in diagrams.Phases.Prepend(diagrams.Total).SelectMany(diagram => diagram.Endings))
            {
                // A diagram of some sequences has just their union as its own.
                int SequenceOf(PathEnd end) => diagrams.Covers is [var first, ..] ? first : end.Sequence;
                kept.Add(("Frequency", ending.Frequency));
                if (diagrams.Covers.Count <= 1)
                {
                    kept.AddRange(
                        ending.Ends.Select(end => ($"Factor[{initiator.Sequences[SequenceOf(end)].Name}]", end.Factor))
                    );
                }
            }
        }

        var numbers = new List<InputNumber>();
        foreach (var (name, position) in kept.Where(entry => entry.Position is not null).Distinct())
        {
            var formula = _book!.Kept[position!.Value];
            var own = _recipes!.Laws.Number(name, formula);
            numbers.Add(own);
            if (_recipesOfGiven?.Laws.Number(name, formula) is { } given && given != own)
            {
                numbers.Add(AsWhatIf(given));
            }
        }

        return numbers;
    }

    private IEnumerable<Input> Constants()
    {
        foreach (var block in _model.Description.Blocks.AsEnumerable())
        {
            if (block is { Name.Length: > 0, Kind: "true" or "false", Inputs.Count: 0 })
            {
                yield return new(InputKind.Constant, block.Name, $"House event: always {block.Kind}", _wholeSource)
                {
                    Label = block.Notes?.Label,
                };
            }
        }

        foreach (var flag in _model.Structure.Folded.AsEnumerable())
        {
            var description = _model.Description.Variables[flag.Variable];
            var law = $"Folded into a constant: it has {(flag.HasOccurred ? "always" : "never")} occurred";
            yield return new(InputKind.Constant, description.Name, law, SourceOf(flag.Variable, []))
            {
                Label = description.Notes?.Label,
                Numbers = [new(NumberKeys.Probability, flag.HasOccurred ? 1 : 0)],
            };
        }
    }
}
