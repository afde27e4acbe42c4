using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>
/// A model's compiled diagrams and declared data, with every analysis of them. It is safe to share between threads.
/// </summary>
public sealed partial class CompiledModel
{
    private readonly ComponentInfo[] _byIndex;
    private readonly Lazy<Dictionary<string, ComponentInfo>> _byName;
    private readonly DeclaredData _declared;
    private readonly Lazy<GradientEvaluator> _gradient;
    private readonly int _defaultLevel;

    /// <param name="tables">The model.</param>
    /// <param name="lifetimes">The user's lifetime methods.</param>
    /// <param name="origin">The model as it was compiled, if this one differs from it only in its numbers.</param>
    internal CompiledModel(StoredTables tables, Func<double, double>[] lifetimes, CompiledModel? origin = null)
    {
        _tables = tables;
        Origin = origin ?? this;
        Structure = tables.Structure;
        Description = tables.Description;
        Data = tables.Data;
        BlockDiagrams = tables.Blocks;
        Lifetimes = lifetimes;
        if (Structure.Folded.Count > 0)
        {
            RequireFoldedData();
        }

        _defaultLevel = Description.DefaultLevel(Structure.Values);
        Joint = tables.Joint is { } joint ? new(this, joint) : null;
        EventTrees = tables.Sequences is null ? null : new(this, tables, origin?.EventTrees);
        _declared = new(this);
        if (origin is not null)
        {
            // None of these depends on a number.
            _byIndex = origin._byIndex;
            _byName = origin._byName;
            _gradient = origin._gradient;
            Components = origin.Components;
            Conditions = origin.Conditions;
            GradientLength = origin.GradientLength;
            Evaluator = origin.Evaluator;
            Code = origin.Code;
            return;
        }

        _byIndex = DescribeVariables(out var components);
        Components = Array.AsReadOnly(_byIndex[..components]);
        Conditions = Array.AsReadOnly(_byIndex[components..^Structure.Folded.Count]);
        for (var index = 0; index < components; index++)
        {
            GradientLength += _byIndex[index].States - 1;
        }

        Evaluator = new(Structure);
        _byName = new(() => _byIndex.DistinctBy(component => component.Name).ToDictionary(component => component.Name));
        _gradient = new(() => new(Evaluator, [.. Components.Select(component => component.Variable)]));
    }

    /// <summary>The name of the model's class.</summary>
    public string Name => Description.Name;

    /// <summary>The components and basic events, in declaration order, with arrays and subsystems spelled out.</summary>
    public IReadOnlyList<ComponentInfo> Components { get; }

    /// <summary>The random variables that are not components.</summary>
    public IReadOnlyList<ComponentInfo> Conditions { get; }

    /// <summary>The distinct values of the structure, ascending. A two-state system has 0, failed, and 1, working.</summary>
    public IReadOnlyList<int> States
    {
        get
        {
            RequireKnownStates();
            return field ??= Array.AsReadOnly(Structure.Values);
        }
    }

    /// <summary>
    /// The one of <see cref="States"/> from which the system counts as working wherever no level is given. If its only
    /// state does not work, this is the number above that.
    /// </summary>
    public int LowestWorkingState
    {
        get
        {
            RequireKnownStates();
            return Structure.ValueOfLevel(LevelIndex(default));
        }
    }

    /// <summary>The inner nodes of all the model's diagrams, those of its event trees included.</summary>
    public int NodeCount => Structure.NodeCount + (EventTrees?.NodeCount ?? 0);

    /// <summary>The time at which declared data are read, or null for the long run.</summary>
    public double? MissionTime => Data.MissionTime;

    /// <summary>How many numbers a gradient has: one for each state of each component but its worst.</summary>
    public int GradientLength { get; }

    internal CompiledStructure Structure { get; }

    internal NameTable Description { get; }

    internal LawSet Data { get; }

    /// <summary>The user's lifetime methods, one for each call by each variable, in declaration order.</summary>
    internal Func<double, double>[] Lifetimes { get; }

    internal Evaluator Evaluator { get; }

    internal GradientEvaluator GradientEvaluator => _gradient.Value;

    /// <summary>The declared data. Never handed to users, who could change it.</summary>
    internal ProbabilitySet Declared => _declared.Current;

    /// <summary>The component or condition with this name.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public ComponentInfo Component(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!_byName.Value.TryGetValue(name, out var component))
        {
            throw new ArgumentException(WhyNoComponent(name), nameof(name));
        }

