using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using static Reliability.Modeling.ClassText;

namespace Reliability.Modeling;

/// <summary>Writes a model as an annotated class.</summary>
internal sealed class ClassWriter(ExportedSystem model)
{
    private readonly ClassText _text = new(
        model.System.Description.Name,
        [.. model.System.Members.Select(member => member.Name)]
    );

    public string Write()
    {
        var description = model.System.Description;
        var variables = new VariableWriter(model, _text).Write();
        var top = new BlockWriter(model, _text, variables).Write();
        top.Attributes.Insert(
            0,
            description.IsFaultTree ? "TopEvent" : Attribute("Structure", Level(description.WorkingLevel))
        );
        _text.Attributes.Insert(0, Options(variables));
        WriteDependence(variables);
        _text.Attributes.AddRange(model.Settings.Requirements.Select(Require));
        return _text.Write(description.Notes);
    }

    private string Options(Dictionary<int, ClassProperty> variables)
    {
        var settings = model.Settings;
        var order = PinnedOrder
            .Resolve(settings.Order, model.System.Description, model.Problems)
            .Where(variables.ContainsKey)
            .ToList();

        // A negation in a file is meant, whereas in a class it would be warned of as a likely slip.
        var negatesFailure =
            settings.Files is not null && model.System.Description.IsFaultTree && model.Graph.Nodes.Exists(MayNegate);
        return Attribute(
            "ReliabilityModel",
            Argument("MissionTime", model.System.Data.MissionTime),
            Argument("MaxNodes", settings.MaxNodes == Limits.DefaultMaxNodes ? null : settings.MaxNodes),
            order.Count > 0 ? List("Order", order.Select(variable => variables[variable].NameOf)) : null,
            Flag("Noncoherent", settings.Noncoherent || negatesFailure),
            Flag("Bounds", settings.Bounds),
            Flag("BlockProbabilities", settings.BlockProbabilities)
        );
    }

    private static bool MayNegate(ExportNode node) =>
        node.Kind is GateKind.Not or GateKind.Parity
        || (node.Kind == GateKind.Count && node.Gate.Numbers[1] < node.Inputs.Length);

    private void WriteDependence(Dictionary<int, ClassProperty> variables)
    {
        var dependence = model.System.Dependence;
        foreach (var rule in dependence.Rules)
        {
            var members = rule.Variables.Select(variable => variables[variable].NameOf);
            switch (rule.Kind)
            {
                case RuleKind.Crew:
                    _text.Attributes.Add(Attribute("RepairCrew", [.. members, Argument("Size", rule.Numbers[0])]));
                    break;
                case RuleKind.Load:
                    _text.Attributes.Add(
                        Attribute("LoadSharing", [.. members, List("Factors", rule.Numbers.Select(Number))])
                    );
                    break;
                default:
                    model.Refuse(rule, "for which there is no attribute");
                    break;
            }
        }

        foreach (var traits in dependence.Events.Where(traits => traits.NeedsChain))
        {
            model.Refuse(
                traits.Variable,
                "no attribute gives phases with repair, or a probability of being able to fail"
            );
        }
    }

    private string Require(Requirement requirement) =>
        Attribute(
            "Require",
            Argument("Availability", requirement.Availability),
            Argument("ToleratedFailures", requirement.ToleratedFailures),
            Flag("IndependentOnly", requirement.IndependentOnly),
            Argument("PfdAverage", requirement.PfdAverage),
            Argument("Pfh", requirement.Pfh),
            Level(requirement.Level)
        );

    private string? Level(int? level)
    {
        var type = model.System.Description.StructureType;
        return level is { } value
            ? $"Level = {(type.Values.Count > 0 ? _text.Literal(type, value) : Number(value))}"
            : null;
    }
}
