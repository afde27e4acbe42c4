using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>A deviate with a shared name, by which a model that contains this one may join it to others.</summary>
/// <param name="Name">Null for any deviate of a model whose stored definition keeps no names.</param>
/// <param name="State">A Dirichlet distribution has a deviate for each state.</param>
/// <param name="Expression">The deviate, among the model's expressions.</param>
/// <param name="IsAcrossCopies">The name is one draw in the whole model.</param>
internal readonly record struct SharedDraw(string? Name, int? State, int Expression, bool IsAcrossCopies);

/// <summary>Writes and reads the shared draws of an exported definition.</summary>
internal static class SharedDrawCodec
{
    /// <summary>Stands where the draw of a state would have that state, counted from 1.</summary>
    private const int NoState = 0;

    public static void Write(TableWriter writer, EquatableArray<SharedDraw> draws) =>
        writer.WriteList(draws, draw => WriteOne(writer, draw));

    public static EquatableArray<SharedDraw> Read(TableReader reader, LawSet data) =>
        new(reader.ReadList(() => ReadOne(reader, data)));

    /// <summary>The draws of a definition without this section, any of which may have had a name.</summary>
    public static EquatableArray<SharedDraw> Unnamed(LawSet data) =>
        Enumerable
            .Range(0, data.Expressions.Count)
            .Where(expression => data.Expressions[expression].IsDeviate)
            .Select(expression => new SharedDraw(Name: null, State: null, expression, IsAcrossCopies: false))
            .ToEquatable();

    private static void WriteOne(TableWriter writer, SharedDraw draw)
    {
        writer.WriteBoolean(draw.Name is not null);
        writer.WriteText(draw.Name ?? "");
        writer.WriteCount(draw.State is { } state ? state + 1 : NoState);
        writer.WriteCount(draw.Expression);
        writer.WriteBoolean(draw.IsAcrossCopies);
    }

    private static SharedDraw ReadOne(TableReader reader, LawSet data)
    {
        var hasName = reader.ReadBoolean();
        var name = reader.ReadText();
        var state = reader.ReadCount(Limits.ComponentStates);
        var expression = reader.ReadIndex(data.Expressions.Count);
        var isAcrossCopies = reader.ReadBoolean();

        // Only attributes give names, and their deviates have constant arguments.
        var deviate = data.Expressions[expression];
        var isPlain = deviate.Inputs.All(input => data.Expressions[input].Kind == ExpressionKind.Constant);
        reader.Require(deviate.IsDeviate && (hasName ? isPlain : !isAcrossCopies), "a shared draw is malformed");
        return new(hasName ? name : null, state == NoState ? null : state - 1, expression, isAcrossCopies);
    }
}
