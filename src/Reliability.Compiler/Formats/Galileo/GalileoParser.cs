using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Reads the statements of the Galileo format, as Storm and DFTCalc write them.</summary>
internal sealed class GalileoParser(ProblemList problems)
{
    private const string MissingEnd = "Is a ';' missing before it?";

    private static readonly Dictionary<string, NodeKind> s_kinds = new()
    {
        ["and"] = NodeKind.And,
        ["or"] = NodeKind.Or,
        ["pand"] = NodeKind.PriorityAnd,
        ["por"] = NodeKind.PriorityOr,
        ["wsp"] = NodeKind.Spare,
        ["csp"] = NodeKind.Spare,
        ["hsp"] = NodeKind.Spare,
        ["spare"] = NodeKind.Spare,
        ["sand"] = NodeKind.SequentialAnd,
        ["fdep"] = NodeKind.Dependency,
        ["seq"] = NodeKind.Sequence,
        ["mutex"] = NodeKind.Mutex,
        ["ru_f"] = NodeKind.RepairUnit,
    };

    private static readonly string[] s_attributes =
    [
        "lambda",
        "dorm",
        "prob",
        "phases",
        "repair",
        "res",
        "shape",
        "rate",
        "scale",
        "mean",
        "stddev",
        "cov",
        "repl",
        "interval",
        "prio",
    ];

    private static readonly Regex s_vote = new(
        "^(?:vot(?<k>[0-9]{1,9})|(?<k>[0-9]{1,9})of(?<n>[0-9]{1,9}))$",
        RegexOptions.CultureInvariant
    );

    private static readonly Regex s_priority = new("^(pand|por)(-incl|<=|-excl|<)$", RegexOptions.CultureInvariant);

    private static readonly Regex s_maintenance = new(
        "^[0-9]*(?<what>insp|rep)(?:[0-9.][0-9.e+-]*)?$",
        RegexOptions.CultureInvariant
    );

    private readonly HashSet<string> _parameters = [];

    /// <summary>In the order of the file.</summary>
    public List<Node> Nodes { get; } = [];

    public PlacedText? Top { get; private set; }

    /// <summary>Whether the word starts a gate or a rule, which shows that a statement ran into the next.</summary>
    public static bool IsKind(Token token) => s_kinds.ContainsKey(token.Keyword) || s_vote.IsMatch(token.Keyword);

    public void Read(List<Token> statement)
    {
        var first = statement[0];
        if (first.Keyword == "toplevel")
        {
            ReadTop(statement);
        }
        else if (first.Keyword == "param" && statement.Count == 2)
        {
            _parameters.Add(statement[1].Text);
        }
        else if (!IsPageBreak(statement))
        {
            Add(ReadNode(statement));
        }
    }

    /// <summary>It is only for DFTCalc's drawings.</summary>
    private static bool IsPageBreak(List<Token> statement) => statement is [{ Keyword: "page" }, _];

    private static PlacedText NameOf(Token token) =>
        token.Kind == TokenKind.EqualsSign
            ? throw new FileFault(token.Place, $"A name is needed here, not '='.")
            : new(token.Text, token.Place);

    private static FileFault Unsupported(Token token, FormattableString message) =>
        new(ProblemKind.UnsupportedConstruct, token.Place, message);

    private static List<Token> ReferencesFrom(List<Token> statement, int start)
    {
        var references = statement.GetRange(start, statement.Count - start);
        var sign = references.FindIndex(token => token.Kind == TokenKind.EqualsSign);
        if (sign >= 0)
        {
            // Before the sign come an attribute and, if the next statement ran into this one, its event.
            var stray = references[Math.Max(0, sign - 2)];
            throw new FileFault(
                stray.Place,
                $"A number is given at '{stray.Excerpt}', among the inputs of '{statement[0].Excerpt}'. {MissingEnd}"
            );
        }

        if (references.Count == 0)
        {
            throw new FileFault(statement[0].Place, $"'{statement[0].Excerpt}' needs at least one input.");
        }

        return references;
    }

    private static Node ReadGate(PlacedText name, List<Token> statement)
    {
        var word = statement[1];
        var keyword = word.Keyword;
        if (s_kinds.TryGetValue(keyword, out var kind))
        {
            return new(name, kind, keyword) { References = ReferencesFrom(statement, 2) };
        }

        if (s_priority.Match(keyword) is { Success: true, Groups: var parts })
        {
            var isStrict = parts[2].Value is "-excl" or "<";
            return new(name, s_kinds[parts[1].Value], keyword)
            {
                References = ReferencesFrom(statement, 2),
                IsStrict = isStrict,
            };
        }

        var vote = s_vote.Match(keyword);
        return vote.Success ? ReadVote(name, statement, vote) : throw UnknownKind(word);
    }

    private static Node ReadVote(PlacedText name, List<Token> statement, Match vote)
    {
        var word = statement[1];
        var references = ReferencesFrom(statement, 2);
        var threshold = int.Parse(vote.Groups["k"].Value, CultureInfo.InvariantCulture);
        var stated = vote.Groups["n"];
        if (stated.Success && int.Parse(stated.Value, CultureInfo.InvariantCulture) != references.Count)
        {
            throw new FileFault(word.Place, $"{word.Text} takes {stated.Value} inputs, but has {references.Count}.");
        }

        if (threshold < 1 || threshold > references.Count)
        {
            throw new FileFault(
                word.Place,
                $"{word.Text} fails with {threshold} of its inputs, but that must be from 1 to their number, {references.Count}."
            );
        }

        return new(name, NodeKind.Vote, word.Keyword) { References = references, Threshold = threshold };
    }

