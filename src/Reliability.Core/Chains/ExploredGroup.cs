namespace Reliability.Core.Chains;

/// <summary>What the order of dependents that are due at the same instant does to a group's outputs.</summary>
internal enum DependencyOrder
{
    /// <summary>Every order gives the same.</summary>
    Irrelevant,

    /// <summary>Orders differ. The chain has the one that makes failure most likely at every time.</summary>
    Worst,

    /// <summary>
    /// Orders differ, and none was found to be the worst at every time and for every output. The chain has one that is
    /// bad on the whole, so its figures are no bound.
    /// </summary>
    Undecided,
}

/// <summary>The reduced chain of a group.</summary>
/// <param name="Chain">Its labels are those of <see cref="DependentGroup.FailedIn"/>.</param>
/// <param name="Order">Whether the user has to be told about the order of dependencies.</param>
/// <param name="StatesVisited">How many states were made before the last merging.</param>
internal sealed record ExploredGroup(LabelledChain Chain, DependencyOrder Order, int StatesVisited);
