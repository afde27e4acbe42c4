using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Reports.Audit;

/// <summary>Something that the results take for granted.</summary>
internal sealed record Assumption(string Topic, string Statement);

/// <summary>Says what a model takes for granted, as far as that applies to it.</summary>
internal sealed class Assumptions
{
    /// <summary>The table of inputs has them all.</summary>
    private const int MostNamed = 6;

    private readonly AuditedModel _audited;
    private readonly CompiledModel _model;
    private readonly LawSet _data;
    private readonly string? _timeUnit;

    /// <summary>The components that have data. Common-cause events follow their members.</summary>
    private readonly List<int> _components;

    private Assumptions(AuditedModel audited, string? timeUnit)
    {
        _audited = audited;
        _model = audited.Model;
        _data = _model.Data;
        _timeUnit = timeUnit;
        _components =
        [
            .. _model
                .Components.Where(component => component.Description.Role != VariableRole.CommonCause)
                .Select(component => component.Variable)
                .Where(variable => _data.Laws[variable].Kind != LawKind.None),
        ];
    }

    private bool IsTimed => _audited.Variables.Any(ChangesInTime);

    public static List<Assumption> Of(AuditedModel audited, string? timeUnit)
    {
        var of = new Assumptions(audited, timeUnit);
        (string Topic, IEnumerable<string> Sentences)[] all =
        [
            ("Working", of.Working()),
            ("Time", of.Time()),
            ("Independence", of.Independence()),
            ("Repair", of.Repair()),
            ("Tests", of.Tests()),
            ("Data", of.Data()),
            ("What-if", of.WhatIf()),
            ("Method", of.Method()),
        ];
        return
        [
            .. all.Select(topic => new Assumption(topic.Topic, string.Join(' ', topic.Sentences)))
                .Where(assumption => assumption.Statement.Length > 0),
        ];
    }

    private bool ChangesInTime(int variable) => _data.Depends(_data.Laws[variable], ExpressionUses.Time);

    private string Listed(IEnumerable<int> variables) => Text.List([.. variables.Select(_audited.NameOf)], MostNamed);

    private string Duration(double time) => $"{Text.Exact(time)} {_timeUnit}".TrimEnd();

    private IEnumerable<string> Working()
    {
        var names = _model.Description;
        if (_model.IsEventTree || names.StructureType.Kind == StateKind.Boolean)
        {
            yield break;
        }

        var level = _model.IsBounded
            ? _audited.Level.Value ?? names.WorkingLevel
            : _model.Structure.ValueOfLevel(_model.LevelIndex(_audited.Level));
        yield return level is { } least
            ? $"The system counts as working from the state {names.SystemStateName(least)} up."
            : "The system counts as working in every state but its worst.";
        if (_audited.Level.Value is null && names.WorkingLevel is null)
        {
            yield return "That is the default, as neither the model nor the report names a level.";
        }
    }

    private IEnumerable<string> Time()
    {
        if (_model.MissionTime is { } time)
        {
            yield return $"The mission time is {Duration(time)}, and probabilities are those at its end.";
        }
        else
        {
            yield return IsTimed
                ? "There is no mission time, so probabilities are those of the long run."
                : "There is no mission time, and no law depends on time.";
        }

        var declared = (_model.Source?.Whole ?? _model).Origin.MissionTime;
        if (declared != _model.MissionTime)
        {
            yield return $"That was set at run time; the model declares {(declared is { } own ? Duration(own) : "none")}.";
        }

        if (!IsTimed)
        {
            yield break;
        }

        yield return "Every component is new at time 0.";
        yield return _timeUnit is null
            ? "All rates and times are taken to be in one unit, which the report was not told."
            : $"All rates and times are taken to be in the unit {_timeUnit}; none is converted.";
    }

    private IEnumerable<string> Independence()
    {
        var causes = new CommonCauseMap(_model.Description).Groups.Length;
        var groups = _model.Joint?.Chains.Groups ?? [];
        if (causes + groups.Count == 0)
        {
            yield return "All components fail independently of each other: the model has no common cause.";
        }
        else
        {
            List<string> exceptions = causes > 0 ? [Text.Count(causes, "common-cause group")] : [];
            exceptions.AddRange(groups.Select(group => group.Name));
            yield return $"Components fail independently of each other, but for {Text.List(exceptions, MostNamed)}.";
        }

        if (causes == 0 && groups.Count > 0)
        {
            yield return "The model has no common cause.";
        }

        if (_model.Conditions.Count > 0)
        {
            yield return "Conditions are independent of the components and of each other.";
        }
    }

