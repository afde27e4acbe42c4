using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads the expressions behind a model's laws.</summary>
/// <remarks>An input is stored as the number of expressions between it and its user, which is mostly one byte.</remarks>
internal static class ExpressionCodec
{
    public static void Write(TableWriter writer, EquatableArray<Expression> expressions)
    {
        writer.WriteCount(expressions.Count);
        for (var index = 0; index < expressions.Count; index++)
        {
            Write(writer, expressions[index], index);
        }
    }

    public static Expression[] Read(TableReader reader, bool withProofTests) =>
        reader.ReadList(index => Read(reader, index, withProofTests));

    private static void Write(TableWriter writer, Expression expression, int index)
    {
        writer.WriteCount((int)expression.Kind);
        if (expression.Kind == ExpressionKind.Constant)
        {
            writer.WriteDouble(expression.Constant);
            return;
        }

        writer.WriteList(expression.Inputs, input => writer.WriteCount(index - 1 - input));
    }

    private static Expression Read(TableReader reader, int index, bool withProofTests)
    {
        var kind = (ExpressionKind)reader.ReadCount((int)ExpressionKind.StaggeredCause);
        var isKnown = kind <= ExpressionKind.HistogramDeviate || (withProofTests && kind >= ExpressionKind.ProofTest);
        reader.Require(isKnown, "an expression is of no known kind");
        if (kind == ExpressionKind.Constant)
        {
            var constant = reader.ReadDouble();
            reader.Require(Domain.Finite.Contains(constant), "an expression is malformed");
            return new(kind, [], constant);
        }

        var inputs = reader.ReadList(() => index - 1 - reader.ReadIndex(index));
        var expression = new Expression(kind, new(inputs));
        reader.Require(expression.HasRightInputCount, "an expression is malformed");
        return expression;
    }
}
