using MathNet.Numerics.Differentiation;
using Reliability.Testing;
using Reliability.Tests.Files;

namespace Reliability.Tests.Analysis;

public class FormulaCalculusTests
{
    [Fact]
    public void Values_and_slopes_by_symbols_agree_with_brute_force()
    {
        foreach (var one in Case.All)
        {
            var p = one.Random.Probabilities;
            var level = one.Levels[0];
            var formula = one.Model.Formula(FormulaKind.Availability, level);
            var values = formula.Symbols.ToDictionary(
                symbol => symbol.Key,
                symbol => p[Case.VariableOf(symbol.Value.Component)][symbol.Value.State]
            );
            bool Works(int[] x) => one.Value(x) >= level;
            Near.Equal(one.Probability(p, Works), formula.Evaluate(values));

            // Moving probability from a component's worst state to another changes the result by the difference of their slopes.
            foreach (var (symbol, meaning) in formula.Symbols.Where(symbol => symbol.Value.State > 0))
            {
                var variable = Case.VariableOf(meaning.Component);
                var expected =
                    one.Probability(p, Works, variable, meaning.State) - one.Probability(p, Works, variable, 0);
                var worst = meaning.Component.States == 2 ? 0 : formula.Derivative($"p_X{variable}_0").Evaluate(values);
                Assert.Equal(expected, formula.Derivative(symbol).Evaluate(values) - worst, tolerance: 1e-13);
            }
        }
    }

    [Fact]
    public void The_storage_system_has_its_known_reliability_and_importance()
    {
        var inTime = Storage.Model.Formula(FormulaKind.ReliabilityAt);
        Near.Equal(0.998813518912608, inTime.Evaluate(1_000));
        Near.Equal(0.13951684416824, inTime.Evaluate(50_000));
        Near.Equal(-Storage.Model.FailureDensityAt(10_000), inTime.Derivative().Evaluate(10_000));

        var formula = Storage.Model.Formula();
        double[] lives = [25_359, 6_246, 4_764, 44_360];
        var values = formula.Symbols.ToDictionary(
            symbol => symbol.Key,
            symbol => Math.Exp(-10_000 / lives[symbol.Value.Component.Index])
        );
        Near.Equal(
            [0.720210052899323, 0.293992568874867, 0.207643486652945, 0.0318862381276161],
            [.. Enumerable.Range(1, 4).Select(disk => formula.Derivative($"p_Disk{disk}").Evaluate(values))]
        );
        Assert.Equal(0, formula.Derivative("p_Disk1").Derivative("p_Disk1").Evaluate(values));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(150)]
    [InlineData(1_234.5)]
    public void Every_built_in_law_has_its_value_and_two_derivatives_in_time(double t)
    {
        CheckInTime(Ageing.Model.Formula(FormulaKind.UnreliabilityAt), time => Ageing.UnreliabilityAt(time), t);
        CheckInTime(Ageing.Model.Formula(FormulaKind.AvailabilityAt), time => Ageing.AvailabilityAt(time), t);

        var density = Ageing.Model.Formula(FormulaKind.UnreliabilityAt).Derivative();
        Near.Equal(FormulaReader.Text(density.ToString(), new() { ["t"] = t }), density.Evaluate(t), 1e-9);
    }

    [Theory]
    [InlineData("Weibull(Scale = 100, Shape = 0.5, Location = 20)", 10)]
    [InlineData("Weibull(Scale = 100, Shape = 0.5, Location = 20)", 30)]
    [InlineData("Gamma(Shape = 400, Scale = 0.1)", 39)]
    [InlineData("Gamma(Shape = 1, Scale = 10)", 0)]
    [InlineData("LogNormal(Mu = 1, Sigma = 1)", 0)]
    public void The_slope_of_one_life_is_its_density_also_at_its_edges(string law, double t)
    {
        var source =
            $"[ReliabilityModel] public partial class One {{ [Structure, Component, {law}] public partial bool Up {{ get; }} }}";
        var model = new UserProject(source).Load().Single().Model;
        Near.Equal(
            model.FailureDensityAt(t),
            model.Formula(FormulaKind.UnreliabilityAt).Derivative().Evaluate(t),
            1e-10
        );
    }

