using Reliability.Core.Description;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a <see cref="Provenance"/>.</summary>
internal static class ProvenanceCodec
{
    public static void Write(TableWriter writer, Provenance provenance)
    {
        writer.WriteText(provenance.Release);
        writer.WriteList(provenance.Files, writer.WriteName);
        writer.WriteList(provenance.DefaultAvailabilities, writer.WriteDouble);
        writer.WriteBoolean(provenance.IsNoncoherent);
        writer.WriteList(provenance.Requirements, requirement => Write(writer, requirement));
        writer.WriteList(provenance.Findings, finding => Write(writer, finding));
        writer.WriteList(provenance.Gates, gate => Write(writer, gate));
    }

    /// <summary>Reads that of a model with so many variables.</summary>
    public static Provenance Read(TableReader reader, int variables)
    {
        var release = reader.ReadText();
        var files = reader.ReadList(reader.ReadName);
        reader.Require(files.Length == 0 || files.Length >= variables, "the files do not match the variables");
        return new(release)
        {
            Files = new(files),
            DefaultAvailabilities = new(reader.ReadList(reader.ReadDouble)),
            IsNoncoherent = reader.ReadBoolean(),
            Requirements = new(reader.ReadList(() => ReadRequirement(reader))),
            Findings = new(reader.ReadList(() => ReadFinding(reader))),
            Gates = new(reader.ReadList(() => ReadGate(reader))),
        };
    }

    private static void Write(TableWriter writer, StoredRequirement requirement)
    {
        writer.WriteCount((int)requirement.Measure);
        writer.WriteDouble(requirement.Limit);
        writer.WriteBoolean(requirement.Level is not null);
        if (requirement.Level is { } level)
        {
            writer.WriteInteger(level);
        }
    }

    private static StoredRequirement ReadRequirement(TableReader reader)
    {
        var measure = (RequiredMeasure)reader.ReadCount((int)RequiredMeasure.ToleratedIndependentFailures);
        var limit = reader.ReadDouble();
        reader.Require(limit >= 0, "a requirement has no limit");
        int? level = reader.ReadBoolean() ? reader.ReadInteger() : null;
        return new(measure, limit, level);
    }

    private static void Write(TableWriter writer, StoredFinding finding)
    {
        writer.WriteText(finding.Id);
        writer.WriteBoolean(finding.IsWarning);
        writer.WriteText(finding.Message);
    }

    private static StoredFinding ReadFinding(TableReader reader) =>
        new(reader.ReadText(), reader.ReadBoolean(), reader.ReadText());

    private static void Write(TableWriter writer, NamedElement gate)
    {
        writer.WriteName(gate.Name);
        writer.WriteCount(gate.Group);
        writer.WriteCount(gate.Element);
    }

    private static NamedElement ReadGate(TableReader reader) =>
        new(reader.ReadName(), reader.ReadCount(), reader.ReadCount());
}
