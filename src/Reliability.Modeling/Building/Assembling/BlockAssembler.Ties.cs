using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

// The blocks whose members do more than give a value: networks, and gates that depend on the order of failures.
internal sealed partial class BlockAssembler
{
    /// <summary>There is a member for each element.</summary>
    public Operand? Network(string modelName, NetworkElement[] elements, string[] terminals, bool isFlow)
    {
        var network = new NetworkDraft(modelName, isFlow, Place, builder.Gates, problems);
        var parts = elements.Zip(_members, (element, member) => (Element: element, Member: member)).ToList();
        var links = parts.FindAll(part => part.Element.To is not null);
        foreach (var (link, member) in links)
        {
            network.AddLink(link.From, link.To!, link.IsDirected, PartOf(isFlow ? member : AsWorking(member)));
        }

        if (!network.CheckHasLinks())
        {
            return null;
        }

        var vertices = parts.FindAll(part => part.Element.To is null);
        foreach (var (vertex, member) in vertices)
        {
            network.AddVertex(new(vertex.From, Place), PartOf(AsWorking(member)));
        }

        _members = [.. links.Concat(vertices).Select(part => part.Member)];
        var gate = network.Build([.. terminals.Select(terminal => new PlacedText(terminal, Place))]);
        return Add(gate, isFlow ? ValueShape.Integer : ValueShape.Boolean);
    }

    /// <summary>The switch, if there is one, is the last member.</summary>
    public Operand? Standby(double dormancy, double? switchProbability, bool hasSwitch, int? running)
    {
        if (!CheckAllBoolean() || (hasSwitch && !CheckSingle(_members[^1])))
        {
            return null;
        }

        var gates = Gates;
        var spare = new SpareDeclaration(name, hasSwitch ? gates[..^1] : gates)
        {
            Dormancy = new(dormancy, Place),
            Running = new(running, Place),
            Switch = switchProbability is { } probability ? new DeclaredNumber(probability, Place) : null,
            SwitchedBy = hasSwitch ? gates[^1] : null,
        };
        return OperandOf(DynamicGates.AddSpare(builder, spare, problems), ValueShape.Boolean);
    }

    public Operand? PriorityAnd() =>
        CheckAllBoolean()
            ? OperandOf(
                DynamicGates.AddPriorityAnd(builder, name, Gates, isStrict: false, problems),
                ValueShape.Boolean
            )
            : null;

    private NetworkPart PartOf(Operand member)
    {
        var gate = member.Gates[0].Gate;
        var isFailure = member.IsBoolean && senses.IsFailure(gate);
        return new(new(member.Name, Place), gate, member.Shape.Kind, member.IsArray, isFailure);
    }
}
