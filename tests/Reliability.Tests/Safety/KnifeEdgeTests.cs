using System.Globalization;
using Reliability.Testing;
using Reliability.Tests.Analysis;

namespace Reliability.Tests.Safety;

/// <summary>Numbers that are equal as the user wrote them are equal, whichever way a double rounds them.</summary>
public partial class KnifeEdgeTests
{
    private const string T = "<system-mission-time/>";

    [Fact]
    public void A_mission_that_ends_at_a_monthly_test_has_the_value_just_before_it()
    {
        const double Expected = 0.008298707361124;
        Near.Equal(Expected, Monthly.Unavailability());

        // The times of the tests as a quotient, as a product and as a running sum.
        var times = new List<double>();
        var sum = 0.0;
        for (var month = 1; month <= 240; month++)
        {
            sum += 1.0 / 12;
            times.AddRange([month / 12.0, month * (1.0 / 12), sum]);
        }

        times.ForEach(t => AssertEverywhere(Monthly.Model, t, Expected, 1e-11));
        AssertEverywhere(Monthly.Model, 5 + 1e-9, 1e-10, 1e-5);
        AssertEverywhere(Monthly.Model, 5 - 1e-9, Expected, 1e-7);
    }

    [Fact]
    public void Thresholds_of_rounded_numbers_agree_in_the_diagram_and_in_the_property()
    {
        // The weights, the bounds, and the least and most of four members that meet them.
        (string Weight, string Bounds, int Least, int Most)[] cases =
        [
            ("1.0 / 3", "Min = 1", 3, 4),
            ("0.1", "Min = 3 * 0.1", 3, 4),
            ("0.7", "Max = 3 * 0.7", 0, 3),
            ("2.0 / 3", "Min = 2, Max = 2", 3, 3),
            ("100.0 / 3", "Max = 100", 0, 3),
            ("-1.0 / 3", "Max = -1", 3, 4),
            ("0.1", "Min = 3 * 0.1, Max = 0.3", 3, 3),
            ("1 - 0.9", "Min = 0.2", 2, 4),
            ("Math.PI", "Min = 3 * Math.PI, Max = 3 * Math.PI", 3, 3),
            ("1e-9 / 3", "Min = 1e-9", 3, 4),
            ("1e6 / 3", "Min = 1e6, Max = 1e6", 3, 3),
            ("1.0 / 3", "Min = 1.000000000001", 4, 4),
            ("0.333333333333333", "Min = 1", 4, 4),
            ("1e15", "Min = 3e15 + 1", 4, 4),
        ];
        var project = new UserProject([
            .. cases.Select(
                (one, index) => ThresholdModel(index, string.Join(", ", Enumerable.Repeat(one.Weight, 4)), one.Bounds)
            ),
            ThresholdModel(cases.Length, "1.0 / 3, 1.0 / 3, 1.0 / 3, -1", "Min = 0"),
            ThresholdModel(cases.Length + 1, "1.0 / 3, 2.0 / 3, 100, 200", "Min = 101, Max = 101"),
        ]).Load();

        void Check(int index, Func<bool[], bool> works)
        {
            var model = project.Model($"M{index}");
            for (var bits = 0; bits < 16; bits++)
            {
                var state = model.NewState();
                var x = (bool[])model.Type.GetProperty("X")!.GetValue(state)!;
                Enumerable.Range(0, 4).Select(bit => ((bits >> bit) & 1) == 1).ToArray().CopyTo(x, 0);
                Assert.True(works(x) == (bool)model.Type.GetProperty("W")!.GetValue(state)!, $"{index}: {bits}");
                Assert.Equal(works(x) ? 1 : 0, model.Model.StateOf(state));
            }
        }

        for (var index = 0; index < cases.Length; index++)
        {
            var (_, _, least, most) = cases[index];
            Check(index, x => x.Count(up => up) >= least && x.Count(up => up) <= most);
        }

        Check(cases.Length, x => !x[3] || (x[0] && x[1] && x[2]));
        Check(cases.Length + 1, x => x[0] && x[1] && x[2] && !x[3]);
        Near.Equal(0.9477, project.Model("M0").Availability());
        Near.Equal(0.9477, project.Model("M1").Availability());
    }

    [Fact]
    public void Every_small_fraction_is_known_as_rounded_or_is_an_exact_decimal()
    {
        for (var n = 2; n <= 400; n++)
        {
            var isDecimal = 1_000_000_000 % n == 0;
            Assert.Equal(!isDecimal, Compiler.Authoring.ExactDecimal.IsRounded(1.0 / n));
        }
    }

