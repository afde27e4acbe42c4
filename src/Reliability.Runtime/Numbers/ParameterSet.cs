using System.Collections;
using System.ComponentModel;
using System.Text.Json.Serialization;
using Reliability.Core.Numbers;
using Reliability.Numbers;

namespace Reliability;

/// <summary>
/// A model's numbers by name, for <see cref="CompiledModel.With"/>. A name is that of a component, group or block, a dot
/// and the attribute's own word, as in <c>Disk1.Mttf</c> and <c>Supply.Beta</c>. An array's name stands for every
/// element. A file's parameter goes by its own name.
/// </summary>
/// <remarks>
/// Each number is checked as it is set, and how they go together is checked by <see cref="CompiledModel.With"/>. Many
/// threads may read a set at once while none changes it.
/// </remarks>
[JsonConverter(typeof(ParametersJsonConverter))]
public partial class ParameterSet : IEnumerable<KeyValuePair<string, double>>
{
    // What the names of a subsystem's part start with in the whole, with the dot.
    private readonly string _path = "";

    /// <summary>Starts from the model's numbers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ParameterSet(CompiledModel model) =>
        Values = (model ?? throw new ArgumentNullException(nameof(model))).CopyNumbers();

    /// <summary>The part of another set that belongs to the subsystem with this name.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ParameterSet(ParameterSet whole, string subsystem)
    {
        ArgumentNullException.ThrowIfNull(whole);
        Values = whole.Values;
        _path = $"{whole._path}{subsystem}.";
    }

    private ParameterSet(NumberValues values, string path)
    {
        Values = values;
        _path = path;
    }

    /// <summary>The time at which the data are read, or null for the long run. A subsystem has that of the whole.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    /// <exception cref="InvalidOperationException">It is set on a subsystem's part.</exception>
    public double? MissionTime
    {
        get => Values.MissionTime;
        set
        {
            if (IsPart)
            {
                throw new InvalidOperationException(
                    $"The subsystem '{_path[..^1]}' has no MissionTime of its own. Set that of the whole."
                );
            }

            if (value is { } time && NumberFaults.OfMissionTime(time) is { } fault)
            {
                throw new ArgumentOutOfRangeException(nameof(value), fault);
            }

            Values.MissionTime = value;
        }
    }

    internal NumberValues Values { get; }

    internal bool IsPart => _path.Length > 0;

    /// <summary>Whether <see cref="Set(string, double)"/> knows the name. The number need not have a value yet.</summary>
    public bool Contains(string name) => Values.Names.Find(FullName(name)) is not null;

    /// <summary>A number's value. Either spelling will do, such as <c>FailureRate</c> where <c>Mttf</c> was declared.</summary>
    /// <exception cref="ArgumentException">The name is unknown.</exception>
    /// <exception cref="InvalidOperationException">The number has no value, or an array's elements differ in it.</exception>
    public double Get(string name)
    {
        var address = AddressOf(name);
        List<double?> values;
        try
        {
            values = address.IsMissionTime
                ? [MissionTime]
                : [.. address.Owners.Select(owner => Values.ValueOf(owner, address.Key, address.Spread)).Distinct()];
        }
        catch (NumberException fault)
        {
            throw new InvalidOperationException(fault.Message);
        }

        return values switch
        {
            [{ } value] => value,
            [null] => throw new InvalidOperationException(
                $"'{FullName(name)}' of {Values.Index.Model.Name} is neither declared nor set."
            ),
            _ => throw new InvalidOperationException(
                $"'{FullName(name)}' stands for several numbers, which differ. "
                    + $"Name one, such as '{Values.NameOf(address.Owners[0], address.Key)}'."
            ),
        };
    }

    /// <summary>
    /// Sets a number. A probability takes the place of the component's whole law, and a rate that of a probability. An
    /// uncertain number keeps its distribution, of which it is the mean.
    /// </summary>
    /// <exception cref="ArgumentException">The name is unknown. The message gives the nearest.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The value would be an error in an attribute.</exception>
    public void Set(string name, double value)
    {
        var address = AddressOf(name);
        try
        {
            Values.Set(address, value);
        }
        catch (NumberException fault)
        {
            throw new ArgumentOutOfRangeException(nameof(value), fault.Message);
        }
    }

