using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>
/// The events of a common-cause group, one for each set of members that can fail together, and the rules for its
/// factors. A level is the size of such a set.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="Size">The number of members.</param>
/// <param name="Factors">Expressions, by rising level. Sets past the last level have no event.</param>
internal sealed record CommonCauseGroup(CommonCauseModel Model, int Size, int[] Factors)
{
    /// <summary>The most events that a group may have, beyond its members' own. All sets of 16 members fit.</summary>
    private const int MostEvents = 65_535;

    /// <summary>How far phi factors may be from summing to 1, as they are published to few digits.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>The name of the event that fails a whole group lists up to this many members.</summary>
    private const int MostSpelledOut = 8;

    public bool HasTooManyEvents =>
        Levels.Any(level => Binomial(Size, level) > MostEvents)
        || Levels.Sum(level => Binomial(Size, level)) > MostEvents;

    /// <summary>The sizes of the sets of several members that have events.</summary>
    private IEnumerable<int> Levels =>
        Enumerable.Range(FirstLevel(Model, Size), Factors.Length).Where(level => level > 1);

    /// <summary>The number of members that the first factor is about.</summary>
    public static int FirstLevel(CommonCauseModel model, int size) =>
        model switch
        {
            CommonCauseModel.Beta => size,
            CommonCauseModel.Mgl => 2,
            _ => 1,
        };

    public static string TooManyEvents(string group)
    {
        const string Mend = "Use the beta-factor model, or fewer factors or members.";
        return FormattableString.Invariant(
            $"The common-cause group '{group}' would have more than {MostEvents:N0} events, one for each set of members. {Mend}"
        );
    }

    /// <summary>The variable that is true when one cause has failed this set of members.</summary>
    public static VariableDescription EventOf(string group, IReadOnlyList<string> members, int[] set)
    {
        var isLongAndWhole = set.Length == members.Count && set.Length > MostSpelledOut;
        var listed = isLongAndWhole
            ? $"{members[0]} to {members[^1]}"
            : string.Join(", ", set.Select(position => members[position]));
        return new($"{group}[{listed}]", VariableRole.CommonCause, 2, StateType.Boolean);
    }

    /// <summary>The number of sets of this size that hold a given member.</summary>
    public double SetsWithMember(int level) => Binomial(Size - 1, level - 1);

    /// <summary>What is wrong with the group as a whole, or null. Each factor is already known to be from 0 to 1.</summary>
    public string? Fault(ExpressionBuilder data)
    {
        if (Size < 2)
        {
            return "it needs at least two members";
        }

        if (Factors.Length == 0)
        {
            return "it needs at least one factor";
        }

        var mostFactors = Size - FirstLevel(Model, Size) + 1;
        if (Factors.Length > mostFactors)
        {
            var noun = mostFactors == 1 ? "factor" : "factors";
            return FormattableString.Invariant(
                $"with {Size} members its model takes at most {mostFactors} {noun}, not {Factors.Length}"
            );
        }

        var sum = Factors.Sum(data.ValueOf);
        if (Model == CommonCauseModel.Phi && !Nearly.SumsToOne(sum, SumTolerance))
        {
            return FormattableString.Invariant($"its phi factors sum to {sum:G12}, but must sum to 1");
        }

        // Alpha factors are divided by their weighted sum, so they need not sum to 1.
        return Model == CommonCauseModel.Alpha && sum == 0 ? "its alpha factors are all 0" : null;
    }

    /// <summary>The sets of several members that have events, each as ascending positions.</summary>
    public IEnumerable<int[]> Sets()
    {
        foreach (var level in Levels)
        {
            int[]? set = [.. Enumerable.Range(0, level)];
            while (set is not null)
            {
                yield return set;
                set = NextSet(set);
            }
        }
    }

    private static double Binomial(int n, int k)
    {
        var product = 1.0;
        for (var i = 1; i <= Math.Min(k, n - k); i++)
        {
            product = product * (n - i + 1) / i;
        }

        return Math.Round(product);
    }

    /// <summary>The set of the same size that follows in lexicographic order; null after the last.</summary>
    private int[]? NextSet(int[] set)
    {
        // Raise the last position that has room, and put those after it as low as they can go.
        for (var raised = set.Length - 1; raised >= 0; raised--)
        {
            var highest = Size - set.Length + raised;
            if (set[raised] < highest)
            {
                return [.. set.Take(raised), .. Enumerable.Range(set[raised] + 1, set.Length - raised)];
            }
        }

        return null;
    }
}
