using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Turns the format's expressions into the model's. A parameter becomes one expression, however often it is used.</summary>
internal sealed class NumberTranslator
{
    private static readonly Dictionary<string, ExpressionKind> s_functions = new()
    {
        ["neg"] = ExpressionKind.Negate,
        ["abs"] = ExpressionKind.Abs,
        ["acos"] = ExpressionKind.Acos,
        ["asin"] = ExpressionKind.Asin,
        ["atan"] = ExpressionKind.Atan,
        ["cos"] = ExpressionKind.Cos,
        ["cosh"] = ExpressionKind.Cosh,
        ["exp"] = ExpressionKind.Exp,
        ["log"] = ExpressionKind.Log,
        ["log10"] = ExpressionKind.Log10,
        ["sin"] = ExpressionKind.Sin,
        ["sinh"] = ExpressionKind.Sinh,
        ["tan"] = ExpressionKind.Tan,
        ["tanh"] = ExpressionKind.Tanh,
        ["sqrt"] = ExpressionKind.Sqrt,
        ["ceil"] = ExpressionKind.Ceiling,
        ["floor"] = ExpressionKind.Floor,
        ["mod"] = ExpressionKind.Modulo,
        ["pow"] = ExpressionKind.Power,
        ["eq"] = ExpressionKind.Equal,
        ["lt"] = ExpressionKind.Less,
        ["ite"] = ExpressionKind.If,
        ["exponential"] = ExpressionKind.Exponential,
        ["GLM"] = ExpressionKind.Repairable,
        ["Weibull"] = ExpressionKind.Weibull,
        ["uniform-deviate"] = ExpressionKind.UniformDeviate,
        ["normal-deviate"] = ExpressionKind.NormalDeviate,
        ["gamma-deviate"] = ExpressionKind.GammaDeviate,
        ["beta-deviate"] = ExpressionKind.BetaDeviate,
    };

    private static readonly string[] s_otherTags =
    [
        "float",
        "int",
        "bool",
        "parameter",
        "system-mission-time",
        "add",
        "sub",
        "mul",
        "div",
        "mean",
        "switch",
        "periodic-test",
        "lognormal-deviate",
        "histogram",
    ];

    private readonly Dictionary<Element, int> _expressions = [];
    private readonly Catalogue _catalogue;
    private readonly DataBuilder _data;
    private readonly ProblemList _problems;
    private readonly Walk _walk;

    public NumberTranslator(
        Catalogue catalogue,
        DataBuilder data,
        ProblemList problems,
        CancellationToken cancellation
    ) => (_catalogue, _data, _problems, _walk) = (catalogue, data, problems, new(PartsOf, cancellation));

    /// <summary>An expression whose value, unless it depends on time, is checked to be from 0 to 1.</summary>
    public int Probability(Element root, string what)
    {
        foreach (var element in _walk.From(root))
        {
            var expression = _expressions[element] = Translate(
                element,
                [.. PartsOf(element).Select(part => _expressions[part])]
            );
            if (!_data.DependsOnTime(expression) && !Domain.Finite.Contains(_data.ValueOf(expression)))
            {
                throw new FileFault(
                    ProblemKind.InvalidData,
                    element.Place,
                    $"<{element.Tag}> has no finite value for these arguments."
                );
            }

            CheckUnit(element);
        }

        return Checked(_expressions[root], Domain.Probability, root, what);
    }