    [Fact]
    public void The_laws_and_expressions_of_a_file_follow_the_rule()
    {
        const double Above = 0.1 + 0.2;
        const double Below = 0.7 - 0.4;
        static string Chosen(string condition) => $"<ite>{condition}{F(0.5, 0.25)}</ite>";
        var tenths = $"<div>{T}{F(0.1)}</div>";
        var slowTest = F(0.5, 0.5, 2, 1, 0.1, 0, 0.2, 0, 1, 0);

        // An expression, and its value at 0.3 however that is rounded; null if it is only the same for all roundings.
        (string Expression, double? Value)[] cases =
        [
            ($"<periodic-test>{F(1, 0.1, 0.1)}{T}</periodic-test>", 1 - Math.Exp(-0.1)),
            ($"<periodic-test>{F(1, 5, 0.3)}{T}</periodic-test>", 1 - Math.Exp(-0.3)),
            ($"<periodic-test>{F(1, 1e30, 0.1, 0.1)}{T}</periodic-test>", 1 - Math.Exp(-0.1)),
            ($"<periodic-test>{F(1, 1e30, 5, 0.3)}{T}</periodic-test>", 1 - Math.Exp(-0.3)),
            ($"<periodic-test>{slowTest}{T}</periodic-test>", 1),
            ($"<periodic-test>{F(0.5, 0.5, 2, 0.1, 0.1, 0.2, 0.01, 0, 1, 0)}{T}</periodic-test>", null),
            ($"<periodic-test>{F(0.5, 0.5, 2, 0.3, 0, 0, Above, 1, 1, 0)}{T}</periodic-test>", null),
            ($"<Weibull>{F(1, 0.1, 0.3)}{T}</Weibull>", 0),
            (Chosen($"<lt>{T}{F(0.3)}</lt>"), 0.25),
            (Chosen($"<gt>{T}{F(0.3)}</gt>"), 0.25),
            (Chosen($"<leq>{T}{F(0.3)}</leq>"), 0.5),
            (Chosen($"<geq>{T}{F(0.3)}</geq>"), 0.5),
            (Chosen($"<eq>{T}{F(0.3)}</eq>"), 0.5),
            (Chosen($"<df>{T}{F(0.3)}</df>"), 0.25),
            (Chosen($"<eq><add>{F(0.1, 0.2)}</add>{F(0.3)}</eq>"), 0.5),
            (Chosen($"<gt><sub>{T}{F(0.3)}</sub>{F(0)}</gt>"), 0.25),
            ($"<div><floor>{tenths}</floor>{F(4)}</div>", 0.75),
            ($"<div><ceil>{tenths}</ceil>{F(4)}</div>", 0.75),
            ($"<div><mod>{tenths}{F(2)}</mod>{F(4)}</div>", 0.25),
            ($"<exponential>{F(1)}<sub>{T}<mul>{F(0.1)}<floor>{tenths}</floor></mul></sub></exponential>", 0),
            ($"<div>{T}{F(0.3)}</div>", 1),
            ($"<sub>{F(1, 0.9, 0.1)}</sub>", 0),
        ];
        var models = OneEventModels([.. cases.Select(one => one.Expression)]);
        foreach (var ((expression, value), model) in cases.Zip(models))
        {
            foreach (var t in new[] { 0.3, Above, Below })
            {
                AssertEverywhere(model, t, value ?? model.UnavailabilityAt(0.3), 1e-12, expression);
                Near.Equal(model.UnreliabilityAt(0.3), model.UnreliabilityAt(t), context: expression);
            }
        }
    }

    [Fact]
    public void A_life_starts_at_its_location_in_densities_and_live_risk()
    {
        Assert.Equal(double.PositiveInfinity, Late.Model.FailureDensityAt(0.7 - 0.4));
        var live = Late.Model.CreateLiveState();
        live.Set("Part", 1);
        live.SetAge("Part", 0.1);
        Assert.Equal(0, live.FailureProbability(0.2));
    }

