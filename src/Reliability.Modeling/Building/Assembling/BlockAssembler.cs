using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>Adds one block to a definition. Each method gives what the block stands for, or null after an error.</summary>
/// <remarks>A property declares its type. Here a block takes its type from its members, which therefore have to agree.</remarks>
internal sealed partial class BlockAssembler(
    PlacedText name,
    string kind,
    List<Operand> members,
    DefinitionBuilder builder,
    Senses senses,
    ProblemList problems
)
{
    private static readonly Interval s_anyValue = new(int.MinValue, int.MaxValue);

    private List<Operand> _members = members;

    private Place Place => name.Place;

    private List<NamedGate> Gates => [.. _members.SelectMany(member => member.Gates)];

    private EquatableArray<int> Inputs => Gates.Select(member => member.Gate).ToEquatable();

    public Operand? Series() =>
        CheckOverWorking("Or") && SharedShape() is { } shape ? Add(BlockRules.Series(Inputs), shape) : null;

    public Operand? Parallel() =>
        CheckOverWorking("And") && SharedShape() is { } shape ? Add(BlockRules.Parallel(Inputs), shape) : null;

    public Operand? Vote(int k, int? atMost)
    {
        if (SharedShape() is not { } shape)
        {
            return null;
        }

        var vote = new VoteDeclaration(name.Text, shape.Kind == StateKind.Boolean, new(k, Place), new(atMost, Place));
        return Add(Votes.Build(vote, Inputs, problems), shape);
    }

    public Operand? Threshold(double[]? weights, double? min, double? max)
    {
        var threshold = new ThresholdDeclaration(
            name.Text,
            Place,
            new(weights, Place, _ => Place),
            new(min, Place),
            new(max, Place)
        );
        return CheckHasMembers()
            ? Add(Thresholds.Build(threshold, Inputs, builder.Gates, problems), ValueShape.Boolean)
            : null;
    }

    public Operand? Sum() => CheckHasMembers() ? Add(BlockRules.Sum(Inputs), ValueShape.Integer) : null;

    public Operand? Product()
    {
        if (!CheckHasMembers())
        {
            return null;
        }

        var product = builder.Gates.Constant(1);
        foreach (var input in Inputs)
        {
            product = builder.Gates.Add(GateKind.Multiply, product, input);

            // Adding the block reports the overflow, which a later factor could hide.
            if (builder.Gates.MayOverflow(product))
            {
                break;
            }
        }

        return Add(product, "product", ValueShape.Integer);
    }

    public Operand? TruthVector(int[] values, ValueShape shape)
    {
        var indexes = _members.ConvertAll(member => new TruthVectorMember(
            new(member.Name, Place),
            member.Shape.Type,
            member.Gates
        ));
        var vector = new TruthVectorDeclaration(name.Text, shape.Type, indexes, new(values, Place, _ => Place));
        return CheckHasMembers() ? Add(TruthVectors.Build(vector, builder.Gates, problems), shape) : null;
    }

    public Operand? Connective(GateKind gate, string words) =>
        CheckHasMembers() && CheckAllBoolean() ? Add(new(new(gate, Inputs), words), ValueShape.Boolean) : null;

    public Operand? Not() =>
        CheckNoArray() && CheckAllBoolean() ? Add(builder.Gates.Not(Inputs[0]), "not", ValueShape.Boolean) : null;

    public Operand? AtLeast(int level)
    {
        var words = $"at least {_members[0].Shape.Type.NameOf(level)}";
        return CheckNoArray()
            ? Add(LevelRules.AtLeast(builder.Gates, Inputs[0], level), words, ValueShape.Boolean)
            : null;
    }

    public Operand? If()
    {
        _members[0] = AsWorking(_members[0]);
        if (!CheckNoArray() || !CheckBoolean(_members[0]) || ShapeOf(_members[1..]) is not { } shape)
        {
            return null;
        }

        return Add(new(new(GateKind.If, Inputs), "if"), shape);
    }

    public Operand? Constant(int value, ValueShape shape)
    {
        var truth = value == 0 ? "false" : "true";
        return Add(
            builder.Gates.Constant(value),
            shape.Kind == StateKind.Boolean ? truth : shape.Type.NameOf(value),
            shape
        );
    }

    public Operand? Outcome(double? frequency)
    {
        var sequence = _members[0];
        if (sequence.Shape.Kind != StateKind.Enum)
        {
            Fail(
                $"The outcome '{name.Text}' must be an enum whose members are its sequences, which '{sequence.Name}' is not."
            );
            return null;
        }

        DeclaredNumber? number = frequency is { } given ? new(given, Place) : null;
        var isValid =
            CheckNoArray()
            && DependenceRules.Check($"The Frequency of '{name.Text}'", number, Domain.NonNegative, problems);
        return isValid ? Add(Inputs[0], "outcome", sequence.Shape) : null;
    }

    private Operand? Add(int gate, string words, ValueShape shape) => Add(new(builder.Gates.Gates[gate], words), shape);

    private Operand? Add(BlockGate? block, ValueShape shape) =>
        block is null ? null : OperandOf(BlockRules.Add(builder, name, block, Gates, s_anyValue, problems), shape);

    private Operand? OperandOf(NamedGate? gate, ValueShape shape) =>
        gate is { } added ? new(name.Text, [added], shape) : null;

    /// <summary>The type of a block that passes on the value of one of its members.</summary>
    private ValueShape? SharedShape()
    {
        if (_members.Exists(member => member.IsBoolean))
        {
            _members = _members.ConvertAll(AsWorking);
        }

        return CheckHasMembers() ? ShapeOf(_members) : null;
    }

    private ValueShape? ShapeOf(List<Operand> values)
    {
        var first = values[0];
        if (values.TrueForAll(value => value.Shape.Type == first.Shape.Type))
        {
            return first.Shape;
        }

        // True would count as 1, and so cap a capacity of 100 at 1.
        if (values.Find(value => value.IsBoolean) is { } truth)
        {
            var number = values.Find(value => !value.IsBoolean)!;
            const string Mend = "Compare the second with AtLeast, or give the first a value with If or Sum.";
            Fail(
                $"'{name.Text}' cannot mix '{truth.Name}', which is true or false, with the multi-state '{number.Name}'. {Mend}"
            );
            return null;
        }

        return ValueShape.Integer;
    }

    /// <summary>Where a bool is needed, a subsystem with a pinned level stands for whether it works. Others are unchanged.</summary>
    private Operand AsWorking(Operand member)
    {
        if (member.WorkingLevel is not { } level)
        {
            return member;
        }

        var works = member.Gates.Select(element =>
            element with
            {
                Gate = LevelRules.AtLeast(builder.Gates, element.Gate, level),
            }
        );
        return member with { Gates = [.. works], Shape = ValueShape.Boolean, WorkingLevel = null };
    }

    /// <summary>Over failures the two swap their meanings, so that a series of events would come out as redundant.</summary>
    private bool CheckOverWorking(string gateOverEvents)
    {
        if (_members.Find(member => member.IsBoolean && senses.IsFailure(member.Gates[0].Gate)) is not { } failure)
        {
            return true;
        }

        var mend =
            $"Parts in {kind.ToLowerInvariant()} fail by the {gateOverEvents} of their failures; use And and Or over events.";
        return Fail($"{kind} joins what works, but '{failure.Name}' is true once it has failed. {mend}");
    }

    private bool CheckHasMembers() => BlockRules.CheckHasMembers(new(kind, Place), _members.Count, problems);

    private bool CheckAllBoolean()
    {
        _members = _members.ConvertAll(AsWorking);
        return _members.TrueForAll(CheckBoolean);
    }

    private bool CheckBoolean(Operand member) =>
        member.IsBoolean
        || Fail($"'{member.Name}' must be true or false to be a member of '{name.Text}'. Compare it with AtLeast.");

    private bool CheckNoArray() => _members.TrueForAll(CheckSingle);

    private bool CheckSingle(Operand member) =>
        !member.IsArray
        || Fail($"'{name.Text}' needs one value, but '{member.Name}' is an array. Take one of its elements.");

    private bool Fail(FormattableString message)
    {
        problems.Add(ProblemKind.InvalidDeclaration, Place, message);
        return false;
    }
}
