using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Bounds the walks over a model's event trees. Branches, rules and links can multiply a short file without end.</summary>
internal sealed class TreeBudget(CancellationToken cancellation)
{
    /// <summary>What it costs to keep an entry in a table, so that the steps bound the memory too.</summary>
    public const int StepsPerEntry = 10;

    /// <summary>Of all initiating events and phases together.</summary>
    private const int MostPaths = 100_000;

    private const long MostSteps = 50_000_000;

    private int _paths;
    private long _steps;

    public void Spend(long steps, Element where)
    {
        cancellation.ThrowIfCancellationRequested();
        _steps += steps;
        if (_steps > MostSteps)
        {
            const string Mend = "Read fewer initiating events at once, or set fewer values on the paths.";
            throw new FileFault(
                ProblemKind.PastLimit,
                where.Place,
                $"Walking the event trees and phases takes more than {MostSteps:N0} steps. {Mend}"
            );
        }
    }

    public void CountPath(Element where)
    {
        _paths++;
        if (_paths > MostPaths)
        {
            const string Mend =
                "Paths multiply through links, named branches and phases. Read fewer initiating events at once.";
            throw new FileFault(
                ProblemKind.PastLimit,
                where.Place,
                $"The event trees are past the limit of {MostPaths:N0} paths. {Mend}"
            );
        }
    }
}
