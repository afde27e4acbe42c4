using System.Globalization;
using System.Text;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Tables;

public class DataTableTests
{
    private const string Tree = """
        <opsa-mef>
          <define-gate name="Top"><or><basic-event name="Valve"/><basic-event name="Pümp"/><basic-event name="Fan"/></or></define-gate>
          <define-basic-event name="Valve"><float value="0.001"/></define-basic-event>
          <define-basic-event name="Pümp"><exponential><float value="1e-4"/><system-mission-time/></exponential></define-basic-event>
          <define-basic-event name="Fan"><exponential><parameter name="FanRate"/><system-mission-time/></exponential></define-basic-event>
          <define-parameter name="FanRate"><float value="1e-6"/></define-parameter>
        </opsa-mef>
        """;

    private const string Plain = "Name,Probability,Mttf\nValve,0.025,\nPümp,,12500\n";

    private static readonly CompiledModel s_model = ModelFile.Load(
        new MemoryStream(Encoding.UTF8.GetBytes(Tree)),
        new() { MissionTime = 100 }
    );

    private readonly List<ModelProblem> _warnings = [];

    [Theory]
    [InlineData(Plain)]
    [InlineData("Name,Probability,Mttf,Note\nValve,２．５％,,a\0b\nPümp,,１２５００")]
    [InlineData("Name;Probability;Mttf\r\nValve;0,025;\r\nPümp;;12500\r\n")]
    [InlineData("Name\tProbability\tMttf\rValve\t2.5%\rPümp\t\t1.25E+04")]
    [InlineData("Name|Probability|Mttf\nValve|2,5 %|\nPümp||12 500\n")]
    [InlineData("sep=;\nMTTF;NAME;probability\n12'500;Pümp\n;Valve;2,50E-02\n")]
    [InlineData(
        "Site A; 2\" pipes,,\nName,Site A,\n,,\n\nName,Probability,Mttf\n,,\nValve,\"0,025\",\n\nPümp,,\"12.500,00\"\n,,\n"
    )]
    [InlineData("\"Name\", \"Probability\" , Failure rate\n Valve , .025 ,\n\"Pümp\",,8e-5\n")]
    [InlineData(
        ",Name,Probability,Mttf,Comment\n0,Valve,0.025,,\"two\nlines, \"\"quoted\"\"\"\n1,Pümp,,\"12,500.0\",7\n"
    )]
    [InlineData(
        "Name,Probability,Mttf,#Cost\n# From the site\nValve,0.025,,4\n#Fan,0.5\nName,Probability,Mttf,#Cost\nPümp,,12500\n"
    )]
    [InlineData("Name,Value\nvalve,0.025\nPümp.Mttf,12500\n")]
    public void However_a_table_is_saved_it_gives_the_same_numbers(string table)
    {
        AssertPlain(Read(table));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_is_recognised(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var parameters = s_model.CreateParameters();
        parameters.ReadTable(new MemoryStream([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)]));
        AssertPlain(parameters);
    }

