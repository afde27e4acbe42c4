using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>The nodes of a file by name, linked to their inputs. No walk over them uses recursion.</summary>
internal sealed class Tree
{
    /// <summary>Of all walks together. Many dynamic gates over one large subtree would each walk it again.</summary>
    private const int MostSteps = 50_000_000;

    /// <summary>The message about a cycle names up to this many of its gates.</summary>
    private const int MostNamed = 8;

    private readonly Dictionary<string, Node> _named = [];
    private readonly CancellationToken _cancellation;
    private int _steps;

    public Tree(List<Node> nodes, CancellationToken cancellation)
    {
        Nodes = nodes;
        _cancellation = cancellation;
        nodes.ForEach(Register);
        nodes.ForEach(Link);
    }

    /// <summary>In the order of the file.</summary>
    public List<Node> Nodes { get; }

    public bool Has(string name) => _named.ContainsKey(name);

    public Node Find(PlacedText name) => _named.TryGetValue(name.Text, out var node) ? node : throw Unknown(name);

    /// <summary>These nodes and all their inputs, direct or not.</summary>
    public HashSet<Node> Beneath(params IEnumerable<Node> roots) => Reach(roots, node => node.Inputs);

    /// <summary>The node and all its users, direct or not.</summary>
    public HashSet<Node> Above(Node root) => Reach([root], node => node.Users);

    /// <summary>All that inputs tie to the node, in either direction.</summary>
    public HashSet<Node> Around(Node root) => Reach([root], node => node.Inputs.Concat(node.Users));

    private static FileFault Cycle(List<Node> cycle)
    {
        var names = cycle.ConvertAll(node => FileFault.Excerpt(node.Name.Text));
        var shown = names.Count <= MostNamed ? names : [.. names.Take(MostNamed - 1), "…", names[^1]];
        return new(
            ProblemKind.Cycle,
            cycle[^1].Name.Place,
            $"{cycle[0]} depends on itself: {string.Join(" → ", shown)} → {names[0]}."
        );
    }

    private FileFault Unknown(PlacedText name)
    {
        var hint = Spelling.Nearest(name.Text, Nodes.Select(node => node.Name.Text)) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : "Define it, or correct the name.";
        return new(
            ProblemKind.UnknownName,
            name.Place,
            $"No event or gate '{FileFault.Excerpt(name.Text)}' is defined. {hint}"
        );
    }

    private void Register(Node node)
    {
        if (_named.TryGetValue(node.Name.Text, out var first))
        {
            throw new FileFault(
                node.Name.Place,
                $"{node} is already defined, on line {first.Name.Place.Start.Line + 1}. Remove one definition, or rename it."
            );
        }

        _named.Add(node.Name.Text, node);
    }

    private void Link(Node node)
    {
        _cancellation.ThrowIfCancellationRequested();
        var stray = node.References.FindIndex(reference => !Has(reference.Text) && GalileoParser.IsKind(reference));
        if (stray >= 0)
        {
            var keyword = node.References[stray];
            throw new FileFault(
                keyword.Place,
                $"'{keyword.Text}' starts a gate, but stands among the inputs of {node}. Is a ';' missing before that gate?"
            );
        }

        node.Inputs = node.References.ConvertAll(reference => Find(new(reference.Text, reference.Place)));
        node.Inputs.ForEach(input => input.Users.Add(node));
    }

    /// <summary>Every node after its inputs. Refuses a cycle.</summary>
    public List<Node> InputsFirst()
    {
        var sorted = new List<Node>();

        // False while a node is on the path, where meeting it again closes a cycle.
        var isDone = new Dictionary<Node, bool>();
        var path = new List<(Node Node, int Next)>();
        void Enter(Node node)
        {
            if (!isDone.TryGetValue(node, out var done))
            {
                isDone.Add(node, false);
                path.Add((node, 0));
            }
            else if (!done)
            {
                throw Cycle([.. path.Select(step => step.Node).SkipWhile(step => step != node)]);
            }
        }

        foreach (var root in Nodes)
        {
            Enter(root);
            while (path.Count > 0)
            {
                _cancellation.ThrowIfCancellationRequested();
                var (node, next) = path[^1];
                if (next < node.Inputs.Count)
                {
                    path[^1] = (node, next + 1);
                    Enter(node.Inputs[next]);
                }
                else
                {
                    path.RemoveAt(path.Count - 1);
                    isDone[node] = true;
                    sorted.Add(node);
                }
            }
        }

        return sorted;
    }

    private HashSet<Node> Reach(IEnumerable<Node> roots, Func<Node, IEnumerable<Node>> neighboursOf)
    {
        var reached = new HashSet<Node>(roots);
        var pending = new Stack<Node>(reached);
        while (pending.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            var node = pending.Pop();
            foreach (var neighbour in neighboursOf(node))
            {
                CountStep(node);
                if (reached.Add(neighbour))
                {
                    pending.Push(neighbour);
                }
            }
        }

        return reached;
    }

    private void CountStep(Node node)
    {
        _steps++;
        if (_steps > MostSteps)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                node.Name.Place,
                $"The dynamic gates are past the limit of {MostSteps:N0} inputs beneath them, counted once for each gate."
            );
        }
    }
}
