using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Reliability.Testing;

namespace Reliability.Tests.Data;

/// <summary>Components of several states whose law in time is no Markov chain.</summary>
public class LevelLifetimeTests
{
    private const string Grade = "public enum Grade { Dead, Half, Full }";
    private const string Half = "Weibull(Level = Grade.Half, Scale = 30, Shape = 2)";
    private const string Full = "Weibull(Level = Grade.Full, Scale = 10, Shape = 2)";

    [Fact]
    public void Random_models_agree_with_a_sum_over_all_state_vectors()
    {
        var plants = Enumerable.Range(0, 12).Select(seed => new Plant(seed)).ToList();
        var project = new UserProject([.. plants.Select(plant => plant.Source)]).Load();
        foreach (var plant in plants)
        {
            var model = project.Model(plant.Name).Model;
            var level = plant.Level;
            double[] times = [0, 0.01, 3, 11, 40];
            var many = new double[times.Length];
            model.UnreliabilityAt(times, level, many);
            Near.Equal([.. times.Select(t => plant.Probability(t, works: false))], many, 1e-10, plant.Source);
            Near.Equal(
                [.. times.Select(t => plant.Probability(t, works: true))],
                [.. times.Select(t => model.AvailabilityAt(t, level))],
                1e-10
            );

            double Works(double t) => plant.Probability(t, works: true);
            double Fails(double t) => plant.Probability(t, works: false);
            var life = Enumerable
                .Range(-10, 22)
                .Sum(k => Integrate.GaussLegendre(Works, Math.Pow(2, k), Math.Pow(2, k + 1), 20));
            Near.Equal(life + Math.Pow(2, -10), model.Mttf(level), 1e-8, plant.Source);
            Near.Equal(
                Integrate.GaussLegendre(Fails, 2, 12, 40) / 10,
                model.AverageUnavailability(2, 12, level),
                1e-9,
                plant.Source
            );
            Near.Equal((Fails(11.001) - Fails(10.999)) / 0.002, model.FailureDensityAt(11, level), 1e-5, plant.Source);
        }
    }

    [Fact]
    public void A_method_that_writes_the_states_of_a_chain_gives_the_figures_of_that_chain()
    {
        var written = WrittenStates.Model;
        var chained = ChainedStates.Model;
        for (var level = 1; level <= 4; level++)
        {
            Near.Equal(chained.Availability(level: level), written.Availability(level: level));
            Near.Equal(chained.Mttf(level), written.Mttf(level), 1e-9);
            Near.Equal(chained.MttfWithRepair(level), written.MttfWithRepair(level), 1e-9);
            Near.Equal(chained.HazardRateAt(700, level), written.HazardRateAt(700, level), 1e-6);
            Near.Equal(
                chained.AverageUnavailability(0, 900, level),
                written.AverageUnavailability(0, 900, level),
                1e-9
            );
            Near.Equal(chained.Importance(level: level)[1].Birnbaum, written.Importance(level: level)[1].Birnbaum);
        }

        Assert.Contains(
            "'Units[0]'",
            Assert.Throws<InvalidOperationException>(() => written.AverageFailureFrequency(0, 10)).Message
        );
    }

    [Fact]
    public void Levels_go_with_repair_uncertainty_formulas_and_frequency()
    {
        var model = LevelLives.Model;
        var pump = (100 + Math.Exp(-0.0202 * 800)) / 101;
        var half = Math.Exp(-Math.Pow(800.0 / 3_000, 2));
        Near.Equal(pump * Math.Exp(-0.64), LevelLives.Availability(Thrust.Full));
        Near.Equal(1 - (pump * half), model.Uncertainty(new() { Trials = 50 }).Mean, 1e-8);
        Near.Equal(half * Math.Exp(-0.16), model.ReliabilityWithRepairAt(800), 1e-9);

        var frequency = pump * half * ((1 / 5_000.0) + (1_600 / 9e6));
        Near.Equal(frequency, model.FailureFrequencyAt(800), 1e-9);
        var mean = Integrate.GaussLegendre(t => model.FailureFrequencyAt(t), 0, 800, 64) / 800;
        Near.Equal(mean, model.AverageFailureFrequency(0, 800), 1e-9);

        var formula = model.Formula(FormulaKind.UnreliabilityAt, Thrust.Full);
        Near.Equal(model.UnreliabilityAt(1e-9, Thrust.Full), formula.Evaluate(1e-9));
        Near.Equal(model.FailureDensityAt(500, Thrust.Full), formula.Derivative().Evaluate(500), 1e-10);
        Near.Equal(half * pump, model.Formula(FormulaKind.AvailabilityAt).Evaluate(800));
        Assert.Contains(
            "'Engine' of LevelLives is never repaired",
            Assert.Throws<InvalidOperationException>(() => model.Mtbf()).Message
        );
    }

