using System.Globalization;
using System.Text;

namespace Reliability.Tests.Bodies;

/// <summary>Writes a random getter with statements, LINQ and helpers, over the components of <see cref="BodyRun"/>. It always ends.</summary>
/// <remarks>
/// In a template, # is an int, $ a bool, @ a sequence of ints, ¬ a number that is wider than an int, and § a block of
/// statements. «v» declares a name, and the text that follows it may use it.
/// </remarks>
internal sealed class RandomBody(int seed)
{
    private static readonly string[] Integers =
    [
        "(# + #)",
        "(# - #)",
        "(N * #)",
        "(# & #)",
        "(# ^ N)",
        "(# % 3)",
        "(# / 2)",
        "(# >> N)",
        "(N << (# & 3))",
        "($ ? # : #)",
        "Math.Min(#, #)",
        "Math.Max(#, #)",
        "Math.Abs(#)",
        "Math.Clamp(#, -2, 5)",
        "(int)(sbyte)(N * 90 + #)",
        "Table[# & 3]",
        "@.Sum()",
        "@.Count()",
        "@.Count(«v» => $)",
        "@.DefaultIfEmpty().Max()",
        "@.Append(#).Min()",
        "@.FirstOrDefault(«v» => $, #)",
        "@.Aggregate(#, («v», «v») => # % 4)",
        "Helpers.Total(#, #)",
        "(int)(¬)",
        "@.LastOrDefault()",
        "((N + #) switch { < 0 => #, 1 or 2 when $ => #, var «v» => # })",
        "(@.ToArray() is [var «v», .., > 0] ? # : N)",
    ];

    private static readonly string[] RiskyIntegers =
    [
        "(N / (N + #))",
        "@.Min()",
        "Table[Math.Abs(#)]",
        "checked(N * 800_000_000 + #)",
        "@.ElementAt(1)",
    ];

    private static readonly string[] Booleans =
    [
        "($ && $)",
        "($ || $)",
        "($ ^ $)",
        "!$",
        "(# < #)",
        "(# >= #)",
        "(# == #)",
        "($ != $)",
        "X[(# & 7) % 6]",
        "X[^(1 + (# & 3))]",
        "@.Any(«v» => $)",
        "@.All(«v» => $)",
        "@.Contains(#)",
        "@.AtLeast(#, «v» => $)",
        "(¬ > #)",
        "(¬ <= ¬)",
        "R.Cools(#)",
        "Helpers.Most($, $, $)",
        "Helpers.Votes(X, N + 1)",
        "(X[(# & 3)..] is [true, _, ..])",
    ];

    private static readonly string[] Sequences =
    [
        "@.Where(«v» => $)",
        "@.Where((«v», «v») => $)",
        "@.Select(«v» => #)",
        "@.Select((«v», «v») => #)",
        "@.Skip(#)",
        "@.Take(#)",
        "@.Concat(@)",
        "@.Zip(@, («v», «v») => #)",
        "@.Chunk(2).Select(Enumerable.Sum)",
        "@.Take(2).SelectMany(«v» => new[] { #, # })",
        "@.TakeWhile(«v» => $)",
        "@.SkipWhile(«v» => $)",
        "@.Distinct()",
        "Enumerable.Reverse(@)",
        "Enumerable.Range(#, N)",
        "((int[])[#, .. @])",
    ];

    private static readonly string[] Wide =
    [
        "(N * 0.1 + #)",
        "(# / 4.0)",
        "($ ? 0.1 : 0.7) * N",
        "(double)(N * 0.3m - #)",
        "(N * 3_000_000_000L + #) % 7",
        "@.Sum(«v» => $ ? 0.25 : 0)",
        "(double)@.Sum(«v» => $ ? 0.1m : 1)",
        "Math.Min(R.Airflow, #)",
        "@.Sum(«v» => (long)#)",
    ];

    private static readonly string[] Statements =
    [
        "a = #;",
        "b += #;",
        "a = (a + #) % 3;",
        "if ($) b++;",
        "if ($) a = 0; else a++;",
        "p = $;",
        "p ^= $;",
        "p &= $;",
        "(a, b) = (b, #);",
        "cells[# & 1] = #;",
        "Helpers.Bump(ref b, $);",
        "if ($) return #;",
        "if ($) §",
        "if ($) § else §",
        "if ($) list.Add(#);",
        "{ var «v» = #; § }",
        "switch (N + #) { case 0: § break; case > 2 when $: § break; default: § break; }",
    ];

