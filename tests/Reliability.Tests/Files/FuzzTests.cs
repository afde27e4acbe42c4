using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Core.Storage;
using Reliability.Generators.Reading;
using Reliability.Testing;
using static Reliability.Tests.Files.FileModels;

namespace Reliability.Tests.Files;

/// <summary>Damaged input has to give a result or a clear refusal. Set RELIABILITY_FUZZ_ROUNDS to a number of rounds for a longer run.</summary>
public partial class FuzzTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const string Circuit =
        "# adder\n.i 3\n.o 2\n.ilb a b c\n.ob sum carry\n.type fd\n.p 4\n100 10\n0-1|1~\n11- 01\n-11\n 01\n.e\n";

    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"),
        CultureInfo.InvariantCulture,
        out var rounds
    )
        ? rounds
        : 1_000;

    private static readonly string[] Values =
    [
        "0",
        "1",
        "-1",
        "2",
        "3",
        "0.5",
        "1e308",
        "-1e308",
        "1e-320",
        "1e9",
        "1e-9",
        "2147483647",
        "NaN",
        "",
        "true",
        "private",
        "a",
        "top",
        "g",
        "T.C.k",
        "p",
        "m1",
        "MGL",
        "phi-factor",
        "part.xml",
        "model.xml",
    ];

    private static readonly string[] Tags =
    [
        .. "and or not xor iff nand imply atleast cardinality gate event house-event constant parameter float int add div mod pow log ite switch case bin histogram".Split(
            ' '
        ),
        .. "exponential GLM Weibull periodic-test lognormal-deviate beta-deviate gamma-deviate normal-deviate factor factors members label xi:include".Split(
            ' '
        ),
        .. "define-gate define-parameter define-component define-basic-event define-house-event define-fault-tree define-CCF-group model-data system-mission-time".Split(
            ' '
        ),
    ];

    private static readonly string Seed = Tree(
        $"<or><atleast min='2'>{Refs("a b m1 m2")}</atleast><and>{Refs("g T.C.k e1 e2")}</and><cardinality min='2' max='2'>{Refs("e3 e4 e5 h")}</cardinality></or>",
        $"""
        <define-gate name='g'><imply>{Refs("c")}<xor>{Refs("a e6")}</xor></imply></define-gate>
        <define-house-event name='h'><constant value='false'/></define-house-event>
        <define-component name='C' role='private'><define-basic-event name='k'><Weibull><parameter name='p'/>{Floats(
            "2 1 t"
        )}</Weibull></define-basic-event></define-component>
        <define-parameter name='p' unit='hours'><gamma-deviate>{Floats("3 9000")}</gamma-deviate></define-parameter>
        <define-basic-event name='e1'><GLM>{Floats("0.1 1e-4")}<lognormal-deviate>{Floats(
            "0.1 3 0.95"
        )}</lognormal-deviate>{Floats("t")}</GLM></define-basic-event>
        <define-basic-event name='e2'><periodic-test>{Floats(
            "1e-4 2e-4 0.01 720 100 0.01 10 0 0.9 0.02 t"
        )}</periodic-test></define-basic-event>
        <define-basic-event name='e3'><switch><case><lt>{Floats("t 5")}</lt>{Floats("0.1")}</case><histogram>{Floats(
            "0"
        )}<bin>{Floats("0.5 1")}</bin></histogram></switch></define-basic-event>
        <define-basic-event name='e4'><periodic-test>{Floats("1e-4 720 100 t")}</periodic-test></define-basic-event>
        <define-CCF-group name='G' model='alpha-factor'><members><basic-event name='m1'/><basic-event name='m2'/><basic-event name='m3'/></members>
        <distribution><exponential>{Floats("1e-5 t")}</exponential></distribution>
        <factors><factor level='1'>{Floats("0.9")}</factor><factor><beta-deviate>{Floats(
            "1 9"
        )}</beta-deviate></factor></factors></define-CCF-group>
        <xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='part.xml' xpointer='xpointer(/model-data/*)'/>
        """
    );

    [Fact]
    public void Open_PSA_files() =>
        Fuzz(random =>
            Of(
                ("model.xml", MutateXml(random)),
                ("part.xml", $"<model-data>{Event("e5", "0.5")}{Event("e6", "0.6")}</model-data>")
            ) with
            {
                MissionTime = random.Next(4) == 0 ? null : 8_760,
            }
        );

    [Fact]
    public void PLA_files() => Fuzz(random => Of(MutateText(Circuit, "01-~|24 \n\r.#iope9\0é", random), "c.pla"));

    [Fact]
    public void Tables_of_data()
    {
        var compilation = new UserProject(
            """
            [ReliabilityModel(MissionTime = 9), CommonCause("A", Beta = 0.1)] public partial class M
            {
                [Component(Mttf = 50, Mttr = 2, Count = 2), PeriodicTest(Interval = 4), Uncertain(ErrorFactor = 2)] public partial bool[] A { get; }
                [Component(States = 3), Transition(2, 1, 0.1), Transition(1, 0, 0.2), Transition(0, 2, 3)] public partial int B { get; set; }
                [Component(Probabilities = [0.1, 0.2, 0.7]), Uncertain(Distribution.Dirichlet, Concentration = 9)] public partial int C { get; set; }
                [Component, Gamma(Shape = 2, Scale = 9)] public partial bool D { get; set; }
                [Component(Availability = 0.9)] public partial bool E { get; set; }
                [Component, LogNormal(Mu = 2, Sigma = 1)] public partial bool F { get; set; }
                [Structure] public bool Works => (A[0] || A[1] || (D && E) || F) && B + C > 1;
            }
            """
        ).Compile();
        var body = ModelReader.Read(compilation.GetTypeByMetadataName("M")!, compilation, default).Definition!.Body!;
        var tables = new StoredTables(
            StructureCompiler.Compile(body.Structure, default).Structure!,
            body.Description,
            body.Data
        );
        var (whole, data, loaded) = (tables.Write(), new TableWriter(), 0);
        DataCodec.Write(data, body.Data);
        Assert.Equal(body.Data, StoredTables.Read(whole).Data);
        for (var round = 0; round < Rounds; round++)
        {
            var (random, bytes) = (new Random(round), whole.Bytes.ToList());
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = bytes.Count - 1 - random.Next(data.ToArray().Length - 3);
                var value = (byte)(random.Next(2) == 0 ? random.Next(50) : random.Next(256));
                (
                    random.Next(12) switch
                    {
                        0 => () => bytes.RemoveAt(at),
                        1 => () => bytes.Insert(at, value),
                        _ => (Action)(() => bytes[at] = value),
                    }
                )();
            }

            try
            {
                Exercise(Load(whole with { Bytes = [.. bytes] }), $"Round {round}");
                loaded++;
            }
            catch (InvalidDataException exception)
            {
                Assert.Contains("Rebuild", exception.Message);
            }
        }

        Report(loaded);
    }

    /// <summary>Whatever is read has to evaluate to a probability, or say in its own words why not.</summary>
    private static void Exercise(CompiledModel model, string context)
    {
        var many = new double[3];
        Func<double>[] probabilities =
        [
            () => model.Unavailability(),
            () => model.ReliabilityAt(77),
            () => model.AvailabilityAt(1e300),
            () =>
            {
                model.UnavailabilityAt([0, 900, 1e7], default, many);
                Near.Equal(model.UnavailabilityAt(900), many[1], 1e-6, context);
                return many[2];
            },
            () => model.Uncertainty(new() { Trials = 2, MaxThreads = 1 }).Mean,
            () => Math.Min(1, model.FailureDensityAt(3)),
        ];
        foreach (var probability in probabilities)
        {
            try
            {
                Assert.True(probability() is >= 0 and <= 1 + 1e-12, context);
            }
            catch (InvalidOperationException exception)
            {
                Assert.True(exception.Message.Contains(model.Name, StringComparison.Ordinal), $"{exception} {context}");
            }
        }
    }

    private static string MutateXml(Random random)
    {
        var text = Seed;
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            Match Pick(Regex pattern) =>
                pattern.Matches(text) is { Count: > 0 } matches ? matches[random.Next(matches.Count)] : Match.Empty;
            string Swap(Match match, string other) =>
                text[..match.Index] + other + text[(match.Index + match.Length)..];
            var element = Pick(random.Next(2) == 0 ? Leaf() : Branch());
            text = random.Next(20) switch
            {
                >= 10 => Swap(Pick(Number()), $"<float value='{Values[random.Next(Array.IndexOf(Values, "NaN"))]}'/>"),
                < 4 => Swap(Pick(Value()), $"='{Values[random.Next(Values.Length)]}'"),
                4 => Swap(element, ""),
                5 => Swap(element, element.Value + Pick(Leaf()).Value),
                6 => Swap(element, Pick(random.Next(2) == 0 ? Leaf() : Branch()).Value),
                7 when Tags[random.Next(Tags.Length)] is var tag => Swap(
                    element,
                    $"<{tag} name='n' min='1'>{element.Value}</{tag}>"
                ),
                8 when element.Success => Swap(
                    element,
                    element.Value.Replace(element.Groups[1].Value, Tags[random.Next(Tags.Length)])
                ),
                _ => MutateText(text, "<>/'&;: \n\0x\uD800", random),
            };
        }

        return text;
    }

    private static string MutateText(string text, string alphabet, Random random)
    {
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var (at, from) = (random.Next(text.Length + 1), random.Next(text.Length + 1));
            var inserted =
                random.Next(4) == 0
                    ? text[from..Math.Min(text.Length, from + 12)]
                    : random.GetString(alphabet, random.Next(3));
            text =
                text[..at] + inserted + text[Math.Min(text.Length, at + random.Next(random.Next(8) == 0 ? 40 : 3))..];
        }

        return text;
    }

    [GeneratedRegex("<float [^>]*>|<system-mission-time/>")]
    private static partial Regex Number();

    [GeneratedRegex("='[^']*'")]
    private static partial Regex Value();

    [GeneratedRegex(@"<([\w:-]+)[^<>]*/>")]
    private static partial Regex Leaf();

    [GeneratedRegex(@"<(?!opsa|define-fault)([\w-]+)[^<>/]*>.*?</\1>")]
    private static partial Regex Branch();

    private void Fuzz(Func<Random, FileModels> make)
    {
        var read = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var files = make(new Random(round));
            var (body, problems) = files.Read();
            Assert.Equal(body is null, problems.Any(problem => problem.IsError));
            Assert.All(problems, (Problem problem) =>
                Assert.True(problem.Message.Length > 20 && files.TextFrom(problem) is not null)
            );
            if (body is not null)
            {
                Exercise(Load(body), $"Round {round}: {files.Files[0].GetText()}");
                read++;
            }
        }

        Report(read);
    }

    private void Report(int accepted)
    {
        output.WriteLine($"{accepted} of {Rounds} inputs were accepted and evaluated.");
        Assert.InRange(accepted, Rounds / 20, Rounds * 19 / 20);
    }
}
