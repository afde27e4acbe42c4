using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using static System.FormattableString;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The forms that flavours have given to gates and basic events. An event has a variable for each probability.</summary>
internal sealed class Variants
{
    private readonly Dictionary<Definition, List<Definition>> _forms = [];

    // For each element, the forms that it reaches of those events that have several.
    private readonly Dictionary<Element, HashSet<Definition>> _reachedForms = [];
    private readonly TreeBudget _budget;

    /// <summary>Names each form.</summary>
    /// <param name="catalogue">Holds the names that are taken.</param>
    /// <param name="reached">All that the model is made of, each element after its parts.</param>
    /// <param name="budget">Pays for tracing the forms.</param>
    public Variants(Catalogue catalogue, List<Element> reached, TreeBudget budget)
    {
        _budget = budget;
        var definitions = reached.Where(element => element.Owner!.Element == element).Select(element => element.Owner!);
        foreach (var forms in definitions.GroupBy(definition => definition.Original ?? definition))
        {
            _forms.Add(forms.Key, [.. forms.OrderBy(form => form != forms.Key)]);
            Name(forms.Key, catalogue);
        }

        if (_forms.Keys.Any(HasSeveralVariables))
        {
            reached.ForEach(Trace);
        }
    }

    /// <summary>The forms of a definition that the model reaches, its own first.</summary>
    public List<Definition> FormsOf(Definition definition) =>
        _forms.TryGetValue(definition, out var forms) ? forms : [];

    /// <summary>Two variables for one event would fail independently, which makes their joint failure seem rare.</summary>
    public void RequireOneProbability(IEnumerable<Element> formulas, Element where)
    {
        var met = new Dictionary<Definition, Definition>();
        foreach (var form in formulas.Where(_reachedForms.ContainsKey).SelectMany(formula => _reachedForms[formula]))
        {
            _budget.Spend(1, where);
            var original = form.Original ?? form;
            if (met.TryGetValue(original, out var other) && other != form)
            {
                const string Mend = "Set it before the first formula that uses it, or with direction=\"both\".";
                throw new FileFault(
                    ProblemKind.UnsupportedConstruct,
                    where.Place,
                    $"This path collects the basic event '{original.Name}' with two different probabilities, which has no meaning. {Mend}"
                );
            }

            met[original] = form;
        }
    }

    private bool HasSeveralVariables(Definition original) =>
        original.Kind == DefinitionKind.BasicEvent && _forms[original].Count > 1;

    /// <summary>"Pump#2", "Pump#3" and so on. An event that has only one probability keeps its name.</summary>
    private void Name(Definition original, Catalogue catalogue)
    {
        var isSoleEvent = original.Kind == DefinitionKind.BasicEvent && !HasSeveralVariables(original);
        var number = 1;
        foreach (var form in _forms[original].Where(form => form != original))
        {
            form.Name = original.Name;
            while (!isSoleEvent && form.Name.Length > 0 && IsTaken(form.Name))
            {
                number++;
                form.Name = Invariant($"{original.Name}#{number}");
            }
        }

        bool IsTaken(string name) => name == original.Name || catalogue.Find(name, null, null) is not null;
    }

    private void Trace(Element element)
    {
        var owner = element.Owner!;
        if (owner.Element == element && HasSeveralVariables(owner.Original ?? owner))
        {
            _reachedForms.Add(element, [owner]);
            return;
        }

        var sets = Formulas
            .PartsOf(element)
            .Where(_reachedForms.ContainsKey)
            .Select(part => _reachedForms[part])
            .ToList();
        if (sets.Count > 0)
        {
            _budget.Spend(sets.Count == 1 ? 1 : sets.Sum(set => (long)set.Count), element);
            _reachedForms.Add(element, sets.Count == 1 ? sets[0] : [.. sets.SelectMany(set => set)]);
        }
    }
}
