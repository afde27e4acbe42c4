namespace Reliability.Core.Storage;

/// <summary>Hands out the sections that a <see cref="SectionWriter"/> stored, in any version of the format.</summary>
internal sealed class SectionReader
{
    private readonly TableReader _whole;

    /// <summary>The known sections by tag; null in version 1, whose sections have to be read in their order.</summary>
    private readonly Dictionary<int, TableReader>? _sections;

    /// <exception cref="NewerFormatException">The version is unknown, or a section is that may not be skipped.</exception>
    /// <exception cref="InvalidDataException">The headers are damaged.</exception>
    public SectionReader(StoredBytes stored, params SectionKind[] known)
    {
        if (!StoredBytes.IsKnown(stored.Version))
        {
            throw NewerFormatException.OfVersion(stored.Version);
        }

        _whole = new(stored.Bytes);
        if (stored.Version >= StoredBytes.SectionedVersion)
        {
            _sections = ReadHeaders(_whole, known);
        }
    }

    /// <summary>Reads a section that has to be there.</summary>
    public T Read<T>(SectionKind kind, Func<TableReader, T> read)
    {
        _whole.Require(Has(kind), "a section is missing");
        if (_sections is null)
        {
            return read(_whole);
        }

        var section = _sections[kind.Tag];
        var content = read(section);
        section.RequireEnd();
        return content;
    }

    public bool Has(SectionKind kind) => _sections?.ContainsKey(kind.Tag) ?? kind.IsInVersion1;

    /// <summary>Checks that nothing follows the last section.</summary>
    public void Finish() => _whole.RequireEnd();

    private static Dictionary<int, TableReader> ReadHeaders(TableReader reader, SectionKind[] known)
    {
        var sections = new Dictionary<int, TableReader>();
        var seen = new HashSet<int>();
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            var tag = reader.ReadCount();
            var isOptional = reader.ReadBoolean();
            var since = reader.ReadText();
            var content = reader.ReadSection();
            reader.Require(seen.Add(tag), "a section stands twice");

            if (Array.Exists(known, kind => kind.Tag == tag))
            {
                sections.Add(tag, content);
            }
            else if (!isOptional)
            {
                reader.Require(Version.TryParse(since, out _), "a section names no release");
                throw NewerFormatException.OfRelease(since);
            }
        }

        return sections;
    }
}
