using System.Diagnostics;
using System.Globalization;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

/// <summary>Runs exported formulas in the programs that they are written for.</summary>
public class RunningFormulaTests
{
    private const string T = "<system-mission-time/>";

    private static readonly double[] Times = [0, 0.001, 5, 12, 360];

    private static readonly Lazy<(CompiledModel Model, FormulaKind Kind)[]> Cases = new(Load);

    [SymPyFact]
    public async Task SymPy_gives_the_evaluator_s_numbers()
    {
        // Times are given as users give them: whole ones exactly, the others as floats.
        static string Script(Formula formula, char result) =>
            $"{formula.ToSymPy()}\nfor x in [{TimeList()}]: print(float({result}.subs(t, x)))\n";
        var script = string.Concat(Cases.Value.Select(one => Script(one.Model.Formula(one.Kind), ResultOf(one.Kind))));
        AssertNumbers(await RunAsync("python3", "formulas.py", script));
    }

    [SymPyFact]
    public async Task A_chain_without_a_closed_form_can_be_differentiated_and_made_a_function()
    {
        var model = Cases.Value.First(one => one.Model.Name == "Ladder").Model;
        var script =
            model.Formula(FormulaKind.AvailabilityAt).ToSymPy()
            + "print(sp.lambdify(t, A)(50.0), float(A.diff(t).subs(t, 0)))\n";
        var numbers = await RunAsync("python3", "chain.py", script);

        // Only the step straight from the best state to the worst fails the system at once.
        Near.Equal([model.AvailabilityAt(50), -0.0001], numbers, 1e-9);
    }

    [SymPyFact]
    public async Task SymPy_gives_a_derivative_the_value_that_it_has_here()
    {
        var slopes = Array.ConvertAll(Cases.Value, one => one.Model.Formula(one.Kind).Derivative());
        var script = string.Concat(slopes.Select(slope => $"{slope.ToSymPy()}\nprint(float(D.subs(t, 6.3)))\n"));
        Near.Equal(
            [.. slopes.Select(slope => slope.Evaluate(6.3))],
            await RunAsync("python3", "slopes.py", script),
            1e-8
        );
    }

    [OctaveFact]
    public async Task Octave_gives_the_evaluator_s_numbers()
    {
        // A matrix exponential takes one time. The other formulas take all at once.
        static string Script(string formula, char result) =>
            formula.Contains("expm(", StringComparison.Ordinal)
                ? $"for t = [{TimeList()}]\n{formula}printf('%.17g\\n', {result});\nend\n"
                : $"t = [{TimeList()}];\n{formula}printf('%.17g\\n', {result});\n";
        var script = string.Concat(
            Cases.Value.Select(one => Script(one.Model.Formula(one.Kind).ToMatlab(), ResultOf(one.Kind)))
        );
        AssertNumbers(await RunAsync("octave-cli", "formulas.m", script));
    }

    private static string TimeList() => string.Join(", ", Times.Select(t => t.ToString(CultureInfo.InvariantCulture)));

    private static char ResultOf(FormulaKind kind) => kind == FormulaKind.ReliabilityAt ? 'R' : 'U';

    private static void AssertNumbers(double[] printed)
    {
        Assert.Equal(Cases.Value.Length * Times.Length, printed.Length);
        foreach (var ((model, kind), found) in Cases.Value.Zip(printed.Chunk(Times.Length)))
        {
            double Expected(double t) =>
                kind == FormulaKind.ReliabilityAt ? model.ReliabilityAt(t) : model.UnavailabilityAt(t);
            Near.Equal([.. Times.Select(Expected)], found, 1e-8, $"{model.Name} {kind}");
        }
    }