    /// <summary>The two expressions of a case or a bin count as arguments of the element around it.</summary>
    private List<Element> PartsOf(Element element)
    {
        IEnumerable<Element> Pair(Element child, string tag) =>
            child.Tag == tag
                ? child.Arguments(2, 2)
                : throw child.Unexpected($"a <{tag}>, which <{element.Tag}> needs here", []);
        switch (element.Tag)
        {
            case "parameter":
                var (name, from) = (element.Required("name"), element.Owner!.Container);
                element.Arguments(0, 0);
                element.Target ??= _catalogue.Find(name, DefinitionKind.Parameter, from)
                    ?? throw new FileFault(
                        ProblemKind.UnknownName,
                        element.Place,
                        $"{_catalogue.Unknown(name, DefinitionKind.Parameter, from)}"
                    );
                return [element.Target.Element];
            case "switch":
                return
                [
                    .. element.Arguments(1).Take(element.Children.Count - 1).SelectMany(child => Pair(child, "case")),
                    element.Children[^1],
                ];
            case "histogram":
                return [element.Arguments(2)[0], .. element.Children.Skip(1).SelectMany(child => Pair(child, "bin"))];
            case "extern-function" or "test-initiating-event" or "test-functional-event":
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    element.Place,
                    $"<{element.Tag}> '{element["name"]}' is not supported. Put its value, or an expression for it, in its place."
                );
            default:
                return element.Children;
        }
    }

    private int Translate(Element element, int[] x)
    {
        int Takes(int count, Func<int> build)
        {
            element.Arguments(count, count);
            return build();
        }

        int Fold(ExpressionKind operation, IEnumerable<int> inputs)
        {
            element.Arguments(1);
            return inputs.Aggregate((a, b) => _data.Apply(operation, a, b));
        }

        int Not(int input) => _data.Apply(ExpressionKind.Equal, input, _data.Constant(0));
        return element.Tag switch
        {
            "parameter" => x[0],
            "define-parameter" when element.Owner!.Element == element => Takes(1, () => x[0]),
            "float" => Takes(0, () => _data.Constant(element.Number("value"))),
            "int" => Takes(0, () =>
                element.Number("value") % 1 == 0
                    ? _data.Constant(element.Number("value"))
                    : throw element.Malformed("value", "a whole number; use <float>")
            ),
            "bool" => Takes(0, () => _data.Constant(element.Boolean("value") ? 1 : 0)),
            "pi" => Takes(0, () => _data.Constant(Math.PI)),
            "system-mission-time" or "mission-time" => Takes(0, () => _data.Time),
            "add" => Fold(ExpressionKind.Add, x),
            "sub" => Fold(ExpressionKind.Subtract, x),
            "mul" => Fold(ExpressionKind.Multiply, x),
            "div" => Fold(ExpressionKind.Divide, x),
            "min" => Fold(ExpressionKind.Min, x),
            "max" => Fold(ExpressionKind.Max, x),
            "mean" => _data.Apply(ExpressionKind.Divide, Fold(ExpressionKind.Add, x), _data.Constant(x.Length)),
            "not" => Takes(1, () => Not(x[0])),
            "and" => Not(Fold(ExpressionKind.Max, x.Select(Not))),
            "or" => Not(Fold(ExpressionKind.Min, x.Select(Not))),
            "df" => Takes(2, () => Not(_data.Apply(ExpressionKind.Equal, x))),
            "gt" => Takes(2, () => _data.Apply(ExpressionKind.Less, x[1], x[0])),
            "leq" => Takes(2, () => Not(_data.Apply(ExpressionKind.Less, x[1], x[0]))),
            "geq" => Takes(2, () => Not(_data.Apply(ExpressionKind.Less, x))),
            "switch" => Enumerable
                .Range(0, x.Length / 2)
                .Reverse()
                .Aggregate(x[^1], (otherwise, i) =>
                    _data.Apply(ExpressionKind.If, x[2 * i], x[(2 * i) + 1], otherwise)
                ),
            "periodic-test" => PeriodicTest(element, x),
            "lognormal-deviate" => LogNormalDeviate(element, x),
            "histogram" => Call(element, ExpressionKind.HistogramDeviate, x),
            _ when s_functions.TryGetValue(element.Tag, out var operation) => Takes(
                Expression.InputCount(operation),
                () => Call(element, operation, x)
            ),
            _ => throw element.Unexpected(
                "an expression",
                s_functions.Keys.Concat(s_otherTags).OrderBy(tag => tag, StringComparer.Ordinal)
            ),
        };
    }

    private int PeriodicTest(Element element, int[] x)
    {
        var (zero, one, parts) = (_data.Constant(0), _data.Constant(1), element.Children);
        return x.Length switch
        {
            4 => Call(element, ExpressionKind.PeriodicTest, x),
            11 => Call(element, ExpressionKind.ImperfectTest, x),
            5 => Call(
                element,
                ExpressionKind.ImperfectTest,
                [x[0], x[0], x[1], x[2], x[3], zero, zero, one, one, zero, x[4]],
                [
                    parts[0],
                    parts[0],
                    parts[1],
                    parts[2],
                    parts[3],
                    element,
                    element,
                    element,
                    element,
                    element,
                    parts[4],
                ]
            ),
            _ => throw element.Fault($"<periodic-test> takes 4, 5 or 11 arguments, but has {x.Length}."),
        };
    }

    private int LogNormalDeviate(Element element, int[] x)
    {
        var parts = element.Arguments(2, 3);
        if (x.Length == 2)
        {
            return Call(element, ExpressionKind.LogNormalDeviate, [Lifetimes.LogNormalMean(_data, x[0], x[1]), x[1]]);
        }

        if (_data.ValueOf(x[1]) < 1 || _data.ValueOf(x[2]) is <= 0.5 or >= 1)
        {
            throw new FileFault(
                ProblemKind.InvalidData,
                parts[_data.ValueOf(x[1]) < 1 ? 1 : 2].Place,
                $"<lognormal-deviate> takes a mean, an error factor of at least 1, and a confidence level between 0.5 and 1, such as 0.95."
            );
        }

        return Call(
            element,
            ExpressionKind.LogNormalDeviate,
            [
                x[0],
                _data.Apply(
                    ExpressionKind.Divide,
                    _data.Apply(ExpressionKind.Log, x[1]),
                    _data.Apply(ExpressionKind.NormalQuantile, x[2])
                ),
            ]
        );
    }

    private int Call(Element element, ExpressionKind operation, int[] x, List<Element>? parts = null)
    {
        if (operation >= ExpressionKind.Exponential)
        {
            parts ??= PartsOf(element);
            for (var i = 0; i < x.Length; i++)
            {
                Checked(x[i], Domains.Of(operation, i), parts[i], $"This argument of <{element.Tag}>");
            }

            if (Domains.Conflict(operation, Array.ConvertAll(x, _data.ValueOf)) is { } conflict)
            {
                throw new FileFault(
                    ProblemKind.InvalidData,
                    element.Place,
                    $"The arguments of <{element.Tag}> do not fit together: {conflict}."
                );
            }
        }

        return _data.Apply(operation, x);
    }

    private int Checked(int expression, Domain domain, Element element, string what) =>
        _data.DependsOnTime(expression) || domain.Contains(_data.ValueOf(expression))
            ? expression
            : throw new FileFault(
                ProblemKind.InvalidData,
                element.Place,
                $"{what} is {_data.ValueOf(expression)}, but must be {domain.Describe()}."
            );

    private void CheckUnit(Element element)
    {
        if (element["unit"] is not { } unit)
        {
            return;
        }

        var name = element["name"] is { } own ? $"'{own}'" : "The mission time";
        if (element.Target?.Element["unit"] is { } defined)
        {
            if (defined != unit)
            {
                _problems.Add(
                    ProblemKind.UnconvertedUnit,
                    element.Place,
                    $"{name} is defined in {defined} and used here in {unit}, but units are never converted. Convert the number yourself."
                );
            }
        }
        else if (unit is not ("bool" or "int" or "float" or "hours" or "hours-1" or "demands"))
        {
            _problems.Add(
                ProblemKind.UnconvertedUnit,
                element.Place,
                $"{name} is in {FileFault.Excerpt(unit)}, but units are never converted: the number is used as it stands, beside times that are usually in hours. Give all rates and times in one unit."
            );
        }
    }
}
