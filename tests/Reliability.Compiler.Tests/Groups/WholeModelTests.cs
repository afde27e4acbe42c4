using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Dependence;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Testing;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>A model is declared, split into groups, stored and loaded, and must agree with one plain chain of all of it.</summary>
public class WholeModelTests
{
    private const decimal Time = 0.75m;

    [Fact]
    public void Random_models_agree_with_their_plain_chain() => Compare(5_000, 200, mostStates: 120);

    [Fact]
    [Trait("Category", "Slow")]
    public void Many_larger_random_models_agree_with_their_plain_chain() => Compare(6_000, 1_500, mostStates: 400);

    [Fact]
    public void What_a_spare_shares_with_the_rest_of_the_structure_does_not_wait()
    {
        // The spare train 3 is the pump 1 and the bus 2. The top also fails with the bus.
        GroupGate[] gates =
        [
            new(GroupGateKind.Vote, [1, 2]),
            new(GroupGateKind.Spare, [0, 3]),
            new(GroupGateKind.Vote, [4, 2]),
        ];
        var tree = new DependentGroup(
            [new(0), new(1), new(2)],
            [.. gates],
            [
                [5],
            ]
        );
        var model = Compile(tree, _ => new(1), new(), blockDormancy: new(0, default))!;

        // A cold pair, in series with the bus.
        Near.Equal(Math.Exp(-1) * 2 * Math.Exp(-1), model.ReliabilityAt(1), 1e-10);
    }

    internal static void Compare(int firstSeed, int seeds, int mostStates)
    {
        var compared = 0;
        for (var seed = firstSeed; seed < firstSeed + seeds; seed++)
        {
            var random = RandomGroup.From(seed);
            var tree = Declarable(random);
            var plain = new PlainChain(tree, RatesOf, mostStates);
            var problems = new ProblemList();
            if (!plain.IsComplete || Compile(tree, RatesOf, problems) is not { } model)
            {
                continue;
            }

            // Without a warning, no order of dependents may give anything else.
            if (
                problems
                    .ToEquatable()
                    .Any(problem => problem.Message.Contains("order in which", StringComparison.Ordinal))
            )
            {
                continue;
            }

            var unrepaired = new PlainChain(tree, variable => RatesOf(variable) with { Repair = 0 }, int.MaxValue);
            Check(seed, unrepaired.LabelsAt(Time, lastFirst: true, _ => false), t => model.UnreliabilityAt(t));
            Check(seed, plain.LabelsAt(Time, lastFirst: false, _ => false), t => model.UnavailabilityAt(t));
            Check(seed, plain.LabelsAt(Time, lastFirst: true, label => label == 1), t =>
                model.UnreliabilityWithRepairAt(t)
            );
            compared++;

            // A law has rates or a fixed probability, not both.
            EventRates RatesOf(int variable) =>
                random.RatesOf(variable) is { FailedAtStart: > 0 } rates
                    ? new(0, 0, rates.FailedAtStart)
                    : random.RatesOf(variable);
        }

        Assert.InRange(compared, seeds / 3, seeds);
    }

    private static void Check(int seed, decimal[] labels, Func<double, double> probabilityAt)
    {
        var found = probabilityAt((double)Time);
        Assert.True(
            Math.Abs(found - (double)labels[1]) <= (1e-9 * found) + 1e-20,
            $"Seed {seed}: {found}, not {labels[1]}."
        );
    }

    /// <summary>The top is the one output, and modules are those of a Galileo file.</summary>
    private static DependentGroup Declarable(RandomGroup random)
    {
        var group = random.Group;
        var loads = group.Loads.Where(load => load.Factors.Count < load.Members.Count).Take(1);
        var events = group.Events.Select(member =>
            random.RatesOf(member.Variable).FailedAtStart > 0 ? new GroupEvent(member.Variable) : member
        );
        var whole = group with
        {
            Events = [.. events],
            Outputs =
            [
                [group.ElementCount - 1],
            ],
            Causes = [],
            Loads = [.. loads],
        };
        return SpareModules.Assign(whole);
    }

