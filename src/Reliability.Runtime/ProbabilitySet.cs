using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Reliability.CompilerServices;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Edits;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>
/// State probabilities for every component of a model, checked when they are set. Allocate one and reuse it. Many
/// threads may evaluate one at once while none changes it.
/// </summary>
[JsonConverter(typeof(ProbabilitiesJsonConverter))]
public partial class ProbabilitySet
{
    private readonly double[] _slots;
    private readonly int _firstSlot;
    private readonly int _length;
    private readonly int[] _offsets;

    // The model's generated code, if it has any and this is no part. It serves for the model until more is needed.
    private readonly GeneratedModel? _code;
    private CompiledModel? _model;

    // The set that owns the slots: this one, unless this is a subsystem's part of it.
    private readonly ProbabilitySet _owner;

    // How many variables have no value. A part does not follow its owner's count, so it always looks.
    private int _unset;

    /// <summary>Starts from the model's declared data.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ProbabilitySet(CompiledModel model)
        : this((model ?? throw new ArgumentNullException(nameof(model))).Declared) { }

    /// <summary>Starts from the declared data in a model's generated code, without reading its tables.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ProbabilitySet(GeneratedModel code)
    {
        ArgumentNullException.ThrowIfNull(code);
        var declared = code.DeclaredSlots ?? throw new ArgumentException("It holds no declared data.", nameof(code));
        _code = code;
        _owner = this;
        _offsets = code.Offsets;
        _slots = (double[])declared.Clone();
        _length = declared.Length;
        _unset = CountUnset();
    }

    /// <summary>Starts from the data that the model has with these parameters, which <see cref="SetTime"/> follows too.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ProbabilitySet(CompiledModel model, ParameterSet parameters)
        : this((model ?? throw new ArgumentNullException(nameof(model))).With(parameters)) { }

    /// <summary>
    /// The part of another set that belongs to a subsystem whose variables start at <paramref name="firstVariable"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ProbabilitySet(CompiledModel model, ProbabilitySet whole, int firstVariable)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(whole);
        var outer = whole.Model.Structure;
        var fits =
            (uint)firstVariable <= (uint)outer.VariableCount
            && outer.VariableStates.AsSpan(firstVariable).StartsWith(model.Structure.VariableStates);
        if (!fits)
        {
            throw new ArgumentException(
                $"{whole.Model.Name} was compiled against another version of {model.Name}. Rebuild it.",
                nameof(whole)
            );
        }

