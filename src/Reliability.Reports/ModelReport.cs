using Reliability.Reports.Formats;
using Reliability.Reports.Html;
using Reliability.Reports.Results;

namespace Reliability;

/// <summary>
/// A model's inputs, findings and requirements with the results of all its analyses, ready to be written. An analysis
/// that is undefined or too large gives its reason instead.
/// </summary>
public sealed class ModelReport
{
    internal ModelReport(ReportContent content) => Content = content;

    internal ReportContent Content { get; }

    /// <summary>One page with tables and pictures. It has no script and loads nothing.</summary>
    public string ToHtml() => Page.Write(Content);

    /// <summary>The results with all their digits, under a <c>formatVersion</c>.</summary>
    public string ToJson() => JsonFormat.Write(Content);

    /// <summary>The results as one table with the columns section, item, state, measure and value.</summary>
    public string ToCsv() => CsvFormat.Write(Content);
}
