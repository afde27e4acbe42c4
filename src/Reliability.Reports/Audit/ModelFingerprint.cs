using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Reports.Audit;

/// <summary>Sums up a model's names and logic. Its numbers, labels and order of variables do not count.</summary>
internal sealed class ModelFingerprint
{
    private readonly TableWriter _writer = new();

    public static string Of(CompiledModel model)
    {
        // Other numbers leave the logic as it was compiled.
        var origin = model.Origin;
        var fingerprint = new ModelFingerprint();
        fingerprint.Write(origin.Description);
        fingerprint.Write(origin.Structure);
        if (origin.Joint is { } joint)
        {
            fingerprint.Write(joint.Structure);
            fingerprint._writer.WriteList(joint.Chains.Groups, fingerprint.Write);
        }

        if (origin.EventTrees?.Tables.Sequences is { } trees)
        {
            fingerprint.Write(trees);
        }

        return Fingerprint.Of(fingerprint._writer);
    }

    private void Write(NameTable names)
    {
        _writer.WriteList(names.Variables, Write);
        _writer.WriteList(names.Blocks, Write);
        DescriptionCodec.WritePart(_writer, names.Top);
        _writer.WriteBoolean(names.IsFaultTree);
        _writer.WriteOptional(names.WorkingLevel);
    }

    private void Write(VariableDescription variable)
    {
        _writer.WriteText(variable.Name);
        _writer.WriteCount((int)variable.Role);
        _writer.WriteList([.. Enumerable.Range(0, variable.States).Select(variable.StateName)], _writer.WriteText);
    }

    /// <summary>What a block does shows in the structure's function. The words for its kind may follow a number.</summary>
    private void Write(BlockDescription block)
    {
        _writer.WriteText(block.Name);
        _writer.WriteList(block.Inputs, input => DescriptionCodec.WritePart(_writer, input));
    }

    private void Write(CompiledStructure structure)
    {
        _writer.WriteIntegers(structure.Values);
        _writer.WriteIntegers([.. structure.Folded.SelectMany(flag => new[] { flag.Variable, flag.State })]);
        if (structure.Bounds is not { } bounds)
        {
            _writer.WriteList(StructureSignature.Of(structure), weight => _writer.WriteInteger((long)weight));
            return;
        }

        foreach (var level in bounds.Levels)
        {
            _writer.WriteIntegers([level.From, level.To]);
            Write(level.Pessimistic);
            Write(level.Optimistic);
        }
    }

    /// <summary>A group holds some of its numbers, which belong to the data.</summary>
    private void Write(NamedGroup named)
    {
        var group = named.Group;
        var shape = group with
        {
            Events = group.Events.Select(member => member with { Dormancy = 1, Susceptibility = 1 }).ToEquatable(),
            Gates = group.Gates.Select(gate => gate with { Switch = 1 }).ToEquatable(),
            Dependencies = group.Dependencies.Select(rule => rule with { Probability = 1 }).ToEquatable(),
            Crews = group.Crews.Select(crew => crew with { Size = 1 }).ToEquatable(),
            Loads = group.Loads.Select(load => load with { Factors = [] }).ToEquatable(),
        };
        GroupCodec.Write(_writer, shape);
    }

    private void Write(SequenceTables trees)
    {
        _writer.WriteList(trees.Phases, _writer.WriteText);
        foreach (var initiator in trees.Initiators)
        {
            _writer.WriteText(initiator.Name);
            _writer.WriteList(initiator.Sequences, sequence => _writer.WriteText(sequence.Name));
            foreach (var diagrams in initiator.Diagrams)
            {
                _writer.WriteIntegers(diagrams.Covers);
                _writer.WriteList([diagrams.Total, .. diagrams.Phases], Write);
            }
        }

        foreach (var (name, members) in trees.Consequences)
        {
            _writer.WriteText(name.Name);
            _writer.WriteIntegers([.. members.SelectMany(member => new[] { member.Initiator, member.Sequence })]);
        }
    }

    private void Write(TreeDiagram diagram)
    {
        if (diagram.Structure is { } structure)
        {
            Write(structure);
        }

        foreach (var (ends, frequency, isInitiated) in diagram.Endings)
        {
            _writer.WriteIntegers([.. ends.SelectMany(end => new[] { end.Sequence, end.Lane, end.Factor ?? -1 })]);
            _writer.WriteOptional(frequency);
            _writer.WriteBoolean(isInitiated);
        }
    }
}
