using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Core.Numbers;

/// <summary>
/// A model's numbers by name, as they were declared, with all that it takes to make its laws again from others. The laws
/// themselves cannot serve: in them equal numbers are one, arithmetic is folded and totals are shared out.
/// </summary>
/// <param name="Laws">One for each variable. That of a common-cause group's member gives its total.</param>
/// <param name="Groups">The common-cause groups.</param>
/// <param name="Parameters">The named parameters of files.</param>
/// <param name="Expressions">What files compute, with a mark for each parameter.</param>
/// <param name="DrawCount">The draws are numbered below this.</param>
internal sealed record NumberBook(
    EquatableArray<Recipe> Laws,
    EquatableArray<GroupRecipe> Groups,
    EquatableArray<FileParameter> Parameters,
    EquatableArray<Expression> Expressions,
    int DrawCount
)
{
    /// <summary>The numbers of dependence. They are known once the model is whole, and a subsystem's do not count.</summary>
    public EquatableArray<TieRecipe> Ties { get; init; }

    /// <summary>The formula of each of <see cref="LawSet.Kept"/>.</summary>
    public EquatableArray<int> Kept { get; init; }

    /// <summary>Where the numbers come from, and what is required of them. Null until the model is compiled.</summary>
    public Provenance? Provenance { get; init; }

    public int FirstGroup => Laws.Count;

    public int FirstParameter => FirstGroup + Groups.Count;

    public int FirstTie => FirstParameter + Parameters.Count;

    /// <summary>Every owner's recipe: the variables', then those of the groups, the parameters and the ties.</summary>
    public Recipe[] AllRecipes() =>
        [
            .. Laws,
            .. Groups.Select(group => group.Factors),
            .. Parameters.Select(parameter => parameter.Recipe),
            .. Ties.Select(tie => tie.Recipe),
        ];
}

/// <summary>The variable that fails a set of so many members of a group.</summary>
internal readonly record struct CauseEvent(int Variable, int Level);

/// <summary>A common-cause group.</summary>
/// <param name="Name">With the path of its subsystem.</param>
/// <param name="Model">What the factors mean.</param>
/// <param name="Size">The number of members, which may be more than the model has.</param>
/// <param name="Factors">By rising level, and then any BetaDetected.</param>
/// <param name="Members">Their variables.</param>
/// <param name="Events">If the group is staggered, in the order of <see cref="StaggeredGroup.Events"/>.</param>
internal sealed record GroupRecipe(
    string Name,
    CommonCauseModel Model,
    int Size,
    Recipe Factors,
    EquatableArray<int> Members,
    EquatableArray<CauseEvent> Events
)
{
    public bool SplitsRate { get; init; }

    public bool IsStaggered { get; init; }

    /// <summary>The name by which it is one with its copies; null if it is not.</summary>
    public string? Spanning { get; init; }
}

/// <summary>A file's parameter, and the expression that stands for it wherever it is used.</summary>
internal sealed record FileParameter(string Name, int Mark, Recipe Recipe);

/// <summary>The numbers of a standby block, a rule of dependence or an event's traits, and where a group holds them.</summary>
internal sealed record TieRecipe(string Name, Recipe Recipe)
{
    /// <summary>Null if no dependent group holds it, because the structure does not depend on it.</summary>
    public int? Group { get; init; }

    /// <summary>The element of a block or an event, or else the index among the group's rules of its kind.</summary>
    public int Position { get; init; }

    /// <summary>For a crew, all its members.</summary>
    public EquatableArray<int> Members { get; init; }

    /// <summary>For a crew, the members that can be kept waiting in the model as it was compiled.</summary>
    public EquatableArray<int> Served { get; init; }
}
