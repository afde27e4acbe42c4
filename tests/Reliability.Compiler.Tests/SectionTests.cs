using Reliability.Compiler.Definitions;
using Reliability.Core.Storage;
using Reliability.Testing;

namespace Reliability.Compiler.Tests;

public class SectionTests
{
    private static readonly SystemDefinition Definition = FaultTrees.Read(FaultTrees.Cooling);
    private static readonly StoredTables Tables = FaultTrees.Compile(Definition);

    // The numbers by name are stored beside a definition, not in it.
    private static readonly ExportedModel Exported = new(
        Definition with
        {
            Numbers = null,
        },
        ValueShape.Boolean,
        "Works",
        HasLifetimes: true
    );

    private static readonly SectionKind Later = new(Tag: 1_000, Since: "7.1.0");

    [Fact]
    public void A_model_that_needs_no_more_is_written_as_version_1() =>
        Assert.Equal((1, 1), (Tables.Write().Version, Exported.Write().Version));

    [Fact]
    public void A_later_section_makes_it_version_2()
    {
        var sections = new SectionWriter();
        sections.Add(Later, writer => writer.WriteText("more"));
        var stored = sections.Finish();
        Assert.Equal(2, stored.Version);
        Assert.Equal("more", new SectionReader(stored, Later).Read(Later, reader => reader.ReadText()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Both_formats_come_back_whole(int version)
    {
        var tables = Tables.Write(version);
        Assert.Equal(version, tables.Version);
        Assert.Equal(Tables.Write().Bytes, StoredTables.Read(tables).Write().Bytes);
        Near.Equal(FaultTrees.CoolingUnavailability, FaultTrees.Load(tables).Unavailability());

        var exported = Exported.Write(version);
        Assert.Equal(version, exported.Version);
        Assert.Equal(Exported, ExportedModel.Read(exported));
    }

    [Fact]
    public void An_unknown_optional_section_is_skipped()
    {
        var optional = Later with { IsOptional = true };
        Near.Equal(
            FaultTrees.CoolingUnavailability,
            FaultTrees.Load(WithFirst(optional, Tables.Write(2))).Unavailability()
        );
        Assert.Equal(Exported, ExportedModel.Read(WithFirst(optional, Exported.Write(2))));
    }

    [Fact]
    public void Any_other_unknown_section_is_refused_with_the_release_that_reads_it()
    {
        var ofTables = Assert.Throws<NotSupportedException>(() => FaultTrees.Load(WithFirst(Later, Tables.Write(2))));
        Assert.Contains("needs version 7.1.0", ofTables.Message);

        var ofDefinition = Assert.Throws<NewerFormatException>(() =>
            ExportedModel.Read(WithFirst(Later, Exported.Write(2)))
        );
        Assert.Contains("needs version 7.1.0", ofDefinition.Message);
    }

    [Fact]
    public void A_repeated_or_missing_section_is_damage()
    {
        var repeated = WithFirst(SectionKind.Laws, Tables.Write(2));
        Assert.Contains("stands twice", Assert.Throws<InvalidDataException>(() => FaultTrees.Load(repeated)).Message);

        var sections = new SectionWriter();
        sections.Add(SectionKind.Diagrams, writer => StructureCodec.Write(writer, Tables.Structure));
        Assert.Contains(
            "is missing",
            Assert.Throws<InvalidDataException>(() => FaultTrees.Load(sections.Finish(2))).Message
        );
    }

    [Fact]
    public void Tables_that_are_cut_short_or_run_on_are_refused()
    {
        var whole = Tables.Write(2).Bytes;
        for (var length = 0; length < whole.Length; length++)
        {
            Assert.Throws<InvalidDataException>(() => FaultTrees.Load(new(2, whole[..length])));
        }

        Assert.Throws<InvalidDataException>(() => FaultTrees.Load(new(2, [.. whole, 0])));
    }

    [Fact]
    public void Any_one_changed_byte_is_refused_or_leaves_a_model()
    {
        var whole = Tables.Write(2).Bytes;
        var refused = 0;
        for (var at = 0; at < whole.Length; at++)
        {
            foreach (var value in (byte[])[0, 1, 2, 9, 127, 128, 255])
            {
                var damaged = whole.ToArray();
                damaged[at] = value;
                try
                {
                    Assert.InRange(FaultTrees.Load(new(2, damaged)).Unavailability(), 0, 1 + 1e-9);
                }
                catch (Exception exception) when (exception is InvalidDataException or NotSupportedException)
                {
                    refused++;
                }
            }
        }

        Assert.True(refused > whole.Length);
    }

    /// <summary>Puts a section before the others, writing its header by hand as the manual describes it.</summary>
    private static StoredBytes WithFirst(SectionKind kind, StoredBytes stored)
    {
        byte[] content = [0xFF, 0xFF, 0xFF];
        var header = new TableWriter();
        header.WriteCount(stored.Bytes[0] + 1);
        header.WriteCount(kind.Tag);
        header.WriteBoolean(kind.IsOptional);
        header.WriteText(kind.Since);
        header.WriteCount(content.Length);
        return stored with { Bytes = [.. header.ToArray(), .. content, .. stored.Bytes[1..]] };
    }
}
