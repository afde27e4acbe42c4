using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>Turns a builder's declarations into a definition, in the order in which the attributes of a class are read.</summary>
internal sealed class ModelAssembler
{
    private readonly DefinitionBuilder _builder = new();
    private readonly ProblemList _problems = new();
    private readonly ModelBuilder _design;
    private readonly ModelOptions _options;
    private readonly NodeScope _scope;
    private readonly PartAssembler _parts;
    private readonly Senses _senses;
    private readonly Place _place;

    public ModelAssembler(ModelBuilder design, ModelOptions options)
    {
        _design = design;
        _options = options;
        _scope = new(design.Name, _builder, _problems);
        _parts = new(_builder, _scope, _problems, options.Cancellation);
        _senses = new(_builder);
        _place = DeclarationPlaces.Of(design.Name);
    }

    public DeclaredModel Assemble(ModelNode top)
    {
        var settings = _options.ToSettings(_place, _problems) with
        {
            Requirements = _design.Requirements.ToEquatable(),
        };
        foreach (var requirement in settings.Requirements)
        {
            OptionRules.CheckMeans(requirement, requirement.Place, requirement.Place, _problems);
            OptionRules.CheckRequirement(requirement, requirement.Place, requirement.Place, _problems);
        }

        // Groups come before blocks, so that a block which names a member sees its common causes too.
        AddParts();
        AddGroups();
        AddBlocks();
        AddRules();
        var system = Finish(top);
        var places = new ModelPlaces(_place, _builder.VariablePlaces, _builder.BlockPlaces);
        return new(_problems.Failed ? null : system, places, settings, _problems.ToEquatable())
        {
            Lifetimes = _parts.Lifetimes,
            TimedSubsystems = _parts.TimedSubsystems.ToEquatable(),
        };
    }

    private void AddParts()
    {
        foreach (var part in _design.Parts)
        {
            _options.Cancellation.ThrowIfCancellationRequested();
            if (part is VariableNode variable)
            {
                _parts.Add(variable);
            }
            else
            {
                _parts.Add((SubsystemNode)part);
            }
        }
    }

    private void AddGroups()
    {
        var groups = new List<CommonCauseDeclaration>();
        foreach (var (members, group) in _design.Groups)
        {
            if (_scope.Resolve(members, group.Place) is { } operands)
            {
                groups.Add(
                    group with
                    {
                        Members = operands.ConvertAll(member => new PlacedText(member.Name, group.Place)),
                    }
                );
            }
        }

        var firstEvent = _builder.Variables.Count;
        var uncertainties = _design.FactorUncertainties;
        CommonCauseBuilder.Build(
            groups,
            uncertainties,
            (name, _) => _scope.GatesOf(name),
            _parts.HaveOneMethod,
            _builder,
            _problems
        );
        var places = _builder.VariablePlaces;
        for (var variable = firstEvent; variable < _builder.Variables.Count; variable++)
        {
            _scope.Claim(new(_builder.Variables[variable].Name, places[variable]), within: []);
        }
    }

    private void AddBlocks()
    {
        var given = _design.Blocks.Select(block => block.Name).ToHashSet();
        var numbers = new Dictionary<string, int>();
        string DefaultName(string kind)
        {
            string name;
            do
            {
                numbers[kind] = numbers.GetValueOrDefault(kind) + 1;
                name = FormattableString.Invariant($"{kind}{numbers[kind]}");
            } while (given.Contains(name) || _scope.IsTaken(name));

            return name;
        }

        foreach (var block in _design.Blocks)
        {
            _options.Cancellation.ThrowIfCancellationRequested();
            var text = block.Name ?? DefaultName(block.Kind);
            var name = new PlacedText(text, _design.PlaceOf(text));
            if (!_scope.Claim(name, within: []) || _scope.Resolve(block.Members, name.Place) is not { } members)
            {
                continue;
            }

            if (block.Assemble(new(name, block.Kind, members, _builder, _senses, _problems)) is { } operand)
            {
                _scope.Declare(block, operand);
            }

            if (!SizeRules.CheckGatesSoFar(_builder, name.Place, _problems))
            {
                return;
            }
        }
    }

    private void AddRules()
    {
        foreach (var rule in _design.Rules)
        {
            if (_scope.Resolve(rule.Members, rule.Name.Place) is { } members)
            {
                rule.Add(_builder, [.. members.SelectMany(member => member.Gates)], _problems);
            }
        }
    }

    private SystemDefinition? Finish(ModelNode node)
    {
        var mark = node as TopNode;
        if (
            _scope.Resolve(node, _place) is not { } top
            || IsTopEvent(top, mark) is not { } isTopEvent
            || _problems.Failed
        )
        {
            return null;
        }

        var isOutcome = _design.Outcomes.Exists(outcome => outcome.Block == (mark?.Value ?? node));
        if (isOutcome && mark is not null)
        {
            _problems.Add(
                ProblemKind.InvalidDeclaration,
                _place,
                $"'{top.Name}' is an outcome, whose values have no order, so it cannot be the structure too."
            );
        }
        else if (!isOutcome && (mark?.Value ?? node) is BlockNode)
        {
            // A component's enum is checked as the component is added.
            StateOrderRules.Check(new(top.Name, _design.PlaceOf(top.Name)), top.Shape, _problems);
        }

        // The frequencies are among the model's numbers, so they come before it is built.
        var outcomes = _design.Outcomes.Select(DefinitionOf).ToEquatable();
        var system = _builder.Build(_design.Name, top.Gates[0], top.Shape.Type, isTopEvent, _options.MissionTime);
        system = system with
        {
            EventTrees = outcomes.Count == 0 ? null : new() { Outcomes = outcomes },
            Description = system.Description with { IsEventTree = isOutcome },
        };
        if (mark?.Level is { } level)
        {
            return LevelRules.Pin(system, new(level, _place), _problems);
        }

        foreach (var subsystem in _design.Parts.OfType<SubsystemNode>())
        {
            var path = new PlacedText(subsystem.Name, _design.PlaceOf(subsystem.Name));
            LevelRules.CheckNotLost(system.Description, path, subsystem.Model.Declared.System!.Description, _problems);
        }

        return system;
    }

    private OutcomeDefinition DefinitionOf(DeclaredOutcome outcome)
    {
        var value = _scope.Resolve(outcome.Block, _place)!;
        var data = _builder.Data;
        int? frequency = outcome.Frequency is { } number ? data.Keep(data.Constant(number)) : null;
        return new(value.Gates[0], value.Shape.Type, frequency);
    }

    /// <summary>Whether true means that the system has failed; null after an error. A guess could turn every figure over.</summary>
    private bool? IsTopEvent(Operand top, TopNode? mark)
    {
        bool? Fail(FormattableString message)
        {
            _problems.Add(ProblemKind.NoSingleStructure, _place, message);
            return null;
        }

        if (top.IsArray)
        {
            return Fail($"'{top.Name}' is an array, but a model has one structure. Join its elements in a block.");
        }

        if (!top.IsBoolean)
        {
            return mark is { IsEvent: true } ? Fail($"The top event '{top.Name}' must be true or false.") : false;
        }

        if (mark is not null)
        {
            return mark.IsEvent;
        }

        var gate = top.Gates[0].Gate;
        if (_senses.Of(gate) == (Sense.Either | Sense.OverEvents))
        {
            const string Mend =
                "Pass it through TopEvent if true means that the system has failed, or else through Structure.";
            return Fail($"The gates beneath '{top.Name}' do not tell whether it means failed or working. {Mend}");
        }

        return _senses.IsFailure(gate);
    }
}
