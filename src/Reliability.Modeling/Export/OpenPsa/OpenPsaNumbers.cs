using System.Globalization;
using System.Xml.Linq;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Modeling;

/// <summary>Writes a model's laws as expressions. A file's parameters stay, and what several laws share becomes one.</summary>
internal sealed class OpenPsaNumbers
{
    /// <summary>A deeper expression is cut into parameters, which bounds the stack of whatever writes or reads it.</summary>
    private const int MostDepth = 40;

    private const double ErrorFactorLevel = 0.95;

    private readonly ExportedSystem _model;
    private readonly NumberExpressions _rebuilt;
    private readonly NamePool _names;

    /// <summary>For each of the book's expressions, its copy in <see cref="Data"/>.</summary>
    private readonly List<int> _copies = [];
    private readonly Dictionary<int, string> _parameterNames = [];
    private readonly Dictionary<int, int> _laws = [];
    private readonly Dictionary<GroupRecipe, int[]> _factors = [];
    private readonly Dictionary<int, Written> _written = [];

    public OpenPsaNumbers(ExportedSystem model)
    {
        _model = model;
        _rebuilt = new(model.Book, model.Book.AllRecipes());
        _names = new(model.Book.Parameters.Select(parameter => parameter.Name), allowsHyphens: true);
        CopyBook();

        // A group gives its members' law once.
        var further = model.Groups.SelectMany(group => group.Members.Skip(1));
        foreach (var variable in model.OwnVariables.Except(further))
        {
            if (FailureOf(variable) is { } failure)
            {
                _laws.Add(variable, failure);
            }
        }

        foreach (var group in model.Groups)
        {
            _factors.Add(group, [.. group.Factors.Numbers.Select(factor => Number(factor, group.Name))]);
        }

        WriteAll([.. _laws.Values, .. _factors.Values.SelectMany(factors => factors)]);
    }

    public List<XElement> Parameters { get; } = [];

    private ExpressionBuilder Data => _rebuilt.Data;

    /// <summary>Null for a variable that gets its data at run time.</summary>
    public XElement? ProbabilityOf(int variable)
    {
        if (!_laws.TryGetValue(variable, out var failure))
        {
            return null;
        }

        if (_written[failure].Lacking is { } lacking)
        {
            _model.Refuse(variable, $"the format has no {lacking}");
        }

        return Use(failure);
    }

    public IEnumerable<XElement> FactorsOf(GroupRecipe group) => _factors[group].Select(Use);

    private static XElement Float(double value, string format = "R") =>
        new("float", new XAttribute("value", value.ToString(format, CultureInfo.InvariantCulture)));

