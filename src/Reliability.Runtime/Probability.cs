using System.Globalization;

namespace Reliability;

/// <summary>
/// The probabilities of a two-state component, both kept, so that a small one loses no digits to <c>1 - p</c>.
/// A plain number converts to one and is the chance that the property is true: that a component works, or that a basic
/// event occurs.
/// </summary>
public readonly struct Probability : IEquatable<Probability>
{
    private readonly double _whenTrue;
    private readonly double _whenFalse;
    private readonly Sense _sense;

    private Probability(double whenTrue, double whenFalse, Sense sense)
    {
        _whenTrue = whenTrue;
        _whenFalse = whenFalse;
        _sense = sense;
    }

    private enum Sense
    {
        /// <summary>The property that takes the number decides what true means.</summary>
        Open,
        TrueWorks,
        TrueFails,
    }

    /// <summary>Certainly working.</summary>
    public static Probability Working => OfFailure(0);

    /// <summary>Certainly failed.</summary>
    public static Probability Failed => OfFailure(1);

    /// <summary>The probability of working.</summary>
    public double Availability => _sense == Sense.TrueFails ? _whenFalse : _whenTrue;

    /// <summary>The probability of having failed.</summary>
    public double Unavailability => _sense == Sense.TrueFails ? _whenTrue : _whenFalse;

    /// <summary>The chance that the property is true.</summary>
    public static implicit operator Probability(double value) => new(value, 1 - value, Sense.Open);

    /// <summary>The chance that the property is true.</summary>
    public static implicit operator double(Probability value) => value._whenTrue;

    /// <summary>Has failed with this probability, whether it is a component or a basic event.</summary>
    public static Probability OfFailure(double probability) => new(1 - probability, probability, Sense.TrueWorks);

    /// <summary>Works with this probability, whether it is a component or a basic event.</summary>
    public static Probability OfSuccess(double probability) => new(probability, 1 - probability, Sense.TrueWorks);

    /// <summary>Whether the probabilities of working and of having failed are both equal.</summary>
    public static bool operator ==(Probability left, Probability right) => left.Equals(right);

    /// <summary>Whether the probability of working or of having failed differs.</summary>
    public static bool operator !=(Probability left, Probability right) => !left.Equals(right);

    /// <inheritdoc />
    public bool Equals(Probability other)
    {
        // A plain number takes its sense from the other side, as it would from the property that it is given to.
        var trueIsFailed = _sense == Sense.TrueFails || other._sense == Sense.TrueFails;
        return ByState(trueIsFailed).Equals(other.ByState(trueIsFailed));
    }

    /// <inheritdoc />
    public override bool Equals(object? obj) => obj is Probability other && Equals(other);

    /// <inheritdoc />
    public override int GetHashCode()
    {
        // Equal values may hold their two sides in either order.
        return Math.Min(_whenTrue, _whenFalse).GetHashCode();
    }

    /// <summary>The chance that the property is true.</summary>
    public override string ToString() => _whenTrue.ToString(CultureInfo.CurrentCulture);

    internal static Probability OfStates(double failed, double working, bool trueIsFailed) =>
        trueIsFailed ? new(failed, working, Sense.TrueFails) : new(working, failed, Sense.TrueWorks);

    /// <summary>Says what is wrong with a value that a component has refused, in the terms in which it was given.</summary>
    internal ArgumentOutOfRangeException OutOfRange(string component, string parameter)
    {
        if (_whenTrue == 0 && _whenFalse == 0)
        {
            return new(
                parameter,
                $"The probability given for '{component}' was never set: default(Probability), which a new array or field "
                    + "holds, has no value. Give a number, Probability.Working or Probability.Failed."
            );
        }

        var rule = $"The probability of '{component}' must be from 0 to 1";
        return _sense == Sense.Open
            ? new(parameter, _whenTrue, $"{rule}.")
            : new(parameter, $"{rule}, but is {Unavailability} for failure and {Availability} for success.");
    }

    internal (double Failed, double Working) ByState(bool trueIsFailed) =>
        _sense == Sense.Open && trueIsFailed ? (_whenTrue, _whenFalse) : (Unavailability, Availability);
}
