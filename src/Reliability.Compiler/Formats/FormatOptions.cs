using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats;

/// <summary>
/// Which options each format takes. An attribute has only those of its own format, but at run time any can be given,
/// and one that was passed over would leave its user with the answer to another question.
/// </summary>
internal static class FormatOptions
{
    public static void Check(FileSource source, ProblemList problems)
    {
        var format = source.Format;
        void Refuse(string option, string use) =>
            problems.Add(
                ProblemKind.InvalidDeclaration,
                source.Place,
                $"{option} {use}, but '{source.Files[0].Text}' is in the {NameOf(format)} format. Leave it out."
            );

        if (source.Top is not null && format is not (FileFormat.OpenPsa or FileFormat.Galileo))
        {
            Refuse("Top", "chooses a gate of a fault tree");
        }

        if (source.GateAvailability is not null && format is FileFormat.OpenPsa or FileFormat.Galileo)
        {
            Refuse("Availability", "is for the gates of a circuit or the links of a graph");
        }

        if (source.Switches.Count > 0 && format != FileFormat.OpenPsa)
        {
            Refuse("Switches", "names house events of Open-PSA");
        }

        if (source.StandardHistograms is not null && format != FileFormat.OpenPsa)
        {
            Refuse("StandardHistograms", "is for Open-PSA");
        }

        if (source.Terminals.Count > 0 && format != FileFormat.GraphML)
        {
            Refuse("Terminals", "names vertices of a graph");
        }

        if (source.VertexAvailability is not null && format != FileFormat.GraphML)
        {
            Refuse("VertexAvailability", "is for the vertices of a graph");
        }

        if (source.EventTrees && format != FileFormat.OpenPsa)
        {
            Refuse("EventTrees", "is for Open-PSA");
        }

        OptionRules.CheckAvailability(source.GateAvailability, source.Place, problems);
        OptionRules.CheckAvailability(source.VertexAvailability, source.Place, problems, "VertexAvailability");
    }

    public static string NameOf(FileFormat format) =>
        format switch
        {
            FileFormat.OpenPsa => "Open-PSA",
            FileFormat.Pla => "PLA",
            _ => format.ToString(),
        };
}