    /// <summary>Null for a kind that is no plain function of the format.</summary>
    private static string? TagOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Time => "system-mission-time",
            ExpressionKind.Negate => "neg",
            ExpressionKind.Ceiling => "ceil",
            >= ExpressionKind.Abs and <= ExpressionKind.Floor => kind.ToString().ToLowerInvariant(),
            ExpressionKind.Add => "add",
            ExpressionKind.Subtract => "sub",
            ExpressionKind.Multiply => "mul",
            ExpressionKind.Divide => "div",
            ExpressionKind.Modulo => "mod",
            ExpressionKind.Power => "pow",
            ExpressionKind.Min => "min",
            ExpressionKind.Max => "max",
            ExpressionKind.Equal => "eq",
            ExpressionKind.Less => "lt",
            ExpressionKind.If => "ite",
            ExpressionKind.Exponential => "exponential",
            ExpressionKind.Repairable => "GLM",
            ExpressionKind.Weibull => "Weibull",
            ExpressionKind.PeriodicTest or ExpressionKind.ImperfectTest => "periodic-test",
            ExpressionKind.UniformDeviate => "uniform-deviate",
            ExpressionKind.NormalDeviate => "normal-deviate",
            ExpressionKind.GammaDeviate => "gamma-deviate",
            ExpressionKind.BetaDeviate => "beta-deviate",
            _ => null,
        };

    private static string WordsFor(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.LogNormal => "lognormal lifetime",
            ExpressionKind.Gamma => "gamma lifetime",
            ExpressionKind.Method => "lifetime method",
            ExpressionKind.Renewal => "repair of a part that ages",
            ExpressionKind.ProofTest => "test with Detected, Coverage or SafeFailureRate",
            _ => $"function {kind}",
        };

    private void CopyBook()
    {
        var names = _model.Book.Parameters.ToDictionary(parameter => parameter.Mark, parameter => parameter.Name);
        foreach (var expression in _model.Book.Expressions)
        {
            var copy = ExpressionBuilder.Renumbered(expression, _copies);
            if (names.TryGetValue(_copies.Count, out var name))
            {
                _copies.Add(Data.Mark(copy.Inputs[0]));
                _parameterNames.Add(_copies[^1], name);
            }
            else
            {
                _copies.Add(Data.Add(copy));
            }
        }
    }

    /// <summary>The expression of a variable's probability of failure; null if it has none.</summary>
    private int? FailureOf(int variable)
    {
        var description = _model.Variables[variable];
        var recipe = _model.Book.Laws[variable];
        if (description.IsCondition || description.Type.Kind != StateKind.Boolean)
        {
            _model.Refuse(
                variable,
                description.IsCondition
                    ? "it is a condition, and the format has only events that are failures"
                    : "its states are not just failed and working"
            );
            return null;
        }

        switch (recipe)
        {
            case { Form: LawForm.None }:
                return null;
            case { Template: { Kind: LawKind.Failure } template }:
                return _copies[template.Inputs[0]];
            case { Form: LawForm.Probability, Numbers: [{ Formula: { } probability }] }:
                return _copies[probability];
            case { Form: LawForm.ConstantRate, Numbers: [{ Formula: { } rate }] }:
                return Data.Add(new(ExpressionKind.Exponential, [_copies[rate], Data.Time]));
        }

        var law = RecipeLaw.Of(recipe, description, _rebuilt);
        if (law.Kind is LawKind.Fixed or LawKind.Failure)
        {
            return law.Kind == LawKind.Fixed ? Data.Constant(law.Probabilities[0]) : law.Inputs[0];
        }

        _model.Refuse(variable, "the format has no Markov chain, and no distribution over states");
        return null;
    }

    private int Number(NamedNumber number, string owner) =>
        number.Formula is { } formula ? _copies[formula] : _rebuilt.Of(number, Domain.Probability, owner);

    private void WriteAll(List<int> roots)
    {
        // Going down, every user of an expression has been counted before it is.
        var uses = new int[Data.Count];
        roots.ForEach(root => uses[root]++);
        for (var index = uses.Length - 1; index >= 0; index--)
        {
            foreach (var input in uses[index] > 0 ? ArgumentsOf(index) : [])
            {
                uses[input]++;
            }
        }

        for (var index = 0; index < uses.Length; index++)
        {
            if (uses[index] > 0)
            {
                _written.Add(index, Write(index, isShared: uses[index] > 1));
            }
        }
    }

    private int[] ArgumentsOf(int index)
    {
        var (kind, inputs, _) = Data[index];
        if (_parameterNames.ContainsKey(index))
        {
            return [inputs[0]];
        }

        // A file's lognormal deviate has σ = ln(error factor) / Φ⁻¹(level), and is written with those again.
        if (
            kind == ExpressionKind.LogNormalDeviate
            && Data[inputs[1]] is { Kind: ExpressionKind.Divide, Inputs: [var above, var below] }
        )
        {
            if (Data[below].Kind == ExpressionKind.NormalQuantile && Data[above].Kind == ExpressionKind.Log)
            {
                return [inputs[0], Data[above].Inputs[0], Data[below].Inputs[0]];
            }
        }

        // A test that takes no time and does no harm has a short form. Its one rate is then read once.
        if (kind == ExpressionKind.ImperfectTest && AttributeLaws.IsPerfectTest(inputs, input => Data[input]))
        {
            return
            [
                inputs[ImperfectTestInput.Rate],
                inputs[ImperfectTestInput.RepairRate],
                inputs[ImperfectTestInput.Interval],
                inputs[ImperfectTestInput.FirstTest],
                inputs[ImperfectTestInput.Time],
            ];
        }

        return [.. inputs];
    }

    private Written Write(int index, bool isShared)
    {
        var expression = Data[index];
        var arguments = ArgumentsOf(index);
        var lacking = arguments
            .Select(argument => _written[argument].Lacking)
            .FirstOrDefault(words => words is not null);
        var depth = arguments.Select(argument => _written[argument].Depth + 1).DefaultIfEmpty().Max();
        if (_parameterNames.TryGetValue(index, out var name))
        {
            return new(AddParameter(_names.Take(name), name, Use(arguments[0])), Depth: 0, lacking);
        }

        if (Element(expression, arguments) is not { } element)
        {
            return new(Float(0), Depth: 0, WordsFor(expression.Kind));
        }

        // A deviate that was written twice would be drawn twice, and copies of copies would grow without bound.
        var needsName = depth > MostDepth || (isShared && (expression.IsDeviate || depth > 1));
        return needsName
            ? new(AddParameter(_names.Invent("Shared"), null, element), Depth: 0, lacking)
            : new(element, depth, lacking);
    }

    private XElement? Element(Expression expression, int[] arguments)
    {
        var parts = Array.ConvertAll(arguments, Use);
        switch (expression.Kind)
        {
            case ExpressionKind.Constant:
                return Float(expression.Constant);
            case ExpressionKind.Complement:
                return new("sub", Float(1), parts[0]);
            case ExpressionKind.LogNormalDeviate:
                return new(
                    "lognormal-deviate",
                    parts.Length == 3 ? parts : [parts[0], ErrorFactor(arguments[1]), Float(ErrorFactorLevel)]
                );
            case ExpressionKind.HistogramDeviate:
                return new("histogram", parts[0], parts.Skip(1).Chunk(2).Select(bin => new XElement("bin", bin)));
            default:
                return TagOf(expression.Kind) is { } tag ? new(tag, parts) : null;
        }
    }

    /// <summary>exp(σ Φ⁻¹(0.95)). Its last digits are only the rounding of the way to σ and back.</summary>
    private XElement ErrorFactor(int sigma)
    {
        var quantile = NormalDistribution.Quantile(ErrorFactorLevel);
        return Data[sigma] is { Kind: ExpressionKind.Constant, Constant: var value }
            ? Float(Math.Exp(value * quantile), "G15")
            : new("exp", new XElement("mul", Use(sigma), Float(quantile)));
    }

    private XElement AddParameter(string name, string? original, XElement value)
    {
        var definition = OpenPsaWriter.Define("define-parameter", name, original, notes: null);
        definition.Add(value);
        Parameters.Add(definition);
        return new("parameter", new XAttribute("name", name));
    }

    /// <summary>An element that has a parent already is copied as it gets another.</summary>
    private XElement Use(int expression) => _written[expression].Element;

    /// <param name="Element">The expression, or a reference to the parameter that holds it.</param>
    /// <param name="Depth">How deep the element is nested.</param>
    /// <param name="Lacking">What the format would need in order to hold it; null if it can.</param>
    private sealed record Written(XElement Element, int Depth, string? Lacking);
}