    private static readonly string[] Loops =
    [
        "foreach (var «v» in @) §",
        "for (var «i» = 0; «.» < 6; «.»++) { if (X[«.»]) § else § }",
        "for (var «i» = 0; «.» < 6; «.»++) { a = X[«.»] ? 0 : a + 1; if (a == 2) § }",
        "{ var «i» = 0; while («.»++ < 4 && $) § }",
        "{ var «i» = N; do § while («.»-- > 0); }",
    ];

    private readonly Random _random = new(seed);
    private readonly List<string> _integers = [];
    private readonly List<string> _helpers = [];
    private int _names;
    private int _openLoops;
    private bool _hasLocals;

    public string Write()
    {
        var members = new StringBuilder();
        for (var count = _random.Next(3); count > 0; count--)
        {
            _integers.Add("given");
            members.Append(CultureInfo.InvariantCulture, $" int Help{count}(int given) {{ {Method(depth: 1)} }}");
            _integers.Clear();
            _helpers.Add($"Help{count}(#)");
        }

        return $"int W {{ get {{ {Method(depth: 2)} }} }} static readonly int[] Table = [2, 0, 5, 1];{members}";
    }

    private string Method(int depth)
    {
        _hasLocals = false;
        var start = Expand("int a = 0, b = #; var p = $; var cells = new int[2]; var list = new List<int>();", 1);
        _hasLocals = true;
        var body = Expand(Pick(["§", "§ §", Loops[_random.Next(Loops.Length)]]), depth);
        return $"{start} {body} return {Expand(Pick(["#", "a * 5 + b", "p ? a : #", "$ ? 1 : 0"]), 2)};";
    }

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private string Expand(string template, int depth)
    {
        var text = new StringBuilder();
        var known = _integers.Count;
        var isLoop = Loops.Contains(template);
        var (pending, counter) = (new List<string>(), "");
        _openLoops += isLoop ? 1 : 0;
        for (var i = 0; i < template.Length; i++)
        {
            if (template[i] == '«')
            {
                counter = template[i + 1] == '.' ? counter : $"v{_names++}";
                pending.AddRange(template[i + 1] == '.' ? [] : [counter]);
                text.Append(counter);
                i += 2;
                continue;
            }

            // A name comes into scope after its declaration, and a lambda's or a pattern's only for the next part.
            var rest = template.AsSpan(0, i).TrimEnd();
            var opensScope = template[i] == '§' || rest.EndsWith("=>") || rest.EndsWith("?") || rest.EndsWith("(long)");
            var isHole = "#$@¬§".Contains(template[i], StringComparison.Ordinal);
            _integers.AddRange(isHole && opensScope ? pending : []);
            text.Append(isHole ? Fill(template[i], depth) : template[i].ToString());
            _integers.RemoveRange(known, _integers.Count - known);
        }

        _openLoops -= isLoop ? 1 : 0;
        return text.ToString();
    }

    private string Fill(char hole, int depth)
    {
        var isLeaf = depth <= 0 || _random.Next(4) == 0;
        return hole switch
        {
            '#' when isLeaf => Pick([
                "N",
                "(int)G",
                "1",
                "2",
                .. _integers,
                .. _integers,
                .. Locals("a", "b", "a", "cells[1]", "list.Count"),
            ]),
            '#' => Expand(
                Pick(_random.Next(25) == 0 ? RiskyIntegers : [.. Integers, .. _helpers, .. _helpers]),
                depth - 1
            ),
            '$' when isLeaf => Pick([
                "A",
                "R.Works",
                $"X[{_random.Next(6)}]",
                .. _integers.Select(name => $"X[{name} & 3]"),
                .. Locals("p", "(a > 1)"),
            ]),
            '$' => Expand(Pick(Booleans), depth - 1),
            '@' when isLeaf => Expand(
                Pick(["Enumerable.Range(0, 5)", "Table", "X.Select(x => x ? 1 : 0)", "X.Runs()", "new[] { #, # }"]),
                0
            ),
            '@' => Expand(Pick(Sequences), depth - 1),
            '¬' => Expand(Pick(Wide), depth - 1),
            _ => $"{{ {string.Join(" ", Enumerable.Range(0, 1 + _random.Next(2)).Select(_ => Statement(depth)))} }}",
        };
    }

    private string[] Locals(params string[] names) => _hasLocals ? names : [];

    private string Statement(int depth)
    {
        string[] jumps = _openLoops > 0 ? ["if ($) break;", "if ($) continue;"] : [];
        string[] nested =
            depth > 0
                ? [.. Statements, .. _openLoops < 2 ? Loops : []]
                : [.. Statements.Where(one => !one.Contains('§', StringComparison.Ordinal))];
        var template = Pick([.. nested, .. jumps]);
        return Expand(template, template.Contains('§', StringComparison.Ordinal) ? depth - 1 : Math.Max(1, depth));
    }
}
