using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Numbers;

namespace Reliability.Modeling;

/// <summary>Writes a model as one fault tree in the Open-PSA Model Exchange Format.</summary>
internal sealed class OpenPsaWriter
{
    private readonly ExportedSystem _model;
    private readonly NamePool _names;
    private readonly NamePool _groupNames;
    private readonly OpenPsaNumbers _numbers;
    private readonly Dictionary<int, string> _events;

    public OpenPsaWriter(ExportedSystem model)
    {
        _model = model;
        _names = new(model.System.Members.Select(member => member.Name), allowsHyphens: true);
        _groupNames = new(model.Groups.Select(group => group.Name), allowsHyphens: true);
        _numbers = new(model);
        _events = model.OwnVariables.ToDictionary(
            variable => variable,
            variable => _names.Take(model.Variables[variable].Name)
        );
    }

    /// <summary>A definition with its label and attributes. One whose name had to change keeps the old one among those.</summary>
    public static XElement Define(string tag, string name, string? original, Notes? notes)
    {
        var definition = new XElement(tag, new XAttribute("name", name));
        if (notes?.Label is { } label)
        {
            definition.Add(new XElement("label", Legal(label)));
        }

        List<NoteAttribute> attributes = [.. notes?.Attributes ?? default];
        if (
            original is not null
            && original != name
            && !attributes.Exists(attribute => attribute.Name == "original-name")
        )
        {
            attributes.Add(new("original-name", original));
        }

        if (attributes.Count > 0)
        {
            var elements = attributes.Select(attribute => new XElement(
                "attribute",
                new XAttribute("name", Legal(attribute.Name)),
                new XAttribute("value", Legal(attribute.Value))
            ));
            definition.Add(new XElement("attributes", elements));
        }

        return definition;
    }

    public string Write()
    {
        RefuseWhatHasNoForm();
        var description = _model.System.Description;
        var treeName = new NamePool([], allowsHyphens: true).Take(description.Name);
        var tree = Define("define-fault-tree", treeName, original: null, description.Notes);
        tree.Add(new OpenPsaGates(_model, _names, _events).Write());
        tree.Add(Events());
        tree.Add(_numbers.Parameters);
        if (_model.Problems.Failed)
        {
            return "";
        }

        WarnOfWhatIsLeftOut();
        var text = new XElement("opsa-mef", tree).ToString().ReplaceLineEndings("\n");
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{text}\n";
    }

    /// <summary>XML has no way to write most control characters, or half of a surrogate pair.</summary>
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => rune.IsBmp && !IsPrintable((char)rune.Value) ? " " : rune.ToString())
        );

    private static bool IsPrintable(char character) =>
        XmlConvert.IsXmlChar(character) && !char.IsControl(character) && character is not ('\u2028' or '\u2029');

    private void RefuseWhatHasNoForm()
    {
        var system = _model.System;
        if (!system.Structure.IsBoolean)
        {
            _model.Refuse(system.Description.Name, _model.Places.Model, "it has more states than failed and working");
        }

        foreach (var rule in system.Dependence.Rules)
        {
            _model.Refuse(rule, "and the format's events are independent");
        }

        foreach (var traits in system.Dependence.Events.Where(traits => traits.NeedsChain))
        {
            _model.Refuse(
                traits.Variable,
                "the format has no law with phases, or with a probability of being able to fail"
            );
        }
    }

    private void WarnOfWhatIsLeftOut()
    {
        var name = _model.System.Description.Name;
        if (_model.System.Data.MissionTime is { } time)
        {
            _model.Problems.Add(
                ProblemKind.NotExported,
                _model.Places.Model,
                $"Open-PSA has no place for the MissionTime of '{name}'. Give it, {time}, to whatever reads the file."
            );
        }

        // Of a basic event, the same number means that it only lets other failures through.
        bool IsFixedComponent(int variable) =>
            _model.Variables[variable].Role == VariableRole.Component
            && _model.Book.Laws[variable].Form == LawForm.Probability;
        if (
            _model.OwnVariables.Where(IsFixedComponent).ToList() is [var first, ..]
            && _model.System.Data.Expressions.Count > 0
        )
        {
            const string Effect =
                "A failure frequency, which the model refuses, would leave out the failures of such events.";
            _model.Problems.Add(
                ProblemKind.NotExported,
                _model.Places.Variables[first],
                $"A component with a fixed probability, such as '{_model.Variables[first].Name}', becomes a basic event. {Effect}"
            );
        }

        foreach (var requirement in _model.Settings.Requirements)
        {
            _model.Problems.Add(
                ProblemKind.NotExported,
                requirement.Place,
                $"Open-PSA has no place for this requirement of '{name}', so it is left out."
            );
        }
    }

    /// <summary>In the order of the variables. A group defines its members, and stands where its first one would.</summary>
    private List<XElement> Events()
    {
        var groups = _model.Groups.ToLookup(group => group.Members[0]);
        var grouped = _model.Groups.SelectMany(group => group.Members).ToHashSet();
        var definitions = new List<XElement>();
        foreach (var (variable, name) in _events)
        {
            _model.Cancellation.ThrowIfCancellationRequested();
            var description = _model.Variables[variable];
            var definition = Define("define-basic-event", name, description.Name, description.Notes);
            definitions.AddRange(groups[variable].Select(Group));
            if (!grouped.Contains(variable))
            {
                definition.Add(_numbers.ProbabilityOf(variable));
                definitions.Add(definition);
            }
            else if (description.Notes is not null)
            {
                definitions.Add(definition);
            }
        }

        return definitions;
    }

    private XElement Group(GroupRecipe group)
    {
        if (group.SplitsRate)
        {
            _model.Refuse(group, "this common-cause group shares out a rate, and those of the format a probability");
        }

        // The factors are for the whole group, also where the top reaches only some of it.
        var others = Enumerable
            .Range(0, group.Size - group.Members.Count)
            .Select(_ => _names.Invent($"{group.Name}_Unused"));
        var members = group.Members.Select(member => _events[member]).Concat(others);
        var firstLevel = CommonCauseGroup.FirstLevel(group.Model, group.Size);
        var factors = _numbers
            .FactorsOf(group)
            .Select(
                (factor, index) =>
                    new XElement(
                        "factor",
                        new XAttribute("level", (firstLevel + index).ToString(CultureInfo.InvariantCulture)),
                        factor
                    )
            );
        var model = group.Model switch
        {
            CommonCauseModel.Beta => "beta-factor",
            CommonCauseModel.Mgl => "MGL",
            CommonCauseModel.Alpha => "alpha-factor",
            _ => "phi-factor",
        };

        var definition = Define("define-CCF-group", _groupNames.Take(group.Name), original: null, notes: null);
        definition.Add(new XAttribute("model", model));
        definition.Add(
            new XElement(
                "members",
                members.Select(member => new XElement("basic-event", new XAttribute("name", member)))
            )
        );
        definition.Add(new XElement("distribution", _numbers.ProbabilityOf(group.Members[0])));
        definition.Add(new XElement("factors", factors));
        return definition;
    }
}
