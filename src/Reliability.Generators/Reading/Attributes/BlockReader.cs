using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block's gate, and the members that are its inputs.</summary>
internal sealed record BlockReading(BlockGate Block, IReadOnlyList<Resolved> Members);

/// <summary>Reads a block that an attribute declares.</summary>
internal sealed class BlockReader(Member member, ValueShape shape, ModelScope scope)
{
    private readonly AttributeUse _use = member.Declaration!;

    /// <summary>The names that the block depends on.</summary>
    public static IEnumerable<PlacedText> NamesIn(Member member, ModelScope scope)
    {
        var use = member.Declaration!;
        return use.Name switch
        {
            "Connected" or "MaxFlow" => NetworkReader.Parts(scope).Select(part => new PlacedText(part.Name, use.Place)),
            "KOutOfN" => use.Names(1),
            "Standby" => DependenceReader.NamesIn(use),
            _ => use.Names(0),
        };
    }

    public static void Read(Member member, ModelScope scope)
    {
        if (ReadShape(member, scope.Problems) is not { } shape)
        {
            return;
        }

        if (member.Declaration!.Name is "Standby" or "PriorityAnd")
        {
            var property = scope.Dependence.ReadBlock(member);
            member.Failed |= property is null;
            member.Definition = property ?? member.Definition;
            return;
        }

        var isNetwork = member.Declaration!.Name is "Connected" or "MaxFlow";
        var reading = isNetwork ? NetworkReader.Read(member, scope) : new BlockReader(member, shape, scope).Read();
        if (reading is not var (block, members) || member.Failed)
        {
            member.Failed = true;
            return;
        }

        var name = new PlacedText(member.Name, member.Place);
        var inputs = members.SelectMany(input => input.Gates);
        var range = Shapes.RangeOf(member.Symbol.Type);
        if (BlockRules.Add(scope.Builder, name, block, inputs, range, scope.Problems) is null)
        {
            member.Failed = true;
            return;
        }

        // The generated property applies the gate to C# operands, which take the place of its inputs.
        var gate = block.Gate with { Inputs = [] };
        var operands = members.Select(input => input.Operand).ToEquatable();
        member.Definition = new BlockProperty(member.Shell!, shape, gate, operands);
    }

    /// <summary>Null, after an error, unless the property can hold what the attribute computes.</summary>
    private static ValueShape? ReadShape(Member member, ProblemList problems)
    {
        var attribute = member.Declaration!.Name;
        var needed = attribute switch
        {
            "Threshold" or "Connected" or "Standby" or "PriorityAnd" => ValueShape.Boolean,
            "Sum" or "MaxFlow" => ValueShape.Integer,
            _ => null,
        };
        var shape = Shapes.Of(member.Symbol.Type);
        if (shape is not null && (needed is null || needed == shape) && member.Shell!.Setter is null)
        {
            return shape;
        }

        var allowed = needed?.TypeName ?? "bool, int or an enum";
        member.Fail(
            problems,
            member.Place,
            $"The [{attribute}] block '{member.Name}' must be {allowed}, with only a getter."
        );
        return null;
    }

    private BlockReading? Read()
    {
        // A misspelt member is neither the block itself nor another of its members.
        var names = NamesIn(member, scope).ToList();
        var taken = names.Select(name => name.Text).Append(member.Name);
        var resolved = names.ConvertAll(name => scope.Resolve(name, taken));
        var members = resolved.OfType<Resolved>().ToList();
        if (
            !BlockRules.CheckHasMembers(new(_use.Name, _use.Place), resolved.Count, scope.Problems)
            || members.Count < resolved.Count
        )
        {
            return null;
        }

        // These pass on the value of one of their members.
        if (_use.Name is "Series" or "Parallel" or "KOutOfN")
        {
            if (shape.Kind == StateKind.Boolean)
            {
                members = members.ConvertAll(input => LevelReader.AsWorking(input, scope.Gates));
            }

            RequireOwnType(members);
        }

        var inputs = members.SelectMany(input => input.Gates).Select(input => input.Gate).ToEquatable();
        var block = _use.Name switch
        {
            "Series" => BlockRules.Series(inputs),
            "Parallel" => BlockRules.Parallel(inputs),
            "Sum" => BlockRules.Sum(inputs),
            "KOutOfN" => Votes.Build(ReadVote(), inputs, scope.Problems),
            "Threshold" => Thresholds.Build(ReadThreshold(), inputs, scope.Gates, scope.Problems),
            _ => TruthVectors.Build(ReadTruthVector(members), scope.Gates, scope.Problems),
        };
        if (block is null)
        {
            return null;
        }

        return new(block, _use.Name == "TruthVector" ? members.ConvertAll(AsIndex) : members);
    }

    private VoteDeclaration ReadVote()
    {
        var k = new Stated<int>((int)_use.Argument(0)!, _use.PlaceOf(0));
        return new(member.Name, shape.Kind == StateKind.Boolean, k, _use.StatedInteger("AtMost"));
    }

    private ThresholdDeclaration ReadThreshold() =>
        new(
            member.Name,
            _use.Place,
            _use.StatedList<double>("Weights"),
            _use.StatedNumber("Min"),
            _use.StatedNumber("Max")
        );

    private TruthVectorDeclaration ReadTruthVector(List<Resolved> members)
    {
        var indexes = members.ConvertAll(input => new TruthVectorMember(input.Name, input.Shape.Type, input.Gates));
        return new(member.Name, shape.Type, indexes, _use.StatedList<int>("Values"));
    }

    /// <summary>Makes the operand compute in C# the index that <see cref="TruthVectors"/> computes with gates.</summary>
    private Resolved AsIndex(Resolved input)
    {
        var operand = input.Operand;
        var least = scope.Gates.BoundsOf(input.Gates[0].Gate).Min;
        if (input.Shape.Kind == StateKind.Enum)
        {
            var position = CSharpText.IndexOf(operand.Format, input.Shape.Type.Values);
            operand = operand with { Format = position, Kind = StateKind.Integer };
        }
        else if (input.Shape.Kind == StateKind.Integer && least != 0)
        {
            operand = operand with { Format = FormattableString.Invariant($"({operand.Format} - ({least}))") };
        }

        return input with
        {
            Operand = operand,
        };
    }

    /// <summary>An int block takes any members; other blocks take their own type, and an enum block also takes ints.</summary>
    private void RequireOwnType(List<Resolved> members)
    {
        bool Fits(ValueShape input) =>
            shape.Kind == StateKind.Integer
            || input == shape
            || (shape.Kind == StateKind.Enum && input.Kind == StateKind.Integer);
        static string NameOf(ValueShape type) => type.TypeName.Replace("global::", "");

        if (members.Find(input => !Fits(input.Shape)) is { } misfit)
        {
            var (name, place) = misfit.Name;
            var advice = $"Make the block an int, or compare '{name}' in a written block.";
            member.Fail(
                scope.Problems,
                place,
                $"'{name}' is {NameOf(misfit.Shape)}, but the block '{member.Name}' is {NameOf(shape)}. {advice}"
            );
        }
    }
}
