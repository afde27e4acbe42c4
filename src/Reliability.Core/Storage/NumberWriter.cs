using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Core.Storage;

/// <summary>Writes a <see cref="NumberBook"/> for <see cref="NumberCodec"/>: each key and each distinct recipe once.</summary>
internal sealed class NumberWriter(TableWriter writer, NumberBook book)
{
    private readonly Dictionary<string, int> _keys = [];

    public void Write()
    {
        writer.WriteCount(book.DrawCount);
        ExpressionCodec.Write(writer, book.Expressions);

        var keys = book.AllRecipes()
            .SelectMany(recipe => recipe.Numbers)
            .Select(number => number.Key)
            .Distinct()
            .ToList();
        keys.ForEach(key => _keys.Add(key, _keys.Count));
        writer.WriteList(keys, writer.WriteText);

        WriteLaws();
        writer.WriteList(book.Groups, WriteGroup);
        writer.WriteList(book.Parameters, WriteParameter);
        writer.WriteList(book.Ties, WriteTie);
        writer.WriteList(book.Kept, writer.WriteCount);
    }

    private void WriteLaws()
    {
        var distinct = book.Laws.Distinct().ToList();
        writer.WriteList(distinct, WriteRecipe);
        writer.WriteRuns(book.Laws, distinct);
    }

    private void WriteGroup(GroupRecipe group)
    {
        writer.WriteName(group.Name);
        writer.WriteCount((int)group.Model);
        writer.WriteCount(group.Size);
        WriteRecipe(group.Factors);
        writer.WriteList(group.Members, writer.WriteCount);
        writer.WriteList(group.Events, cause => WritePair(cause.Variable, cause.Level));
        writer.WriteBoolean(group.SplitsRate);
        writer.WriteBoolean(group.IsStaggered);
        WriteOptional(group.Spanning);
    }

    private void WriteParameter(FileParameter parameter)
    {
        writer.WriteName(parameter.Name);
        writer.WriteCount(parameter.Mark);
    }

    private void WriteTie(TieRecipe tie)
    {
        writer.WriteName(tie.Name);
        WriteRecipe(tie.Recipe);
        WriteOptional(tie.Group);
        writer.WriteCount(tie.Position);
        writer.WriteList(tie.Members, writer.WriteCount);
        writer.WriteList(tie.Served, writer.WriteCount);
    }

    private void WriteRecipe(Recipe recipe)
    {
        writer.WriteCount((int)recipe.Form);
        writer.WriteList(recipe.Numbers, WriteNumber);
        writer.WriteBoolean(recipe.Template is not null);
        if (recipe.Template is { } template)
        {
            WriteTemplate(template);
        }
    }

    private void WriteNumber(NamedNumber number)
    {
        writer.WriteCount(_keys[number.Key]);
        WriteOptional(number.Formula);
        if (number.Formula is not null)
        {
            return;
        }

        writer.WriteDouble(number.Value);
        WriteOptional(number.Uncertainty?.Draw);
        if (number.Uncertainty is { } uncertainty)
        {
            WritePair((int)uncertainty.Fit.Distribution, (int)uncertainty.Fit.Kind);
            writer.WriteDouble(uncertainty.Fit.Spread);
            WriteOptional(uncertainty.Shared);
            writer.WriteBoolean(uncertainty.AcrossCopies);
        }
    }

    private void WriteTemplate(Law law)
    {
        writer.WriteCount((int)law.Kind);
        writer.WriteList(law.Probabilities, writer.WriteDouble);
        writer.WriteList(law.Inputs, writer.WriteCount);
        writer.WriteList(law.Transitions, transition => WritePair(transition.From, transition.To));
        WriteOptional(law.Method);
        writer.WriteBoolean(law.IsShare);
    }

    private void WritePair(int first, int second)
    {
        writer.WriteCount(first);
        writer.WriteCount(second);
    }

    /// <summary>Counted from 1, with 0 for none.</summary>
    private void WriteOptional(int? index) => writer.WriteCount(index + 1 ?? 0);

    private void WriteOptional(string? text)
    {
        writer.WriteBoolean(text is not null);
        if (text is not null)
        {
            writer.WriteText(text);
        }
    }
}
