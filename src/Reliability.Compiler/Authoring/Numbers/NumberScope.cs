using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>
/// Turns the numbers of one owner, a variable or a model's common-cause groups, into expressions. Each is checked, and
/// becomes a deviate if one of the owner's uncertainties describes it. One that names no number describes the main one.
/// </summary>
internal sealed class NumberScope(
    string owner,
    IReadOnlyList<UncertaintyDeclaration> uncertainties,
    DataBuilder data,
    ProblemList problems
)
{
    private readonly List<UncertaintyDeclaration> _unclaimed = [.. uncertainties];

    // The numbers that an uncertainty could have named.
    private readonly List<string> _names = [];

    public string Owner => owner;

    /// <summary>The numbers so far, for the model's book.</summary>
    public List<NamedNumber> Noted { get; } = [];

    public DataBuilder Data => data;

    /// <summary>A mistake has been reported. Expressions are still returned, but mean nothing.</summary>
    public bool Failed { get; private set; }

    public void Fail(Place place, FormattableString message)
    {
        Failed = true;
        problems.Add(ProblemKind.InvalidData, place, message);
    }

    /// <summary>Stands in for a number with a mistake, so that the rest can still be checked. Every domain holds 1.</summary>
    public int Placeholder() => data.Constant(1);

    /// <summary>Reports that a declaration, such as a Weibull lifetime, lacks a number that it needs.</summary>
    public int Missing(string declaration, string name, Place place)
    {
        Fail(place, $"{NumberFaults.Missing(declaration, owner, name)}");
        return Placeholder();
    }

    public int Add(string name, DeclaredNumber number, Domain domain, bool isMain = false)
    {
        var uncertainty = Claim(name, isMain);
        Note(name, number.Value, uncertainty);
        if (!Check(name, number, domain))
        {
            return Placeholder();
        }

        return uncertainty is null
            ? data.Constant(number.Value)
            : new DeviateBuilder(uncertainty, this).Around(number.Value, domain);
    }

    /// <summary>Notes a number that does not pass through <see cref="Add"/>.</summary>
    public void Note(string key, double value, UncertaintyDeclaration? uncertainty = null)
    {
        var number = new NamedNumber(key, value);
        if (uncertainty is { Spreads: [var spread], Shared: var shared })
        {
            var fit = new DeviateFit(uncertainty.Distribution, spread.Kind, spread.Value);
            var draw = new NumberUncertainty(fit, data.Book.DrawOf(shared?.Text))
            {
                Shared = shared?.Text,
                AcrossCopies = uncertainty.AcrossCopies,
            };
            number = number with { Uncertainty = draw };
        }

        Noted.Add(number);
    }

    public bool Check(string name, DeclaredNumber number, Domain domain)
    {
        if (domain.Contains(number.Value))
        {
            return true;
        }

        Fail(number.Place, $"{NumberRules.OutOfDomain($"{name} of '{owner}'", number.Value, domain)}");
        return false;
    }

    /// <summary>Takes the uncertainty that describes the number with this name, if there is one.</summary>
    public UncertaintyDeclaration? Claim(string name, bool isMain)
    {
        if (uncertainties.FirstOrDefault(uncertainty => uncertainty.Of == name) is { } taken && _names.Contains(name))
        {
            const string Advice = "Give each its own Name and its own [Uncertain].";
            problems.Add(
                ProblemKind.NoEffect,
                taken.OfPlace,
                $"Several numbers of '{owner}' are called \"{name}\", and this has no effect on any but the first. {Advice}"
            );
        }

        _names.Add(name);
        var claimed = _unclaimed.FindAll(uncertainty => uncertainty.Of is null ? isMain : uncertainty.Of == name);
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

    /// <summary>Reports each uncertainty that describes none of the owner's numbers.</summary>
    public void ReportUnclaimed()
    {
        // After a mistake, the number that it describes may just not have been reached.
        if (Failed)
        {
            return;
        }

        foreach (var uncertainty in _unclaimed)
        {
            if (_names.Count == 0)
            {
                Fail(
                    uncertainty.Place,
                    $"'{owner}' declares no number that could be uncertain. Declare the number, which is the mean of the distribution."
                );
            }
            else
            {
                var choices = string.Join(", ", _names.Distinct().Select(name => $"\"{name}\""));
                Fail(uncertainty.OfPlace, $"Of must name the uncertain number of '{owner}': {choices}.");
            }
        }
    }
}
