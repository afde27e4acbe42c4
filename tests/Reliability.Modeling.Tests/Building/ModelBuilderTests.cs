using Reliability.Modeling.Tests.Loading;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Building;

public class ModelBuilderTests
{
    private readonly ModelBuilder _design = new("Plant");

    private enum Output
    {
        Failed,
        Degraded,
        Good,
    }

    private enum End
    {
        Safe,
        Damage,
        Release,
    }

    private enum Backwards
    {
        Good,
        Failed,
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(40, 50)]
    public void A_vote_of_any_size_is_binomial(int k, int n)
    {
        var servers = Enumerable.Range(0, n).Select(i => _design.Component($"Server{i}", availability: 0.9)).ToArray();
        double Choose(int m) => Enumerable.Range(0, m).Aggregate(1.0, (ways, i) => ways * (n - i) / (i + 1));
        var expected = Enumerable.Range(k, n - k + 1).Sum(up => Choose(up) * Math.Pow(0.9, up) * Math.Pow(0.1, n - up));
        Near.Equal(expected, _design.Build(_design.KOutOfN(k, servers)).Availability());
    }

    [Fact]
    public void All_mistakes_come_at_once_each_at_its_declaration()
    {
        var pump = _design.Component("Pump", availability: 1.5);
        var again = _design.Component("Pump", mttf: 10);
        var valve = _design.Component("Valve", mttf: 10, failureRate: 0.1);
        var vote = _design.KOutOfN(3, pump, valve).Named("Vote");
        var problems = Refusal(_design.Series(vote, again)).Problems;
        Assert.Equal(
            ["Plant.Pump REL104", "Plant.Pump REL107", "Plant.Valve REL104", "Plant.Vote REL107"],
            problems.Select(problem => $"{problem.Declaration} {problem.Id}")
        );
        Assert.Equal(
            "Plant.Pump: error REL107: 'Plant' already has a part named 'Pump'. Give each its own name.",
            problems[1].ToString()
        );
    }

    [Theory]
    [InlineData("Pumps")]
    [InlineData("Pumps[1]")]
    [InlineData("Left")]
    [InlineData("Left.Valve")]
    [InlineData("CommonCause[Pumps[0], Pumps[1]]")]
    [InlineData(" ")]
    public void A_name_cannot_be_that_of_an_element_a_member_or_an_event(string name)
    {
        var pumps = _design.Component("Pumps", availability: 0.9, count: 2);
        _design.CommonCause([pumps], beta: 0.1);
        var left = _design.Subsystem("Left", ModelFile.Read(Texts.StreamOf(Texts.Plant)));
        var top = _design.Series(pumps, _design.Not(left)).Named(name);
        Assert.Equal("REL107", Assert.Single(Refusal(top).Problems).Id);
    }

    [Fact]
    public void A_default_name_gives_way_to_the_user_s()
    {
        var inner = _design.Series(_design.Component("Series1", availability: 0.5));
        var model = _design.Build(_design.Series(inner).Named("Series2"));
        Assert.Equal(["Series3", "Series2"], model.Blocks.Select(block => block.Name));
    }

    [Fact]
    public void A_node_of_another_builder_is_refused_wherever_it_is_passed()
    {
        var own = _design.Component("Pump", availability: 0.9);
        var foreign = new ModelBuilder("Plant").Component("Pump", availability: 0.1);
        Action[] uses =
        [
            () => _design.Build(foreign),
            () => _design.TopEvent(foreign),
            () => _design.Series(own, foreign[0]),
            () => _design.Standby([own], switchedBy: foreign),
            () => _design.Connected([foreign.Link("a", "b")]),
            () => _design.CommonCause([own, foreign], beta: 0.1),
            () => _design.RepairCrew([foreign]),
            () => _design.LoadSharing([own, foreign], 2),
        ];
        Assert.All(uses, use => Assert.Contains("another builder", Assert.Throws<ArgumentException>(use).Message));
        Near.Equal(0.9, _design.Build(own).Availability());
    }

