using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Checks the form of every event, and resolves the references of gates.</summary>
internal sealed class Linker(Catalogue catalogue, ProblemList problems)
{
    /// <summary>One missing file can leave thousands of names unknown, and a few tell as much as all.</summary>
    private const int MostUnknownNames = 10;

    /// <summary>The user looks for a slip among the events that have no definition, so the message lists many.</summary>
    private const int MostImpliedListed = 50;

    private readonly HashSet<string> _unknown = [];
    private readonly List<Definition> _implied = [];

    /// <summary>False if a name is unknown.</summary>
    public bool Link(CancellationToken cancellation)
    {
        // A copy, since the events that are only used join the catalogue on the way.
        var defined = catalogue.Definitions.ToList();
        foreach (var definition in defined.Concat(catalogue.Trees.Unnamed))
        {
            cancellation.ThrowIfCancellationRequested();
            Check(definition);
        }

        if (_implied.Count > 0)
        {
            ReportImplied(defined);
        }

        return _unknown.Count == 0;
    }

    private void Check(Definition definition)
    {
        // An event's content is read here only to check its form.
        if (definition.Kind == DefinitionKind.HouseEvent)
        {
            Formulas.HouseValue(definition.Element);
        }
        else if (definition.Kind == DefinitionKind.BasicEvent)
        {
            definition.Element.Arguments(0, 1);
        }
        else if (definition.Kind == DefinitionKind.Gate)
        {
            foreach (var formula in definition.Element.Arguments(1, 1)[0].DescendantsAndSelf())
            {
                Formulas.Check(formula);
                if (Formulas.IsReference(formula))
                {
                    Resolve(formula, definition.Container);
                }
            }
        }
    }

    private void Resolve(Element reference, Container from)
    {
        var name = reference.Required("name");
        var kind = Formulas.KindOf(reference);
        reference.Target = catalogue.Find(name, kind, from);
        if (reference.Target is not null)
        {
            return;
        }

        reference.Target = catalogue.Imply(reference);
        if (reference.Target is not null)
        {
            _implied.Add(reference.Target);
        }
        else if (_unknown.Count < MostUnknownNames && !_unknown.Contains(name))
        {
            _unknown.Add(name);
            problems.Add(ProblemKind.UnknownName, reference.Place, $"{catalogue.Unknown(name, kind, from)}");
        }
    }

    private void ReportImplied(List<Definition> defined)
    {
        var known = defined
            .Where(definition => definition.Kind is not (DefinitionKind.Parameter or DefinitionKind.Group))
            .Select(definition => definition.Name)
            .ToList();

        string WithHint(Definition implied)
        {
            var hint = Spelling.Nearest(implied.Name, known) is { } nearest ? $" (did you mean '{nearest}'?)" : "";
            return $"'{FileFault.Excerpt(implied.Name)}'{hint}";
        }

        var listed = string.Join(", ", _implied.Take(MostImpliedListed).Select(WithHint));
        var more = _implied.Count - MostImpliedListed;
        var list = more > 0 ? FormattableString.Invariant($"{listed} and {more:N0} more") : listed;
        const string Mend = "If one is misspelt, correct it. Otherwise define them, or add the file that does.";
        problems.Add(
            ProblemKind.UndefinedEvents,
            _implied[0].Element.Place,
            $"These basic events are used but never defined, so they get their data at run time: {list}. {Mend}"
        );
    }
}