    [Fact]
    public void Live_risk_looks_ahead_only_where_the_law_tells()
    {
        var live = LevelLives.Model.CreateLiveState();
        live.Set("Pump", 1);
        live.Set("Engine", Thrust.Full);
        Near.Equal(Math.Exp(-0.01 - 0.02), live.SurvivalProbability(100, Thrust.Full));

        live.Set("Engine", Thrust.Half);
        Assert.Contains(
            "'Engine'",
            Assert.Throws<InvalidOperationException>(() => live.SurvivalProbability(100)).Message
        );

        live.Set("Engine", (int?)null);
        live.SetAge("Engine", 400);
        Near.Equal(Math.Exp(-0.25 - 0.02), live.SurvivalProbability(100, Thrust.Full));
    }

    [Fact]
    public void Methods_reach_their_levels_through_subsystems_of_another_assembly()
    {
        var library = new UserProject(
            Grade
                + """
                [ReliabilityModel]
                public partial class Unit
                {
                    [Component, Lifetime(nameof(Plain))] public partial bool Cable { get; set; }
                    [Component, Lifetime(nameof(Short), Level = Grade.Full), Lifetime(nameof(Long), Level = Grade.Half)]
                    public partial Grade Motor { get; set; }
                    [Structure] public Grade Output => Cable ? Motor : Grade.Dead;
                    static double Plain(double t) => Math.Exp(-t);
                    static double Short(double t) => Math.Exp(-7 * t);
                    static double Long(double t) => Math.Exp(-3 * t);
                }
                """
        ).Generate().Emit();
        var model = new UserProject(
            """
            [ReliabilityModel]
            public partial class Site
            {
                [Subsystem] public partial Unit Left { get; }
                [Subsystem] public partial Unit Right { get; }
                [Structure] public bool Works => Left.Output == Grade.Full && Right.Output >= Grade.Half;
            }
            """
        )
        {
            References = [Microsoft.CodeAnalysis.MetadataReference.CreateFromImage(library)],
        }
            .Generate()
            .Load(library)
            .Single()
            .Model;
        Near.Equal(Math.Exp(-1.2), model.ReliabilityAt(0.1));
    }

    [Fact]
    public void Lifetimes_that_cross_are_reported_and_give_no_number_there()
    {
        var run = Single($"{Full}, Weibull(Level = Grade.Half, Scale = 30, Shape = 1)").Generate();
        Assert.Equal("REL142", Assert.Single(run.Diagnostics).Id);
        var model = run.Load().Single().Model;
        Near.Equal(Math.Exp(-0.5), model.ReliabilityAt(15));
        Assert.Contains(
            "must not cross",
            Assert.Throws<InvalidOperationException>(() => model.ReliabilityAt(1)).Message
        );
        Assert.Contains("must not cross", Assert.Throws<InvalidOperationException>(() => model.Mttf()).Message);

        var survival = Single("Lifetime(\"Wrong\")").Load().Single().Model;
        Assert.Contains("sum to 1", Assert.Throws<InvalidOperationException>(() => survival.ReliabilityAt(1)).Message);
    }

    [Theory]
    [InlineData(Full, "no lifetime for the level Half")]
    [InlineData($"{Full}, {Half}, {Half}", "already has a lifetime")]
    [InlineData($"{Full}, {Half}, Gamma(Level = Grade.Dead, Shape = 1, Scale = 1)", "worst state")]
    [InlineData($"{Full}, {Half}, Uncertain(ErrorFactor = 2)", "cannot be uncertain")]
    [InlineData($"{Full}, {Half}, PeriodicTest(Interval = 2)", "needs two states")]
    [InlineData($"{Full}, {Half}, Transition(Grade.Full, Grade.Half, 1)", "declares both")]
    [InlineData($"{Full}, Weibull(Level = Grade.Half, Scale = 30)", "needs its Shape")]
    [InlineData("Weibull(Scale = 30, Shape = 1)", "a lifetime for each Level")]
    [InlineData("Lifetime(\"Wrong\", OfFailure = true)", "Remove OfFailure")]
    public void A_mistake_is_an_error_that_says_how_to_mend_it(string attributes, string message)
    {
        var error = Assert.Single(Single(attributes).Generate().Diagnostics);
        Assert.Equal("REL104", error.Id);
        Assert.Contains(message, error.GetMessage(null));
    }

