using System.Globalization;
using Reliability.Testing;

namespace Reliability.Compiler.Tests.Files;

public class GalileoFuzzTests
{
    private const string Seed = """
        toplevel "Top" ; // the plant
        "Top" or Vote Late First Pumps Steps F ;
        Vote 2of3 A B C ; Late pand A D ; First por-excl D B ;
        Pumps wsp P Train ; Train and Q R ; Steps sand S1 S2 ;
        F fdep C P ; G pdep=0.5 D Q Vote ; Order seq A C ; Apart mutex B R ;
        A lambda=0.1 ; B lambda=0.2 phases=2 ; C prob=0.1 ; D lambda=0.3 prob=0.5 ; /* spares */
        P lambda=1 ; Q lambda=1 dorm=0.5 ; R lambda=2 dorm=0 ; S1 lambda=1 ; S2 lambda=1 ;
        """;

    private static readonly string[] s_words =
    [
        .. Seed.Split(' ', '\n'),
        .. "csp ru_f vot1 0of0 por pand< repair=1 res=1 shape=2 rate=3 mean=1 stddev=1 param page toplevel".Split(' '),
        .. "lambda=0 lambda=1e308 lambda=1e-320 lambda=1/0 prob=1 prob=0 dorm=9 phases=0 = \" \"\" /* \0 \uD800".Split(
            ' '
        ),
    ];

    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS") ?? "600", CultureInfo.InvariantCulture);

    [Fact]
    public void Random_trees_agree_with_a_plain_chain()
    {
        for (var round = 0; round < Rounds / 10; round++)
        {
            var tree = new RandomGalileoTree(new Random(round));
            var file = FileSet.Galileo(tree.Text);
            var actual = file.LoadDespiteWarnings().UnreliabilityAt(1);
            var forwards = tree.Unreliability(reversed: false);
            var backwards = tree.Unreliability(reversed: true);
            if (
                file.Read()
                    .Problems.Exists(problem => problem.Message.Contains("order in which", StringComparison.Ordinal))
            )
            {
                Assert.True(actual >= Math.Max(forwards, backwards) * (1 - 1e-9), tree.Text);
            }
            else
            {
                Near.Equal(forwards, actual, 1e-9, tree.Text);
                Near.Equal(backwards, actual, 1e-9, tree.Text);
            }
        }
    }

    [Fact]
    public void A_damaged_file_gives_a_probability_or_an_error_with_its_place()
    {
        var accepted = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var text = Mutate(new Random(round));
            var file = FileSet.Galileo(text);
            var (definition, problems) = file.Read();
            Assert.Equal(definition is null, problems.Exists(problem => problem.IsError));
            Assert.All(problems, problem => Assert.InRange(problem.Place.End.Offset, 0, text.Length));
            if (definition is not null)
            {
                Assert.True(FileSet.Load(definition).UnreliabilityAt(1) is >= 0 and <= 1 + 1e-12, text);
                accepted++;
            }
        }

        Assert.InRange(accepted, Rounds / 20, Rounds * 19 / 20);
    }

    private static string Mutate(Random random)
    {
        var words = Seed.Split(' ').ToList();
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var at = random.Next(words.Count);
            var other = s_words[random.Next(s_words.Length)];
            words[at] = random.Next(5) switch
            {
                0 => "",
                1 => $"{words[at]} {other}",
                2 => words[at].Insert(random.Next(words[at].Length + 1), other),
                _ => other,
            };
        }

        return string.Join(' ', words);
    }
}
