using Reliability.Compiler.Problems;

namespace Reliability.Generators.Reading;

/// <summary>Reads blocks after the blocks that they use, and finds cycles, without recursion.</summary>
internal sealed class BlockWalker(ModelScope scope)
{
    private const int LongestCycleShown = 12;

    private readonly HashSet<Member> _seen = [];

    /// <summary>Reads a block and all that it uses. Mistakes in written blocks go to <paramref name="problems"/>.</summary>
    public void Read(Member start, ProblemList problems)
    {
        var (path, onPath) = (new List<Visit>(), new HashSet<Member>());
        void Enter(Member member)
        {
            if (member.Kind is MemberKind.Block or MemberKind.Written && !member.Failed && _seen.Add(member))
            {
                var written = member.Kind == MemberKind.Written ? WrittenBlock.Bind(member, scope, problems) : null;
                var uses = member.Kind == MemberKind.Block ? BlockReader.NamesIn(member, scope) : written?.Uses ?? [];
                path.Add(new(member, written, new(uses)));
                onPath.Add(member);
            }
        }

        Enter(start);
        while (path.Count > 0)
        {
            scope.Context.Cancellation.ThrowIfCancellationRequested();
            var (member, written, uses) = path[path.Count - 1];
            if (uses.Count == 0)
            {
                path.RemoveAt(path.Count - 1);
                onPath.Remove(member);
                if (!member.Failed && written is not null)
                {
                    written.Read();
                }
                else if (!member.Failed)
                {
                    BlockReader.Read(member, scope);
                }
            }
            else if (uses.Dequeue() is var use && scope.Owner(use.Text) is { } used)
            {
                if (onPath.Contains(used) && !member.Failed)
                {
                    ReportCycle(
                        [.. path.Select(visit => visit.Member).SkipWhile(other => other != used)],
                        use.Place,
                        problems
                    );
                }

                Enter(used);
            }
        }
    }

    private static void ReportCycle(List<Member> cycle, Place place, ProblemList problems)
    {
        var names = cycle
            .Take(LongestCycleShown)
            .Select(member => member.Name)
            .Concat(cycle.Count > LongestCycleShown ? ["…"] : [])
            .Append(cycle[0].Name);
        problems.Add(
            ProblemKind.Cycle,
            place,
            $"'{cycle[0].Name}' depends on itself: {string.Join(" → ", names)}. Remove one of these uses."
        );
        cycle.ForEach(member => member.Failed = true);
    }

    private sealed record Visit(Member Member, WrittenBlock? Written, Queue<PlacedText> Uses);
}
