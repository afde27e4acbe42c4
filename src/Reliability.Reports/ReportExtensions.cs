using System.Text;
using Reliability.Reports.Formats;
using Reliability.Reports.Pictures;
using Reliability.Reports.Results;

namespace Reliability;

/// <summary>Reports on a model, and exports its structure.</summary>
public static class ReportExtensions
{
    /// <summary>Writes a report, replacing any file that is there.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">Its extension picks the format: .html, .json or .csv for the results, .dot or .mmd for the structure.</param>
    /// <param name="options">What the report is about, and how much it shows.</param>
    /// <param name="cancellationToken">Stops the work between analyses.</param>
    public static void WriteReport(
        this CompiledModel model,
        string path,
        ReportOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var text = extension switch
        {
            ".html" or ".htm" => model.CreateReport(options, cancellationToken).ToHtml(),
            ".json" => model.CreateReport(options, cancellationToken).ToJson(),
            ".csv" => model.CreateReport(options, cancellationToken).ToCsv(),
            ".dot" or ".gv" => model.StructureToDot(),
            ".mmd" => model.StructureToMermaid(),
            _ => throw new ArgumentException(
                $"The extension of '{path}' names no format. Use .html, .json, .csv, .dot or .mmd.",
                nameof(path)
            ),
        };

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);

        // Without the byte order mark, Excel reads a CSV file in the machine's code page.
        File.WriteAllText(path, text, new UTF8Encoding(encoderShouldEmitUTF8Identifier: extension == ".csv"));
    }

    /// <summary>Runs the analyses once, for a report that is wanted as text or in several formats.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">What the report is about, and how much it shows.</param>
    /// <param name="cancellationToken">Stops the work between analyses.</param>
    public static ModelReport CreateReport(
        this CompiledModel model,
        ReportOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        if (options.Fault is { } fault)
        {
            throw new ArgumentException(fault, nameof(options));
        }

        return new(new Analyst(model, options, cancellationToken).Run());
    }

    /// <summary>All the blocks and components under the structure, in the DOT language of Graphviz.</summary>
    public static string StructureToDot(this CompiledModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return GraphFormats.Dot(model.Name, StructureGraph.Whole(model));
    }

    /// <summary>All the blocks and components under the structure, as a Mermaid flowchart.</summary>
    public static string StructureToMermaid(this CompiledModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return GraphFormats.Mermaid(StructureGraph.Whole(model));
    }
}
