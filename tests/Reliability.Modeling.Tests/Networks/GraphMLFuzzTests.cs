using System.Text.RegularExpressions;

namespace Reliability.Modeling.Tests.Networks;

public partial class GraphMLFuzzTests
{
    private static readonly int s_rounds = int.TryParse(
        Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"),
        out var rounds
    )
        ? rounds
        : 3_000;

    private static readonly string[] s_values =
    [
        "",
        " ",
        "a",
        "b",
        "d0",
        "d1",
        "all",
        "directed",
        "mttr",
        "Mttf",
        "-1",
        "1e999",
        "1e-320",
        "0",
        "Oslo",
        "&#10;",
        "\uFFFD",
    ];

    private static readonly string[] s_elements =
    [
        "<node id=\"d\"/>",
        "<node id=\"g\"><graph><node id=\"h\"/><edge source=\"h\" target=\"a\"/></graph></node>",
        "<edge source=\"a\" target=\"c\" directed=\"true\" id=\"Oslo\"/>",
        "<edge source=\"b\" target=\"b\"/>",
        "<data key=\"d1\">0.5</data>",
        "<data key=\"mttf\">100</data>",
        "<data key=\"mttr\">1</data>",
        "<key id=\"k\" attr.name=\"Mttr\"><default>2</default></key>",
        "<default>0.25</default>",
        "<graph/>",
        "<locator/>",
        "<port/>",
        "<NodeLabel>a</NodeLabel>",
        "<!-- remark -->",
    ];

    [Fact]
    public void A_damaged_file_gives_a_probability_or_an_error_with_its_place()
    {
        var accepted = 0;
        for (var round = 0; round < s_rounds; round++)
        {
            var text = Mutate(new Random(round));
            var options = new ModelFileOptions
            {
                Availability = 0.9,
                MissionTime = 10,
                Terminals = round % 2 == 0 ? [] : ["a", "c"],
            };
            var draft = GraphMLTests.Read(text, options);
            var problems = draft.Check();
            var lines = text.Split('\n').Length;
            Assert.All(problems, problem =>
                Assert.True(problem.Id != "REL199" && problem.Line >= 1 && problem.Line <= lines, $"{problem}\n{text}")
            );
            if (problems.All(problem => problem.Severity != ProblemSeverity.Error))
            {
                Assert.True(draft.Compile().Availability() is >= 0 and <= 1, text);
                accepted++;
            }
        }

        Assert.InRange(accepted, s_rounds / 10, s_rounds * 9 / 10);
    }

    private static string Mutate(Random random)
    {
        var text = GraphMLTests.Triangle;
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            text = random.Next(8) switch
            {
                0 => Replace(Tag(), _ => ""),
                1 => Replace(Line(), _ => ""),
                2 => Replace(Line(), line => line + line),
                3 or 4 => Replace(Value(), _ => s_values[random.Next(s_values.Length)]),
                _ => Replace(Tag(), tag => tag + s_elements[random.Next(s_elements.Length)]),
            };
        }

        return random.Next(50) == 0 ? text[..random.Next(text.Length)] : text;

        string Replace(Regex pattern, Func<string, string> edit)
        {
            var matches = pattern.Matches(text);
            var match = matches[random.Next(matches.Count)];
            return text[..match.Index] + edit(match.Value) + text[(match.Index + match.Length)..];
        }
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(".+")]
    private static partial Regex Line();

    [GeneratedRegex("""(?<==")[^"]*|(?<=">)[^<\n]+""")]
    private static partial Regex Value();
}