    [Fact]
    public void Probabilities_that_sum_to_one_as_written_are_taken()
    {
        Near.Equal(1, Summed.Availability(Summed.Model.States[0]));
        Near.Equal(0.9 / 3, Summed.Availability(4));
        var p = new Summed.Probabilities();
        p.Set("Thirds", [1 - 0.9 - 0.1, 0.9, 0.1]);
        p.Set("Rest", [0.333333333, 0.333333333, 0.333333333]);
        Assert.Equal(0, p.Thirds[0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => p.Set("Rest", [-1e-12, 0.5, 0.5]));
        Assert.Equal(0, Mixed.UnreliabilityAt(0));
    }

    // From mpmath, to 40 digits.
    [Theory]
    [InlineData(1e-4, 1, 0.99997805936186185, 2.1940638138146633e-5)]
    [InlineData(1e-4, 0.5, 0.9999440197070426, 5.5980292957401716e-5)]
    [InlineData(1e-4, 0.001, 0.99936703825416551, 0.0006329617458344914)]
    [InlineData(1e-8, 0.9, 0.99999999739816058, 2.6018394178440253e-9)]
    [InlineData(1e-12, 1e-30, 0.99999999993149966, 6.8500337122574511e-11)]
    [InlineData(1e-200, 0.3, 1.0, 9.0567665167584672e-201)]
    [InlineData(0.01, 1.005, 0.99780217266237581, 0.0021978273376241872)]
    [InlineData(0.3, 1.2, 0.9366052804307409, 0.063394719569259105)]
    [InlineData(0.99, 1.9, 0.85280938596511016, 0.14719061403488984)]
    [InlineData(1e-4, 5, 0.99999988514360321, 1.1485639678978074e-7)]
    [InlineData(1e-4, 300, 1.0, 1.7114594589539586e-137)]
    [InlineData(14_000, 17_600, 1.0, 1.1010222446823855e-174)]
    [InlineData(14_000, 10_400, 1.7852819812260542e-246, 1.0)]
    [InlineData(4_000, 6_100, 1.0, 1.3806242877406078e-181)]
    [InlineData(1e6, 1_001_000, 0.84134478636834029, 0.15865521363165971)]
    public void The_gamma_law_keeps_twelve_digits_on_both_sides(double shape, double x, double failed, double working)
    {
        var found = Core.Laws.SpecialFunctions.IncompleteGamma(shape, x);
        Near.Equal([failed, working], [found.Value, found.Complement]);
    }

    [Fact]
    public void A_gamma_component_of_tiny_shape_has_its_reliability() =>
        Near.Equal(2.1940638138146633e-5, Brittle.ReliabilityAt(1));

    internal static string F(params double[] numbers) =>
        string.Concat(
            numbers.Select(number => $"<float value='{number.ToString("R", CultureInfo.InvariantCulture)}'/>")
        );

    internal static string Tree(string expression) =>
        "<opsa-mef><define-fault-tree name='tree'><define-gate name='top'><basic-event name='a'/></define-gate>"
        + $"<define-basic-event name='a'>{expression}</define-basic-event></define-fault-tree></opsa-mef>";

    /// <summary>A model of one basic event for each expression.</summary>
    internal static CompiledModel[] OneEventModels(params string[] expressions)
    {
        var indexes = Enumerable.Range(0, expressions.Length).ToList();
        var project = new UserProject([
            .. indexes.Select(i => $"[ReliabilityModel, OpenPsa(\"f{i}.xml\")] public partial class M{i};"),
        ]);
        var loaded = indexes
            .Aggregate(project, (sofar, i) => sofar.WithFile($"/p/f{i}.xml", Tree(expressions[i])))
            .Load();
        return [.. indexes.Select(i => loaded.Model($"M{i}").Model)];
    }

    private static string ThresholdModel(int index, string weights, string bounds) =>
        $$"""
            [ReliabilityModel(Noncoherent = true)]
            public partial class M{{index}}
            {
                [Component(Availability = 0.9, Count = 4)] public partial bool[] X { get; }
                [Structure, Threshold(nameof(X), Weights = [{{weights}}], {{bounds}})] public partial bool W { get; }
            }
            """;

    /// <summary>The scalar evaluator, the vector one and, where the law has one, the formula.</summary>
    private static void AssertEverywhere(
        CompiledModel model,
        double t,
        double expected,
        double relative,
        string? context = null
    )
    {
        context = $"At {t:R}: {context}";
        var many = new double[1];
        model.UnavailabilityAt([t], default, many);
        Near.Equal([expected, expected], [model.UnavailabilityAt(t), many[0]], relative, context);
        var formula = model.Formula(FormulaKind.UnavailabilityAt);
        if (formula.Symbols.Count == 0)
        {
            Near.Equal(
                expected,
                FormulaReader.Text(formula.ToString(), new() { ["t"] = t }),
                relative,
                context + formula
            );
        }
    }

    [ReliabilityModel(MissionTime = 5)]
    internal sealed partial class Monthly
    {
        [Component(FailureRate = 0.1), PeriodicTest(Interval = 1.0 / 12)]
        public partial bool Valve { get; set; }

        [Structure]
        public bool Works => Valve;
    }

    [ReliabilityModel]
    internal sealed partial class Late
    {
        [Component, Weibull(Scale = 1, Shape = 0.1, Location = 0.3)]
        public partial bool Part { get; set; }

        [Structure]
        public bool Works => Part;
    }

    [ReliabilityModel]
    internal sealed partial class Brittle
    {
        [Component, Gamma(Shape = 1e-4, Scale = 1)]
        public partial bool Part { get; set; }

        [Structure]
        public bool Works => Part;
    }

    [ReliabilityModel]
    internal sealed partial class Summed
    {
        [Component(Probabilities = [1 - 0.9 - 0.1, 0.1, 0.9])]
        public partial int Rest { get; set; }

        [Component(Probabilities = [0.333333333, 0.333333333, 0.333333333])]
        public partial int Thirds { get; set; }

        [Structure]
        public int Total => Rest + Thirds;
    }

    [ReliabilityModel]
    internal sealed partial class Mixed
    {
        [Component, Lifetime(nameof(Survives))]
        public partial bool Part { get; set; }

        [Structure]
        public bool Works => Part;

        // At 0 this is 1.0000000000000002.
        private static double Survives(double t) =>
            (0.33 * Math.Exp(-t)) + (0.56 * Math.Exp(-2 * t)) + (0.11 * Math.Exp(-3 * t));
    }
}
