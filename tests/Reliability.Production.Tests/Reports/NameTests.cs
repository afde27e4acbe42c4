using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Reliability.Production.Tests.Reports;

/// <summary>Each format is read back by its own grammar, and has to give the names that went in.</summary>
public partial class NameTests
{
    [Fact]
    public void Names_stay_text_in_json() =>
        Assert.Equal(
            Examples.AwkwardEvents.Order(),
            JsonNode.Parse(Examples.Of("Awkward").ToJson())!["model"]!["components"]!
                .AsArray()
                .Select(component => (string)component!["name"]!)
                .Order()
        );

    [Fact]
    public void No_cell_of_the_csv_is_a_formula_with_either_separator()
    {
        var text = Examples.Of("Awkward").ToCsv();
        var rows = Csv.Read(text);
        Assert.All(rows.SelectMany(row => row), cell => Assert.DoesNotMatch(@"^\s*[=+@-]", cell));
        Assert.DoesNotMatch("; *\"*[=+@-]", text);
        Assert.Equal(
            Examples
                .AwkwardEvents.Select(name =>
                    name switch
                    {
                        "=1+1" or "@SUM(A1)" => "'" + name,
                        "a;=2+2,\"b\"" => "a;'=2+2,\"b\"",
                        _ => name,
                    }
                )
                .Order(),
            rows.Where(row => row[3] == "birnbaum").Select(row => row[1]).Order()
        );
    }

    [Fact]
    public void Names_stay_text_in_dot()
    {
        var lines = Awkward.Model.StructureToDot().Split('\n')[4..^2];
        var names = lines
            .Select(line => DotNode().Match(line))
            .Where(match => match.Success)
            .Select(match => WebUtility.HtmlDecode(Regex.Unescape(match.Groups[1].Value)).Split('\n')[0])
            .ToList();
        Assert.Equal(Examples.AwkwardNames.Order(), names.Order());
        Assert.All(lines[names.Count..], line => Assert.Matches(@"^  n\d+ -> n\d+;$", line));
        Assert.Equal(12, lines.Length - names.Count);
    }

    [Fact]
    public void Names_stay_text_in_mermaid()
    {
        var text = Awkward.Model.StructureToMermaid();
        var lines = text.Split('\n')[1..^1];
        var names = lines
            .Select(line => MermaidNode().Match(line))
            .Where(match => match.Success)
            .Select(match =>
                MermaidEntity()
                    .Replace(match.Groups[1].Value, entity =>
                        char.ConvertFromUtf32(int.Parse(entity.Groups[1].Value, CultureInfo.InvariantCulture))
                    )
            )
            .ToList();
        Assert.Equal(Examples.AwkwardNames.Order(), names.Order());
        Assert.All(lines[names.Count..], line => Assert.Matches(@"^  n\d+ --> n\d+$", line));
        Assert.DoesNotMatch(@"direction\s", text);
    }

    [Fact]
    public void The_structure_is_exported_whole()
    {
        Assert.Equal(
            """
            flowchart RL
              n0["Works<br>2 out of 3"]
              n1(["A"])
              n2(["B"])
              n3(["C"])
              n1 --> n0
              n2 --> n0
              n3 --> n0

            """,
            Quorum.Model.StructureToMermaid()
        );
        Assert.Equal(
            541,
            Hall.Model.StructureToDot()
                .Split('\n')
                .Count(line => line.Contains("style=rounded", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Control_characters_cannot_break_a_page() =>
        Assert.Contains(
            "<h1>a b c\uFFFD</h1>",
            Quorum.Model.CreateReport(new() { Title = "a\0b\u202Ec\uD800" }).ToHtml()
        );

    [GeneratedRegex("""^  n\d+ \[shape=box(?:, style=rounded)?, label="((?:[^"\\]|\\["\\n])*)"\];$""")]
    private static partial Regex DotNode();

    [GeneratedRegex("""^  n\d+\(?\["((?:[^"<>&`*%#;\\$:]|#\d+;)*)(?:<br>\w+)?"\]\)?$""")]
    private static partial Regex MermaidNode();

    [GeneratedRegex(@"#(\d+);")]
    private static partial Regex MermaidEntity();
}
