using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using static Reliability.Modeling.ClassText;

namespace Reliability.Modeling;

/// <summary>Writes a model's variables with their numbers, and its common-cause groups.</summary>
internal sealed class VariableWriter
{
    private readonly ExportedSystem _model;
    private readonly ClassText _text;
    private readonly Dictionary<int, AttributeLaw> _laws;
    private readonly List<List<AttributeNumber>> _factors;

    /// <summary>The Shared name of each draw that several numbers have.</summary>
    private readonly Dictionary<string, string> _sharedNames;

    public VariableWriter(ExportedSystem model, ClassText text)
    {
        _model = model;
        _text = text;
        var laws = new AttributeLaws(model);
        _laws = model.OwnVariables.ToDictionary(
            variable => variable,
            variable => HasLevels(variable) ? new(LawForm.None, []) : laws.Of(variable)
        );
        _factors = model.Groups.ConvertAll(laws.FactorsOf);

        // The members that the structure does not read are declared with the numbers of the first.
        var ofUnused = model
            .Groups.Where(group => group.Size > group.Members.Count)
            .Select(group => _laws[group.Members[0]].Numbers);
        var all = _laws
            .Values.Select(law => law.Numbers)
            .Concat(_factors)
            .Concat(ofUnused)
            .SelectMany(numbers => numbers);
        var names = new NamePool([]);
        _sharedNames = all.Where(number => number.Fit is not null)
            .GroupBy(number => number.Draw.Id)
            .Where(draw => draw.Count() > 1)
            .ToDictionary(draw => draw.Key, draw => names.Invent(draw.First().Draw.Name));
    }

    /// <summary>Returns the property of each variable, but for the events of groups.</summary>
    public Dictionary<int, ClassProperty> Write()
    {
        var properties = new Dictionary<int, ClassProperty>();
        foreach (var variable in _model.OwnVariables)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            var description = _model.Variables[variable];
            var property = Declare(_text.Names.Take(description.Name), variable);
            properties.Add(
                variable,
                _text.Add(property with { OriginalName = description.Name, Notes = description.Notes })
            );
        }

        var groupNames = new NamePool(_model.Groups.Select(group => group.Name));
        foreach (var (group, factors) in _model.Groups.Zip(_factors))
        {
            var name = groupNames.Take(group.Name);
            var members = group.Members.Select(member => properties[member]).ToList();
            while (members.Count < group.Size)
            {
                members.Add(
                    _text.Add(Declare(_text.Names.Invent($"{name}_Unused"), group.Members[0]) with { IsUnused = true })
                );
            }

            WriteGroup(group, name, members, factors);
        }

