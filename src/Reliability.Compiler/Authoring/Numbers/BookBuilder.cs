using System.Runtime.CompilerServices;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Notes a model's numbers by name while its laws are built, so that a program can change them.</summary>
internal sealed class BookBuilder(ExpressionBuilder data)
{
    private readonly List<Recipe> _laws = [];
    private readonly List<GroupRecipe> _groups = [];
    private readonly List<FileParameter> _parameters = [];
    private readonly Dictionary<Law, Recipe> _recipes = new(new ByReference());
    private readonly Dictionary<string, int> _sharedDraws = [];
    private readonly List<int> _kept = [];
    private int _drawCount;

    /// <summary>Says how a law was made, for each variable that is given this very object.</summary>
    public void Describe(Law law, Recipe recipe) => _recipes[law] = recipe;

    /// <summary>Notes the law of the next variable.</summary>
    public void Add(Law law) => _laws.Add(RecipeOf(law));

    /// <summary>Notes the next of the expressions that are needed beside the laws.</summary>
    public void Keep(int expression) => _kept.Add(expression);

    /// <summary>A new draw, unless the model has one with this shared name.</summary>
    public int DrawOf(string? shared)
    {
        if (shared is not null && _sharedDraws.TryGetValue(shared, out var known))
        {
            return known;
        }

        if (shared is not null)
        {
            _sharedDraws.Add(shared, _drawCount);
        }

        return _drawCount++;
    }

    /// <summary>The expression that stands for a file's parameter. One that changes in time is no number, and gets no name.</summary>
    public int Parameter(string name, int expression)
    {
        if (data.DependsOnTime(expression))
        {
            return expression;
        }

        var mark = data.Mark(expression);
        _parameters.Add(new(name, mark, new(LawForm.Parameter, [NamedNumber.OfFormula(NumberKeys.Own, expression)])));
        return mark;
    }

    /// <param name="group">Its members and events have been added.</param>
    /// <param name="total">The members' law from any cause, if they were added with their share of it.</param>
    public void AddGroup(GroupRecipe group, Law? total = null)
    {
        _groups.Add(group);
        foreach (var cause in group.Events)
        {
            _laws[cause.Variable] = Recipe.Cause;
        }

        if (total is not null)
        {
            foreach (var member in group.Members)
            {
                _laws[member] = RecipeOf(total);
            }
        }
    }

    /// <summary>Appends the numbers of a copy of a subsystem.</summary>
    public void Include(NumberBook book, string path)
    {
        var marks = new HashSet<int>(book.Parameters.Select(parameter => parameter.Mark));
        var moved = new List<int>();
        foreach (var expression in book.Expressions)
        {
            var copy = ExpressionBuilder.Renumbered(expression, moved);
            moved.Add(marks.Contains(moved.Count) ? data.Mark(copy.Inputs[0]) : data.Add(copy));
        }

        var firstVariable = _laws.Count;
        _laws.AddRange(book.Laws.Select(recipe => recipe.Renumbered(moved, _drawCount)));
        foreach (var (name, mark, recipe) in book.Parameters)
        {
            _parameters.Add(new($"{path}.{name}", moved[mark], recipe.Renumbered(moved, _drawCount)));
        }

        foreach (var group in book.Groups)
        {
            var events = group.Events.Select(cause => cause with { Variable = firstVariable + cause.Variable });
            var copy = group with
            {
                Name = $"{path}.{group.Name}",
                Factors = group.Factors.Renumbered(moved, _drawCount),
                Members = group.Members.Select(member => firstVariable + member).ToEquatable(),
                Events = events.ToEquatable(),
            };
            _groups.Add(copy);
        }

        _drawCount += book.DrawCount;
    }

    /// <summary>Appends the laws of a subsystem that tells no names. They cannot change, as a share looks like a total.</summary>
    public void IncludeFrozen(IEnumerable<Law> laws) =>
        _laws.AddRange(
            laws.Select(law => law.Kind == LawKind.None ? Recipe.None : new(LawForm.Frozen) { Template = law })
        );

    /// <summary>Leaves out the expressions and parameters that no law needs.</summary>
    public NumberBook Build(IReadOnlyList<VariableDescription> variables)
    {
        var laws = _laws
            .Select((recipe, variable) => TemplateRecipes.Named(recipe, variables[variable], data))
            .ToList();
        var roots = laws.Concat(_groups.Select(group => group.Factors))
            .SelectMany(recipe => recipe.Formulas)
            .Concat(_kept)
            .ToList();
        var isUsed = data.FindUsed(roots);
        var (expressions, moved) = data.Extract(roots);

        var names = ElementNames.Distinct(_groups.ConvertAll(group => group.Name));
        var groups = _groups.Select(
            (group, index) => group with { Name = names[index], Factors = group.Factors.Renumbered(moved, 0) }
        );
        var parameters = _parameters
            .Where(parameter => isUsed[parameter.Mark])
            .Select(parameter => new FileParameter(
                parameter.Name,
                moved[parameter.Mark],
                parameter.Recipe.Renumbered(moved, 0)
            ));
        var renumbered = laws.Select(recipe => recipe.Renumbered(moved, 0));
        return new(renumbered.ToEquatable(), groups.ToEquatable(), parameters.ToEquatable(), expressions, _drawCount)
        {
            Kept = _kept.Select(expression => moved[expression]).ToEquatable(),
        };
    }

    private Recipe RecipeOf(Law law)
    {
        if (law.Kind == LawKind.None)
        {
            return Recipe.None;
        }

        return _recipes.TryGetValue(law, out var recipe) ? recipe : new(LawForm.Template) { Template = law };
    }

    /// <summary>Equal laws can come from different declarations, such as an Mttf and its FailureRate.</summary>
    private sealed class ByReference : IEqualityComparer<Law>
    {
        public bool Equals(Law? x, Law? y) => ReferenceEquals(x, y);

        public int GetHashCode(Law obj) => RuntimeHelpers.GetHashCode(obj);
    }
}
