using Reliability.Core.Numbers;
using Reliability.Numbers;

namespace Reliability.Reports.Results;

// How the main result depends on the model's numbers.
internal sealed partial class Analyst
{
    /// <summary>About the results that one derivative takes.</summary>
    private const int ResultsOfSlope = 22;

    /// <summary>The work that all derivatives may take, in the units of <see cref="CostOfPass"/>.</summary>
    private const double MostWorkOfSlopes = 4e8;

    private Sensitivities Sensitivity(ReportContent content)
    {
        var numbers = Audited.Numbers
            ?? throw new InvalidOperationException(
                "The model was generated without the names of its numbers, so none can be varied."
            );

        // With tests, the value at one instant says little.
        var isMean = HasTestsInMission;
        double Result(CompiledModel varied) =>
            isMean
                ? varied.AverageUnavailability(0, model.MissionTime!.Value, _level)
                : varied.Unavailability(null, _level);
        var name = model.IsFaultTree ? "top event probability" : "unavailability";
        var subject = isMean ? "average unavailability (PFDavg)" : name;
        if (Result(model) == 0)
        {
            throw new InvalidOperationException($"The {subject} is 0, so it has no change in percent.");
        }

        var names = VariedNames(numbers, content);
        var cost = ResultsOfSlope * (CostOfWith() + (isMean ? CostOfMean : CostOfPass));
        var affordable = (int)Math.Min(names.Count, MostWorkOfSlopes / cost);
        if (affordable == 0)
        {
            throw new InvalidOperationException(
                names.Count == 0
                    ? "The model has no number that can be varied."
                    : "It is left out for so large a model, where it is slow. Model.Sensitivity computes it."
            );
        }

        var rows = new List<DerivativeEstimate>();
        var covered = new HashSet<string>();
        foreach (var parameter in names.Where(parameter => !covered.Contains(parameter)).Take(affordable))
        {
            rows.Add(model.Sensitivity(parameter, Result, cancellation));
            covered.UnionWith(rows[^1].Names);
        }

        var varied = names.Count(covered.Contains);
        var gap =
            varied < names.Count
                ? $"Only {Text.Count(varied)} of {Text.Count(names.Count, "number")} were varied, those of the most critical "
                    + "components first. Model.Sensitivity varies them all."
                : null;

        // A jump is the greatest change of all.
        var ranked = Ranking.LargestFirst(rows, row =>
            double.IsNaN(row.Elasticity) ? double.MaxValue : Math.Abs(row.Elasticity)
        );
        return new(isMean ? AverageKey : "unavailability", subject, [.. ranked], gap);
    }

    /// <summary>Other numbers make all laws again, and the chain of each dependent group.</summary>
    private double CostOfWith()
    {
        var cost = 20_000 + (2_000.0 * (model.Components.Count + model.Data.Expressions.Count));
        for (var group = 0; group < model.Joint?.GroupCount; group++)
        {
            // The solver squares the matrix of a small chain some dozens of times.
            var explored = model.Joint.Chains.Of(group, withRepair: true, cancellation).Explored;
            cost += 100_000 + (20_000.0 * explored.StatesVisited) + (20 * Math.Pow(explored.Chain.StateCount, 3));
        }

        return cost;
    }

    /// <summary>The numbers that can move by a percent, those first that are likeliest to matter.</summary>
    private List<string> VariedNames(NumberValues numbers, ReportContent content)
    {
        var book = numbers.Index.Book;
        var importance = content.Importance.Value?.Rows ?? Try(Importance).Value?.Rows ?? [];
        var weights = new double[numbers.Recipes.Length];
        foreach (var row in importance.Where(row => row.Component.Variable < book.FirstGroup))
        {
            weights[row.Component.Variable] += Math.Abs(row.Probabilistic?.Criticality ?? 0);
        }

        // A group is as critical as its events, and so are its members, whose numbers give theirs.
        foreach (var (index, group) in book.Groups.Index())
        {
            var weight = group
                .Members.Concat(group.Events.Select(cause => cause.Variable))
                .Sum(variable => weights[variable]);
            foreach (var owner in group.Members.Append(book.FirstGroup + index))
            {
                weights[owner] = weight;
            }
        }

        weights.AsSpan(book.FirstTie).Fill(weights.DefaultIfEmpty().Max());
        var parameters = model.CreateParameters();
        var owners = Enumerable
            .Range(0, weights.Length)
            .Where(owner => owner >= book.FirstGroup || model.Matters(owner));
        var names = Ranking
            .LargestFirst(owners, owner => weights[owner])
            .SelectMany(owner => VariedKeys(numbers, owner).Select(key => numbers.NameOf(owner, key)));

        // A number that is 0, or that changes with time, has no percent.
        bool CanVary(string name) =>
            parameters.Contains(name)
            && !parameters.Describe(name).IsWhole
            && Math.Abs(Attempt.Of(() => parameters.Get(name)).Value) > 0;
        return [.. names.Distinct().Where(CanVary)];
    }

    /// <summary>A percent of a probability near 1 is many times its complement, and would outrank all else.</summary>
    private static IEnumerable<string> VariedKeys(NumberValues numbers, int owner)
    {
        var recipe = numbers.Recipes[owner];
        var keys = recipe.Numbers.Select(number =>
            number.Key == NumberKeys.Availability ? NumberKeys.Unavailability : number.Key
        );
        var hasBestState = recipe.Form == LawForm.Distribution && !numbers.Index.VariableOf(owner)!.IsCondition;
        return hasBestState ? keys.SkipLast(1) : keys;
    }
}
