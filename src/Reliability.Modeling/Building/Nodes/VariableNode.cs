using System.Globalization;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>A component, basic event or condition, or an array of them. Each method declares what the attribute of its name does.</summary>
public sealed partial class VariableNode : ModelNode
{
    private readonly List<LawSource> _sources = [];
    private readonly List<DeclaredRate> _repairs = [];
    private readonly List<TransitionDeclaration> _transitions = [];
    private readonly List<UncertaintyDeclaration> _uncertainties = [];
    private PeriodicTestDeclaration? _test;

    internal VariableNode(ModelBuilder owner, string name, VariableRole role, ValueShape shape)
        : base(owner)
    {
        Name = name ?? throw new ArgumentNullException(nameof(name));
        Role = role;
        Shape = shape;
        Place = owner.PlaceOf(name);
    }

    /// <summary>The name under which the compiled model knows it.</summary>
    public string Name { get; }

    internal VariableRole Role { get; }

    internal ValueShape Shape { get; }

    internal Place Place { get; }

    internal Type? EnumType { get; init; }

    internal int? States { get; init; }

    internal int? Count { get; init; }

    internal int? ProbabilityCount { get; private set; }

    internal Notes? Notes { get; private set; }

    /// <summary>Gives it the words that reports show, in place of any that it had.</summary>
    /// <param name="label">What it is.</param>
    /// <param name="source">Where its numbers come from, such as a handbook and its page.</param>
    public VariableNode Describe(string? label = null, string? source = null)
    {
        Notes = Notes.Of(label, source);
        return this;
    }

    /// <summary>One step of a Markov chain, which starts in the best state. A step to a better state is a repair.</summary>
    /// <param name="from">The state that is left: a bool, an int or a member of the component's enum.</param>
    /// <param name="to">The state that is entered.</param>
    /// <param name="rate">How often that happens in a unit of time spent in the state that is left.</param>
    /// <param name="name">A name for the rate, to which an uncertainty can refer.</param>
    public VariableNode Transition(object from, object to, double rate, string? name = null)
    {
        _transitions.Add(new(StateOf(from), StateOf(to), new(rate, Place), name, Place));
        return this;
    }

    /// <summary>Failures stay hidden until a periodic test. The numbers are those of <see cref="PeriodicTestAttribute"/>.</summary>
    /// <exception cref="InvalidOperationException">It has a test already.</exception>
    public VariableNode PeriodicTest(
        double interval,
        double? firstTest = null,
        double? detected = null,
        double? coverage = null,
        double? safeFailureRate = null
    )
    {
        if (_test is not null)
        {
            throw new InvalidOperationException($"'{Name}' has a periodic test already, and can have only one.");
        }

        _test = new(Number(interval), Number(firstTest), Place)
        {
            Detected = Number(detected),
            Coverage = Number(coverage),
            SafeFailureRate = Number(safeFailureRate),
        };
        return this;
    }

    /// <summary>
    /// Puts a distribution on one of its numbers, which is the mean. The arguments are those of
    /// <see cref="UncertainAttribute"/>.
    /// </summary>
    public VariableNode Uncertain(
        Distribution distribution = Distribution.LogNormal,
        double? errorFactor = null,
        double? standardDeviation = null,
        double? halfWidth = null,
        double? concentration = null,
        string? of = null,
        string? shared = null,
        bool acrossCopies = false
    )
    {
        double?[] spreads = [errorFactor, standardDeviation, halfWidth, concentration];
        _uncertainties.Add(Uncertainties.Declare(distribution, spreads, of, shared, acrossCopies, Place));
        return this;
    }

    /// <inheritdoc />
    public override string ToString() => Name;

    /// <summary>All that has been declared so far.</summary>
    internal LawDeclaration Law() =>
        new()
        {
            Sources = [.. Sources()],
            Repairs = [.. _repairs],
            Test = _test,
            Uncertainties = [.. _uncertainties],
        };

    internal VariableNode WithProbability(ProbabilityKind kind, double? probability) =>
        Number(probability) is { } number ? With(new FixedProbability(kind, number)) : this;

    internal VariableNode WithProbabilities(double[]? probabilities)
    {
        if (probabilities is null)
        {
            return this;
        }

        ProbabilityCount = probabilities.Length;
        return With(new FixedDistribution([.. probabilities.Select(value => new DeclaredNumber(value, Place))], Place));
    }

    /// <summary>The rates are in the order of <see cref="RateKind"/>, and null where they are left out.</summary>
    internal VariableNode WithRates(params double?[] rates)
    {
        for (var index = 0; index < rates.Length; index++)
        {
            if (Number(rates[index]) is not { } number)
            {
                continue;
            }

            var rate = new DeclaredRate((RateKind)index, number);
            if (rate.Kind is RateKind.Mttr or RateKind.RepairRate)
            {
                _repairs.Add(rate);
            }
            else
            {
                _sources.Add(new ConstantFailureRate(rate));
            }
        }

        return this;
    }

    /// <summary>All transitions together are one source, and so are all lifetimes that name a level.</summary>
    private List<LawSource> Sources()
    {
        List<LawSource> sources = [.. _sources];
        if (_transitions.Count > 0)
        {
            sources.Add(new MarkovTransitions([.. _transitions]));
        }

        if (_levels.Count > 0)
        {
            sources.Add(new LevelLifetimes([.. _levels]));
        }

        return sources;
    }

    private VariableNode With(LawSource source)
    {
        _sources.Add(source);
        return this;
    }

    private DeclaredNumber? Number(double? value) => value is { } given ? new(given, Place) : null;

    /// <summary>Any other value, such as a member of another enum, is left for the rules to refuse.</summary>
    private DeclaredState StateOf(object? value)
    {
        var isNumber = value is int or long or short or byte || (value is Enum && value.GetType() == EnumType);
        long? number = isNumber ? Convert.ToInt64(value, CultureInfo.InvariantCulture) : null;
        return new(value as bool?, number, Place);
    }
}