    [Theory]
    [InlineData("<acos>X</acos>")]
    [InlineData("<asin>X</asin>")]
    [InlineData("<atan>X</atan>")]
    [InlineData("<cos>X</cos>")]
    [InlineData("<cosh>X</cosh>")]
    [InlineData("<exp>X</exp>")]
    [InlineData("<sin>X</sin>")]
    [InlineData("<sinh>X</sinh>")]
    [InlineData("<tan>X</tan>")]
    [InlineData("<tanh>X</tanh>")]
    [InlineData("<sqrt>X</sqrt>")]
    [InlineData("<abs><log>X</log></abs>")]
    [InlineData("<neg><log10>X</log10></neg>")]
    [InlineData("<pow>X X</pow>")]
    [InlineData("<div><sin>X</sin><cos>X</cos></div>")]
    [InlineData("<min>X<cos>X</cos></min>")]
    [InlineData("<max>X<cos>X</cos></max>")]
    [InlineData("<mul>X<ceil>X</ceil></mul>")]
    public void Every_function_of_a_file_has_its_derivatives(string function)
    {
        var argument = $"<div>{FileModels.Floats("t 100")}</div>";
        var expression =
            $"<div>{function.Replace("X", argument, StringComparison.Ordinal)}{FileModels.Floats("10")}</div>";
        var model = (FileModels.Of(FileModels.Single(expression)) with { MissionTime = 40 }).Load();
        CheckInTime(model.Formula(FormulaKind.UnavailabilityAt), t => model.UnavailabilityAt(t), 40);
    }

    [Fact]
    public void What_has_no_answer_is_refused_by_name()
    {
        var formula = Storage.Model.Formula();
        var values = formula.Symbols.ToDictionary(symbol => symbol.Key, _ => 0.5);
        Assert.Contains("not in time", Assert.Throws<ArgumentException>(() => formula.Derivative()).Message);
        Assert.Contains("not in time", Assert.Throws<InvalidOperationException>(() => formula.Evaluate(1)).Message);
        Assert.Contains(
            "Did you mean 'p_Disk1'",
            Assert.Throws<ArgumentException>(() => formula.Derivative("p_disk1")).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            formula.Evaluate(new Dictionary<string, double>(values) { ["p_Disk1"] = 2 })
        );
        values.Remove("p_Disk3");
        Assert.Contains("p_Disk3", Assert.Throws<ArgumentException>(() => formula.Evaluate(values)).Message);

        var hidden = Data.WrittenStates.Model.Formula(FormulaKind.ReliabilityAt, level: 2);
        Assert.Contains(
            "'Units[0]' changes in time",
            Assert.Throws<InvalidOperationException>(() => hidden.Derivative()).Message
        );
        var tooLikely = hidden.Symbols.ToDictionary(symbol => symbol.Key, _ => 0.9);
        Assert.Contains("must sum to 1", Assert.Throws<ArgumentException>(() => hidden.Evaluate(tooLikely)).Message);
    }

    private static void CheckInTime(Formula formula, Func<double, double> evaluator, double t)
    {
        var differences = new NumericalDerivative(points: 7, center: 3)
        {
            StepType = StepType.Absolute,
            StepSize = 0.25,
        };
        var slope = formula.Derivative();
        Near.Equal(evaluator(t), formula.Evaluate(t), 1e-11);
        Near.Equal(differences.EvaluateDerivative(evaluator, t, 1), slope.Evaluate(t), 1e-6);
        var curvature = differences.EvaluateDerivative(slope.Evaluate, t, 1);
        Assert.Equal(
            curvature,
            slope.Derivative().Evaluate(t),
            tolerance: 1e-6 * (Math.Abs(curvature) + Math.Abs(slope.Evaluate(t) / t))
        );
    }
}
