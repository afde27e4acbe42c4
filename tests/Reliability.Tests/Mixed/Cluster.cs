using System.Numerics;
using static System.FormattableString;

namespace Reliability.Tests.Mixed;

/// <summary>One of a compiled model's independent variables.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Members">As bits, the members of its cluster that it fails.</param>
/// <param name="Share">Its part of their probability or rate.</param>
internal sealed record Cause(string Name, int Members, double Share)
{
    public bool IsEvent => !BitOperations.IsPow2(Members);
}

/// <summary>
/// What is independent of all else: a common-cause group, whose outcome is the set of its failed members, or a single
/// variable, whose outcome is its state.
/// </summary>
internal sealed record Cluster(string[] Members, MixedLaw Law, Cause[] Causes, bool SplitRate = false)
{
    public static readonly string[] GroupModels = ["Beta", "Mgl", "Alpha", "Phi"];

    public bool IsGroup => Members.Length > 1;

    public bool SharesLifetime => IsGroup && !SplitRate && !Law.IsFixed;

    public int Outcomes => IsGroup ? 1 << Members.Length : Law.States;

    public static Cluster Single(string name, MixedLaw law) => new([name], law, [new(name, 1, 1)]);

    /// <param name="name">What its events' names start with.</param>
    /// <param name="members">As the group's model calls them.</param>
    /// <param name="law">Each member's data.</param>
    /// <param name="model">One of the <see cref="GroupModels"/>.</param>
    /// <param name="splitRate">The rate is shared out.</param>
    /// <param name="path">What stands before every name, for a group of a subsystem.</param>
    public static Cluster Group(
        string name,
        string[] members,
        MixedLaw law,
        string model,
        bool splitRate,
        string path = ""
    )
    {
        var causes = new List<Cause>();
        for (var set = 1; set < 1 << members.Length; set++)
        {
            var failed = members.Where((_, member) => ((set >> member) & 1) == 1).ToList();
            var share = ShareOf(model, members.Length, failed.Count);
            if (share > 0)
            {
                var own = failed.Count == 1 ? failed[0] : $"{name}[{string.Join(", ", failed)}]";
                causes.Add(new(path + own, set, share));
            }
        }

        return new([.. members.Select(member => path + member)], law, [.. causes], splitRate);
    }

    public static double[] Factors(string model, int size) =>
        (model, size) switch
        {
            ("Beta", _) => [0.15],
            ("Mgl", 2) => [0.2],
            ("Mgl", 3) => [0.2, 0.3],
            ("Mgl", _) => [0.2, 0.3, 0.4],
            (_, 2) => [0.8, 0.2],
            _ => [0.85, 0.1, 0.05],
        };

    public static string Argument(string model, int size)
    {
        var list = string.Join(", ", Factors(model, size).Select(factor => Invariant($"{factor}")));
        return model == "Beta" ? $"Beta = {list}" : $"{model} = [{list}]";
    }

    public int StateOf(int member, int outcome) => IsGroup ? 1 - ((outcome >> member) & 1) : outcome;

    public double[] CauseAt(Cause cause, double t, bool withRepair)
    {
        if (!IsGroup || SplitRate)
        {
            return (Law with { A = Law.A * cause.Share }).At(t, withRepair);
        }

        var failed = cause.Share * Law.At(t, withRepair)[0];
        return [failed, 1 - failed];
    }

    /// <summary>The probability of each outcome, if the causes have these state probabilities.</summary>
    public double[] Distribution(Func<Cause, double[]> states)
    {
        if (!IsGroup)
        {
            return states(Causes[0]);
        }

        var nothingFailed = new double[Outcomes];
        nothingFailed[0] = 1;
        return Causes.Aggregate(nothingFailed, (sets, cause) => Strike(sets, cause, states(cause)[0]));
    }

