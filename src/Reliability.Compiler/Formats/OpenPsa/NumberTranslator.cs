using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Turns the format's expressions into the model's. A parameter becomes one expression, however often it is used.</summary>
internal sealed class NumberTranslator
{
    private readonly Dictionary<Element, int> _expressions = [];
    private readonly Catalogue _catalogue;
    private readonly DataBuilder _data;
    private readonly ProblemList _problems;
    private readonly CancellationToken _cancellation;
    private readonly bool? _standardHistograms;
    private Walk _walk;

    public NumberTranslator(
        Catalogue catalogue,
        bool? standardHistograms,
        DataBuilder data,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        _catalogue = catalogue;
        _standardHistograms = standardHistograms;
        _data = data;
        _problems = problems;
        _cancellation = cancellation;
        _walk = new(PartsOf, cancellation);
    }

    /// <summary>A fault leaves the walk half way. After this, further expressions can be checked, though no model can be built.</summary>
    public void Recover() => _walk = new(PartsOf, _cancellation);

    /// <summary>An expression of any finite value.</summary>
    public int Number(Element root)
    {
        foreach (var element in _walk.From(root))
        {
            int[] arguments = [.. PartsOf(element).Select(part => _expressions[part])];
            var expression = Translate(element, arguments);
            if (NumberFaults.HasNoFiniteValue(expression, _data))
            {
                throw Invalid(element, $"<{element.Tag}> has no finite value for these arguments.");
            }

            _expressions[element] = expression;
            Units.Check(element, _problems);
        }

        return _expressions[root];
    }

    /// <summary>An expression whose value, unless it depends on time, is checked to be from 0 to 1.</summary>
    public int Probability(Element root, string what)
    {
        var number = Number(root);
        var probability = root.Tag == "float" ? number : NumberRules.WithinRange(number, _data);
        if (NumberRules.OutOfDomain(what, probability, Domain.Probability, _data) is { } message)
        {
            throw Invalid(root, message);
        }

        return probability;
    }

    private static FileFault Invalid(Element element, string message) =>
        new(ProblemKind.InvalidData, element.Place, $"{message}");

    private static FileFault Invalid(Element call, ArgumentFault fault, IReadOnlyList<Element> sources) =>
        Invalid(fault.Position is { } position ? sources[position] : call, fault.Message);

    /// <summary>The two expressions of a case or a bin.</summary>
    private static List<Element> PairIn(Element child, string tag, Element parent)
    {
        if (child.Tag != tag)
        {
            throw child.Unexpected($"a <{tag}>, which <{parent.Tag}> needs here", []);
        }

        return child.Arguments(2, 2);
    }

    /// <summary>The number of arguments, for the tags that take just one number of them.</summary>
    private static int? FixedArgumentCount(Element element) =>
        element.Tag switch
        {
            "float" or "int" or "bool" or "constant" or "true" or "false" => 0,
            "pi" or "system-mission-time" or "mission-time" => 0,
            "define-parameter" when IsDefinition(element) => 1,
            "not" => 1,
            "df" or "gt" or "leq" or "geq" => 2,
            _ when ExpressionTags.IsFunction(element.Tag, out var kind) => Expression.InputCount(kind),
            _ => null,
        };

    /// <summary>False for a definition's tag that strays inside an expression.</summary>
    private static bool IsDefinition(Element element) => element.Owner!.Element == element;

    private static double WholeNumber(Element element)
    {
        var value = element.Number("value");
        if (value % 1 != 0)
        {
            throw element.Malformed("value", "a whole number; use <float>");
        }

        return value;
    }

    private static double NumberOrTruth(Element constant) =>
        constant.Required("value").ToUpperInvariant() switch
        {
            "TRUE" => 1,
            "FALSE" => 0,
            _ => constant.Number("value"),
        };

