using Reliability.Compiler.Definitions;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using static Reliability.Modeling.ClassText;

namespace Reliability.Modeling;

// The blocks whose members do more than give a value: networks, and gates that depend on the order of failures.
internal sealed partial class BlockWriter
{
    /// <summary>The first network block. Its links are the class's, and any other has to be over the same.</summary>
    private ExportNode? _network;

    /// <summary>For each node, those that read it.</summary>
    private ILookup<ExportNode, ExportNode> Readers =>
        field ??= model
            .Graph.Nodes.SelectMany(node => node.Inputs, (node, input) => (node, input))
            .ToLookup(edge => edge.input, edge => edge.node);

    private static string Vertex(int number) => $"\"v{Number(number)}\"";

    private string Network(ExportNode node)
    {
        var network = node.Gate.Network!;
        var linked = network.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        if (!network.Terminals.All(linked.Contains) || network.Terminals.Count < 2)
        {
            model.Refuse(
                node,
                "a class knows only the vertices at which a link ends, and needs two terminals among them"
            );
        }

        if (_network is null)
        {
            _network = node;
            DeclareParts(node, linked);
        }
        else if (
            !node.Inputs.SequenceEqual(_network.Inputs)
            || network with { Terminals = default } != _network.Gate.Network! with { Terminals = default }
        )
        {
            model.Refuse(node, $"a class has one network, and '{_network.Owner}' is over another");
        }

        var terminals = network.Terminals.Select(Vertex);
        if (node.Kind == GateKind.MaxFlow)
        {
            return Attribute("MaxFlow", terminals);
        }

        var joinsAll = network.Terminals.Count == linked.Count && !network.Links.Any(link => link.Directed);
        return Attribute("Connected", joinsAll ? [] : terminals);
    }

    private void DeclareParts(ExportNode node, HashSet<int> linked)
    {
        var network = node.Gate.Network!;
        var used = new HashSet<ExportNode>();
        void Declare(ExportNode part, StateType type, string attribute)
        {
            // A property can be only one part, and a basic event would be taken for the part's failure.
            var isEvent = part.Kind == GateKind.Variable && model.Variables[part.Number].TrueIsFailed;
            var property = used.Add(part) && !isEvent ? PropertyOf(part, type) : Alias(part, type);
            property.Attributes.Add(attribute);
        }

        foreach (var (link, part) in network.Links.Zip(node.Inputs))
        {
            Declare(
                part,
                part.Type,
                Attribute("Link", Vertex(link.From), Vertex(link.To), Flag("Directed", link.Directed))
            );
        }

        var vertices = network.UnreliableVertices.Zip(node.Inputs.Skip(network.Links.Count));
        foreach (var (vertex, part) in vertices.Where(pair => linked.Contains(pair.First)))
        {
            Declare(part, StateType.Boolean, Attribute("Vertex", Vertex(vertex)));
        }
    }

    private string Dynamic(ExportNode node)
    {
        var gate = model.System.Dependence.Gates[node.Number];
        var members = Truths(node.Inputs);
        if (gate.Kind != GroupGateKind.Spare)
        {
            if (gate.Kind != GroupGateKind.PriorityAnd || gate.IsStrict)
            {
                model.Refuse(
                    node,
                    "the one attribute for an order of failures is [PriorityAnd], in which a tie counts as in order"
                );
            }

            return Attribute("PriorityAnd", members);
        }

        return Attribute(
            "Standby",
            [
                .. gate.HasSwitchInput ? members[..^1] : members,
                Argument("Dormancy", gate.Dormancy ?? DormancyOfSpares(node)),
                Argument("Switch", gate.Switch == 1 ? null : gate.Switch),
                gate.HasSwitchInput ? $"SwitchedBy = {members[^1]}" : null,
                Argument("Running", gate.Running == 1 ? null : gate.Running),
            ]
        );
    }

    /// <summary>
    /// A Galileo file gives each event its own dormancy, and wakes whole modules by other rules than the attribute. The
    /// two agree where the members are events that only spare gates read, and only the spares are shared.
    /// </summary>
    private double DormancyOfSpares(ExportNode node)
    {
        var dependence = model.System.Dependence;
        bool IsSpareGate(ExportNode reader) =>
            reader.Kind == GateKind.Dynamic && dependence.Gates[reader.Number].Kind == GroupGateKind.Spare;
        bool IsPlain(ExportNode member) => member.Kind == GateKind.Variable && Readers[member].All(IsSpareGate);
        if (!Array.TrueForAll(node.Inputs, IsPlain) || Readers[node.Inputs[0]].Count() > 1)
        {
            model.Refuse(
                node,
                "[Standby] wakes its members as this spare gate does only if they are basic events that no other kind of gate reads"
            );
            return 0;
        }

        double DormancyOf(ExportNode spare) =>
            dependence.Events.FirstOrDefault(traits => traits.Variable == spare.Number)?.Dormancy ?? 1;
        var dormancies = node.Inputs.Skip(1).Select(DormancyOf).DefaultIfEmpty(1).Distinct().ToList();
        if (dormancies is not [<= 1])
        {
            model.Refuse(node, "[Standby] has one dormancy, from 0 to 1, for all its spares");
        }

        return dormancies[0];
    }
}
