using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class FormulaTests
{
    [Fact]
    public void Every_syntax_evaluates_to_the_number_of_brute_force()
    {
        foreach (var (one, failure) in Case.All.SelectMany(one => new[] { (one, false), (one, true) }))
        {
            var (p, level) = (one.Random.Probabilities, one.Levels[0]);
            var formula = one.Model.Formula(failure ? FormulaKind.Unavailability : FormulaKind.Availability, level);
            var values = formula.Symbols.ToDictionary(
                symbol => symbol.Key,
                symbol => p[Case.VariableOf(symbol.Value.Component)][symbol.Value.State]
            );
            double[] found =
            [
                FormulaReader.Text(formula.ToString(), values),
                FormulaReader.Latex(formula.ToLatex(), values),
                FormulaReader.Matlab(formula.ToMatlab(), values),
                FormulaReader.SymPy(formula.ToSymPy(), values),
            ];
            Near.Equal(
                [.. Enumerable.Repeat(one.Probability(p, x => one.Value(x) < level == failure), 4)],
                found,
                context: formula.ToString()
            );
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(268)]
    [InlineData(1_234.5)]
    public void Formulas_in_time_evaluate_to_the_evaluator_s_numbers(double t)
    {
        double At(FormulaKind kind) => FormulaReader.Text(Ageing.Model.Formula(kind).ToString(), new() { ["t"] = t });
        Near.Equal(
            [Ageing.ReliabilityAt(t), Ageing.UnreliabilityAt(t), Ageing.AvailabilityAt(t), Ageing.UnavailabilityAt(t)],
            [
                At(FormulaKind.ReliabilityAt),
                At(FormulaKind.UnreliabilityAt),
                At(FormulaKind.AvailabilityAt),
                At(FormulaKind.UnavailabilityAt),
            ],
            1e-10
        );
    }

    [Fact]
    public void Small_probabilities_keep_their_digits()
    {
        Near.Equal(
            Storage.UnreliabilityAt(1e-9),
            FormulaReader.Text(Storage.Model.Formula(FormulaKind.UnreliabilityAt).ToString(), new() { ["t"] = 1e-9 })
        );
        Near.Equal(1e-250, FormulaReader.Text(InEveryCut.Model.Formula(FormulaKind.UnreliabilityAt).ToString(), []));
    }

    [Fact]
    public void A_formula_grows_with_the_diagram_and_not_with_its_paths()
    {
        var formula = WideBand.Model.Formula();
        var text = formula.ToString();
        Assert.InRange(text.Length, WideBand.Model.NodeCount, 60 * WideBand.Model.NodeCount);
        Near.Equal(
            WideBand.Availability(),
            FormulaReader.Text(text, formula.Symbols.ToDictionary(symbol => symbol.Key, _ => 0.5))
        );
    }

    [Fact]
    public void Names_become_distinct_identifiers_and_a_component_without_a_law_stays_a_symbol()
    {
        var model = new UserProject(
            """
            [ReliabilityModel]
            public partial class Names
            {
                [Component(Count = 1)] public partial bool[] X { get; }
                [Component] public partial bool X_0 { get; set; }
                [Component(States = 3)] public partial int Y { get; set; }
                [Component] public partial bool Y_2 { get; set; }
                [Component, Lifetime(nameof(Life))] public partial bool Čerpadlo { get; set; }
                [Component] public partial bool 泵 { get; set; }
                [Structure] public bool Works => X[0] && X_0 && Y == 2 && Y_2 && Čerpadlo && 泵;
                private static double Life(double t) => 1 / (1 + t);
            }
            """
        ).Load().Single().Model;
        var symbols = model.Formula(FormulaKind.ReliabilityAt).Symbols;
        Assert.Equal(model.Components, symbols.Values.Select(meaning => meaning.Component));
        Assert.All(symbols.Keys, name => Assert.Matches("^p_[A-Za-z0-9_]+$", name));
    }
}
