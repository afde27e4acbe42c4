namespace Reliability.Core.Chains;

/// <summary>The states that a chain can reach, in classes whose members all lead to each other.</summary>
internal sealed class ChainClasses
{
    private const int None = -1;

    private readonly int[] _members;
    private readonly List<int> _ends = [];

    /// <summary>Tarjan's search, on a stack of its own.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="start">The search starts from each state that is above 0 here.</param>
    public ChainClasses(LabelledChain chain, double[] start)
    {
        var n = chain.StateCount;
        _members = new int[n];
        ClassOf = [.. Enumerable.Repeat(None, n)];
        PlaceInClass = new int[n];

        // Visits count from 1. A state is open from its visit until it has a class.
        var visit = new int[n];
        var earliest = new int[n];
        var nextTransition = (int[])chain.RowStarts.Clone();
        var path = new Stack<int>();
        var open = new Stack<int>();
        var visits = 0;
        for (var root = 0; root < n; root++)
        {
            if (start[root] > 0 && visit[root] == 0)
            {
                Enter(root);
            }

            while (path.Count > 0)
            {
                var state = path.Peek();
                if (nextTransition[state] == chain.RowStarts[state + 1])
                {
                    Leave(state);
                    continue;
                }

                var target = chain.Targets[nextTransition[state]++];
                if (visit[target] == 0)
                {
                    Enter(target);
                }
                else if (ClassOf[target] == None)
                {
                    earliest[state] = Math.Min(earliest[state], visit[target]);
                }
            }
        }

        void Enter(int state)
        {
            visits++;
            visit[state] = visits;
            earliest[state] = visits;
            path.Push(state);
            open.Push(state);
        }

        void Leave(int state)
        {
            path.Pop();
            if (earliest[state] == visit[state])
            {
                CloseClass(open, state);
            }
            else
            {
                earliest[path.Peek()] = Math.Min(earliest[path.Peek()], earliest[state]);
            }
        }
    }

    /// <summary>A transition between classes leads to one with a lower number.</summary>
    public int Count => _ends.Count;

    /// <summary>Meaningful for the states that can be reached.</summary>
    public int[] ClassOf { get; }

    public int[] PlaceInClass { get; }

    /// <summary>In rising order. Chains are explored from their start, so the first is usually the likeliest.</summary>
    public ReadOnlySpan<int> Members(int index) => _members.AsSpan(StartOf(index), _ends[index] - StartOf(index));

    /// <summary>The states that can be reached, in rising order.</summary>
    public int[] Reached() => [.. Enumerable.Range(0, ClassOf.Length).Where(state => ClassOf[state] != None)];

    private int StartOf(int index) => index == 0 ? 0 : _ends[index - 1];

    private void CloseClass(Stack<int> open, int first)
    {
        var start = StartOf(Count);
        var end = start;
        while (ClassOf[first] == None)
        {
            var member = open.Pop();
            ClassOf[member] = Count;
            _members[end++] = member;
        }

        Array.Sort(_members, start, end - start);
        for (var i = start; i < end; i++)
        {
            PlaceInClass[_members[i]] = i - start;
        }

        _ends.Add(end);
    }
}