    [Fact]
    public void The_sense_of_the_top_is_never_guessed()
    {
        var a = _design.BasicEvent("A", probability: 0.1);
        var b = _design.BasicEvent("B", probability: 0.2);
        var both = _design.Build(_design.And(a, b));
        Assert.True(both.IsFaultTree);
        Near.Equal(0.02, both.Unavailability());
        Near.Equal(0.02, _design.Build(_design.Not(_design.And(a, b))).Unavailability());

        var onlyA = _design.And(a, _design.Not(b));
        Assert.Contains("TopEvent", Refusal(onlyA).Message);
        Near.Equal(0.08, _design.Build(_design.TopEvent(onlyA), new() { Noncoherent = true }).Unavailability());
    }

    [Fact]
    public void A_structure_that_is_marked_upside_down_is_warned_of()
    {
        var warnings = new List<ModelProblem>();
        _design.Build(
            _design.Structure(_design.BasicEvent("Leak", probability: 0.1)),
            new() { OnWarning = warnings.Add }
        );
        Assert.Equal("REL001", Assert.Single(warnings).Id);
    }

    [Fact]
    public void A_component_that_no_block_reads_is_warned_of()
    {
        var warnings = new List<ModelProblem>();
        _design.Component("Forgotten", availability: 0.5);
        _design.Build(_design.Component("Pump", availability: 0.9), new() { OnWarning = warnings.Add });
        Assert.Equal(["REL002 Plant.Forgotten"], warnings.Select(warning => $"{warning.Id} {warning.Declaration}"));
    }

    [Fact]
    public void Blocks_refuse_members_that_would_change_their_meaning()
    {
        var leak = _design.BasicEvent("Leak", probability: 0.1);
        var pumps = _design.Component("Pumps", availability: 0.9, count: 2);
        var boiler = _design.Component<Output>("Boiler").Transition(Output.Good, Backwards.Failed, 1);
        var large = _design.Constant(100_000);
        _design.Series(leak, pumps);
        _design.Parallel(pumps, boiler);
        _design.And(boiler);
        _design.Not(pumps);
        _design.Or();
        _design.Sum(pumps[2]);
        _design.Product(large, large, _design.Constant(0));
        string[] expected =
        [
            "no state of",
            "joins what works",
            "cannot mix",
            "must be true or false",
            "needs one value",
            "at least one member",
            "Pumps[2]",
            "may not fit",
            "is an array",
        ];
        var messages = Refusal(pumps).Problems.Select(problem => problem.Message).ToList();
        Assert.Equal(expected.Length, messages.Count);
        Assert.All(expected.Zip(messages), pair => Assert.Contains(pair.First, pair.Second));
    }

    [Fact]
    public void An_enum_that_runs_the_wrong_way_is_warned_of()
    {
        var draft = _design.Draft(_design.Component<Backwards>("Pump", availability: 0.9));
        Assert.Contains(draft.Check(), problem => problem.Id == "REL116");
    }

    [Fact]
    public void A_missed_requirement_fails_the_model_and_one_that_holds_it()
    {
        var pump = _design.Component("Pump", availability: 0.9);
        _design.Require(availability: 0.8);
        var earlier = _design.Draft(pump);
        _design.Require(toleratedFailures: 1);
        var problem = Assert.Single(Refusal(pump).Problems);
        Assert.Equal(("REL004", "Plant.Require2"), (problem.Id, problem.Declaration));
        Near.Equal(0.9, earlier.Compile().Availability());

        var site = new ModelBuilder("Site");
        var plants = site.Parallel(site.Subsystem("Plants", _design.Draft(pump), count: 2));
        Assert.Contains("REL004", Assert.Throws<ModelException>(() => site.Build(plants)).Message);
    }

    [Fact]
    public void A_file_is_a_subsystem_whose_gates_can_be_used()
    {
        var cooling = _design.Subsystem("Cooling", ModelFile.Read(Texts.StreamOf(Texts.Plant)), count: 2);
        Near.Equal(
            Texts.NoCooling * 0.02,
            _design.Build(_design.And(cooling[0], cooling[1]["NoPumps"])).Unavailability()
        );
    }