    [Theory]
    [InlineData("en-US", ',')]
    [InlineData("de-DE", ';')]
    [InlineData("de-DE", ',')]
    [InlineData("fr-FR", ';')]
    [InlineData("de-CH", '\t')]
    [InlineData("en-IN", ',')]
    [InlineData("sv-SE", '\t')]
    public void What_a_culture_writes_is_read_right_or_refused_as_ambiguous(string name, char separator)
    {
        var culture = CultureInfo.GetCultureInfo(name);
        var mark = culture.NumberFormat.NumberDecimalSeparator[0];
        var random = new Random(7);
        string[] formats = ["N0", "N2", "N3", "F3", "E3", "G", "P1"];
        for (var round = 0; round < 300; round++)
        {
            var format = formats[random.Next(formats.Length)];
            var value = Math.Round(Math.Pow(10, 8 * random.NextDouble()), format == "N0" ? 0 : 2);
            var expected = double.Parse(
                value.ToString(format == "E3" ? "E3" : "R", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
            var table = $"Name{separator}Mttf\nPümp{separator}\"{value.ToString(format, culture)}\"\n";
            Near.Equal(expected, Read(table, mark).Get("Pümp.Mttf"), context: table);
            if (Record.Exception(() => Near.Equal(expected, Read(table).Get("Pümp.Mttf"))) is { } refusal)
            {
                Assert.Contains("do not tell which", Assert.IsType<ModelException>(refusal).Message);
            }
        }
    }

    [Theory]
    [InlineData("1,000", "0.5", 1_000)]
    [InlineData("1.000", "0.5", 1)]
    [InlineData("1,000", "0,5", 1)]
    [InlineData("1.000", "0,5", 1_000)]
    public void An_ambiguous_number_follows_the_others_with_a_warning_and_is_refused_alone(
        string mttf,
        string other,
        double expected
    )
    {
        Assert.Equal(expected, Read($"Name;Mttf;Probability\nPümp;{mttf}\nValve;;{other}").Get("Pümp.Mttf"), 1e-9);
        var warning = Assert.Single(_warnings);
        Assert.Equal(("REL126", 2, 6), (warning.Id, warning.Line, warning.Column));
        Assert.Contains($"'{mttf}' is read as {expected}", warning.Message);

        AssertRefused($"Name;Mttf\nPümp;{mttf}", 2, "do not tell which");
        AssertRefused($"Name;Mttf;Probability\nPümp;{mttf}\nValve;;0,5\nFan;;0.5", 2, "do not tell which");
    }

    [Theory]
    [InlineData("Name,Probability\nValve,0.1\n\nVlave,0.2", 4, "Did you mean 'Valve'?")]
    [InlineData("Name,Probability\nValve;0.1", 2, "'Valve;0.1'")]
    [InlineData("Name,Probability\n#REF!,0.1", 2, "'#REF!'")]
    [InlineData("Title\nName,Probability,Mttf\nValve,0.1\nValve,,100", 4, "is in row 3 too")]
    [InlineData("Name,Probability\nValve,0.1\nVALVE,0.2", 3, "row 2")]
    [InlineData("Name,Probability\nValve,1.5", 2, "from 0 to 1")]
    [InlineData("Name,Mttf,FailureRate\nPümp,10,0.1", 2, "the same thing")]
    [InlineData("Name,Mttf\nPümp,10 years", 2, "no unit")]
    [InlineData("Name,Mttf\nPümp,1e999", 2, "not a number")]
    [InlineData("Name,Probability\nValve,1e-999", 2, "not a number")]
    [InlineData("Name,Mttf\nPümp,1,000", 2, "one number")]
    [InlineData("Name,Probability,Note\nValve,0,5", 2, "one number")]
    [InlineData("Name,Mttf,Mttr\nPümp,1,000", 2, "one number")]
    [InlineData("Name,Probability,Comment\nValve,0,5,", 2, "one number")]
    [InlineData("Name,Mttf\n,100", 2, "no name")]
    [InlineData("Name,Probability,Mtff\nPümp,,100", 1, "Did you mean 'Mttf'?")]
    [InlineData("Name,Probability (%)\nValve,0.5", 1, "never converted")]
    [InlineData("Name,FailureRate,Unit\nPümp,0.5,per year", 1, "never converted")]
    [InlineData("Name,Mttf,MTTF\nPümp,1,2", 1, "Two columns")]
    [InlineData("Name,Kind,Value\nValve,FailureRate,1e-5", 2, "its own column")]
    [InlineData("Name,Value\nPümp,1e-5", 2, "as in 'Pümp.FailureRate'")]
    [InlineData("Name,Mttf\nFanRate,1000", 2, "column Value")]
    [InlineData("Name,Probability,Note\nValve,0.1,2\" pipe\nFan,0.2,3\" duct", 2, "not closed")]
    [InlineData("Name,Failures,Exposure\nPümp,,1000", 2, "go together")]
    [InlineData("Name,Failures,Exposure\nPümp,1.5,1000", 2, "whole number")]
    [InlineData("Name,Failures,Exposure\nPümp,1,0", 2, "above 0")]
    [InlineData("Name,Failures,Exposure,Mttf\nPümp,1,10,5", 2, "the same thing")]
    [InlineData("Name,Failures,Exposure,ErrorFactor\nPümp,1,10,5", 2, "needs its mean")]
    [InlineData("Component,Mttf\nPümp,100", 1, "heading Name")]
    [InlineData("", 1, "heading Name")]
    [InlineData("PK\u0003\u0004", 1, "workbook")]
    public void A_mistake_is_refused_with_its_line(string table, int line, string words) =>
        AssertRefused(table, line, words);

    [Fact]
    public void All_mistakes_are_reported_at_once_and_nothing_is_changed()
    {
        var parameters = s_model.CreateParameters();
        var table = new MemoryStream("Name,Probability,Note\nValve,0.5,\"a\nb\"\nFan,2\nFun,0.1\nPümp,x"u8.ToArray());
        var problems = Assert.Throws<ModelException>(() => parameters.ReadTable(table)).Problems;
        Assert.Equal(
            ["4 Row 3", "5 Row 4", "6 Row 5"],
            problems.Select(problem => $"{problem.Line} {problem.Message[..5]}")
        );
        Assert.Equal(s_model.CreateParameters(), parameters);
    }

    [Fact]
    public void A_column_of_text_is_passed_over_with_a_warning_that_can_refuse_the_table()
    {
        const string Table = "Name,Probability,Repair\nValve,0.5,8 h";
        Assert.Equal(0.5, Read(Table).Get("Valve"));
        Assert.Contains("'Repair' is passed over", Assert.Single(_warnings).Message);

        var parameters = s_model.CreateParameters();
        var strict = new DataTableOptions { OnWarning = _ => throw new FormatException() };
        Assert.Throws<FormatException>(() =>
            parameters.ReadTable(new MemoryStream(Encoding.UTF8.GetBytes(Table)), strict)
        );
        Assert.Equal(0.001, parameters.Get("Valve"));
    }

    [Theory]
    [InlineData("Pümp", 0)]
    [InlineData("Pümp", 3)]
    [InlineData("Valve", 3)]
    [InlineData("FanRate", 0)]
    public void Field_data_give_the_posterior_of_Jeffreys_prior(string name, int failures)
    {
        const double Exposure = 400;
        var others = string.Concat(
            ((string[])["Valve", "Pümp", "Fan"])
                .Where(other => !name.StartsWith(other, StringComparison.Ordinal))
                .Select(other => $"{other},,,0\n")
        );
        var site = s_model.With(Read($"Name,Failures,Exposure,Probability\n{name},{failures},{Exposure}\n{others}"));
        var shape = failures + 0.5;
        Near.Equal(1 - Math.Exp(-100 * shape / Exposure), site.Unavailability());

        // The Laplace transform of a gamma distribution gives the moments of the chance of surviving.
        double Moment(int power) => Math.Pow(1 + (power * 100 / Exposure), -shape);
        var spread = site.Uncertainty(new() { Trials = 50_000, Sampling = Sampling.LatinHypercube });
        Near.Equal(1 - Moment(1), spread.Mean, 1e-3);
        Near.Equal(Math.Sqrt(Moment(2) - (Moment(1) * Moment(1))), spread.StandardDeviation, 1e-3);
    }

    [Fact]
    public void An_error_factor_is_the_95th_percentile_over_the_median()
    {
        var site = s_model.With(Read("Name,Probability,Error factor\nValve,1e-4,3\nPümp,0\nFan,0"));
        var spread = site.Uncertainty(new() { Trials = 50_000, Sampling = Sampling.LatinHypercube });
        Near.Equal(1e-4, spread.Mean, 1e-3);
        Near.Equal(3, spread.Quantile(0.95) / spread.Quantile(0.5), 1e-3);
    }

    [Fact]
    public void A_missing_file_is_a_problem_like_any_other()
    {
        var missing = Assert.Throws<ModelException>(() => s_model.CreateParameters().ReadTable("no-such-table.csv"));
        Assert.Equal("REL109", Assert.Single(missing.Problems).Id);
    }

    [Fact]
    public void A_damaged_table_is_read_or_refused_but_never_crashes()
    {
        var whole =
            "Title\nName;Probability;Failures;Exposure;Value;Note\nValve;0,5%;;;;\"a;\nb\"\nPümp;;2;1.000\nFanRate;;;;1e-5"u8.ToArray();
        var alphabet = "\";,\t\n\r.e-%0 #\0ÿ"u8.ToArray();
        var random = new Random(3);
        var accepted = 0;
        for (var round = 0; round < 3_000; round++)
        {
            var bytes = whole.ToList();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
                bytes.Insert(at, alphabet[random.Next(alphabet.Length)]);
            }

            var options = new DataTableOptions { OnWarning = _ => { } };
            var fault = Record.Exception(() =>
                s_model.CreateParameters().ReadTable(new MemoryStream([.. bytes]), options)
            );
            Assert.True(fault is null or ModelException, $"{Encoding.UTF8.GetString([.. bytes])}\n{fault}");
            accepted += fault is null ? 1 : 0;
        }

        Assert.InRange(accepted, 100, 2_900);
    }

    private static void AssertPlain(ParameterSet parameters) =>
        Near.Equal(
            1 - (0.975 * Math.Exp(-100 / 12_500.0) * Math.Exp(-1e-4)),
            s_model.With(parameters).Unavailability()
        );

    private ParameterSet Read(string table, char? decimalSeparator = null)
    {
        var parameters = s_model.CreateParameters();
        var options = new DataTableOptions { DecimalSeparator = decimalSeparator, OnWarning = _warnings.Add };
        parameters.ReadTable(new MemoryStream(Encoding.UTF8.GetBytes(table)), options);
        return parameters;
    }

    private void AssertRefused(string table, int line, string words)
    {
        var problems = Assert.Throws<ModelException>(() => Read(table)).Problems;
        Assert.Contains(problems, problem =>
            problem.Line == line && problem.Message.Contains(words, StringComparison.Ordinal)
        );
    }
}