    /// <summary>The probability of each outcome after a further time. The members of a group have one age, or none.</summary>
    public double[] Live(IReadOnlyDictionary<string, int> seen, double? age, double missionTime, double t)
    {
        var working = Members.Index().Where(one => seen.GetValueOrDefault(one.Item) > 0).Sum(one => 1 << one.Index);
        var agedFrom = age ?? (seen.ContainsKey(Members[0]) ? 0 : missionTime);
        if (!IsGroup)
        {
            return SingleLive(seen, Law.At(age ?? missionTime, withRepair: true), agedFrom, t);
        }

        var sets = GivenObservations(seen, age ?? missionTime);
        foreach (var cause in Causes.Where(_ => t > 0))
        {
            var isRuledOut =
                (cause.Members & working) != 0 || (cause.IsEvent && seen.GetValueOrDefault(cause.Name) == 1);
            var onDemand = isRuledOut ? cause.Share * Law.A : 0;
            var hazard = cause.Share * (Law.Hazard(agedFrom + t) - Law.Hazard(agedFrom));
            sets = Strike(sets, cause, Law.IsFixed ? onDemand : 1 - Math.Exp(-hazard));
        }

        return sets;
    }

    private static double ShareOf(string model, int size, int failed)
    {
        var factors = Factors(model, size);
        var sets = MathNet.Numerics.SpecialFunctions.Binomial(size - 1, failed - 1);
        return model switch
        {
            "Beta" when failed == 1 => 1 - factors[0],
            "Beta" => failed == size ? factors[0] : 0,
            "Mgl" => factors.Take(failed - 1).Aggregate(1 - factors.ElementAtOrDefault(failed - 1), (a, b) => a * b)
                / sets,
            "Alpha" => failed
                * factors.ElementAtOrDefault(failed - 1)
                / sets
                / factors.Select((a, i) => a * (i + 1)).Sum(),
            _ => factors.ElementAtOrDefault(failed - 1),
        };
    }

    private static double[] Strike(double[] sets, Cause cause, double probability)
    {
        var after = Array.ConvertAll(sets, p => p * (1 - probability));
        for (var set = 0; set < sets.Length; set++)
        {
            after[set | cause.Members] += sets[set] * probability;
        }

        return after;
    }

    /// <summary>Goes through every combination of causes, and keeps those that agree with what is seen.</summary>
    private double[] GivenObservations(IReadOnlyDictionary<string, int> seen, double age)
    {
        var chances = Array.ConvertAll(Causes, cause => CauseAt(cause, age, withRepair: true));
        foreach (var (index, cause) in Causes.Index().Where(one => one.Item.IsEvent && seen.ContainsKey(one.Item.Name)))
        {
            chances[index][1 - seen[cause.Name]] = 0;
        }

        var sets = new double[Outcomes];
        for (var occurred = 0; occurred < 1 << Causes.Length; occurred++)
        {
            var weight = 1.0;
            var failed = 0;
            for (var index = 0; index < Causes.Length; index++)
            {
                var hasOccurred = ((occurred >> index) & 1) == 1;
                weight *= chances[index][hasOccurred ? 0 : 1];
                failed |= hasOccurred ? Causes[index].Members : 0;
            }

            sets[failed] += weight;
        }

        bool Agrees(int set) =>
            Members.Index().All(one => !seen.TryGetValue(one.Item, out var state) || state == StateOf(one.Index, set));
        double[] kept = [.. sets.Select((weight, set) => Agrees(set) ? weight : 0)];
        var total = kept.Sum();
        return Array.ConvertAll(kept, weight => weight / total);
    }

    private double[] SingleLive(IReadOnlyDictionary<string, int> seen, double[] unobserved, double age, double t)
    {
        var isSeen = seen.TryGetValue(Members[0], out var state);
        var now = isSeen ? [.. unobserved.Select((_, other) => other == state ? 1.0 : 0)] : unobserved;
        if (t == 0 || Law.Kind == MixedKind.Condition || (Law.IsFixed && !isSeen))
        {
            return now;
        }

        if (Law.IsFixed)
        {
            // The demand draws a state, but cannot raise the one that is seen.
            return [.. unobserved.Select((p, other) => other < state ? p : now[other] * unobserved[state..].Sum())];
        }

        var kept = Math.Exp(Law.Hazard(age) - Law.Hazard(age + t));
        double[] From(int start) =>
            Law.States == 3 ? Law.ChainFrom(start, t, withRepair: false) : [1 - (start * kept), start * kept];
        return [.. now.Select((_, end) => now.Select((p, start) => p * From(start)[end]).Sum())];
    }
}
