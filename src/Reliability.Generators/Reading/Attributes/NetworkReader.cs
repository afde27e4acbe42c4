using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a Connected or MaxFlow block over the links and vertices of the model.</summary>
internal static class NetworkReader
{
    public static IEnumerable<Member> Parts(ModelScope scope) =>
        scope.Members.Where(member => member.Attributes.Exists(use => use.Name is "Link" or "Vertex"));

    public static BlockReading? Read(Member block, ModelScope scope)
    {
        var (use, problems) = (block.Declaration!, scope.Problems);
        var isFlow = use.Name == "MaxFlow";
        var vertices = new Dictionary<string, int>();
        int Vertex(object? name) =>
            vertices.TryGetValue(name as string ?? "", out var known)
                ? known
                : vertices[name as string ?? ""] = vertices.Count;
        int Known(object? name, Place place)
        {
            if (!vertices.TryGetValue(name as string ?? "", out var vertex))
            {
                var nearest = Spelling.Nearest(name as string ?? "", vertices.Keys);
                problems.Add(
                    ProblemKind.UnknownName,
                    place,
                    $"No link of '{scope.Type.Name}' ends at a vertex '{name}'.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}",
                    nearest
                );
                block.Failed = true;
            }

            return vertex;
        }

        var (links, unreliable, inputs) = (new List<NetworkLink>(), new List<int>(), new List<Resolved?>());
        foreach (var part in Parts(scope))
        {
            if (part.Attribute("Link") is { } link)
            {
                links.Add(new(Vertex(link.Argument(0)), Vertex(link.Argument(1)), link.Flag("Directed")));
                inputs.Add(Input(part, link, isFlow, scope));
            }
        }

        if (links.Count == 0)
        {
            block.Fail(
                problems,
                use.Place,
                $"[{use.Name}] needs a network: put [Link(\"a\", \"b\")] on the components that are its edges."
            );
            return null;
        }

        var named = new HashSet<int>();
        foreach (var part in Parts(scope))
        {
            if (part.Attribute("Vertex") is { } vertex)
            {
                unreliable.Add(Known(vertex.Argument(0), vertex.PlaceOf(0)));
                inputs.Add(Input(part, vertex, asCapacity: false, scope));
                if (!named.Add(unreliable[unreliable.Count - 1]) && !block.Failed)
                {
                    block.Fail(
                        problems,
                        vertex.PlaceOf(0),
                        $"The vertex '{vertex.Argument(0)}' is declared twice. Put [Vertex] on one [Series] block of its components."
                    );
                }
            }
        }

        var terminals = isFlow
            ? [Known(use.Argument(0), use.PlaceOf(0)), Known(use.Argument(1), use.PlaceOf(1))]
            : use.Names(0).Select(name => Known(name.Text, name.Place)).ToList();
        if (
            !block.Failed
            && terminals.Count > 0
            && (terminals.Count == 1 || terminals.Distinct().Count() < terminals.Count)
        )
        {
            block.Fail(problems, use.Place, $"[{use.Name}] needs at least two terminals, all different.");
        }
        else if (terminals.Count == 0 && links.Exists(link => link.Directed))
        {
            block.Fail(
                problems,
                use.Place,
                $"Over directed links, [Connected] needs its terminals named: the first must reach the others."
            );
        }

        var members = inputs.OfType<Resolved>().ToList();
        var network = new Network(
            vertices.Count,
            links.ToEquatable(),
            unreliable.ToEquatable(),
            (terminals.Count > 0 ? terminals : Enumerable.Range(0, vertices.Count)).ToEquatable()
        );
        return members.Count < inputs.Count
            ? null
            : new(
                new(
                    isFlow ? GateKind.MaxFlow : GateKind.Connected,
                    members.Select(input => input.Gates[0].Gate).ToEquatable(),
                    Network: network
                ),
                isFlow ? "maximum flow" : "connected",
                members
            );
    }

    /// <summary>The part as a capacity, or as a Boolean that is true when it works.</summary>
    private static Resolved? Input(Member part, AttributeUse use, bool asCapacity, ModelScope scope)
    {
        if (scope.Resolve(new(part.Name, use.Place)) is not { } input)
        {
            return null;
        }

        var (gates, gate, operand) = (scope.Gates, input.Gates[0], input.Operand);
        if (
            operand.Count is not null
            || gates.BoundsOf(gate.Gate).Min < 0
            || (use.Name == "Vertex" && operand.Kind != StateKind.Boolean)
        )
        {
            var needs = use.Name == "Vertex" ? "a single bool" : "a single bool, int or enum that is never negative";
            scope.Problems.Add(
                ProblemKind.InvalidDeclaration,
                use.Place,
                $"[{use.Name}] goes on {needs}, which '{part.Name}' is not."
            );
            return null;
        }

        var isEvent =
            part.Definition is VariableProperty { Variable.TrueIsFailed: true }
            || (
                part.Definition is SubsystemProperty
                && scope
                    .Context.Subsystem((Microsoft.CodeAnalysis.INamedTypeSymbol)part.Symbol.Type)!
                    .Body.Description.IsFaultTree
            );
        return isEvent
                ? input with
                {
                    Gates = [gate with { Gate = gates.Not(gate.Gate) }],
                    Operand = operand with { Format = "!" + operand.Format },
                }
            : asCapacity || operand.Kind == StateKind.Boolean ? input
            : input with { Gates = [gate with { Gate = gates.Add(GateKind.Less, gates.False, gate.Gate) }] };
    }
}