    private static FileFault UnknownKind(Token word)
    {
        if (s_maintenance.Match(word.Keyword) is { Success: true } maintenance)
        {
            var what = maintenance.Groups["what"].Value == "insp" ? "an inspection" : "a periodic replacement";
            return Unsupported(
                word,
                $"'{word.Excerpt}' is {what}, which would change the result and is not supported. Remove it to analyse the tree without."
            );
        }

        if (word.Keyword is "ru" or "ru_p" or "ru_nd")
        {
            return Unsupported(
                word,
                $"The repair unit '{word.Excerpt}' is not supported. Only ru_f is, which repairs in the order of the failures."
            );
        }

        var hint = Spelling.Nearest(word.Text, s_kinds.Keys) is { } nearest
            ? $"Did you mean {nearest}, without quotes?"
            : "A gate is written as \"G\" and \"A\" \"B\"; and an event as \"A\" lambda=0.001;.";
        return new(word.Place, $"'{word.Excerpt}' is no kind of gate. {hint}");
    }

    /// <summary>A number, or a fraction of two; null for any other text.</summary>
    private static double? ValueOf(string text)
    {
        static double Plain(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : double.NaN;

        var value = text.Split('/') is [var numerator, var denominator]
            ? Plain(numerator) / Plain(denominator)
            : Plain(text);
        return double.IsNaN(value) || double.IsInfinity(value) ? null : value;
    }

    private void Add(Node node)
    {
        if (Nodes.Count == Limits.Variables)
        {
            throw new FileFault(
                ProblemKind.PastLimit,
                node.Name.Place,
                $"The file is past the limit of {Limits.Variables:N0} events and gates."
            );
        }

        Nodes.Add(node);
    }

    private void ReadTop(List<Token> statement)
    {
        if (statement.Count != 2)
        {
            var hint = statement.Count > 2 ? " Is a ';' missing after it?" : "";
            throw new FileFault(statement[0].Place, $"toplevel takes exactly one name.{hint}");
        }

        if (Top is { } first)
        {
            throw new FileFault(
                statement[0].Place,
                $"toplevel is already given, on line {first.Place.Start.Line + 1}. Keep one."
            );
        }

        Top = NameOf(statement[1]);
    }

    private Node ReadNode(List<Token> statement)
    {
        var name = NameOf(statement[0]);
        if (statement.Count == 1)
        {
            throw new FileFault(
                name.Place,
                $"'{statement[0].Excerpt}' needs a kind of gate and its inputs, or numbers such as lambda=0.001."
            );
        }

        if (statement is not [_, _, { Kind: TokenKind.EqualsSign }, ..])
        {
            return ReadGate(name, statement);
        }

        if (statement[1].Keyword != "pdep")
        {
            return new(name, NodeKind.Event, "") { Numbers = ReadAttributes(statement) };
        }

        var probability = ReadNumber(statement, 1);
        return new(name, NodeKind.Dependency, "pdep")
        {
            Probability = probability,
            References = ReferencesFrom(statement, 4),
        };
    }

    private Dictionary<string, DeclaredNumber> ReadAttributes(List<Token> statement)
    {
        var numbers = new Dictionary<string, DeclaredNumber>();
        for (var at = 1; at < statement.Count; at += 3)
        {
            var attribute = statement[at];
            var hasValue = at + 2 < statement.Count && statement[at + 1].Kind == TokenKind.EqualsSign;
            if (attribute.Kind != TokenKind.Word || !hasValue)
            {
                throw new FileFault(
                    attribute.Place,
                    $"'{attribute.Excerpt}' is not of the form name=value. {MissingEnd}"
                );
            }

            if (numbers.ContainsKey(attribute.Keyword))
            {
                throw new FileFault(
                    attribute.Place,
                    $"'{statement[0].Excerpt}' gives {attribute.Keyword} twice. Keep one."
                );
            }

            if (s_attributes.Contains(attribute.Keyword))
            {
                numbers.Add(attribute.Keyword, ReadNumber(statement, at));
            }
            else
            {
                ReportUnknown(attribute);
            }
        }

        return numbers;
    }

    private void ReportUnknown(Token attribute)
    {
        if (attribute.Keyword is "maintain" or "aph")
        {
            throw Unsupported(
                attribute,
                $"The attribute {attribute.Keyword} would change the result, and is not supported."
            );
        }

        var hint = Spelling.Nearest(attribute.Text, s_attributes) is { } nearest
            ? $"Did you mean {nearest}?"
            : "Remove it.";
        problems.Add(
            ProblemKind.UnusedDefinition,
            attribute.Place,
            $"'{attribute.Excerpt}' is no attribute of an event, and has no effect. {hint}"
        );
    }

    /// <summary>The value of the attribute whose name is at this position.</summary>
    private DeclaredNumber ReadNumber(List<Token> statement, int at)
    {
        var attribute = statement[at];
        if (at + 2 >= statement.Count)
        {
            throw new FileFault(attribute.Place, $"{attribute.Keyword} needs a number after its '='.");
        }

        var written = statement[at + 2];
        if (ValueOf(written.Text) is { } value)
        {
            return new(value, written.Place);
        }

        if (_parameters.Any(parameter => written.Text.Contains(parameter)))
        {
            throw Unsupported(
                written,
                $"'{written.Excerpt}' uses a symbolic parameter, which is not supported. Put a number in its place."
            );
        }

        throw new FileFault(
            written.Place,
            $"{attribute.Keyword} is '{written.Excerpt}', but must be a finite number with a decimal point, such as 0.001 or 1e-3."
        );
    }
}
