using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>A model's blocks as nodes of logic: from its outline where that spells a block out, and otherwise as declared.</summary>
internal sealed class ModelLogic
{
    private readonly CompiledModel _model;
    private readonly bool _trustsParity;
    private readonly Dictionary<Source, OutlineBlock> _outlined;
    private readonly Dictionary<Source, Literal> _known = [];

    /// <param name="model">The model.</param>
    /// <param name="outline">Its outline, if it has one.</param>
    /// <param name="trustsParity">False if an "xor" may have lost an input that it reads twice, as in release 0.1.0.</param>
    public ModelLogic(CompiledModel model, Outline? outline, bool trustsParity = true)
    {
        _model = model;
        _trustsParity = trustsParity;
        Outline = outline;
        _outlined = (outline?.Blocks ?? []).ToDictionary(block => InOutline(Part.Block(block.Index)));
    }

    public Outline? Outline { get; }

    /// <summary>The structure or top event; null for a model of event trees alone.</summary>
    public Literal? Top => _model.IsEventTree ? null : Of(_model.Description.Top);

    private BlockDescription? TopBlock =>
        _model.Description.Top is { IsBlock: true } top ? _model.Description.Blocks[top.Index] : null;

    /// <summary>The value of a variable or a declared block.</summary>
    public Literal Of(Part part)
    {
        // A chain of blocks can be deeper than the stack. A block is opened, and is built once its inputs are.
        var root = new Source(part, IsNested: false);
        var opened = new HashSet<Source>();
        var pending = new Stack<Source>([root]);
        while (pending.TryPeek(out var source))
        {
            if (_known.ContainsKey(source))
            {
                pending.Pop();
            }
            else if (source.Part.IsVariable)
            {
                _known.Add(source, new(VariableOf(source.Part.Index)));
            }
            else if (opened.Add(source))
            {
                Array.ForEach(InputsOf(source), pending.Push);
            }
            else
            {
                _known.Add(source, BlockOf(source));
            }
        }

        return _known[root];
    }

    private Source InOutline(Part part) => new(part, part.IsBlock && part.Index >= Outline!.DeclaredBlocks);

    private Source[] InputsOf(Source block) =>
        _outlined.TryGetValue(block, out var outlined)
            ? [.. outlined.Inputs.Select(InOutline)]
            : [.. _model.Description.Blocks[block.Part.Index].Inputs.Select(part => new Source(part, IsNested: false))];

    private LogicNode VariableOf(int variable)
    {
        var component = _model.ComponentOf(variable);
        if (_model.AsFolded(variable) is { } flag)
        {
            var isTrue = flag.HasOccurred == component.Description.TrueIsFailed;
            return new(Connective.Constant, "folded", [], isInverted: !isTrue)
            {
                Name = component.Name,
                Label = component.Label,
            };
        }

        var isEvent = component.Description.TrueIsFailed;
        var isBoolean = component.Description.Type.Kind == StateKind.Boolean;
        var isComponent = isBoolean && !isEvent && !component.Description.IsCondition;
        return new(Connective.Variable, "", [])
        {
            Name = component.Name,
            Label = component.Label,
            Component = component,
            IsMultiState = !isBoolean,
            OwnSense = isEvent || isComponent ? LogicNode.Turn(Sense.Working, isEvent) : Sense.Mixed,
            HasComponent = isComponent,
            StartsWithFailure = isEvent,
        };
    }

    private Literal BlockOf(Source block)
    {
        var declared = block.IsNested ? null : _model.Description.Blocks[block.Part.Index];
        var sources = InputsOf(block);

        // Only a damaged outline can lead in a circle.
        if (!Array.TrueForAll(sources, _known.ContainsKey))
        {
            throw new InvalidDataException(
                $"A block of {_model.Name} reads itself. Rebuild the project that declares it."
            );
        }

        var inputs = Array.ConvertAll(sources, source => _known[source]);
        var formula = _outlined.TryGetValue(block, out var outlined)
            ? AsOutlined(outlined, inputs)
            : AsDeclared(declared!, inputs);
        if (declared is not { Name.Length: > 0 })
        {
            return formula;
        }

        // Common causes give each name of a block a block of its own, and a subsystem's structure has two names.
        if (declared.Kind == Outline.Rewired && formula is { Node.Name.Length: > 0, IsNegated: false })
        {
            return formula;
        }

        // A name that stands for a nested formula goes to that formula's own gate.
        var (node, isNegated) = formula.Node.Name.Length > 0 ? new(BlockKinds.Alias(formula)) : formula;
        return new(node.Named(declared.Name, declared.Notes?.Label, isNegated));
    }

    private static Literal AsOutlined(OutlineBlock block, Literal[] inputs) =>
        block.Network is { } network
            ? new(BlockKinds.Network(block.Kind, inputs, network))
            : BlockKinds.Read(block.Kind, inputs);

    private Literal AsDeclared(BlockDescription block, Literal[] inputs)
    {
        if (!_trustsParity && block.Kind is "xor" or "iff")
        {
            return new(BlockKinds.Other(block.Kind, inputs));
        }

        var isTop = ReferenceEquals(block, TopBlock);
        if (isTop && block.Kind == "C#" && _model.Description.StructureType.Kind != StateKind.Boolean)
        {
            return new(new(Connective.Other, block.Kind, inputs) { IsMultiState = true });
        }

        // A member of a group is in series with its common causes, which means with their not having occurred.
        var isMember =
            block is { Kind: "series", Inputs: [{ IsVariable: true }, _, ..] }
            && block.Inputs.Skip(1).All(IsCommonCause);
        return BlockKinds.Read(block.Kind, isMember ? [inputs[0], .. inputs[1..].Select(cause => !cause)] : inputs);
    }

    private bool IsCommonCause(Part part) =>
        part.IsVariable && _model.Description.Variables[part.Index].Role == VariableRole.CommonCause;

    /// <summary>The model of a sequence adds a block, whose number an outline may have given to a nested formula.</summary>
    private readonly record struct Source(Part Part, bool IsNested);
}
