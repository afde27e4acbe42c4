using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Storage;
using Reliability.Numbers;

namespace Reliability.Reports.Audit;

/// <summary>Sums up the laws and numbers that a report uses. Where they came from does not count.</summary>
internal sealed class DataFingerprint
{
    /// <summary>A lifetime method counts by what it returns at these times, and at the mission time.</summary>
    private static readonly double[] s_sampledTimes = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    private readonly TableWriter _writer = new();

    /// <summary>Draws are numbered as they are met, since only which numbers share one matters.</summary>
    private readonly Dictionary<int, int> _draws = [];

    public static string Of(AuditedModel audited)
    {
        var fingerprint = new DataFingerprint();
        if (audited.Numbers is { } numbers)
        {
            fingerprint.Write(numbers);
        }
        else
        {
            fingerprint.Write(audited.Model.Data);
        }

        fingerprint.WriteMethods(audited.Model);
        if (audited.IsWhatIf)
        {
            fingerprint.WriteWhatIf(audited);
        }

        return Fingerprint.Of(fingerprint._writer);
    }

    private static double Sample(Func<double, double> method, double time)
    {
        try
        {
            return method(time);
        }
        catch (Exception refusal) when (refusal is ArgumentException or InvalidOperationException)
        {
            // A law of the user's may hold for a limited time only.
            return double.NaN;
        }
    }

    private void Write(NumberValues numbers)
    {
        var book = numbers.Index.Book;
        _writer.WriteGiven(numbers.MissionTime);
        _writer.WriteList(book.Expressions, Write);
        _writer.WriteList(numbers.Recipes, Write);
        _writer.WriteIntegers(book.Kept);
        _writer.WriteIntegers([.. book.Parameters.Select(parameter => parameter.Mark)]);
        foreach (var group in book.Groups)
        {
            _writer.WriteIntegers([(int)group.Model, group.Size, .. group.Members]);
            _writer.WriteList([group.SplitsRate, group.IsStaggered, group.Spanning is not null], _writer.WriteBoolean);
        }
    }

    private void Write(LawSet data)
    {
        _writer.WriteGiven(data.MissionTime);
        _writer.WriteList(data.Expressions, Write);
        _writer.WriteList(data.Laws, Write);
    }

    private void Write(Expression expression)
    {
        _writer.WriteIntegers([(int)expression.Kind, .. expression.Inputs]);
        _writer.WriteComputed(expression.Constant);
    }

    private void Write(Law law)
    {
        _writer.WriteIntegers([(int)law.Kind, .. law.Inputs]);
        _writer.WriteList(law.Probabilities, _writer.WriteComputed);
        _writer.WriteIntegers([.. law.Transitions.SelectMany(step => new[] { step.From, step.To })]);
    }

    private void Write(Recipe recipe)
    {
        // A chain's rates go with its transitions by position. Other numbers stand in the order in which they were given.
        _writer.WriteCount((int)recipe.Form);
        var isOrdered = recipe.Form == LawForm.Markov;
        _writer.WriteList(
            [.. recipe.Numbers.OrderBy(number => isOrdered ? "" : number.Key, StringComparer.Ordinal)],
            Write
        );
        Write(recipe.Template ?? Law.None);
    }

    private void Write(NamedNumber number)
    {
        _writer.WriteText(number.Key);
        _writer.WriteGiven(number.Value);
        _writer.WriteOptional(number.Formula);
        _writer.WriteBoolean(number.Uncertainty is not null);
        if (number.Uncertainty is { Fit: var fit } uncertainty)
        {
            _draws.TryAdd(uncertainty.Draw, _draws.Count);
            _writer.WriteIntegers([(int)fit.Distribution, (int)fit.Kind, _draws[uncertainty.Draw]]);
            _writer.WriteGiven(fit.Spread);
            _writer.WriteText(uncertainty.Shared ?? "");
            _writer.WriteBoolean(uncertainty.AcrossCopies);
        }
    }

    private void WriteMethods(CompiledModel model)
    {
        double[] times = [model.MissionTime ?? 0, .. s_sampledTimes];
        foreach (var method in model.Lifetimes)
        {
            _writer.WriteList(times, time => _writer.WriteComputed(Sample(method, time)));
        }
    }

    private void WriteWhatIf(AuditedModel audited)
    {
        if (audited.NumbersOfGiven is { } numbers)
        {
            Write(numbers);
        }

        _writer.WriteGiven(audited.Given!.Time);
        foreach (var variable in audited.Variables.Where(audited.IsOverridden))
        {
            _writer.WriteCount(variable);
            _writer.WriteList(audited.SlotsOf(audited.Given, variable).ToArray(), _writer.WriteComputed);
        }
    }
}
