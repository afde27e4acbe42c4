namespace Reliability.Tool.Output;

/// <summary>The file that --report names. Its extension picks the format.</summary>
internal sealed class ReportFile
{
    public const string Extensions = ".html, .json, .csv, .dot or .mmd";

    private readonly OutputFile _file;
    private readonly Func<ModelReport, string> _textOf;

    /// <param name="path">As it was typed.</param>
    /// <param name="inputs">The files that must not be overwritten.</param>
    /// <exception cref="WrongCallException">It cannot be written, or its extension names no format.</exception>
    public ReportFile(string path, string[] inputs)
    {
        _file = new(path, inputs);
        _textOf = Path.GetExtension(_file.Name).ToLowerInvariant() switch
        {
            ".html" or ".htm" => report => report.ToHtml(),
            ".json" => report => report.ToJson(),

            // Without the byte order mark, Excel reads a CSV file in the machine's code page.
            ".csv" => report => '\uFEFF' + report.ToCsv(),
            ".dot" or ".gv" => report => report.Content.Model.StructureToDot(),
            ".mmd" => report => report.Content.Model.StructureToMermaid(),
            _ => throw new WrongCallException($"The extension of '{_file.Name}' names no format. Use {Extensions}."),
        };
    }

    public void Save(ModelReport report, Terminal terminal)
    {
        terminal.Progress("Writing the report");
        terminal.Save(_file, _textOf(report));
    }
}