    private IEnumerable<string> Repair()
    {
        var timed = _components.FindAll(ChangesInTime);
        var unrepaired = timed.FindAll(variable => !_data.HasRepair(variable));
        if (timed.Count == 0)
        {
            yield break;
        }

        if (unrepaired.Count == timed.Count)
        {
            yield return HasFormulasOfTime()
                ? "No repair is declared, so a failure is final unless a formula of the time says otherwise."
                : "Nothing is repaired: every failure is final.";
            yield break;
        }

        if (unrepaired.Count > 0)
        {
            yield return $"There is no repair for {Listed(unrepaired)}.";
        }

        var hasCrews = _model.Joint?.Chains.Groups.Any(named => named.Group.Crews.Count > 0) == true;
        var butCrews = hasCrews ? ", but for those that wait for a crew" : ", however many are under way";
        var hasChains = timed.Exists(variable => _data.Laws[variable].Kind == LawKind.Markov);
        var butChains = hasChains ? ", unless its transitions say otherwise" : "";
        yield return $"A repair starts as soon as its failure is known{butCrews}.";
        yield return $"It leaves the component as good as new{butChains}.";
        yield return "Components go on failing while the system is down.";
        yield return "A figure “without repair” takes every failure as final.";
    }

    /// <summary>Whether a file does arithmetic of its own on the time, which may stand for repairs or tests.</summary>
    private bool HasFormulasOfTime() =>
        _data.Expressions.Any(expression =>
            expression.Kind < ExpressionKind.Exponential
            && expression.Inputs.Any(input => _data.Expressions[input].Kind == ExpressionKind.Time)
        );

    private IEnumerable<string> Tests()
    {
        bool IsTested(int variable) =>
            _data.Needed([variable], ExpressionUses.Time).Any(index => _data.Expressions[index].IsTest);

        if (_data.Expressions.Any(expression => expression.IsTest) && _components.FindAll(IsTested) is [_, ..] tested)
        {
            yield return $"Failures of {Listed(tested)} stay hidden until a periodic test, unless diagnostics detect them.";
            yield return "A test takes no time and does no harm, unless the component's numbers say so.";
            yield return "What no test covers stays failed.";
        }
    }

    private IEnumerable<string> Data()
    {
        if (IsTimed && _components.FindAll(variable => !ChangesInTime(variable)) is [_, ..] constant)
        {
            yield return $"The probabilities of {Listed(constant)} are the same at all times.";
        }

        if (_model.IsUncertain)
        {
            yield return "Each uncertain number is taken at its mean, in every section but Uncertainty.";
        }

        if (_components.FindAll(_data.NeedsMethod) is [_, ..] called)
        {
            yield return $"The lifetimes of {Listed(called)} come from methods of the program, which this report cannot show.";
        }

        if (_audited.HasChangedNumbers)
        {
            yield return "Some numbers have been changed since the model was compiled. The inputs mark them.";
        }

        if (_audited.Numbers is null)
        {
            yield return "The model was generated without the names of its numbers, so its laws are shown as they were compiled.";
        }
    }

    private IEnumerable<string> WhatIf()
    {
        if (_audited.Given is not { } given)
        {
            yield break;
        }

        if (!_audited.IsWhatIf)
        {
            yield return "The probabilities given for this report are the model's own.";
            yield break;
        }

        if (_audited.NumbersOfGiven is { } numbers)
        {
            var read = numbers.MissionTime is { } end ? $"at {Duration(end)}" : "in the long run";
            yield return $"The probabilities given for this report were made from other parameters, which are read {read}.";
        }

        if (given.Time is { } time)
        {
            yield return $"The probabilities given for this report were set to the time {Duration(time)}.";
        }

        if (_audited.Variables.Where(_audited.IsOverridden).ToList() is [_, ..] overridden)
        {
            yield return $"Other probabilities are given for {Listed(overridden)}.";
        }

        yield return "Measures of time, sensitivity and uncertainty do not follow the what-if.";
    }

    private IEnumerable<string> Method()
    {
        yield return _model.IsBounded
            ? "The exact diagram outgrew its budget, so there are only bounds, which are certain to hold."
            : "The logic is solved exactly: no cut set is dropped, and no rare-event approximation is made.";
        if (_model.Structure.Folded.Count > 0)
        {
            var folded = Listed(_model.Structure.Folded.Select(flag => flag.Variable));
            yield return $"Events of probability 0 or 1 were folded into constants, and are in no cut set or ranking: {folded}.";
        }

        if (_model.Source is { } source)
        {
            yield return $"The top event is a sequence of {source.Whole.Name}, given its initiating event.";
        }
    }
}
