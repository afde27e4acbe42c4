using Microsoft.VisualBasic.FileIO;

namespace Reliability.Production.Tests.Reports;

internal static class Csv
{
    /// <summary>The rows as the framework's own parser reads them.</summary>
    public static List<string[]> Read(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","], TrimWhiteSpace = false };
        var rows = new List<string[]>();
        while (parser.ReadFields() is { } row)
        {
            Assert.Equal(5, row.Length);
            rows.Add(row);
        }

        return rows;
    }
}