        return properties;
    }

    private bool HasLevels(int variable) =>
        _model.System.Data.Laws[variable].Kind == LawKind.Levels && !_model.System.Data.NeedsMethod(variable);

    private void WriteGroup(GroupRecipe group, string name, List<ClassProperty> members, List<AttributeNumber> numbers)
    {
        var detected = numbers.FindAll(number => number.Key == NumberKeys.BetaDetected);
        var factors = numbers.FindAll(number => number.Key != NumberKeys.BetaDetected);
        var model = group.Model.ToString();
        var isBeta = group.Model == CommonCauseModel.Beta;
        _text.Attributes.Add(
            Attribute(
                "CommonCause",
                [
                    .. members.Select(member => member.NameOf),
                    $"Name = \"{name}\"",
                    .. isBeta ? factors.Select(Named) : [List(model, factors.Select(Value))],
                    .. detected.Select(Named),
                    Flag("SplitRate", group.SplitsRate && detected.Count == 0),
                ]
            )
        );

        // An uncertainty calls the factors by the group's name, as in Pumps[1] for Alpha[1].
        string Of(AttributeNumber number) =>
            number.Key == NumberKeys.BetaDetected ? $"{name}.{number.Key}" : name + number.Key[model.Length..];
        _text.Attributes.AddRange(Uncertainties(numbers, Of));
    }

    private ClassProperty Declare(string name, int variable)
    {
        var description = _model.Variables[variable];
        var type = description.Type;
        if (type.Kind == StateKind.Enum)
        {
            _text.DeclareEnum(type, name);
        }

        var (form, numbers) = _laws[variable];
        List<string?> arguments =
        [
            type.Kind == StateKind.Integer && form != LawForm.Distribution
                ? Argument("States", description.States)
                : null,
        ];
        List<string> further = [.. HasLevels(variable) ? Levels(variable) : []];
        if (form == LawForm.Markov)
        {
            further.AddRange(Transitions(variable, numbers));
        }
        else if (form == LawForm.Distribution)
        {
            arguments.Add(List(NumberKeys.Probabilities, numbers.Select(Value)));
            further.AddRange(Uncertainties(numbers, of: _ => null));
        }
        else
        {
            var byAttribute = numbers.GroupBy(number => AttributeOf(form, number.Key)).ToList();
            arguments.AddRange(byAttribute.Where(same => same.Key is null).SelectMany(same => same).Select(Named));
            further.AddRange(
                byAttribute.Where(same => same.Key is not null).Select(same => Attribute(same.Key!, same.Select(Named)))
            );
            further.AddRange(Uncertainties(numbers, of: number => form == LawForm.Probability ? null : number.Key));
        }

        arguments.Add(TextArgument("Label", description.Notes?.Label));
        arguments.Add(TextArgument("Source", description.Notes?.Source));
        return new(name, type, [Attribute(description.Role.ToString(), arguments), .. further]) { IsVariable = true };
    }

    /// <summary>The attribute that takes a number; null for that of the variable itself.</summary>
    private static string? AttributeOf(LawForm form, string key)
    {
        if (NumberKeys.OfTests.Contains(key))
        {
            return "PeriodicTest";
        }

        var ages = form is LawForm.Weibull or LawForm.LogNormal or LawForm.Gamma;
        return ages && key is not (NumberKeys.Mttr or NumberKeys.RepairRate) ? form.ToString() : null;
    }

    private List<string> Transitions(int variable, List<AttributeNumber> rates)
    {
        var pool = new NamePool(rates.Select(rate => rate.Key));
        var names = rates.ToDictionary(rate => rate.Key, rate => pool.Take(rate.Key));
        var attributes = new List<string>();
        foreach (var (step, rate) in _model.System.Data.Laws[variable].Transitions.Zip(rates))
        {
            var name = $"Name = \"{names[rate.Key]}\"";
            attributes.Add(
                Attribute("Transition", State(variable, step.From), State(variable, step.To), Value(rate), name)
            );
        }

        return [.. attributes, .. Uncertainties(rates, rate => names[rate.Key])];
    }

    /// <summary>The lifetimes of levels have no uncertain number, so each argument but the time is a constant.</summary>
    private IEnumerable<string> Levels(int variable)
    {
        var data = _model.System.Data;
        foreach (var (below, input) in data.Laws[variable].Inputs.Index())
        {
            var (kind, arguments, _) = data.Expressions[input];
            string[] keys = kind switch
            {
                ExpressionKind.Weibull => [NumberKeys.Scale, NumberKeys.Shape, NumberKeys.Location],
                ExpressionKind.LogNormal => [NumberKeys.Mu, NumberKeys.Sigma],
                _ => [NumberKeys.Shape, NumberKeys.Scale],
            };
            var numbers = keys.Zip(arguments, (key, argument) =>
                Argument(key, data.Evaluator.Constant(argument).Value)
            );
            yield return Attribute(kind.ToString(), [.. numbers, $"Level = {State(variable, below + 1)}"]);
        }
    }

    private string State(int variable, int rank)
    {
        var description = _model.Variables[variable];
        if (description.Type.Kind == StateKind.Enum)
        {
            return _text.Literal(description.Type, description.Type.Values[rank]);
        }

        return _text.Literal(description.Type, description.TrueIsFailed ? 1 - rank : rank);
    }

    private IEnumerable<string> Uncertainties(List<AttributeNumber> numbers, Func<AttributeNumber, string?> of)
    {
        foreach (var number in numbers)
        {
            if (number.Fit is { } fit)
            {
                yield return Attribute(
                    "Uncertain",
                    $"Distribution.{fit.Distribution}",
                    Argument(fit.Kind.ToString(), fit.Spread),
                    of(number) is { } key ? $"Of = \"{key}\"" : null,
                    _sharedNames.TryGetValue(number.Draw.Id, out var shared) ? $"Shared = \"{shared}\"" : null
                );
            }
        }
    }

    private string Named(AttributeNumber number) => $"{number.Key} = {Value(number)}";

    private string Value(AttributeNumber number) =>
        number.Parameter is { } parameter ? _text.Constant(parameter, number.Value) : Number(number.Value);
}
