using System.Globalization;
using System.Text;

namespace Reliability.Modeling;

/// <summary>Hands out names that a format allows, each once. One that is allowed as it stands is kept.</summary>
internal sealed class NamePool
{
    /// <summary>Well within what .NET allows an identifier, with the words that the generator puts around it.</summary>
    private const int LongestName = 200;

    private readonly Func<string, bool> _isReserved;
    private readonly bool _allowsHyphens;
    private readonly HashSet<string> _taken = [];
    private readonly HashSet<string> _promised;
    private readonly Dictionary<string, int> _lastNumbers = [];

    /// <param name="wanted">The names that will be asked for, so that a changed one does not take the place of another.</param>
    /// <param name="allowsHyphens">A single hyphen may stand within a name.</param>
    /// <param name="isReserved">The names that are not to be had.</param>
    public NamePool(IEnumerable<string> wanted, bool allowsHyphens = false, Func<string, bool>? isReserved = null)
    {
        _promised = [.. wanted];
        _allowsHyphens = allowsHyphens;
        _isReserved = isReserved ?? (_ => false);
    }

    /// <summary>A name for the part that is called so.</summary>
    public string Take(string name)
    {
        var isKept = Cleaned(name) == name && !_isReserved(name) && _taken.Add(name);
        return isKept ? name : Invent(name);
    }

    /// <summary>A name like this one that no part has, or will ask for.</summary>
    public string Invent(string like)
    {
        var stem = Cleaned(like);
        var name = stem;
        while (_promised.Contains(name) || _isReserved(name) || !_taken.Add(name))
        {
            var number = _lastNumbers.GetValueOrDefault(stem) + 1;
            _lastNumbers[stem] = number;
            name = $"{stem}_{number.ToString(CultureInfo.InvariantCulture)}";
        }

        return name;
    }

    /// <summary>Each run of other characters becomes one underscore, or none at the end: Trains[0].Pump is Trains_0_Pump.</summary>
    private string Cleaned(string name)
    {
        var kept = new StringBuilder();
        var isGap = false;
        for (var index = 0; index < name.Length && kept.Length < LongestName; index++)
        {
            var isInnerHyphen =
                name[index] == '-'
                && index > 0
                && index + 1 < name.Length
                && IsPlain(name[index - 1])
                && IsPlain(name[index + 1]);
            if (IsPlain(name[index]) || (isInnerHyphen && _allowsHyphens))
            {
                kept.Append(isGap && kept.Length > 0 ? "_" : "").Append(name[index]);
                isGap = false;
            }
            else
            {
                isGap = true;
            }
        }

        // Generated code has the names that start with three underscores, and a property's accessors those with get_ and set_.
        var text = kept.ToString();
        string[] claimed = ["___", "get_", "set_"];
        var startsWell =
            text.Length > 0
            && (char.IsLetter(text[0]) || text[0] == '_')
            && !claimed.Any(start => text.StartsWith(start, StringComparison.Ordinal));
        return startsWell ? text : "N" + text;
    }

    /// <summary>What both C# and XML take within a name.</summary>
    private static bool IsPlain(char character) =>
        character == '_' || (char.IsLetterOrDigit(character) && System.Xml.XmlConvert.IsNCNameChar(character));
}