        _model = model;
        _offsets = model.Structure.Offsets;
        _owner = whole._owner;
        _slots = whole._slots;
        _unset = 1;
        _firstSlot = whole._firstSlot + outer.Offsets[firstVariable];
        _length = model.Structure.SlotCount;
        _firstVariable = whole._firstVariable + firstVariable;
        _outerMembers = FindOuterMembers();
        _hasFolded = whole._hasFolded || model.Structure.Folded.Count > 0;
    }

    private ProbabilitySet(ProbabilitySet declared)
        : this(declared.Model, (double[])declared._slots.Clone()) => _unset = declared._unset;

    private ProbabilitySet(CompiledModel model, double[] slots)
    {
        _model = model;
        _code = model.Code;
        Edits = EditLog.For(model);
        _offsets = model.Structure.Offsets;
        _owner = this;
        _slots = slots;
        _length = slots.Length;
        _hasFolded = model.Structure.Folded.Count > 0;
    }

    internal CompiledModel Model => _model ??= _code!.Compiled;

    /// <summary>The <see cref="Slots"/> of a set that is no part.</summary>
    internal double[] WholeSlots => _slots;

    /// <summary>Every variable's state probabilities; NaN where there is no value.</summary>
    internal Span<double> Slots => _slots.AsSpan(_firstSlot, _length);

    /// <summary>The slots, once every relevant variable is known to have a value.</summary>
    internal ReadOnlySpan<double> CompleteSlots
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_unset != 0)
            {
                RequireRelevant();
            }

            return Slots;
        }
    }

    /// <summary>Sets a two-state component, by its <see cref="ComponentInfo.Name"/>.</summary>
    public void Set(string name, Probability value) => SetProbability(Model.Component(name).Variable, value);

    /// <summary>Sets a two-state component, by its <see cref="ComponentInfo.Index"/>.</summary>
    public void Set(int index, Probability value) => SetProbability(Model.Component(index).Variable, value);

    /// <summary>Sets the probability of each state of a component, worst first.</summary>
    public void Set(string name, ReadOnlySpan<double> value) => SetStates(Model.Component(name).Variable, value);

    /// <summary>Sets the probability of each state of a component, worst first.</summary>
    public void Set(int index, ReadOnlySpan<double> value) => SetStates(Model.Component(index).Variable, value);

    /// <summary>The probability of each state of a component, worst first.</summary>
    public ReadOnlySpan<double> Get(string name) => GetStates(Model.Component(name).Variable);

    /// <summary>The probability of each state of a component, worst first.</summary>
    public ReadOnlySpan<double> Get(int index) => GetStates(Model.Component(index).Variable);

    /// <summary>
    /// Sets every component that declares data to its probabilities at a time, repair included. One that declares none
    /// keeps the value that it was given.
    /// </summary>
    public void SetTime(double t)
    {
        using var scratch = Scratch.Rent(_length);
        FillAt(t, scratch.Span);
        SetTimeOfGroups(t);
        Time = t;
        if (_outerMembers.Length > 0)
        {
            ShareOut(t, scratch.Span);
        }

        var offsets = Model.Structure.Offsets;
        for (var variable = 0; variable < offsets.Length - 1; variable++)
        {
            if (!double.IsNaN(scratch.Span[offsets[variable]]))
            {
                var target = Writable(variable);
                scratch.Span.Slice(offsets[variable], target.Length).CopyTo(target);
            }
        }
    }

    internal static ProbabilitySet Declared(CompiledModel model)
    {
        var declared = new ProbabilitySet(model, new double[model.Structure.SlotCount]);
        model.FillDeclared(declared._slots);
        declared._unset = declared.CountUnset();
        return declared;
    }

    /// <summary>Whether this is a whole set for the structure of that code, and every variable has a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsCompleteFor(GeneratedModel code) => _code == code && _unset == 0;

    /// <summary>Reads a two-state variable by its number in declaration order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal Probability GetProbability(int variable)
    {
        var states = GetStates(variable);
        return Probability.OfStates(states[0], states[1], TrueIsFailed(variable));
    }

    /// <summary>Sets a two-state variable by its number in declaration order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal void SetProbability(int variable, Probability value)
    {
        var (failed, working) = value.ByState(TrueIsFailed(variable));
        if (StatesOf(variable) != 2 || !Check.AreTwoStates(failed, working) || _hasFolded)
        {
            CheckInFull(variable, value);
        }

        var target = Writable(variable);
        target[0] = failed;
        target[1] = working;
    }

    /// <summary>Reads a variable by its number in declaration order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ReadOnlySpan<double> GetStates(int variable)
    {
        var states = SlotsOf(variable);
        if (double.IsNaN(states[0]))
        {
            return StatesInGroup(variable);
        }

        return states;
    }

    /// <summary>Sets a variable by its number in declaration order.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal void SetStates(int variable, ReadOnlySpan<double> value)
    {
        if (!Check.IsDistribution(value, StatesOf(variable), out var sum))
        {
            sum = Check.Distribution(Describe(variable), value, nameof(value));
        }

        if (_hasFolded)
        {
            RefuseFolded(variable, value);
        }

        var target = Writable(variable);
        for (var state = 0; state < target.Length; state++)
        {
            target[state] = Nearly.Probability(value[state]) / sum;
        }
    }

    private void FillAt(double t, Span<double> slots)
    {
        var whole = _owner.Model;
        if (_owner == this || whole.Origin == whole)
        {
            Model.FillAt(t, slots);
            return;
        }

        // The numbers of the whole have been changed, and the subsystem's own model knows nothing of that.
        using var all = Scratch.Rent(whole.Structure.SlotCount);
        whole.FillAt(t, all.Span);
        all.Span.Slice(_firstSlot, _length).CopyTo(slots);
    }

    private VariableDescription Describe(int variable) => Model.Description.Variables[variable];

    private bool TrueIsFailed(int variable) =>
        _code is { } code ? code.Events[variable] : Describe(variable).TrueIsFailed;

    private int StatesOf(int variable) => _offsets[variable + 1] - _offsets[variable];

    private Span<double> SlotsOf(int variable) => new(_slots, _firstSlot + _offsets[variable], StatesOf(variable));

    private int CountUnset()
    {
        var unset = 0;
        for (var variable = 0; variable < _offsets.Length - 1; variable++)
        {
            unset += double.IsNaN(_slots[_offsets[variable]]) ? 1 : 0;
        }

        return unset;
    }

    /// <summary>The checks that need the model, if only for the words of a refusal.</summary>
    private void CheckInFull(int variable, Probability value)
    {
        var (failed, working) = Check.TwoStates(Describe(variable), value, nameof(value));
        if (_hasFolded)
        {
            RefuseFolded(variable, [failed, working]);
        }
    }

    /// <summary>A variable's slots, which now count as set. The caller must fill them, so it checks its values first.</summary>
    private Span<double> Writable(int variable)
    {
        var states = SlotsOf(variable);
        if (double.IsNaN(states[0]))
        {
            // A model with generated code has no dependent groups.
            if (_code is null)
            {
                RefuseMember(variable, SetNoMember);
            }

            _owner._unset--;
        }

        _owner.Edits?.Note(_firstVariable + variable);
        return states;
    }

    private void RequireRelevant()
    {
        RequireAllCauses();
        for (var variable = 0; variable < Model.Structure.VariableCount; variable++)
        {
            var isRead = Model.Structure.IsRelevant(variable) || Model.EventTrees?.Reads(variable) == true;
            if (isRead && double.IsNaN(SlotsOf(variable)[0]))
            {
                RefuseMember(variable, "This needs independent components.");
                throw NoValue(variable);
            }
        }
    }

    private InvalidOperationException NoValue(int variable)
    {
        var orByTime = Model.Data.HasValueInTime(variable, withRepair: true) ? ", directly or with SetTime" : "";
        return Check.NoValue(Model, variable, $"set it on a {Model.Name}.Probabilities{orByTime}, and pass that");
    }
}
