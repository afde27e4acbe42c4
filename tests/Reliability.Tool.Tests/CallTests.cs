using Reliability.Reports;
using Reliability.Tool.Output;

namespace Reliability.Tool.Tests;

public sealed class CallTests : IDisposable
{
    private readonly Desk _desk = new();
    private readonly string _cooling;

    public CallTests() => _cooling = _desk.Write("cooling.xml", Models.Cooling);

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("--time 8,760", "not '8,760'")]
    [InlineData("--time 1y", "no unit")]
    [InlineData("--time -1", "--time takes a time of 0 or more")]
    [InlineData("--time NaN", "--time takes")]
    [InlineData("--time 1e999", "--time takes")]
    [InlineData("--time 1 --time 2", "--time")]
    [InlineData("--time", "--time")]
    [InlineData("--availability 99", "from 0 to 1")]
    [InlineData("--availability 0,9", "decimal point")]
    [InlineData("--max-nodes 1.000", "whole number")]
    [InlineData("--rows 0", "whole number from 1")]
    [InlineData("--only sumary", "no section 'sumary'")]
    [InlineData("--format xml", "'xml'")]
    [InlineData("--tpo NoPump", "no option '--tpo'")]
    [InlineData("--report out.pdf", "names no format")]
    [InlineData("missing.xml", "no file 'missing.xml'")]
    [InlineData(".", "is a folder")]
    public void A_wrong_call_names_its_cause_and_gives_the_code_2(string arguments, string words) =>
        Desk.Run(["analyze", _cooling, .. arguments.Split(' ')]).AssertFails(2, words);

    [Theory]
    [InlineData("analyze", "'analyze'")]
    [InlineData("chek", "'chek'")]
    [InlineData("missing.xml", "no file 'missing.xml'")]
    public void A_command_needs_its_name_and_a_file(string argument, string words) =>
        Desk.Run(argument).AssertFails(2, words);

    [Theory]
    [InlineData("")]
    [InlineData("--help")]
    [InlineData("help check")]
    [InlineData("analyze -h")]
    public void Help_has_examples(string arguments)
    {
        var help = Desk.Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Text.ReplaceLineEndings("\n");
        Assert.Contains("Usage:\n  reliability ", help);
        Assert.Contains("Examples:\n  reliability ", help);
    }

    [Fact]
    public void Every_example_gets_as_far_as_looking_for_its_files()
    {
        static List<string[]> Examples(params string[] help) =>
            [
                .. Desk.Run(help)
                    .Text.ReplaceLineEndings("\n")
                    .Split("Examples:\n")[1]
                    .Split("\n\n")[0]
                    .Split('\n')
                    .Select(line => line.Trim().Split(' ')[1..]),
            ];

        var examples = Examples("--help").SelectMany(first => Examples(first[0], "--help")).ToList();
        Assert.True(examples.Count > 5);
        Assert.All(examples, example => Desk.Run(example).AssertFails(2, "There is no file"));
    }

    [Fact]
    public void Check_writes_findings_as_a_compiler_does_and_fails_only_for_an_error()
    {
        var sound = Desk.Run("check", _cooling, "--time", "100");
        Assert.Matches(@"cooling\.xml\(10,\d+\): info REL003: .*'Power'", sound.Text);
        Assert.Contains("0 errors, 0 warnings, 1 remark.", sound.Errors);

        var finding = Desk.Run("check", _cooling, "--time", "100", "--format", "json").Json[0]!;
        Assert.Equal(
            ("REL003", 10, "info"),
            ((string?)finding["id"], (int)finding["line"]!, (string?)finding["severity"])
        );
        Assert.StartsWith(
            "file,line,column,severity,id,message\r\n",
            Desk.Run("check", _cooling, "--format", "csv").Text
        );

        var faulty = Desk.Run("check", _desk.Write("faulty.xml", Models.Cooling.Replace("1e-4", "1.5")));
        Assert.Equal(1, faulty.ExitCode);
        Assert.Contains("error REL104", faulty.Output);
    }

    [Fact]
    public void A_report_replaces_the_old_one_and_leaves_nothing_beside_it()
    {
        var report = _desk.Write("results.json", "old");
        var call = Desk.Run(_cooling, "--time", "100", "--format", "json", "--report", report);
        Assert.Equal(call.Text, File.ReadAllText(report));
        Assert.Equal(["cooling.xml", "results.json"], _desk.Names);
    }

    [Fact]
    public void A_failed_run_keeps_the_old_report()
    {
        var report = _desk.Write("results.json", "old");
        Desk.Run(_cooling, "--top", "Nothing", "--report", report).AssertFails(1, "REL102");
        Assert.Equal("old", File.ReadAllText(report));
    }

    [Fact]
    public void A_report_never_replaces_an_input()
    {
        var model = _desk.Write("tree.dot", Models.Cooling);
        Desk.Run(model, "--report", Path.Combine(_desk.Folder, ".", "tree.dot")).AssertFails(2, "also an input");
        Assert.Equal(Models.Cooling, File.ReadAllText(model));
    }

    [Fact]
    public void A_report_that_cannot_be_written_says_so()
    {
        var call = Desk.Run(_cooling, "--time", "1", "--report", Path.Combine(_cooling, "results.json"));
        Assert.Equal(2, call.ExitCode);
        Assert.Contains("cannot be written", call.Errors);
    }

    [Theory]
    [InlineData(true, null, "xterm", true)]
    [InlineData(true, "", "xterm", true)]
    [InlineData(true, "1", "xterm", false)]
    [InlineData(true, null, "dumb", false)]
    [InlineData(false, null, "xterm", false)]
    public void Colour_is_for_a_terminal_and_yields_to_NO_COLOR(
        bool isTerminal,
        string? noColor,
        string term,
        bool expected
    ) => Assert.Equal(expected, Style.AllowsColor(isTerminal, name => name == "NO_COLOR" ? noColor : term));

    [Fact]
    public void Only_the_command_s_own_colours_reach_the_terminal()
    {
        var tree = _desk.Write(
            "a.dft",
            "toplevel \"T\"; \"T\" or \"A\u009B2J\u202E\" \"B\"; \"A\u009B2J\u202E\" prob=0.1; \"B\" prob=0.2;"
        );
        var plain = Desk.Run(tree);
        Assert.DoesNotContain(plain.Output + plain.Errors, letter => letter is '\e' or '\u009B' or '\u202E');
        Assert.Contains("\e[1mSummary\e[0m", Desk.Run(new Style(HasColor: true), _cooling).Text);
    }

    [Fact]
    public void Printed_bounds_still_hold_and_lose_at_most_one_digit()
    {
        var random = new Random(1);
        double[] edges = [0, 1, 0.1, 0.09999999, 0.10000001, 0.9999999, 1e-3, 9.999999e-4, 1e-200];
        foreach (
            var value in edges.Concat(Enumerable.Range(0, 2_000).Select(_ => Math.Pow(10, -30 * random.NextDouble())))
        )
        {
            var below = double.Parse(Digits.Below(value), System.Globalization.CultureInfo.InvariantCulture);
            var above = double.Parse(Digits.Above(value), System.Globalization.CultureInfo.InvariantCulture);
            Assert.InRange(value, below, above);
            Assert.True(above - below <= 1.01e-5 * value, $"{below} to {above}");
        }
    }
}
