using System.Diagnostics.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Modeling;

/// <summary>Builds a model while the program runs. Each method declares what the attribute of its name does.</summary>
/// <remarks>
/// Nothing is checked until the model is built, which reports all mistakes at once. Only a null, or a node of another
/// builder, is refused straight away. A builder can build many models, and is for one thread at a time.
/// </remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their type parameters.")]
public sealed partial class ModelBuilder
{
    private readonly Dictionary<Delegate, string> _methodNames = [];

    /// <summary>Starts a model with this name.</summary>
    public ModelBuilder(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>The name of the model.</summary>
    public string Name { get; }

    /// <summary>The variables and subsystems, in the order of their declaration.</summary>
    internal List<ModelNode> Parts { get; } = [];

    /// <summary>Each comes after its members, since those have to exist when it is declared.</summary>
    internal List<BlockNode> Blocks { get; } = [];

    /// <summary>
    /// A component, which is true while it works. With states or probabilities it is a number, and higher is better.
    /// The arguments are those of <see cref="ComponentAttribute"/>; a count makes it an array.
    /// </summary>
    public VariableNode Component(
        string name,
        double? availability = null,
        double? unavailability = null,
        double? mttf = null,
        double? failureRate = null,
        double? mttr = null,
        double? repairRate = null,
        int? states = null,
        double[]? probabilities = null,
        int? count = null
    ) =>
        Add(new(this, name, VariableRole.Component, ShapeOf(states, probabilities)) { States = states, Count = count })
            .WithProbability(ProbabilityKind.Availability, availability)
            .WithProbability(ProbabilityKind.Unavailability, unavailability)
            .WithProbabilities(probabilities)
            .WithRates(mttf, failureRate, mttr, repairRate);

    /// <summary>A component whose states are the members of an enum; higher is better. The probabilities are worst first.</summary>
    public VariableNode Component<TState>(
        string name,
        double? availability = null,
        double? unavailability = null,
        double? mttf = null,
        double? failureRate = null,
        double? mttr = null,
        double? repairRate = null,
        double[]? probabilities = null,
        int? count = null
    )
        where TState : struct, Enum =>
        Add(
                new(this, name, VariableRole.Component, EnumShapes.Of<TState>())
                {
                    EnumType = typeof(TState),
                    Count = count,
                }
            )
            .WithProbability(ProbabilityKind.Availability, availability)
            .WithProbability(ProbabilityKind.Unavailability, unavailability)
            .WithProbabilities(probabilities)
            .WithRates(mttf, failureRate, mttr, repairRate);

    /// <summary>A basic event, which is true once it has failed. The arguments are those of <see cref="BasicEventAttribute"/>.</summary>
    public VariableNode BasicEvent(
        string name,
        double? probability = null,
        double? mttf = null,
        double? failureRate = null,
        double? mttr = null,
        double? repairRate = null,
        int? count = null
    ) =>
        Add(new(this, name, VariableRole.BasicEvent, ValueShape.Boolean) { Count = count })
            .WithProbability(ProbabilityKind.Probability, probability)
            .WithRates(mttf, failureRate, mttr, repairRate);

    /// <summary>A random variable that is neither good nor bad. The arguments are those of <see cref="ConditionAttribute"/>.</summary>
    public VariableNode Condition(
        string name,
        double? probability = null,
        int? states = null,
        double[]? probabilities = null,
        int? count = null
    ) =>
        Add(new(this, name, VariableRole.Condition, ShapeOf(states, probabilities)) { States = states, Count = count })
            .WithProbability(ProbabilityKind.Probability, probability)
            .WithProbabilities(probabilities);

    /// <summary>A condition whose states are the members of an enum. The probabilities are lowest first.</summary>
    public VariableNode Condition<TState>(string name, double[]? probabilities = null, int? count = null)
        where TState : struct, Enum =>
        Add(
                new(this, name, VariableRole.Condition, EnumShapes.Of<TState>())
                {
                    EnumType = typeof(TState),
                    Count = count,
                }
            )
            .WithProbabilities(probabilities);

    /// <summary>
    /// An independent copy of a model that was built or read, or an array of them. It stands for that model's structure
    /// or top event, and its indexer gives its members.
    /// </summary>
    public ModelNode Subsystem(string name, ModelDraft model, int? count = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(model);
        var subsystem = new SubsystemNode(this, name, model, count);
        Parts.Add(subsystem);
        return subsystem;
    }

    /// <summary>Marks a node as the structure function: true when the system works, or else higher when it is better.</summary>
    /// <param name="node">The node.</param>
    /// <param name="level">For a multi-state structure, the lowest value that counts as working wherever no level is given.</param>
    public ModelNode Structure(ModelNode node, SystemLevel level = default) =>
        new TopNode(Own(node), isEvent: false, level.Value);

    /// <summary>Marks a node as a fault tree's top event: true when the system has failed.</summary>
    public ModelNode TopEvent(ModelNode node) => new TopNode(Own(node), isEvent: true, level: null);

    /// <summary>Compiles all that has been declared so far.</summary>
    /// <param name="top">
    /// The structure or, if only failures make it true, the top event. Where that cannot be told, as in a fault tree
    /// with negations, it has to be marked with <see cref="Structure"/> or <see cref="TopEvent"/>.
    /// </param>
    /// <param name="options">The mission time, the budget and so on.</param>
    /// <exception cref="ModelException">The model has errors, outgrows its budget or misses a requirement.</exception>
    public CompiledModel Build(ModelNode top, ModelOptions? options = null) => Draft(top, options).Compile();

    /// <summary>
    /// All that has been declared so far, to be checked, exported or used as a subsystem. The arguments are those of
    /// <see cref="Build"/>. Later declarations do not change the draft.
    /// </summary>
    public ModelDraft Draft(ModelNode top, ModelOptions? options = null)
    {
        options ??= new();
        return new(new ModelAssembler(this, options).Assemble(Own(top)), options);
    }

    internal Place PlaceOf(string part) => DeclarationPlaces.Of($"{Name}.{part}");

    /// <summary>Variables with one method share its call, as the members of a common-cause group must.</summary>
    internal string NameOf(Delegate method, string variable)
    {
        _methodNames.TryAdd(method, FormattableString.Invariant($"method {_methodNames.Count + 1}, of {variable}"));
        return _methodNames[method];
    }

    private static ValueShape ShapeOf(int? states, double[]? probabilities) =>
        states is null && probabilities is null ? ValueShape.Boolean : ValueShape.Integer;

    private VariableNode Add(VariableNode variable)
    {
        Parts.Add(variable);
        return variable;
    }

    private ModelNode Own(ModelNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        if (node.Owner != this)
        {
            throw new ArgumentException(
                $"This node belongs to another builder, that of '{node.Owner.Name}'. "
                    + $"To use that model in '{Name}', add its Draft as a Subsystem.",
                nameof(node)
            );
        }

        return node;
    }

    private ModelNode[] Own(IEnumerable<ModelNode> members)
    {
        ArgumentNullException.ThrowIfNull(members);
        return [.. members.Select(Own)];
    }
}