    /// <summary>Null if the model is refused.</summary>
    private static CompiledModel? Compile(
        DependentGroup tree,
        Func<int, EventRates> ratesOf,
        ProblemList problems,
        DeclaredNumber? blockDormancy = null
    )
    {
        var builder = new DefinitionBuilder();
        var parts = tree
            .Events.Select(
                (member, index) => AddEvent(builder, $"E{index}", member, ratesOf(member.Variable), problems)
            )
            .ToList();
        foreach (var gate in tree.Gates)
        {
            if (AddGate(builder, gate, parts, blockDormancy, problems) is not { } block)
            {
                return null;
            }

            parts.Add(block);
        }

        AddRules(builder, tree, parts, problems);
        if (problems.Failed)
        {
            return null;
        }

        var declared = builder.Build("Model", parts[^1], StateType.Boolean, isFaultTree: true, 1);
        var places = new ModelPlaces(default, builder.VariablePlaces, builder.BlockPlaces);
        var system = DependenceCompiler.Complete(
            declared,
            places,
            gates => StructureCompiler.Compile(gates, default).Structure,
            problems,
            default
        );
        if (system is null)
        {
            return null;
        }

        var tables = FaultTrees.Compile(system) with { Joint = system.Joint?.Tables };
        return FaultTrees.Load(tables.Write());
    }

    private static DeclaredNumber Number(double value) => new(value, default);

    private static NamedGate AddEvent(
        DefinitionBuilder builder,
        string name,
        GroupEvent member,
        EventRates rates,
        ProblemList problems
    )
    {
        LawSource source =
            rates.FailedAtStart > 0
                ? new FixedProbability(ProbabilityKind.Probability, Number(rates.FailedAtStart))
                : new ConstantFailureRate(new(RateKind.FailureRate, Number(rates.Failure)));
        DeclaredRate[] repairs = rates.Repair > 0 ? [new(RateKind.RepairRate, Number(rates.Repair))] : [];
        var description = new VariableDescription(name, VariableRole.BasicEvent, 2, StateType.Boolean);
        var law = LawBuilder.Build(
            new() { Sources = [source], Repairs = repairs },
            description,
            builder.Data,
            problems
        );
        var variable = builder.AddVariable(description, law, default);
        var traits = new TraitsDeclaration(
            Number(member.Dormancy),
            Number(member.Phases),
            Number(member.Susceptibility)
        );
        DependenceRules.AddTraits(builder, variable, traits, problems);
        return variable;
    }

    private static NamedGate? AddGate(
        DefinitionBuilder builder,
        GroupGate gate,
        List<NamedGate> parts,
        DeclaredNumber? dormancy,
        ProblemList problems
    )
    {
        var name = new PlacedText($"G{parts.Count}", default);
        var inputs = gate.Inputs.Select(input => parts[input]).ToList();
        switch (gate.Kind)
        {
            case GroupGateKind.Vote:
                var vote = Votes.Count([.. inputs.Select(input => input.Gate)], gate.Count, null);
                return builder.AddBlock(name.Text, vote.Kind, builder.Gates.Add(vote.Gate), inputs, default);
            case GroupGateKind.PriorityAnd:
                return DynamicGates.AddPriorityAnd(builder, name, inputs, gate.IsStrict, problems);
            case GroupGateKind.PriorityOr:
                return DynamicGates.AddPriorityOr(builder, name, inputs, gate.IsStrict, problems);
            default:
                var spare = new SpareDeclaration(name, inputs)
                {
                    Dormancy = dormancy,
                    Running = new(gate.Count, default),
                    Switch = Number(gate.Switch),
                    SwitchedBy = gate.SwitchElement is { } device ? parts[device] : null,
                };
                return DynamicGates.AddSpare(builder, spare, problems);
        }
    }

    private static void AddRules(
        DefinitionBuilder builder,
        DependentGroup tree,
        List<NamedGate> parts,
        ProblemList problems
    )
    {
        var name = new PlacedText("Rule", default);
        foreach (var (trigger, dependents, probability) in tree.Dependencies)
        {
            DependenceRules.AddDependency(
                builder,
                name,
                parts[trigger],
                Parts(dependents),
                Number(probability),
                problems
            );
        }

        foreach (var (kind, elements) in tree.Restrictions)
        {
            _ =
                kind == GroupRestrictionKind.Mutex
                    ? DependenceRules.AddMutex(builder, name, Parts(elements), problems)
                    : DependenceRules.AddSequence(builder, name, Parts(elements), problems);
        }

        foreach (var (members, size) in tree.Crews)
        {
            DependenceRules.AddCrew(builder, name, Parts(members), new(size, default), problems);
        }

        foreach (var (members, factors) in tree.Loads)
        {
            DependenceRules.AddLoad(builder, name, Parts(members), [.. factors.Select(Number)], problems);
        }

        List<NamedGate> Parts(IEnumerable<int> elements) => [.. elements.Select(element => parts[element])];
    }
}