        return UnlessFolded(component);
    }

    /// <summary>"failed" or "working", an enum member's name, or the number, for one of <see cref="States"/>.</summary>
    public string StateName(int state)
    {
        RequireKnownStates();
        if (Array.BinarySearch(Structure.Values, state) < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(state), state, $"{Name} has no such state.");
        }

        return Description.SystemStateName(state);
    }

    /// <summary>New probabilities, starting from the declared data.</summary>
    public ProbabilitySet CreateProbabilities() => new(this);

    /// <summary>A new batch whose scenarios all start from the declared data.</summary>
    public ScenarioBatch CreateBatch(int count) => new(this, count);

    /// <inheritdoc />
    public override string ToString() => Name;

    /// <summary>The component or condition with this <see cref="ComponentInfo.Index"/>.</summary>
    internal ComponentInfo Component(int index)
    {
        if ((uint)index >= (uint)_byIndex.Length)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index),
                index,
                $"{Name} has {_byIndex.Length} components and conditions."
            );
        }

        return UnlessFolded(_byIndex[index]);
    }

    /// <summary>The lowest state of the root that meets the level.</summary>
    internal int LevelIndex(SystemLevel level)
    {
        RequireLevels();
        var values = Structure.Values;
        if (level.Value is not { } value)
        {
            return _defaultLevel;
        }

        if (value < Math.Min(0, values[0]) || value > values[^1])
        {
            var worst = Description.SystemStateName(values[0]);
            var best = Description.SystemStateName(values[^1]);
            throw new ArgumentOutOfRangeException(
                nameof(level),
                value,
                $"The states of {Name} run from {worst} to {best}."
            );
        }

        // For a level that is no state, the search gives the complement of the index of the next state above it.
        var index = Array.BinarySearch(values, value);
        return index < 0 ? ~index : index;
    }

    /// <summary>The checked slots of these probabilities, or of the declared data. An irrelevant variable's may be NaN.</summary>
    internal ReadOnlySpan<double> SlotsOf(ProbabilitySet? p) => Own(p ?? Declared).CompleteSlots;

    internal ProbabilitySet Own(ProbabilitySet p)
    {
        ArgumentNullException.ThrowIfNull(p);
        if (p.Model != this && !Accepts(p.Model) && !AcceptsAsWhole(p.Model))
        {
            throw new ArgumentException(
                $"These probabilities belong to the model {p.Model.Name}, not to {Name}.",
                nameof(p)
            );
        }

        return p;
    }

    /// <summary>Fills the start of <paramref name="states"/> with the state of each variable.</summary>
    internal void StatesOf(IStateVector state, Span<int> states)
    {
        RequireCompiledLogic();
        ArgumentNullException.ThrowIfNull(state);
        if (state.Model.Origin != Origin)
        {
            throw new ArgumentException(
                $"This state vector belongs to the model {state.Model.Name}, not to {Name}.",
                nameof(state)
            );
        }

        state.CopyStatesTo(states[..Structure.VariableCount]);
        RequireFoldedStates(states);
        for (var variable = 0; variable < Structure.VariableCount; variable++)
        {
            if ((uint)states[variable] >= (uint)Structure.VariableStates[variable])
            {
                throw new ArgumentException(
                    $"'{Description.Variables[variable].Name}' is in none of its {Structure.VariableStates[variable]} states.",
                    nameof(state)
                );
            }
        }
    }

    /// <summary>The components, then the conditions, then the folded events, each in declaration order.</summary>
    /// <remarks>A sort would take a program's first call longer to compile than all of this.</remarks>
    private ComponentInfo[] DescribeVariables(out int components)
    {
        var variables = Description.Variables;
        var hasFolded = Structure.Folded.Count > 0;
        var all = new List<ComponentInfo>(variables.Count);
        void Add(bool conditions, bool folded)
        {
            for (var variable = 0; variable < variables.Count; variable++)
            {
                var isFolded = hasFolded && AsFolded(variable) is not null;
                if (variables[variable].IsCondition == conditions && isFolded == folded)
                {
                    all.Add(new(variables[variable], all.Count, variable, Matters(variable)));
                }
            }
        }

        Add(conditions: false, folded: false);
        components = all.Count;
        Add(conditions: true, folded: false);
        Add(conditions: false, folded: true);
        Add(conditions: true, folded: true);
        return all.ToArray();
    }

    private string WhyNoComponent(string name)
    {
        if (NameHints.OfWhole(name, Description) is { } whole)
        {
            return $"In {Name}, {whole}";
        }

        var names = _byName.Value.Keys;
        var unknown = $"{Name} has no component '{name}'.";
        if (NameHints.OfIndex(name, names) is { } pastEnd)
        {
            return $"{unknown} {pastEnd}";
        }

        return Spelling.Nearest(name, names) is { } nearest ? $"{unknown} Did you mean '{nearest}'?" : unknown;
    }
}
