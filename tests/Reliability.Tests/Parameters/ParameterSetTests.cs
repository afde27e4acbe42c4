using Reliability.Testing;

namespace Reliability.Tests.Parameters;

public class ParameterSetTests
{
    [Fact]
    public void Typed_and_named_numbers_reach_the_model_and_its_generated_evaluator()
    {
        var data = new Store.Parameters();
        data.Disk1.Mttf = 30_000;
        data.Set("Disk2.Mttf", 7_000);
        data.Fans.Availability = 0.8;
        data.Fans[1].Unavailability = 0.5;

        var expected = (1 - (24.0 / 30_024 * 24 / 7_024)) * (1 - (0.2 * 0.5));
        Near.Equal(expected, Store.Model.With(data).Availability());
        Near.Equal(expected, Store.Availability(new Store.Probabilities(data)));
        Near.Equal(expected, Store.Model.Availability(new Store.Probabilities(data)));
        Near.Equal(1.0 / 7_000, data.Disk2.FailureRate);
    }

    [Fact]
    public void The_result_is_a_copy()
    {
        var declared = Store.Availability();
        var data = new Store.Parameters { Disk1 = { Mttf = 50 } };
        var site = Store.Model.With(data);
        data.Disk1.Mttf = 5;

        Assert.Equal(50, site.CreateParameters().Get("Disk1.Mttf"));
        Near.Equal((1 - (24.0 / 74 * 24 / 10_024)) * 0.99, site.Availability());
        Assert.Equal(declared, Store.Availability());
        Assert.Same(Store.Model.Components, site.Components);
        Assert.Equal(0, site.StateOf(new Store { Disk1 = false, Disk2 = false }));
    }

    [Fact]
    public void A_set_lists_every_number() =>
        Assert.Equal(
            [
                "Disk1.Mttf 10000",
                "Disk1.Mttr 24",
                "Disk2.Mttf 10000",
                "Disk2.Mttr 24",
                "Fans[0].Availability 0.9",
                "Fans[1].Availability 0.9",
            ],
            new Store.Parameters().Select(number => FormattableString.Invariant($"{number.Key} {number.Value}"))
        );

    [Theory]
    [InlineData("Dsk1.Mttf", "Did you mean 'Disk1.Mttf'?")]
    [InlineData("Disk1.FailureRat", "Did you mean 'Disk1.FailureRate'?")]
    [InlineData("Disk1.Shape", "'Disk1' takes Mttf, Mttr,")]
    [InlineData("Disk1", "as in 'Disk1.Mttf'")]
    [InlineData("Fans[2].Availability", "numbered from 0 to 1")]
    [InlineData("MisionTime", "Did you mean 'MissionTime'?")]
    [InlineData("", "has no parameter ''")]
    [InlineData(".", "has no parameter '.'")]
    [InlineData("Fans[.Mttf", "has no parameter")]
    public void An_unknown_name_is_refused_with_a_hint(string name, string hint) =>
        Assert.Contains(hint, Assert.Throws<ArgumentException>(() => new Store.Parameters().Set(name, 1)).Message);

