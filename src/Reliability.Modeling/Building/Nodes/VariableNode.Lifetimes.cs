using Reliability.Compiler.Authoring;
using Reliability.CompilerServices;

namespace Reliability.Modeling;

public sealed partial class VariableNode
{
    private readonly List<LevelLifetime> _levels = [];
    private readonly List<(long? Level, Func<double, double> Method)> _methods = [];
    private Action<double, Span<double>>? _methodOfStates;

    /// <summary>A Weibull lifetime: it survives to time t with probability exp(-((t - location) / scale)^shape).</summary>
    /// <param name="scale">The characteristic life, by which 63% have failed.</param>
    /// <param name="shape">Below 1 for early failures, 1 for a constant rate, above 1 for wear.</param>
    /// <param name="location">The time before which nothing fails. The default is 0.</param>
    /// <param name="level">With more than two states: this is the life until it drops below that state.</param>
    public VariableNode Weibull(double scale, double shape, double? location = null, object? level = null) =>
        WithLifetime(new WeibullLifetime(Number(scale), Number(shape), Number(location), Place), level);

    /// <summary>
    /// A lifetime whose natural logarithm has this mean and standard deviation. The level is as for
    /// <see cref="Weibull"/>.
    /// </summary>
    public VariableNode LogNormal(double mu, double sigma, object? level = null) =>
        WithLifetime(new LogNormalLifetime(Number(mu), Number(sigma), Place), level);

    /// <summary>A gamma-distributed lifetime, whose mean is shape × scale. The level is as for <see cref="Weibull"/>.</summary>
    public VariableNode Gamma(double shape, double scale, object? level = null) =>
        WithLifetime(new GammaLifetime(Number(shape), Number(scale), Place), level);

    /// <summary>A lifetime law of your own.</summary>
    /// <param name="method">
    /// Gives the chance at time t that a component still works, or that a basic event has occurred. It must be safe to
    /// call from any thread.
    /// </param>
    /// <param name="ofFailure">It gives the probability of having failed, which keeps the digits of a small one.</param>
    /// <param name="level">With more than two states: this is the life until it drops below that state.</param>
    public VariableNode Lifetime(Func<double, double> method, bool? ofFailure = null, object? level = null)
    {
        ArgumentNullException.ThrowIfNull(method);
        _methods.Add((StateOf(level).Number, method));
        return WithLifetime(new MethodLifetime(Owner.NameOf(method, Name), ofFailure, Uncallable: null, Place), level);
    }

    /// <summary>For more than two states: a method that writes the probability of each at time t, worst first.</summary>
    public VariableNode Lifetime(Action<double, Span<double>> method)
    {
        ArgumentNullException.ThrowIfNull(method);
        _methodOfStates = method;
        return With(new StatesMethod(Owner.NameOf(method, Name), OfFailure: null, Place));
    }

    /// <summary>The user's methods in the order in which its law calls them.</summary>
    internal Func<double, double>[] Methods(int states) =>
        _methodOfStates is null
            ? [.. _methods.OrderBy(own => own.Level).Select(own => own.Method)]
            : [.. Generated.StateLifetimes(_methodOfStates, states, count: 1)];

    private VariableNode WithLifetime(LawSource lifetime, object? level)
    {
        if (level is null)
        {
            return With(lifetime);
        }

        _levels.Add(new(StateOf(level), lifetime));
        return this;
    }
}
