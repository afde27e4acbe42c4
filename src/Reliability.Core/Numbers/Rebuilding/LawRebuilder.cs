using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>Makes the laws that a model would have if it were declared with other numbers.</summary>
/// <param name="book">The model's declarations.</param>
/// <param name="recipes">What they are now, as in <see cref="NumberBook.AllRecipes"/>.</param>
/// <param name="names">The model's variables.</param>
internal sealed class LawRebuilder(NumberBook book, Recipe[] recipes, NameTable names)
{
    private readonly NumberExpressions _expressions = new(book, recipes);
    private readonly Law[] _laws = new Law[book.Laws.Count];

    private ExpressionBuilder Data => _expressions.Data;

    /// <exception cref="NumberException">The numbers do not go together.</exception>
    public LawSet Build(double? missionTime)
    {
        var variables = book.Groups.Count == 0 ? recipes : WithDrawsOfGroups();
        for (var variable = 0; variable < _laws.Length; variable++)
        {
            _laws[variable] = RecipeLaw.Of(variables[variable], names.Variables[variable], _expressions);
        }

        for (var group = 0; group < book.Groups.Count; group++)
        {
            ShareOut(book.Groups[group], recipes[book.FirstGroup + group]);
        }

        CheckCopies();
        int[] further = [.. book.Kept.Select(formula => _expressions.OfFormula(formula, names.Name))];
        if (Data.Count == 0)
        {
            return new(new(_laws), default, missionTime);
        }

        var (kept, newIndexes) = Data.Extract(_laws.SelectMany(law => law.Inputs).Concat(further));
        var data = new LawSet(_laws.Select(law => law.Renumbered(newIndexes)).ToEquatable(), kept, missionTime)
        {
            Kept = further.Select(expression => newIndexes[expression]).ToEquatable(),
        };
        if (book.Expressions.Count > 0)
        {
            NumberException.ThrowIfFault(NumberFaults.OfDeclaredValues(data, names)?.Message);
        }

        return data;
    }

    /// <summary>The members of a group are one parameter, so a distribution that each was given at run time is one draw.</summary>
    private Recipe[] WithDrawsOfGroups()
    {
        Recipe[] joined = [.. recipes];
        var firstOfCopies = new Dictionary<string, int>();
        for (var index = 0; index < book.Groups.Count; index++)
        {
            var group = book.Groups[index];
            var first = index;
            if (group.Spanning is { } name && !firstOfCopies.TryGetValue(name, out first))
            {
                first = index;
                firstOfCopies.Add(name, first);
            }

            // No declared draw has a negative number.
            NamedNumber Joined(NamedNumber number) =>
                number.Uncertainty is { } own && own.Draw >= book.DrawCount
                    ? number with
                    {
                        Uncertainty = own with { Draw = ~first },
                    }
                    : number;

            foreach (var member in group.Members)
            {
                joined[member] = joined[member] with { Numbers = joined[member].Numbers.Select(Joined).ToEquatable() };
            }
        }

        return joined;
    }

    private void ShareOut(GroupRecipe recipe, Recipe numbers)
    {
        var totals = recipe.Members.Select(member => _laws[member]).ToList();
        CheckMembers(recipe, totals);

        int Add(NamedNumber factor) => _expressions.Of(factor, Domain.Probability, recipe.Name);
        int[] factors = [.. numbers.Numbers.Where(factor => factor.Key != NumberKeys.BetaDetected).Select(Add)];
        int? betaDetected = numbers.Find(NumberKeys.BetaDetected) is { } detected ? Add(detected) : null;
        var group = new CommonCauseGroup(recipe.Model, recipe.Size, factors);
        if (group.Fault(Data) is { } fault)
        {
            throw new NumberException($"The common-cause group '{recipe.Name}' is invalid: {fault}.");
        }

        CommonCauseShares SharesOf(Law total) =>
            new(group, total, recipe.SplitsRate, Data) { BetaDetected = betaDetected };

        if (recipe.IsStaggered)
        {
            var tests = totals.ConvertAll(total => StaggeredGroup.AsProofTest(total, Data));
            for (var position = 0; position < tests.Count; position++)
            {
                _laws[recipe.Members[position]] = SharesOf(tests[position]).LawOf(level: 1);
            }

            var events = StaggeredGroup.Events(SharesOf(tests[0]).LawOf(group.Size), tests, Data).ToList();
            for (var position = 0; position < events.Count; position++)
            {
                _laws[recipe.Events[position].Variable] = events[position].Law;
            }

            return;
        }

        var shares = SharesOf(totals[0]);
        foreach (var member in recipe.Members)
        {
            _laws[member] = shares.LawOf(level: 1);
        }

        foreach (var (variable, level) in recipe.Events)
        {
            _laws[variable] = shares.LawOf(level);
        }
    }

    private void CheckMembers(GroupRecipe group, List<Law> totals)
    {
        string NameOf(int position) => names.Variables[group.Members[position]].Name;

        for (var position = 0; position < totals.Count; position++)
        {
            var total = totals[position];
            if (group.SplitsRate && !CommonCauseShares.HasConstantRate(total, Data))
            {
                throw new NumberException(NumberFaults.SplitsNoRate(NameOf(position)));
            }

            // A lifetime method cannot be changed, and each copy of a subsystem has its own call of it.
            var isSame = total == totals[0] || total.Method is not null || IsSameFixedLaw(total, totals[0]);
            var differsInFirstTest = StaggeredGroup.AreAlike(total, totals[0], Data);
            if (group.IsStaggered ? differsInFirstTest : isSame)
            {
                continue;
            }

            var reason = NumberFaults.DiffersFrom(NameOf(0));
            if (differsInFirstTest)
            {
                reason =
                    $"its tests differ from those of '{NameOf(0)}'. Staggered tests need events that the model was compiled "
                    + "without, so declare different first tests if they are to be changed apart";
            }

            var advice = $"The name '{group.Name}' sets a number of all its members.";
            throw new NumberException($"{NumberFaults.NoMember(NameOf(position), reason)} {advice}");
        }
    }

    /// <summary>An availability and an unavailability that say the same differ by the rounding of 1 - x.</summary>
    private static bool IsSameFixedLaw(Law one, Law other) =>
        one.Kind == LawKind.Fixed
        && other.Kind == LawKind.Fixed
        && Nearly.Equal(one.Probabilities[0], other.Probabilities[0]);

    private void CheckCopies()
    {
        if (book.Groups.Count < 2)
        {
            return;
        }

        foreach (var copies in book.Groups.Where(group => group.Spanning is not null).GroupBy(group => group.Spanning))
        {
            if (copies.Select(copy => _laws[copy.Events[0].Variable]).Distinct().Count() > 1)
            {
                throw new NumberException(
                    $"The common-cause group '{copies.Key}' holds across copies, but its event differs between them. "
                        + $"Give it the same data and factors everywhere: the name '{copies.Key}' sets them in every copy."
                );
            }
        }
    }
}