    [Theory]
    [InlineData("0.06322", null)]
    [InlineData("0.06320", "REL004")]
    public async Task The_build_judges_a_frequency_of_failure(string limit, string? finding)
    {
        // Without repair there are 1 - exp(-1) failures by t = 10 at the level Full, which is 0.063212 in a unit of time.
        var run = Single($"{Full}, {Half}", $"(MissionTime = 10), Require(Pfh = {limit}, Level = Grade.Full)")
            .Generate();
        Assert.Equal(
            finding,
            (await run.AnalyzeAsync()).SingleOrDefault(found => found.Id == "REL004" || found.Id == "REL009")?.Id
        );
    }

    private static UserProject Single(string attributes, string options = "") =>
        new(
            $$"""
            {{Grade}}
            [ReliabilityModel{{options}}]
            public partial class One
            {
                [Structure, Component, {{attributes}}] public partial Grade Motor { get; set; }
                static void Wrong(double t, Span<double> states) => states.Fill(Math.Exp(-t));
            }
            """
        );

    /// <summary>Three components of three or four states, whose sum must reach a level. It shares no law with the product.</summary>
    private sealed class Plant
    {
        // For each component and level from 0 to one past the best, the probability of being below it.
        private readonly List<Func<double, double>[]> _below = [];

        public Plant(int seed)
        {
            var dice = new Random(seed);
            var members = new List<string>();
            for (var unit = 0; unit < 3; unit++)
            {
                var states = dice.Next(3, 5);
                var kind = dice.Next(4);
                var shape = dice.Next(2, 4);
                var laws = Enumerable
                    .Range(1, states - 1)
                    .Select(level => LawOf(kind, shape, 40 / level, $"M{unit}{level}", level))
                    .ToList();
                _below.Add([_ => 0, .. laws.Select(law => law.Below), _ => 1]);
                var attributes = string.Join(", ", laws.Select(law => law.Attribute).OrderBy(_ => dice.Next()));
                members.Add($"[Component(States = {states}), {attributes}] public partial int U{unit} {{ get; set; }}");
                members.AddRange(laws.Select(law => law.Method));
            }

            Name = $"Plant{seed}";
            Level = dice.Next(2, 6);
            Source =
                $"[ReliabilityModel] public partial class {Name} {{ {string.Join('\n', members)} "
                + "[Structure] public int Sum => U0 + U1 + U2; }";
        }

        public string Name { get; }

        public string Source { get; }

        public int Level { get; }

        public double Probability(double t, bool works)
        {
            var p = _below.ConvertAll(below =>
                below.Zip(below[1..], (lower, upper) => upper(t) - lower(t)).Index().ToList()
            );
            return (
                from a in p[0]
                from b in p[1]
                from c in p[2]
                where a.Index + b.Index + c.Index >= Level == works
                select a.Item * b.Item * c.Item
            ).Sum();
        }

        /// <summary>1 - exp(-h). Math.NET's Weibull distribution has only eight digits of a small one.</summary>
        private static double OfHazard(double h) => h > 1 ? 1 - Math.Exp(-h) : 2 * Math.Exp(-h / 2) * Math.Sinh(h / 2);

        private static (string Attribute, string Method, Func<double, double> Below) LawOf(
            int kind,
            int shape,
            int scale,
            string name,
            int level
        ) =>
            kind switch
            {
                0 => ($"Weibull(Level = {level}, Scale = {scale}, Shape = {shape})", "", t =>
                    OfHazard(Math.Pow(t / scale, shape))
                ),
                1 => ($"Gamma(Level = {level}, Scale = {scale}, Shape = {shape})", "", t =>
                    Gamma.CDF(shape, 1.0 / scale, t)
                ),
                2 => ($"LogNormal(Level = {level}, Mu = {4 - level}, Sigma = 0.75)", "", t =>
                    SpecialFunctions.Erfc((4 - level - Math.Log(t)) / (0.75 * Math.Sqrt(2))) / 2
                ),
                _ => (
                    $"Lifetime(nameof({name}), Level = {level}, OfFailure = true)",
                    $"static double {name}(double t) => Math.Tanh(t / {scale});",
                    t => Math.Tanh(t / scale)
                ),
            };
    }
}
