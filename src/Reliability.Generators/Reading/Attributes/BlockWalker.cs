using Reliability.Compiler.Problems;

namespace Reliability.Generators.Reading;

/// <summary>Reads blocks after the blocks that they use, and finds cycles, without recursion.</summary>
internal sealed class BlockWalker(ModelScope scope)
{
    /// <summary>Keeps the message to a line or two.</summary>
    private const int LongestCycleShown = 12;

    private readonly HashSet<Member> _seen = [];

    // The blocks that wait to be read, each used by the one before it.
    private readonly List<Visit> _path = [];
    private readonly HashSet<Member> _onPath = [];

    /// <summary>Reads a block and all that it uses. Mistakes in written blocks go to <paramref name="problems"/>.</summary>
    public void Read(Member start, ProblemList problems)
    {
        Enter(start, problems);
        while (_path.Count > 0)
        {
            scope.Context.Cancellation.ThrowIfCancellationRequested();
            var visit = _path[_path.Count - 1];
            if (visit.Uses.Count == 0)
            {
                Leave(visit);
                continue;
            }

            // An unknown name is reported when the block is read.
            var use = visit.Uses.Dequeue();
            if (scope.Owner(use.Text) is not { } used)
            {
                continue;
            }

            if (_onPath.Contains(used) && !visit.Member.Failed)
            {
                ReportCycle(used, use.Place, problems);
            }

            Enter(used, problems);
        }
    }

    private void Enter(Member member, ProblemList problems)
    {
        if (!IsUnread(member))
        {
            return;
        }

        _seen.Add(member);
        _onPath.Add(member);
        if (member.Kind == MemberKind.Written)
        {
            var written = WrittenBlock.Bind(member, scope, problems);
            _path.Add(new(member, written, new(written?.Uses ?? [])));
        }
        else
        {
            _path.Add(new(member, Written: null, new(BlockReader.NamesIn(member, scope))));
        }
    }

    private void Leave(Visit visit)
    {
        if (!visit.Member.Failed && visit.Written is null)
        {
            BlockReader.Read(visit.Member, scope);
        }
        else if (!visit.Member.Failed && visit.Written!.Read() is { } unread)
        {
            // Which blocks a helper reads shows only as it runs. This one is read again once that one has been.
            var needed = scope.Owner(unread.Text)!;
            if (!_onPath.Contains(needed) && !IsUnread(needed))
            {
                throw new InvalidOperationException(
                    $"'{needed.Name}' has been read, but has neither a gate nor a mistake."
                );
            }

            visit.Uses.Enqueue(unread);
            return;
        }

        _path.RemoveAt(_path.Count - 1);
        _onPath.Remove(visit.Member);
    }

    private bool IsUnread(Member member) =>
        member.Kind is MemberKind.Block or MemberKind.Written && !member.Failed && !_seen.Contains(member);

    private void ReportCycle(Member first, Place place, ProblemList problems)
    {
        var cycle = _path.Select(visit => visit.Member).SkipWhile(member => member != first).ToList();
        var names = cycle.Take(LongestCycleShown).Select(member => member.Name).ToList();
        if (cycle.Count > LongestCycleShown)
        {
            names.Add("…");
        }

        names.Add(first.Name);
        problems.Add(
            ProblemKind.Cycle,
            place,
            $"'{first.Name}' depends on itself: {string.Join(" → ", names)}. Remove one of these uses."
        );
        cycle.ForEach(member => member.Failed = true);
    }

    private sealed record Visit(Member Member, WrittenBlock? Written, Queue<PlacedText> Uses);
}