    /// <summary>Sets a switch, a condition or a basic event to a certain state: its probability to 1 or 0.</summary>
    /// <exception cref="ArgumentException">The name is unknown, or stands for a number that is no probability.</exception>
    public void Set(string name, bool value)
    {
        if (!NumberTraits.TakesTruth(AddressOf(name)))
        {
            throw new ArgumentException($"'{FullName(name)}' takes a number, not true or false.", nameof(value));
        }

        Set(name, value ? 1 : 0);
    }

    /// <summary>Sets a whole list, such as <c>Pump.Probabilities</c>, <c>Supply.Alpha</c> or <c>LoadSharing.Factors</c>.</summary>
    /// <exception cref="ArgumentException">The name is unknown, or the list has another length.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A value would be an error in an attribute.</exception>
    public void Set(string name, ReadOnlySpan<double> values)
    {
        var elements = ElementsOf(name);
        if (elements.Count != values.Length)
        {
            throw new ArgumentException(
                $"'{FullName(name)}' needs {elements.Count} numbers, but {values.Length} are given.",
                nameof(values)
            );
        }

        // A bad value must not leave half a list behind.
        var copy = Copy();
        for (var index = 0; index < values.Length; index++)
        {
            copy.Set(elements[index], values[index]);
        }

        Values.CopyFrom(copy.Values);
    }

    /// <summary>
    /// Gives a number a new distribution, of which its value is the mean. All that one call names, such as an array's
    /// elements, are drawn once in a trial, and apart from every other number.
    /// </summary>
    /// <param name="name">The number.</param>
    /// <param name="distribution">The family.</param>
    /// <param name="spread">
    /// The error factor of a lognormal distribution, the half width of a uniform one, the concentration of a Dirichlet
    /// one, and the standard deviation of any other.
    /// </param>
    /// <exception cref="ArgumentException">The name is unknown, or the number cannot have this distribution.</exception>
    public void SetUncertainty(string name, Distribution distribution, double spread)
    {
        var address = Values.Names.FindNumberOrList(FullName(name)) ?? throw Unknown(name);
        try
        {
            Values.SetUncertainty(address, (DistributionKind)distribution, spread);
        }
        catch (NumberException fault)
        {
            throw new ArgumentException(fault.Message);
        }
    }

    /// <summary>A set with the same numbers, which can be changed apart from this one.</summary>
    public ParameterSet Copy() => new(Values.Copy(), _path);

    /// <summary>Every number that is declared or set, with arrays and subsystems spelled out, in a fixed order.</summary>
    /// <exception cref="InvalidOperationException">An expression of a file has no value with these parameters.</exception>
    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() => All(withDerived: true).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc cref="NumberValues.All"/>
    internal IEnumerable<KeyValuePair<string, double>> All(bool withDerived)
    {
        try
        {
            var own = Values.All(withDerived).Where(entry => entry.Key.StartsWith(_path, StringComparison.Ordinal));
            return own.Select(entry => KeyValuePair.Create(entry.Key[_path.Length..], entry.Value));
        }
        catch (NumberException fault)
        {
            throw new InvalidOperationException(fault.Message);
        }
    }

    /// <summary>The name in the whole model.</summary>
    internal string FullName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _path + name;
    }

    internal NumberAddress AddressOf(string name) => Values.Names.Find(FullName(name)) ?? throw Unknown(name);

    internal double[] GetList(string name) => [.. ElementsOf(name).Select(Get)];

    /// <summary>The names of a list's numbers.</summary>
    internal List<string> ElementsOf(string name)
    {
        var elements = Enumerable
            .Range(0, int.MaxValue)
            .Select(index => NumberKeys.Element(name, index))
            .TakeWhile(Contains)
            .ToList();
        if (elements.Count > 0)
        {
            return elements;
        }

        throw Contains(name)
            ? new ArgumentException($"'{FullName(name)}' is one number, not a list.", nameof(name))
            : Unknown(name);
    }

    private ArgumentException Unknown(string name) => new(Values.Names.WhyUnknown(FullName(name)), nameof(name));
}