    /// <summary>The elements that are this one's arguments. Those of a case or a bin belong to the element around it.</summary>
    private List<Element> PartsOf(Element element)
    {
        switch (element.Tag)
        {
            case "parameter":
                return [ParameterOf(element).Element];
            case "switch":
                var cases = element.Arguments(1).Take(element.Children.Count - 1);
                var otherwise = element.Children[^1];
                return [.. cases.SelectMany(child => PairIn(child, "case", element)), otherwise];
            case "histogram":
                var lowerBound = element.Arguments(2)[0];
                var bins = element.Children.Skip(1);
                return [lowerBound, .. bins.SelectMany(child => PairIn(child, "bin", element))];
            case "test-initiating-event" or "test-functional-event":
                const string Mend = "Read the files with EventTrees = true and no Top, or put a value in its place.";
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    element.Place,
                    $"<{element.Tag}> '{element["name"]}' has a value only on the path of an event tree. {Mend}"
                );
            case "extern-function":
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    element.Place,
                    $"<{element.Tag}> '{element["name"]}' is not supported. Put its value, or an expression for it, in its place."
                );
            default:
                return element.Children;
        }
    }

    private Definition ParameterOf(Element reference)
    {
        var name = reference.Required("name");
        var from = reference.Owner!.Container;
        reference.Arguments(0, 0);
        reference.Target ??= _catalogue.Find(name, DefinitionKind.Parameter, from);
        if (reference.Target is null)
        {
            var message = _catalogue.Unknown(name, DefinitionKind.Parameter, from);
            throw new FileFault(ProblemKind.UnknownName, reference.Place, $"{message}");
        }

        return reference.Target;
    }

    private int Translate(Element element, int[] arguments)
    {
        if (OtherForm(element, arguments) is { } other)
        {
            return other;
        }

        if (FixedArgumentCount(element) is { } count)
        {
            element.Arguments(count, count);
        }

        return element.Tag switch
        {
            "parameter" => arguments[0],
            "define-parameter" when IsDefinition(element) => _data.Book.Parameter(element.Owner!.Name, arguments[0]),
            "float" => _data.Constant(element.Number("value")),
            "int" => _data.Constant(WholeNumber(element)),
            "bool" => _data.Constant(element.Boolean("value") ? 1 : 0),
            "true" => _data.Constant(1),
            "false" => _data.Constant(0),
            "constant" => _data.Constant(NumberOrTruth(element)),
            "pi" => _data.Constant(Math.PI),
            "system-mission-time" or "mission-time" => _data.Time,
            "add" => Fold(element, ExpressionKind.Add, arguments),
            "sub" => Fold(element, ExpressionKind.Subtract, arguments),
            "mul" => Fold(element, ExpressionKind.Multiply, arguments),
            "div" => Fold(element, ExpressionKind.Divide, arguments),
            "min" => Fold(element, ExpressionKind.Min, arguments),
            "max" => Fold(element, ExpressionKind.Max, arguments),
            "mean" => Mean(element, arguments),

            // Any number but 0 is true. Negating gives 0 or 1, on which max is "or" and min is "and".
            "not" => Not(arguments[0]),
            "and" => Not(Fold(element, ExpressionKind.Max, arguments.Select(Not))),
            "or" => Not(Fold(element, ExpressionKind.Min, arguments.Select(Not))),
            "df" => Not(_data.Apply(ExpressionKind.Equal, arguments)),
            "gt" => Less(arguments[1], arguments[0]),
            "leq" => Not(Less(arguments[1], arguments[0])),
            "geq" => Not(Less(arguments[0], arguments[1])),
            "switch" => Switch(arguments),
            "periodic-test" => PeriodicTest(element, arguments),
            "lognormal-deviate" => LogNormalDeviate(element, arguments),
            "histogram" => Histogram(element, arguments),
            _ when ExpressionTags.IsFunction(element.Tag, out var kind) => Call(element, kind, arguments),
            _ => throw element.Unexpected("an expression", ExpressionTags.Suggestions),
        };
    }

    /// <summary>The standard's tables and its grammar differ on the arguments of two laws. Null for the usual forms.</summary>
    private int? OtherForm(Element element, int[] arguments)
    {
        if (element.Tag == "exponential" && arguments.Length == 4)
        {
            return Call(element, ExpressionKind.Repairable, arguments);
        }

        // Only if the third argument is the time is it plain that the shift is the one left out.
        if (element.Tag == "Weibull" && arguments is [var scale, var shape, var time] && _data.DependsOnTime(time))
        {
            Element[] sources = [element.Children[0], element.Children[1], element, element.Children[2]];
            return Call(element, ExpressionKind.Weibull, [scale, shape, _data.Constant(0), time], sources);
        }

        return null;
    }

    private int Histogram(Element element, int[] arguments)
    {
        if (_standardHistograms == false)
        {
            return Call(element, ExpressionKind.HistogramDeviate, arguments);
        }

        Check(element, ExpressionKind.HistogramDeviate, Histograms.BoundsOnly(arguments, _data));
        var byStandard = Histograms.ByStandard(arguments, _data);
        if (_standardHistograms == true)
        {
            return byStandard;
        }

        var byScram = Call(element, ExpressionKind.HistogramDeviate, arguments);
        var taken =
            $"This histogram is read as SCRAM reads it, with the mean {MeanOf(byScram)}: a bin's second number is its weight.";
        var other =
            $"By the standard that number is the value and the width is the weight, which gives {MeanOf(byStandard)}.";
        const string Mend = "Set StandardHistograms in [OpenPsa]: true for the standard, false for SCRAM.";
        _problems.Add(ProblemKind.AmbiguousFile, element.Place, $"{taken} {other} {Mend}");
        return byScram;
    }

    private string MeanOf(int expression) =>
        _data.DependsOnTime(expression)
            ? "a function of time"
            : FormattableString.Invariant($"{_data.ValueOf(expression):G6}");

    private int Not(int input) => _data.Apply(ExpressionKind.Equal, input, _data.Constant(0));

    private int Less(int left, int right) => _data.Apply(ExpressionKind.Less, left, right);

    /// <summary>Applies an operation of two inputs from left to right.</summary>
    private int Fold(Element element, ExpressionKind kind, IEnumerable<int> inputs)
    {
        element.Arguments(1);
        return inputs.Aggregate((left, right) => _data.Apply(kind, left, right));
    }

    private int Mean(Element element, int[] arguments)
    {
        var sum = Fold(element, ExpressionKind.Add, arguments);
        return _data.Apply(ExpressionKind.Divide, sum, _data.Constant(arguments.Length));
    }

    /// <summary>The arguments are a condition and a value for each case, and then the default.</summary>
    private int Switch(int[] arguments)
    {
        // The first case that holds wins, so it has to be outermost.
        var result = arguments[^1];
        for (var condition = arguments.Length - 3; condition >= 0; condition -= 2)
        {
            result = _data.Apply(ExpressionKind.If, arguments[condition], arguments[condition + 1], result);
        }

        return result;
    }

    private int PeriodicTest(Element element, int[] arguments)
    {
        var zero = _data.Constant(0);
        var one = _data.Constant(1);
        switch (arguments.Length)
        {
            case 4:
                return Call(element, ExpressionKind.PeriodicTest, arguments);
            case 5:
                // The arguments that are filled in have no element of their own.
                var sources = FromFive(element.Children, element, element);
                return Call(element, ExpressionKind.ImperfectTest, FromFive(arguments, zero, one), sources);
            case 11:
                return Call(element, ExpressionKind.ImperfectTest, arguments);
            default:
                throw element.Fault($"<periodic-test> takes 4, 5 or 11 arguments, but has {arguments.Length}.");
        }

        static T[] FromFive<T>(IReadOnlyList<T> given, T zero, T one) =>
            LifetimeLaws.PerfectTestArguments(given[0], given[1], given[2], given[3], given[4], zero, one);
    }

    /// <summary>The format gives μ and σ, or else the mean, an error factor and its level. The model takes the mean and σ.</summary>
    private int LogNormalDeviate(Element element, int[] arguments)
    {
        element.Arguments(2, 3);
        if (arguments is [var mu, var givenSigma])
        {
            var mean = LifetimeLaws.LogNormalMean(_data, mu, givenSigma);
            return Call(element, ExpressionKind.LogNormalDeviate, [mean, givenSigma]);
        }

        if (NumberRules.CheckErrorFactor($"<{element.Tag}>", arguments, _data) is { } fault)
        {
            throw Invalid(element, fault, element.Children);
        }

        var sigma = DeviateBuilder.SigmaOfErrorFactor(_data, arguments[1], arguments[2]);
        return Call(element, ExpressionKind.LogNormalDeviate, [arguments[0], sigma]);
    }

    /// <summary>Checks the arguments and applies the function. The sources are their elements, if not its parts in order.</summary>
    private int Call(Element element, ExpressionKind kind, int[] arguments, IReadOnlyList<Element>? sources = null)
    {
        Check(element, kind, arguments, sources);
        return _data.Apply(kind, arguments);
    }

    private void Check(Element element, ExpressionKind kind, int[] arguments, IReadOnlyList<Element>? sources = null)
    {
        if (NumberFaults.OfArguments($"<{element.Tag}>", kind, arguments, _data) is { } fault)
        {
            throw Invalid(element, fault, sources ?? PartsOf(element));
        }
    }
}
