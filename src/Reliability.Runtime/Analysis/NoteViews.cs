using System.Collections.ObjectModel;
using Reliability.Core.Description;

namespace Reliability.Analysis;

/// <summary>A file's notes as users get them.</summary>
internal static class NoteViews
{
    public static IReadOnlyDictionary<string, string> AttributesOf(Notes? notes)
    {
        if (notes is not { Attributes.Count: > 0 })
        {
            return ReadOnlyDictionary<string, string>.Empty;
        }

        var byName = notes.Attributes.ToDictionary(attribute => attribute.Name, attribute => attribute.Value);
        return byName.AsReadOnly();
    }
}
