using System.Net;

namespace Reliability.Production.Tests.Reports;

public partial class SourceTests
{
    [Fact]
    public void A_report_shows_the_source_of_a_written_block_as_text()
    {
        const string Source = "Nodes.Count(up => !up) < 2";
        var html = Counted.Model.CreateReport().ToHtml();
        Assert.DoesNotContain(Source, html);
        Assert.Contains($"<pre>{Source}\n</pre>", WebUtility.HtmlDecode(html));
        Assert.Contains("Nodes.Count(up", Counted.Model.StructureToDot());
    }

    [ReliabilityModel]
    private sealed partial class Counted
    {
        [Component(Availability = 0.9, Count = 3)]
        public partial bool[] Nodes { get; }

        [Structure]
        public bool Works => Nodes.Count(up => !up) < 2;
    }
}
