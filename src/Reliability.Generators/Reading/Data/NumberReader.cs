using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Generators.Reading;

/// <summary>Turns the numbers of one property or class into expressions: checked, and with the distribution that an Uncertain attribute gives.</summary>
internal sealed class NumberReader(
    string owner,
    IReadOnlyList<AttributeUse> attributes,
    DataBuilder data,
    ProblemList problems
)
{
    private readonly List<AttributeUse> _unclaimed = [.. attributes.Where(use => use.Name == "Uncertain")];
    private readonly List<string> _names = [];

    public DataBuilder Data => data;

    /// <summary>A mistake has been reported. Expressions are still returned, but mean nothing.</summary>
    public bool Failed { get; private set; }

    public void Fail(Place place, FormattableString message)
    {
        Failed = true;
        problems.Add(ProblemKind.InvalidData, place, message);
    }

    /// <summary>Reads a named argument that has to be there. The main one is uncertain when Uncertain names none.</summary>
    public int Read(AttributeUse use, string argument, Domain domain, bool isMain = false)
    {
        if (use.Number(argument) is { } value)
        {
            return Read(argument, value, use.PlaceOf(argument), domain, isMain);
        }

        Fail(use.Place, $"The [{use.Name}] of '{owner}' needs its {argument}.");
        return data.Constant(1);
    }

    public int Read(string name, double value, Place place, Domain domain, bool isMain = false)
    {
        var uncertain = Claim(name, isMain);
        return !Check(name, value, place, domain) ? data.Constant(1)
            : uncertain is null ? data.Constant(value)
            : new DeviateReader(uncertain, this).Read(value, domain);
    }

    public bool Check(string name, double value, Place place, Domain domain)
    {
        if (!domain.Contains(value))
        {
            Fail(place, $"{name} of '{owner}' is {value}, but must be {domain.Describe()}.");
        }

        return domain.Contains(value);
    }

    /// <summary>The Uncertain attribute that describes the number with this name, if there is one.</summary>
    public AttributeUse? Claim(string name, bool isMain)
    {
        _names.Add(name);
        var claimed = _unclaimed.FindAll(use => use.Text("Of") is { } of ? of == name : isMain);
        _unclaimed.RemoveAll(claimed.Contains);
        if (claimed.Count > 1)
        {
            Fail(
                claimed[1].Place,
                $"{name} of '{owner}' already has a distribution. Remove this one, or say with Of which other number it describes."
            );
        }

        return claimed.FirstOrDefault();
    }

    /// <summary>Reports each Uncertain attribute that describes none of the numbers read.</summary>
    public void Finish()
    {
        foreach (var use in Failed ? [] : _unclaimed)
        {
            if (_names.Count == 0)
            {
                Fail(
                    use.Place,
                    $"'{owner}' declares no number that could be uncertain. Declare the number, which is the mean of the distribution."
                );
            }
            else
            {
                Fail(
                    use.PlaceOf("Of"),
                    $"Of must name the uncertain number of '{owner}': {string.Join(", ", _names.Distinct().Select(name => $"\"{name}\""))}."
                );
            }
        }
    }
}