    [Theory]
    [InlineData("Component(Mttf = -1)", "Mttf", -1)]
    [InlineData("Component(Availability = 1.5)", "Availability", 1.5)]
    [InlineData("Component(FailureRate = double.NaN)", "FailureRate", double.NaN)]
    [InlineData("Component(Mttf = 1), PeriodicTest(Interval = 0)", "Interval", 0)]
    public void A_bad_value_gets_the_words_of_the_build(string attributes, string key, double value)
    {
        var source =
            $"[ReliabilityModel] partial class M {{ [{attributes}] partial bool Part {{ get; }} [Structure] bool W => Part; }}";
        var error = new UserProject(source).Generate().Diagnostics.Single().GetMessage(null);

        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() =>
            new Undeclared.Parameters().Part.Set(key, value)
        );
        Assert.StartsWith(error, refusal.Message);
    }

    [Fact]
    public void A_member_s_number_is_its_total_which_its_group_shares_out()
    {
        var data = new Supplied.Parameters { A = { Probability = 1e-2 } };
        Assert.Contains("'B' cannot be in this common-cause group", Refusal(Supplied.Model, data));

        data.B.Probability = 1e-2;
        Near.Equal(1.080919e-3, Supplied.Unavailability(new Supplied.Probabilities(data)));

        data.Supply.Beta = 0;
        data.Set("Supply.Probability", 0.5);
        Near.Equal(0.25, Supplied.Model.With(data).Unavailability());
    }

    [Fact]
    public void Members_that_are_given_a_distribution_one_by_one_share_its_draw()
    {
        var data = new Supplied.Parameters { Supply = { Beta = 0 } };
        data.SetUncertainty("A", Distribution.Uniform, 1e-3);
        data.SetUncertainty("B", Distribution.Uniform, 1e-3);

        // The mean square of a uniform number from 0 to 0.002.
        var result = Supplied
            .Model.With(data)
            .Uncertainty(new() { Trials = 4_000, Sampling = Sampling.LatinHypercube });
        Near.Equal(4e-6 / 3, result.Mean, 1e-3);
    }

    [Fact]
    public void A_component_without_data_can_be_given_a_law_and_a_distribution()
    {
        var data = new Undeclared.Parameters { Part = { Mttr = 10 } };
        Assert.Contains("Mttr goes with a failure rate", Refusal(Undeclared.Model, data));

        data.Part.FailureRate = 1e-3;
        Near.Equal(10.0 / 1_010, Undeclared.Model.With(data).Unavailability());

        // For a gamma rate of shape 4 and scale s, the mean of exp(-rate t) is (1 + s t)^-4.
        data.SetUncertainty("Part.FailureRate", Distribution.Gamma, 5e-4);
        var options = new UncertaintyOptions
        {
            Trials = 4_000,
            Sampling = Sampling.LatinHypercube,
            Time = 1_000,
            IgnoreRepair = true,
        };
        Near.Equal(1 - Math.Pow(1.25, -4), Undeclared.Model.With(data).Uncertainty(options).Mean, 1e-3);
    }

    [Fact]
    public void Subsystems_have_their_own_numbers_and_a_part_follows_them_in_time()
    {
        var data = new Station.Parameters { MissionTime = 50 };
        data.Lines[1].Pipe.FailureRate = 5e-3;
        data.Set("Make.Beta", 0.5);

        double Lost(double rate) => 1 - Math.Exp(-rate * 50);
        var independent = Lost(2.1e-3) * Lost(7e-3);
        Near.Equal(Lost(1e-3) + ((1 - Lost(1e-3)) * independent), Station.Model.With(data).Unavailability());

        var p = new Station.Probabilities(data);
        p.Lines[1].SetTime(50);
        Near.Equal(Lost(5e-3), p.Lines[1].Get("Pipe")[0]);
        Assert.Contains("a part of those of Station", Refusal(Line.Model, data.Lines[0]));
    }

    [Fact]
    public void What_holds_across_copies_has_to_change_in_all()
    {
        var data = new Station.Parameters();
        data.Lines[0].Pump.FailureRate = 5e-3;
        Assert.Contains("The shared parameter 'pump' has another mean", Refusal(Station.Model, data));

        data.Set("Lines.Pump.FailureRate", 5e-3);
        data.Lines[0].Make.Beta = 0.3;
        Assert.Contains("'Make' holds across copies", Refusal(Station.Model, data));
    }

    [Fact]
    public void Probabilities_from_parameters_bring_their_own_chains()
    {
        var data = new Backed.Parameters { Pumping = { Dormancy = 1 } };
        var p = new Backed.Probabilities(data);
        var hot = Backed.Model.With(data);

        Near.Equal(Math.Pow(1 - Math.Exp(-1), 2), Backed.Unavailability(p), 1e-9);
        Near.Equal(hot.Unavailability(), hot.Unavailability(p));
        Near.Equal(hot.Importance()[0].Birnbaum, Backed.Model.Importance(p)[0].Birnbaum);

        var live = Backed.Model.CreateLiveState(p);
        live.Set(new Backed());
        Near.Equal(Math.Pow(1 - Math.Exp(-0.09), 2), live.FailureProbability(9), 1e-9);
        Assert.Contains(hot.Blocks, block => block.Kind == "hot standby");
        Assert.Throws<ArgumentException>(() => hot.Unavailability(new Backed.Probabilities()));
    }

    [Fact]
    public void A_law_that_no_chain_holds_is_refused_by_name() =>
        Assert.Contains(
            "'Main' cannot be in the dependent group",
            Refusal(Backed.Model, new Backed.Parameters { Main = { Interval = 10 } })
        );

    [Fact]
    public void A_wait_for_a_crew_that_was_not_compiled_is_refused()
    {
        var data = new Backed.Parameters { Left = { Mttr = 5 }, Right = { Mttr = 5 } };
        Assert.Contains("'Left' would have to wait for 'RepairCrew'", Refusal(Backed.Model, data));
    }

    [Fact]
    public void The_parameters_of_another_model_are_refused() =>
        Assert.Contains("belong to the model Store", Refusal(Backed.Model, new Store.Parameters()));

    private static string Refusal(CompiledModel model, ParameterSet data) =>
        Assert.Throws<ArgumentException>(() => model.With(data)).Message;
}
