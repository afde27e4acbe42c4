using Reliability.Core.Description;
using Reliability.Core.Numbers;

namespace Reliability.Numbers;

/// <summary>
/// The owners of a compiled model's numbers, numbered as in <see cref="NumberBook.AllRecipes"/>. It never changes, and
/// serves all the model's parameter sets.
/// </summary>
internal sealed class NumberIndex
{
    private readonly string[] _names;
    private readonly Lazy<OwnerNames[]> _exactly;
    private readonly Lazy<OwnerNames[]> _inAnyCase;
    private readonly bool[] _usesParameter;

    public NumberIndex(CompiledModel model, NumberBook book)
    {
        Model = model;
        Book = book;
        _names =
        [
            .. model.Description.Variables.Select(variable => variable.Name),
            .. book.Groups.Select(group => group.Name),
            .. book.Parameters.Select(parameter => parameter.Name),
            .. book.Ties.Select(tie => tie.Name),
        ];
        _exactly = new(() => Kinds(StringComparison.Ordinal));
        _inAnyCase = new(() => Kinds(StringComparison.OrdinalIgnoreCase));

        _usesParameter = new bool[book.Expressions.Count];
        foreach (var parameter in book.Parameters)
        {
            _usesParameter[parameter.Mark] = true;
        }

        for (var index = 0; index < _usesParameter.Length; index++)
        {
            _usesParameter[index] |= book.Expressions[index].Inputs.Any(input => _usesParameter[input]);
        }
    }

    /// <summary>As it was compiled.</summary>
    public CompiledModel Model { get; }

    public NumberBook Book { get; }

    public string NameOf(int owner) => _names[owner];

    /// <summary>Null for an owner that is no variable.</summary>
    public VariableDescription? VariableOf(int owner) =>
        owner < Book.FirstGroup ? Model.Description.Variables[owner] : null;

    /// <summary>Whether a number is computed from a file's parameters.</summary>
    public bool IsDerived(NamedNumber number) => number.FollowsFormula && _usesParameter[number.Formula!.Value];

    /// <summary>The names of each kind of owner. One name may stand in several, and the first that has the number is meant.</summary>
    public OwnerNames[] Names(bool ignoreCase) => (ignoreCase ? _inAnyCase : _exactly).Value;

    private OwnerNames[] Kinds(StringComparison comparison)
    {
        IEnumerable<(string Name, int Owner)> Between(int first, int end) =>
            Enumerable.Range(first, end - first).Select(owner => (_names[owner], owner));

        // A group that holds across copies also goes by the name that the copies share.
        var groups = Between(Book.FirstGroup, Book.FirstParameter).ToList();
        foreach (var (index, group) in Book.Groups.Index())
        {
            if (group.Spanning is { } shared)
            {
                groups.Add((shared, Book.FirstGroup + index));
            }
        }

        var members = groups.SelectMany(group =>
            Book.Groups[group.Owner - Book.FirstGroup].Members.Select(member => (group.Name, member))
        );
        return
        [
            new(Between(Book.FirstParameter, Book.FirstTie), comparison),
            new(Between(0, Book.FirstGroup), comparison),
            new(groups, comparison),
            new(Between(Book.FirstTie, _names.Length), comparison),
            new(members, comparison),
        ];
    }
}