    private static async Task<double[]> RunAsync(string program, string file, string script)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, file), script);
            var output = (await Command.RunAsync(folder.FullName, program, file)).Succeeded();

            // Octave may add a remark of its own as it exits.
            var lines = output.Split('\n').Where(line => !line.StartsWith("error: ignoring", StringComparison.Ordinal));
            var words = lines.SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            return [.. words.Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (CompiledModel, FormulaKind)[] Load()
    {
        static string Law(string name, string type, string attributes) =>
            $"[ReliabilityModel] partial class {name} {{ [Structure, {attributes}] public partial {type} P {{ get; set; }} }}";
        static string Number(string value) => $"<float value=\"{value}\"/>";
        var late = $"<sub>{T}{Number("5")}</sub>";
        (string Name, string Expression)[] expressions =
        [
            (
                "Division",
                $"<ite><gt>{T}{Number("0")}</gt><div><sub>{Number("1")}<exp><neg>{T}</neg></exp></sub>{T}</div>{Number("1")}</ite>"
            ),
            (
                "Pole",
                $"<ite><eq>{T}{Number("5")}</eq>{Number("0.5")}<div>{Number("0.25")}<abs>{late}</abs></div></ite>"
            ),
            (
                "Root",
                $"<ite><gt>{T}{Number("5")}</gt><div><sqrt>{late}</sqrt>{Number("100")}</div>{Number("0.125")}</ite>"
            ),
            (
                "Logarithm",
                $"<ite><lt>{T}{Number("2")}</lt>{Number("0.125")}<div><log>{T}</log>{Number("10")}</div></ite>"
            ),
            (
                "Nested",
                $"<ite><gt>{T}{Number("0")}</gt><ite><lt><div>{Number("1")}{T}</div>{Number("0.1")}</lt>"
                    + $"{Number("0.5")}{Number("0.25")}</ite>{Number("0.125")}</ite>"
            ),
        ];
        var project = new UserProject([
            Law("Logs", "bool", "Component, LogNormal(Mu = 3, Sigma = 2)"),
            Law("Worn", "bool", "Component, Weibull(Scale = 250, Shape = 0.7182818284590452)"),
            Law("Delayed", "bool", "Component, Weibull(Scale = 100, Shape = 1.5, Location = 5)"),
            Law("Stages", "bool", "Component, Gamma(Shape = 3, Scale = 100)"),
            Law("ManyStages", "bool", "Component, Gamma(Shape = 40, Scale = 10)"),
            Law("Repaired", "bool", "Component(Mttf = 10, Mttr = 2)"),
            Law("Tested", "bool", "Component(FailureRate = 0.1), PeriodicTest(Interval = 1.0 / 12)"),
            Law(
                "Ladder",
                "int",
                "Component(States = 4), Transition(3, 2, 0.013), Transition(2, 1, 0.007), Transition(1, 0, 0.03), "
                    + "Transition(3, 0, 0.0001), Transition(0, 3, 1.0 / 12), Transition(1, 2, 0.11), Transition(2, 3, 0.3)"
            ),
            Law(
                "Cycle",
                "int",
                "Component(States = 3), Transition(2, 1, 0.1), Transition(1, 0, 0.11), Transition(0, 2, 0.12)"
            ),
            .. expressions.Select(one => $"[ReliabilityModel, OpenPsa(\"{one.Name}.xml\")] partial class {one.Name};"),
        ]);
        foreach (var (name, expression) in expressions)
        {
            project = project.WithFile(
                name + ".xml",
                $"""
                <opsa-mef><define-fault-tree name="t"><define-gate name="top"><basic-event name="e"/></define-gate>
                <define-basic-event name="e">{expression}</define-basic-event></define-fault-tree></opsa-mef>
                """
            );
        }

        var types = project
            .Load()
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(ReliabilityModelAttribute), false));
        FormulaKind[] kinds = [FormulaKind.ReliabilityAt, FormulaKind.UnavailabilityAt];
        return
        [
            .. types.Select(type => new LoadedModel(type).Model).SelectMany(_ => kinds, (model, kind) => (model, kind)),
        ];
    }

    private sealed class OctaveFactAttribute : FactAttribute
    {
        public OctaveFactAttribute() => Skip = Programs.Find("octave-cli") is null ? "Octave is not installed." : null;
    }

    private sealed class SymPyFactAttribute : FactAttribute
    {
        public SymPyFactAttribute() => Skip = HasSymPy() ? null : "SymPy is not installed for python3.";

        private static bool HasSymPy()
        {
            if (Programs.Find("python3") is not { } python)
            {
                return false;
            }

            const string Probe = "import importlib.util, sys; sys.exit(importlib.util.find_spec('sympy') is None)";
            using var process = Process.Start(python, ["-c", Probe]);
            process.WaitForExit();
            return process.ExitCode == 0;
        }
    }
}
