using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Authoring;

internal enum CommonCauseModel
{
    Beta,
    Mgl,
    Alpha,
    Phi,
}

/// <summary>The arithmetic of a common-cause group: one event for each set of members that can fail together.</summary>
/// <param name="Model">The model.</param>
/// <param name="Size">The number of members.</param>
/// <param name="Factors">Expressions, by rising level. Sets past the last level have no event.</param>
internal sealed record CommonCauseGroup(CommonCauseModel Model, int Size, int[] Factors)
{
    /// <summary>The most events that a group may have, beyond its members' own.</summary>
    private const int MostEvents = 65_535;

    /// <summary>How far phi factors may be from summing to 1, as they are published to few digits.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>The number of members that the first factor is about.</summary>
    public int FirstLevel =>
        Model switch
        {
            CommonCauseModel.Beta => Size,
            CommonCauseModel.Mgl => 2,
            _ => 1,
        };

    public bool HasTooManyEvents =>
        Levels.Any(level => Binomial(Size, level) > MostEvents)
        || Levels.Sum(level => Binomial(Size, level)) > MostEvents;

    /// <summary>The sizes of the sets of several members that have events.</summary>
    private IEnumerable<int> Levels => Enumerable.Range(FirstLevel, Factors.Length).Where(level => level > 1);

    /// <summary>What is wrong with the group as a whole, or null. Each factor is already known to be from 0 to 1.</summary>
    public string? Fault(DataBuilder data)
    {
        var (most, sum) = (Size - FirstLevel + 1, Factors.Sum(data.ValueOf));
        return Size < 2 ? "it needs at least two members"
            : Factors.Length == 0 ? "it needs at least one factor"
            : Factors.Length > most
                ? FormattableString.Invariant(
                    $"with {Size} members its model takes at most {most} factor{(most == 1 ? "" : "s")}, not {Factors.Length}"
                )
            : Model == CommonCauseModel.Phi && Math.Abs(sum - 1) > SumTolerance
                ? FormattableString.Invariant($"its phi factors sum to {sum:G12}, but must sum to 1")
            : Model == CommonCauseModel.Alpha && sum == 0 ? "its alpha factors are all 0"
            : null;
    }

    /// <summary>The sets of several members that have events, each as ascending positions.</summary>
    public IEnumerable<int[]> Sets()
    {
        foreach (var level in Levels)
        {
            var set = Enumerable.Range(0, level).ToArray();
            for (var position = 0; position >= 0; )
            {
                yield return [.. set];
                for (position = level - 1; position >= 0 && set[position] == Size - level + position; )
                {
                    position--;
                }

                for (var next = position; position >= 0 && next < level; next++)
                {
                    set[next] = 1 + set[Math.Max(position, next - 1)];
                }
            }
        }
    }

    public static string TooManyEvents(string group) =>
        FormattableString.Invariant(
            $"The common-cause group '{group}' would have more than {MostEvents:N0} events, one for each set of members. Use the beta-factor model, or fewer factors or members."
        );

    /// <summary>The name of a set's event. A long set that is the whole group is not spelled out.</summary>
    public static string EventName(string group, IReadOnlyList<string> members, int[] set) =>
        set.Length == members.Count && set.Length > 8
            ? $"{group}[{members[0]} to {members[^1]}]"
            : $"{group}[{string.Join(", ", set.Select(position => members[position]))}]";

    /// <summary>The law of the event that fails exactly one given set of this many members.</summary>
    public Law ShareOfProbability(Law total, int level, DataBuilder data)
    {
        if (total.Kind == LawKind.None)
        {
            return total;
        }

        var probability = total.Kind == LawKind.Fixed ? data.Constant(total.Probabilities[0]) : total.Inputs[0];
        var law = data.FailureLaw(data.Apply(ExpressionKind.Multiply, Share(level, data), probability));
        return data.DependsOnTime(probability)
            ? law with
            {
                IsShare = true,
                Method = level == 1 ? total.Method : null,
            }
            : law;
    }

    /// <summary>As <see cref="ShareOfProbability"/>, but it is the failure rate that is shared out. Null if there is no constant one.</summary>
    public Law? ShareOfRate(Law total, int level, DataBuilder data)
    {
        var (operation, inputs, _) = total.Kind == LawKind.Failure ? data[total.Inputs[0]] : default;
        bool IsRate(int input) =>
            operation == ExpressionKind.Repairable
                ? input == 1
                : input == 0 || (operation == ExpressionKind.ImperfectTest && input == 1);
        return
            operation
                is ExpressionKind.Exponential
                    or ExpressionKind.Repairable
                    or ExpressionKind.PeriodicTest
                    or ExpressionKind.ImperfectTest
            ? Law.Failure(
                data.Apply(
                    operation,
                    [
                        .. inputs.Select(
                            (input, index) =>
                                IsRate(index) ? data.Apply(ExpressionKind.Multiply, Share(level, data), input) : input
                        ),
                    ]
                )
            )
            : null;
    }

    private static double Binomial(int n, int k) =>
        Math.Round(Enumerable.Range(1, Math.Min(k, n - k)).Aggregate(1.0, (product, i) => product * (n - i + 1) / i));

    private int Share(int level, DataBuilder data)
    {
        int Times(int a, int b) => data.Apply(ExpressionKind.Multiply, a, b);
        int Rest(int factor) => data.Apply(ExpressionKind.Subtract, data.Constant(1), factor);
        var sets = data.Constant(Binomial(Size - 1, level - 1));
        switch (Model)
        {
            case CommonCauseModel.Beta:
                return level == 1 ? Rest(Factors[0]) : Factors[0];
            case CommonCauseModel.Mgl:
                // ρ2 … ρk (1 - ρk+1) / C, where a factor that is not given is 0.
                var stops = level <= Factors.Length ? Rest(Factors[level - 1]) : data.Constant(1);
                return data.Apply(ExpressionKind.Divide, Factors.Take(level - 1).Aggregate(stops, Times), sets);
            case CommonCauseModel.Alpha:
                // k αk / (C Σ i αi)
                var weighted = Factors.Select((factor, index) => Times(data.Constant(index + 1), factor)).ToList();
                return data.Apply(
                    ExpressionKind.Divide,
                    weighted[level - 1],
                    Times(sets, weighted.Aggregate((a, b) => data.Apply(ExpressionKind.Add, a, b)))
                );
            default:
                return Factors[level - 1];
        }
    }
}
