using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Outlines;

/// <summary>Finds the tree of an outcome: it forks on each part that the outcome reads, wherever that makes a difference.</summary>
internal sealed class OutcomeForks
{
    /// <summary>The gates that may be evaluated for one tree, which takes some milliseconds.</summary>
    private const int MostSteps = 500_000;

    // Past these, a tree could not be read.
    private const int MostEvents = 40;
    private const int MostStates = 12;

    private readonly SystemDefinition _system;
    private readonly List<FunctionalEvent> _events;
    private readonly PartialEvaluator _evaluator;
    private readonly Dictionary<Part, int> _states = [];
    private readonly List<BranchOutline> _branches = [];
    private readonly List<PathOutline> _paths = [];

    private OutcomeForks(SystemDefinition system, List<FunctionalEvent> events, PartialEvaluator evaluator)
    {
        _system = system;
        _events = events;
        _evaluator = evaluator;
    }

    /// <summary>The trees of a model's outcomes, but for those that are too large to draw.</summary>
    public static IEnumerable<TreeOutline> Of(SystemDefinition system, NamedGates named)
    {
        // The trees of files have a block without a name, and know their forks.
        var initiators = system.Sequences?.Initiators ?? [];
        return initiators
            .Where(initiator => initiator.Top.IsBlock && named.GateOf(initiator.Top) is not null)
            .Select(initiator => TreeOf(initiator, system, named))
            .OfType<TreeOutline>();
    }

    private static TreeOutline? TreeOf(InitiatorTable initiator, SystemDefinition system, NamedGates named)
    {
        var block = initiator.Top.Index;
        var gate = named.GateOf(initiator.Top)!.Value;

        // An outcome that only passes on the value of a block forks as that one does.
        while (named.PartsBeneath(block) is [{ IsBlock: true } only] && named.GateOf(only) == gate)
        {
            block = only.Index;
        }

        var parts = named.PartsBeneath(block);
        var events = parts.Select(part => EventOf(part, system, named)).OfType<FunctionalEvent>().ToList();
        if (events.Count < parts.Count || events.Count > MostEvents)
        {
            return null;
        }

        var forks = new OutcomeForks(system, events, new(system.Structure.Gates, gate, named.Beneath(block)));
        if (forks.Explore(position: 0) is not { } root)
        {
            return null;
        }

        forks.AddPaths(root, [], forks.SequencesByValue(initiator));
        return forks._paths.Count <= TreeOutline.MostPaths
            ? new(initiator.Name, forks._branches.ToEquatable(), forks._paths.ToEquatable())
            : null;
    }

    /// <summary>Its states have the best first, as success is drawn above failure. Null if it has too many.</summary>
    private static FunctionalEvent? EventOf(Part part, SystemDefinition system, NamedGates named)
    {
        (int, string)[] ofFailure = [(0, "no"), (1, "yes")];
        if (part.IsVariable)
        {
            var variable = system.Description.Variables[part.Index];
            if (variable.TrueIsFailed)
            {
                return new(part, variable.Name, variable.Notes, ofFailure);
            }

            int ValueOf(int state) => variable.Type.Values.Count > 0 ? variable.Type.Values[state] : state;
            var states = Enumerable.Range(0, variable.States).Reverse();
            return variable.States <= MostStates
                ? new(
                    part,
                    variable.Name,
                    variable.Notes,
                    [.. states.Select(state => (ValueOf(state), variable.StateName(state)))]
                )
                : null;
        }

        var block = system.Description.Blocks[part.Index];
        var gate = named.GateOf(part)!.Value;
        if (named.IsBoolean(gate))
        {
            var isFailure = GateTracing.TrueIsFailed(gate, system.Structure.Gates);
            return new(part, block.Name, block.Notes, isFailure ? ofFailure : [(1, "yes"), (0, "no")]);
        }

        var (min, max) = named.BoundsOf(gate);
        if (max - min >= MostStates)
        {
            return null;
        }

        var values = Enumerable.Range((int)min, (int)(max - min + 1)).Reverse();
        return new(
            part,
            block.Name,
            block.Notes,
            [.. values.Select(value => (value, StateType.Integer.NameOf(value)))]
        );
    }

    /// <summary>The tree over the events from this one on, given the states of those before. Null if it is past the budget.</summary>
    private Fork? Explore(int position)
    {
        if (_evaluator.Evaluate(_states) is { } value)
        {
            return new(Event: null, value, []);
        }

        if (position == _events.Count || _evaluator.Steps > MostSteps)
        {
            return null;
        }

        var next = _events[position];
        var branches = new List<Fork>();
        foreach (var (state, _) in next.States)
        {
            _states[next.Part] = state;
            if (Explore(position + 1) is not { } branch)
            {
                return null;
            }

            branches.Add(branch);
        }

        _states.Remove(next.Part);
        return branches.TrueForAll(branches[0].Equals) ? branches[0] : new(position, Value: 0, branches.ToEquatable());
    }

    private Dictionary<int, string> SequencesByValue(InitiatorTable initiator)
    {
        var diagram = initiator.Diagrams[0].Total;
        if (diagram.Structure is not { } structure)
        {
            var type = _system.Description.StructureType;
            return type.Values.ToDictionary(value => value, type.NameOf);
        }

        string SequenceOf(int state) => initiator.Sequences[diagram.Endings[state].Ends[0].Sequence].Name;
        return Enumerable.Range(0, structure.Values.Length).ToDictionary(state => structure.Values[state], SequenceOf);
    }

    private void AddPaths(Fork fork, EquatableArray<int> taken, Dictionary<int, string> sequences)
    {
        if (fork.Event is not { } position)
        {
            // A value that is no sequence belongs to states of the events that cannot occur together.
            if (sequences.TryGetValue(fork.Value, out var sequence))
            {
                _paths.Add(new(taken, sequence));
            }

            return;
        }

        var (_, name, notes, states) = _events[position];
        for (var state = 0; state < states.Length; state++)
        {
            var branch = new BranchOutline(name, notes?.Label ?? "", states[state].Name, Collected: []);
            if (!_branches.Contains(branch))
            {
                _branches.Add(branch);
            }

            AddPaths(fork.Branches[state], [.. taken, _branches.IndexOf(branch)], sequences);
        }
    }

    private sealed record FunctionalEvent(Part Part, string Name, Notes? Notes, (int Value, string Name)[] States);

    /// <summary>A branch for each state of an event; or, without an event, the outcome's value.</summary>
    private sealed record Fork(int? Event, int Value, EquatableArray<Fork> Branches);
}