    [Fact]
    public void Beside_a_bool_a_subsystem_with_a_level_stands_for_whether_it_works()
    {
        var unit = new ModelBuilder("Unit");
        var draft = unit.Draft(
            unit.Structure(unit.Component<Output>("Boiler", probabilities: [0.1, 0.2, 0.7]), Output.Good)
        );
        var top = _design.Series(_design.Subsystem("Unit", draft), _design.Component("Grid", availability: 0.5));
        Near.Equal(0.35, _design.Build(top).Availability());
    }

    [Fact]
    public void Each_variable_keeps_its_own_lifetime_method()
    {
        var units = Enumerable
            .Range(1, 3)
            .Select(rate => _design.Component($"U{rate}").Lifetime(t => Math.Exp(-rate * t)))
            .ToList();
        var model = _design.Build(_design.Series(units[0], _design.Parallel(units[1], units[2])));
        Near.Equal(Math.Exp(-1) * (1 - ((1 - Math.Exp(-2)) * (1 - Math.Exp(-3)))), model.ReliabilityAt(1));
    }

    [Fact]
    public void Lifetimes_of_several_states_keep_their_methods_within_a_subsystem()
    {
        var unit = new ModelBuilder("Unit");
        var byLevel = unit.Component<Output>("Turbine")
            .Lifetime(t => Math.Exp(-3 * t), level: Output.Good)
            .Lifetime(t => Math.Exp(-t), level: Output.Degraded);
        var mixed = unit.Component<Output>("Boiler")
            .Weibull(1, 1, level: Output.Degraded)
            .Lifetime(t => Math.Exp(-2 * t), level: Output.Good);
        var byState = unit.Component<Output>("Fuel")
            .Lifetime(
                (t, states) =>
                {
                    states[0] = 0.1;
                    states[1] = 0.2;
                    states[2] = 0.7;
                }
            );
        var units = _design.Subsystem("Units", unit.Draft(unit.Series(byLevel, mixed, byState)), count: 2);
        var model = _design.Build(_design.Series(units));
        Near.Equal(Math.Pow(0.9 * Math.Exp(-2), 2), model.ReliabilityAt(1, Output.Degraded));
        Near.Equal(Math.Pow(0.7 * Math.Exp(-5), 2), model.ReliabilityAt(1, Output.Good));
    }

    [Fact]
    public void An_outcome_is_an_event_tree_in_place_of_a_structure_or_beside_one()
    {
        var trips = _design.Component("Trips", availability: 0.9);
        var cooled = _design.Component("Cooled", availability: 0.8);
        var ifTripped = _design.If(cooled, _design.Constant(End.Safe), _design.Constant(End.Damage));
        var leak = _design.Outcome("Leak", _design.If(trips, ifTripped, _design.Constant(End.Release)), frequency: 0.5);

        var alone = _design.Build(leak);
        var beside = _design.Build(trips);
        Assert.True(alone.IsEventTree);
        Near.Equal(0.9, beside.Availability());
        Assert.All([alone, beside], model =>
            Near.Equal([0.36, 0.09, 0.05], [.. model.Sequences.Select(sequence => sequence.Frequency())])
        );
        Assert.Contains("no order", Refusal(_design.Structure(leak)).Message);
        Assert.Contains("event trees", Assert.Throws<ModelException>(_design.Draft(trips).ToCSharp).Message);
    }

    [Fact]
    public void A_very_deep_model_needs_no_stack()
    {
        ModelNode chain = _design.Component("First", availability: 0.5);
        for (var depth = 0; depth < 20_000; depth++)
        {
            chain = _design.Series(chain);
        }

        Near.Equal(0.5, _design.Build(chain).Availability());
    }

    private ModelException Refusal(ModelNode top) => Assert.Throws<ModelException>(() => _design.Build(top));
}
