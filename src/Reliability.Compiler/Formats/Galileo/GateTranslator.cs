using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Adds a tree's events, gates and rules to a definition. Each node has to come after its inputs.</summary>
internal sealed class GateTranslator(Tree tree, DefinitionBuilder builder, ProblemList problems)
{
    private readonly Dictionary<Node, NamedGate> _values = [];

    // For each gate that is a dependent, the event through which dependencies fail it.
    private readonly Dictionary<Node, NamedGate> _forced = [];

    public NamedGate this[Node node] => _values[node];

    /// <summary>False after an error.</summary>
    public bool Add(Node node)
    {
        if (node.Kind == NodeKind.Event)
        {
            _values.Add(node, EventTranslator.Add(node, builder, problems));
        }
        else if (node.IsRule)
        {
            AddRule(node);
        }
        else
        {
            AddGate(node);
        }

        return !problems.Failed && SizeRules.CheckGatesSoFar(builder, node.Name.Place, problems);
    }

    private static bool IsDependent(Node node) =>
        node.Users.Exists(user => user.Kind == NodeKind.Dependency && user.Inputs.LastIndexOf(node) > 0);

    private List<NamedGate> InputsOf(Node node) => node.Inputs.ConvertAll(input => _values[input]);

    private void AddGate(Node node)
    {
        // The name belongs to what the gate's users read.
        var isDependent = IsDependent(node);
        var name = isDependent ? node.Name with { Text = UnusedName($"{node.Name.Text} by its inputs") } : node.Name;
        if (Build(node, name, InputsOf(node)) is { } gate)
        {
            _values.Add(node, isDependent ? Forceable(node, gate) : gate);
        }
    }

    private NamedGate? Build(Node node, PlacedText name, List<NamedGate> inputs)
    {
        NamedGate Block(string kind, int gate) => builder.AddBlock(name.Text, kind, gate, inputs, name.Place);

        // Only once the rules among its inputs are dropped can a gate have too few to fail.
        if (inputs.Count < Math.Max(1, node.Threshold))
        {
            return Block("false", builder.Gates.False);
        }

        int[] gates = [.. inputs.Select(input => input.Gate)];
        switch (node.Kind)
        {
            case NodeKind.And:
                return Block("and", builder.Gates.And(gates));
            case NodeKind.Or:
                return Block("or", builder.Gates.Or(gates));
            case NodeKind.Vote:
                CheckVoters(node);
                var vote = Votes.Count(new(gates), node.Threshold, null);
                return Block(vote.Kind, builder.Gates.Add(vote.Gate));
            case NodeKind.PriorityAnd:
                return DynamicGates.AddPriorityAnd(builder, name, inputs, node.IsStrict, problems);
            case NodeKind.PriorityOr:
                return DynamicGates.AddPriorityOr(builder, name, inputs, node.IsStrict, problems);
            case NodeKind.Spare:
                return DynamicGates.AddSpare(builder, new(name, inputs), problems);
            default:
                return SequentialAnd(node, name, inputs);
        }
    }

    /// <summary>A vote over the same input twice is nearly always a slip.</summary>
    private static void CheckVoters(Node vote)
    {
        if (vote.Inputs.GroupBy(input => input).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            const string Advice = "Remove one; or, if it is to count twice, put a gate of its own around one.";
            throw new FileFault(vote.Name.Place, $"{vote} counts {repeated.Key} twice. {Advice}");
        }
    }

    /// <summary>Each input is cold until its turn. That has one meaning only if nothing else can start or fail it.</summary>
    private NamedGate? SequentialAnd(Node node, PlacedText name, List<NamedGate> inputs)
    {
        var beneath = tree.Beneath(node.Inputs);
        var isOverEvents = node.Inputs.TrueForAll(input => input.Kind == NodeKind.Event);
        var isPlain = beneath.All(part => part.IsStatic && part.Users.Count == 1);
        var isInSpare = !isOverEvents && tree.Above(node).Any(gate => gate.Kind == NodeKind.Spare);
        if (!isPlain || isInSpare)
        {
            const string Needs = "basic events, or static subtrees outside any spare, that nothing else uses";
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                name.Place,
                $"{node} is a {node.Keyword} with an output, which is supported only over {Needs}. Write an and with a seq beside it."
            );
        }

        if (!isOverEvents)
        {
            return DynamicGates.AddSpare(builder, new(name, inputs) { Dormancy = new(0, name.Place) }, problems);
        }

        DependenceRules.AddSequence(builder, name, inputs, problems);
        var allFailed = builder.Gates.And(inputs.Select(input => input.Gate));
        return builder.AddBlock(name.Text, "and", allFailed, inputs, name.Place);
    }

    /// <summary>Only events can be dependents, so a gate that is one also fails with an event that never occurs by itself.</summary>
    private NamedGate Forceable(Node node, NamedGate gate)
    {
        var name = UnusedName($"{node.Name.Text} by a dependency");
        var variable = new VariableDescription(name, VariableRole.BasicEvent, 2, StateType.Boolean);
        var forced = builder.AddVariable(variable, Law.Fixed([0, 1]), node.Name.Place);
        _forced.Add(node, forced);
        return builder.AddBlock(
            node.Name.Text,
            "or",
            builder.Gates.Or(gate.Gate, forced.Gate),
            [gate, forced],
            node.Name.Place
        );
    }

    private string UnusedName(string name)
    {
        while (tree.Has(name))
        {
            name += "'";
        }

        return name;
    }

    private void AddRule(Node rule)
    {
        var inputs = InputsOf(rule);
        switch (rule.Kind)
        {
            case NodeKind.Dependency when inputs.Count < 2:
                throw new FileFault(rule.Name.Place, $"{rule} needs a trigger and at least one dependent.");
            case NodeKind.Dependency:
                var dependents = rule
                    .Inputs.Skip(1)
                    .Select(node => node.Kind == NodeKind.Event ? _values[node] : _forced[node]);
                DependenceRules.AddDependency(
                    builder,
                    rule.Name,
                    inputs[0],
                    [.. dependents],
                    rule.Probability,
                    problems
                );
                break;
            case NodeKind.Sequence:
                DependenceRules.AddSequence(builder, rule.Name, inputs, problems);
                break;
            case NodeKind.Mutex:
                DependenceRules.AddMutex(builder, rule.Name, inputs, problems);
                break;
            default:
                DependenceRules.AddCrew(builder, rule.Name, inputs, new(1, rule.Name.Place), problems);
                break;
        }
    }
}
