using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Gives a formula or an expression as it stands at one point of a path.</summary>
/// <remarks>
/// The result is made of ordinary elements, so it is read as any fault tree is. Only what a flavour changes is copied,
/// and equal copies are one, so the sequences go on sharing their gates, events and deviates.
/// </remarks>
internal sealed class Flavouring(
    Catalogue catalogue,
    NumberTranslator numbers,
    TreeBudget budget,
    ProblemList problems,
    CancellationToken cancellation
)
{
    private readonly Dictionary<Element, Traits> _traits = [];
    private readonly Dictionary<(Element Original, EquatableArray<Element> Parts), Element> _copies = [];
    private readonly Dictionary<(Element Test, bool Value), Element> _answers = [];
    private readonly Dictionary<(Definition Event, int Probability), Definition> _variants = [];
    private readonly Dictionary<Definition, int> _parameterForms = [];
    private Walk? _traitWalk;

    [Flags]
    private enum Traits
    {
        None = 0,
        Settable = 1,
        Tests = 2,
        Deviates = 4,
    }

    /// <summary>The definitions that some instruction sets. It has to be whole before anything is flavoured.</summary>
    public HashSet<Definition> Settable { get; } = [];

    public static bool IsTest(Element element) => element.Tag is "test-initiating-event" or "test-functional-event";

    public bool IsUncertain(Element expression) => (TraitsOf(expression) & Traits.Deviates) != 0;

    public Element Apply(Flavour flavour, Element root)
    {
        if (!CanChange(root))
        {
            return root;
        }

        flavour.Walk ??= new(element => PartsIn(flavour, element), cancellation);
        foreach (var element in flavour.Walk.From(root))
        {
            budget.Spend(TreeBudget.StepsPerEntry + element.Children.Count, root);
            flavour.Results.Add(element, Flavoured(flavour, element));
        }

        return flavour.Results[root];
    }

    /// <summary>What an element is made of, where nothing is set.</summary>
    public IReadOnlyList<Element> PartsOf(Element element)
    {
        // A parameter that is unknown is reported as it is translated.
        if (element.Tag == "parameter")
        {
            element.Target ??= catalogue.Find(
                element.Required("name"),
                DefinitionKind.Parameter,
                element.Owner!.Container
            );
        }

        if (element.Target is { } target)
        {
            return [target.Element];
        }

        if (IsDefinition(element) && element.Owner!.Group is { } group)
        {
            var (_, _, distribution, factors) = GroupParts.Of(group.Element);
            return [distribution, .. factors];
        }

        return element.Children;
    }

    private static bool IsDefinition(Element element) => element.Owner!.Element == element;

    private static Element? SettingOf(Flavour flavour, Element element) =>
        element.Target is { } target && flavour.Settings.TryGetValue(target, out var setting) ? setting : null;

    private bool CanChange(Element element) => (TraitsOf(element) & (Traits.Settable | Traits.Tests)) != 0;

    private Traits TraitsOf(Element root)
    {
        if (_traits.TryGetValue(root, out var known))
        {
            return known;
        }

        _traitWalk ??= new(PartsOf, cancellation);
        foreach (var element in _traitWalk.From(root))
        {
            _traits.Add(element, PartsOf(element).Aggregate(OwnTraits(element), (all, part) => all | _traits[part]));
        }

        return _traits[root];
    }

    private Traits OwnTraits(Element element)
    {
        if (IsTest(element))
        {
            return Traits.Tests;
        }

        if (element.Tag == "histogram" || element.Tag.EndsWith("-deviate", StringComparison.Ordinal))
        {
            return Traits.Deviates;
        }

        return element.Target is { } target && Settable.Contains(target) ? Traits.Settable : Traits.None;
    }

    private IReadOnlyList<Element> PartsIn(Flavour flavour, Element element)
    {
        if (!CanChange(element))
        {
            return [];
        }

        if (SettingOf(flavour, element) is not { } setting)
        {
            return PartsOf(element);
        }

        // A parameter gets its value where it is set, so that it can be set to a multiple of itself.
        return element.Tag == "parameter" ? [] : [setting];
    }

    private Element Flavoured(Flavour flavour, Element element)
    {
        if (!CanChange(element))
        {
            return element;
        }

        if (IsTest(element))
        {
            return flavour.Initiator is null ? element : Answer(flavour, element);
        }

        if (element.Tag == "parameter" && SettingOf(flavour, element) is { } value)
        {
            return value;
        }

        var parts = PartsIn(flavour, element).Select(part => flavour.Results[part]).ToArray();
        if (
            element.Target is not null
            && parts[0].Owner is { Kind: DefinitionKind.BasicEvent, Original: not null } variant
        )
        {
            parts[0] = SameEvent(variant).Element;
        }

        if (parts.SequenceEqual(PartsOf(element)))
        {
            return element;
        }

        if (!_copies.TryGetValue((element, new(parts)), out var copy))
        {
            copy = CopyOf(element, parts);
            _copies.Add((element, new(parts)), copy);
        }

        return copy;
    }

    private Element CopyOf(Element element, Element[] parts)
    {
        if (element.Target is not null)
        {
            var reference = element.Copy([]);
            reference.Target = parts[0].Owner;
            return reference;
        }

        var copy = element.Copy([.. parts]);
        if (!IsDefinition(element))
        {
            return copy;
        }

        var original = element.Owner!;
        if (original.Group is { } group)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                group.Element.Place,
                $"A path or phase cannot change the common-cause group '{group.Name}'. Give the group parameters of its own."
            );
        }

        copy.Owner = new(original.Kind, original.Name, copy, original.Container)
        {
            Original = original.Original ?? original,
        };

        // A parameter is a number that programs can change by name, so each form of it needs its own.
        if (original.Kind == DefinitionKind.Parameter)
        {
            _parameterForms[original] = _parameterForms.TryGetValue(original, out var forms) ? forms + 1 : 2;
            copy.Owner.Name = FormattableString.Invariant($"{original.Name}#{_parameterForms[original]}");
        }

        // A gate's own formula carries the gate's name.
        if (original.Kind == DefinitionKind.Gate)
        {
            parts[0].Owner = copy.Owner;
        }

        return copy;
    }

    /// <summary>An event is one variable wherever it has the same probability, however it came by that.</summary>
    private Definition SameEvent(Definition variant)
    {
        var original = variant.Original!;
        int ProbabilityOf(Definition definition) =>
            numbers.Probability(definition.Element.Children[0], $"The probability of '{original.Name}'");

        var probability = ProbabilityOf(variant);
        var hasOwnValue = original.Element.Children.Count == 1 && (TraitsOf(original.Element) & Traits.Tests) == 0;
        if (hasOwnValue && ProbabilityOf(original) == probability)
        {
            return original;
        }

        if (!_variants.TryGetValue((original, probability), out var first))
        {
            first = variant;
            _variants.Add((original, probability), first);
        }

        return first;
    }

    private Element Answer(Flavour flavour, Element test)
    {
        test.Arguments(0, 0);
        var name = test.Required("name");
        var value = test.Tag == "test-initiating-event" ? name == flavour.Initiator : HasState(flavour, test, name);
        if (!_answers.TryGetValue((test, value), out var constant))
        {
            constant = test.Copy([], value ? "true" : "false");
            _answers.Add((test, value), constant);
        }

        return constant;
    }

    private bool HasState(Flavour flavour, Element test, string name)
    {
        var wanted = test.Required("state");
        if (flavour.States.TryGetValue(name, out var state))
        {
            var isInCondition = test.Owner!.Kind == DefinitionKind.OfEventTrees;
            if (state == wanted && !isInCondition)
            {
                problems.Add(
                    ProblemKind.AmbiguousFile,
                    test.Place,
                    $"This test is true where '{name}' is '{state}', as the standard says. Outside an <if>, SCRAM takes it as false."
                );
            }

            return state == wanted;
        }

        if (flavour.EarlierStates.TryGetValue(name, out var earlier) && earlier == wanted)
        {
            const string Mend = "To hand the state on, set a house event or a parameter on that path.";
            problems.Add(
                ProblemKind.AmbiguousFile,
                test.Place,
                $"This test is false although '{name}' was '{earlier}' before the link: as in SCRAM, a tree sees only its own forks. {Mend}"
            );
        }

        return false;
    }
}
