using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a Connected or MaxFlow block over the links and vertices of the model.</summary>
internal static class NetworkReader
{
    public static IEnumerable<Member> Parts(ModelScope scope) =>
        scope.Members.Where(member => member.Attributes.Exists(use => use.Name is "Link" or "Vertex"));

    public static BlockReading? Read(Member block, ModelScope scope)
    {
        var use = block.Declaration!;
        var isFlow = use.Name == "MaxFlow";
        var network = new NetworkDraft(scope.Type.Name, isFlow, use.Place, scope.Gates, scope.Problems);
        var members = new List<Resolved>();
        foreach (var part in Parts(scope))
        {
            if (part.Attribute("Link") is { } link)
            {
                var input = ReadPart(part, link, scope, members, isCapacity: isFlow);
                network.AddLink(VertexName(link, 0), VertexName(link, 1), link.Flag("Directed"), input);
            }
        }

        if (!network.CheckHasLinks())
        {
            return null;
        }

        foreach (var part in Parts(scope))
        {
            if (part.Attribute("Vertex") is { } vertex)
            {
                network.AddVertex(PlacedVertex(vertex, 0), ReadPart(part, vertex, scope, members, isCapacity: false));
            }
        }

        PlacedText[] terminals = isFlow ? [PlacedVertex(use, 0), PlacedVertex(use, 1)] : use.Names(0);
        return network.Build(terminals) is { } gate ? new(gate, members) : null;
    }

    private static string VertexName(AttributeUse use, int parameter) => use.Argument(parameter) as string ?? "";

    private static PlacedText PlacedVertex(AttributeUse use, int parameter) =>
        new(VertexName(use, parameter), use.PlaceOf(parameter));

    /// <summary>Also adds the part to <paramref name="members"/>. Null if it has a mistake.</summary>
    private static NetworkPart? ReadPart(
        Member part,
        AttributeUse use,
        ModelScope scope,
        List<Resolved> members,
        bool isCapacity
    )
    {
        if (scope.Resolve(new(part.Name, use.Place)) is not { } input)
        {
            return null;
        }

        if (!isCapacity)
        {
            input = LevelReader.AsWorking(input, scope.Gates);
        }

        var operand = input.Operand;
        var trueIsFailed = TrueIsFailed(part, scope);
        if (trueIsFailed)
        {
            // Like the gate, the generated code asks whether the part works.
            operand = operand with { Format = "!" + operand.Format };
        }

        members.Add(input with { Operand = operand });
        return new(input.Name, input.Gates[0].Gate, operand.Kind, IsArray: operand.Count is not null, trueIsFailed);
    }

    private static bool TrueIsFailed(Member part, ModelScope scope)
    {
        if (part.Definition is SubsystemProperty)
        {
            var subsystem = scope.Context.Subsystem((INamedTypeSymbol)part.Symbol.ElementType())!;
            return subsystem.Body.Description.IsFaultTree;
        }

        return part.Definition is VariableProperty { Variable.TrueIsFailed: true };
    }
}
