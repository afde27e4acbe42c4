namespace Reliability.Compiler.Construction;

/// <summary>A variable or a finished module, as its parent sees it.</summary>
/// <param name="Input">The variable's index, or the number of variables plus the module's.</param>
/// <param name="Values">The term's value in each state. With just one, the module is a constant.</param>
/// <param name="BestState">The state when every variable is in its best.</param>
/// <param name="Rank">The first place in the user's order of any variable in it, or <see cref="Unpinned"/>.</param>
/// <param name="Mentions">The most times that the model as written uses any variable in it.</param>
internal sealed record Leaf(int Input, int[] Values, int BestState, int Rank, int Mentions)
{
    public const int Unpinned = int.MaxValue;
}
