using Reliability.Modeling;
using Reliability.Production.Tests.Pictures;

namespace Reliability.Production.Tests.Reports;

public class BrowserTests(Browser browser) : IClassFixture<Browser>
{
    private const string IsVisible = "e.getBoundingClientRect().width > 20 && e.getBoundingClientRect().height > 20";

    /// <summary>A word is cut off by the edge of its picture, or spills out of its box.</summary>
    private const string Spills = """
        (word => (box => word.left < box.left - 1 || word.right > box.right + 1)
            ((e.closest('.node')?.querySelector('rect') ?? e.closest('svg')).getBoundingClientRect()))(e.getBoundingClientRect())
        """;

    [BrowserFact]
    public async Task The_browser_notices_errors_and_requests()
    {
        await browser.OpenAsync("<img src=missing.png><script>console.error('planted')</script>");
        Assert.Contains(browser.Errors, error => error.Contains("planted", StringComparison.Ordinal));
        Assert.Contains(browser.Requests, request => request.EndsWith("/missing.png", StringComparison.Ordinal));
    }

    [BrowserFact]
    public async Task Every_kind_of_model_has_a_clean_page_with_all_its_sections()
    {
        CompiledModel[] drawn = [WrittenDiagram.Model, MixedTree.Model, Backed.Model, Bridge.Model];
        var pages = Examples.Models.Select(model => Examples.Of(model.Name).ToHtml());
        foreach (var page in pages.Concat(drawn.Select(model => Svg.Page(model))))
        {
            await OpenCleanlyAsync(page);
            var filled = await browser.TextsAsync("section", "e.querySelector('svg, table, dd, .gap, .note')");
            Assert.InRange(filled.Length, 8, 20);
            Assert.Empty(await browser.TextsAsync("figure > svg", $"!({IsVisible})"));
            Assert.Empty(
                await browser.TextsAsync(
                    "body",
                    "document.documentElement.scrollWidth > innerWidth || /NaN|Infinity/.test(e.innerHTML)"
                )
            );

            Assert.Empty(await browser.TextsAsync("svg text", Spills));
        }
    }

    [BrowserFact]
    public async Task The_sample_s_page_has_every_figure()
    {
        await OpenCleanlyAsync(Examples.Of("Cooling").ToHtml());
        var figures = await browser.EvaluateAsync(
            "[...document.querySelectorAll('figure')].map(e => e.closest('section').id).join()"
        );
        Assert.Equal("structure,time,time,importance,importance,states,uncertainty,diagram", (string?)figures);
        Assert.Equal(8, (await browser.TextsAsync("#structure .component")).Length);
        Assert.Equal(Report.Cooling.Model.Diagram()!.Count, (await browser.TextsAsync("#diagram .node")).Length);
        Assert.Equal(6, (await browser.TextsAsync("#cut-sets tbody tr")).Length);
        Assert.Equal(
            4,
            (
                await browser.TextsAsync(
                    "#time path",
                    "['#2563a8', '#d9730d'].includes(e.getAttribute('stroke')) && e.getBBox().width > 300"
                )
            ).Length
        );
        Assert.Empty(await browser.TextsAsync(".gap"));

        // A bar of length 1 runs from the label 0 to the label 1.
        var error = await browser.EvaluateAsync(
            """
            (svg => {
                const zero = [...svg.querySelectorAll('text')].find(e => e.textContent == '0'), one = [...svg.querySelectorAll('text')].find(e => e.textContent == '1');
                const bar = [...svg.querySelectorAll('[fill="#2f8559"]')].pop().getBBox();
                return Math.abs(bar.x - zero.getAttribute('x')) + Math.abs(bar.x + bar.width - one.getAttribute('x'));
            })(document.querySelector('#states svg'))
            """
        );
        Assert.InRange((double)error, 0, 1);
    }

    [BrowserFact]
    public async Task Long_names_stay_in_their_boxes_and_a_printed_picture_fits_its_page()
    {
        foreach (var isFaultTree in new[] { true, false })
        {
            var design = new ModelBuilder("Long");
            ModelNode Part(int index)
            {
                var name =
                    $"{string.Concat(Enumerable.Repeat(index % 2 == 0 ? "WM" : "Feed water ", 3 * index))}{index}";
                return isFaultTree ? design.BasicEvent(name, 0.1) : design.Component(name, 0.9);
            }

            var groups = Enumerable.Range(1, 40).Select(Part).Chunk(5).Select(parts => design.KOutOfN(2, parts));
            var top = design.And(groups).Named(new string('W', 300));
            await OpenCleanlyAsync(Svg.Page(design.Build(isFaultTree ? design.TopEvent(top) : top)));
            Assert.Empty(await browser.TextsAsync(".sheet text", Spills));

            // A4 with margins of a centimetre is 718 by 1,047 pixels.
            await browser.EmulatePrintAsync(718, 1_047);
            var misfits = await browser.TextsAsync(
                ".sheet",
                """
                (svg => e.offsetHeight > 1047 || svg.clientWidth > 718 || svg.getScreenCTM().a < 0.78
                    || getComputedStyle(e).breakInside != 'avoid')(e.querySelector('svg'))
                """
            );
            await browser.EmulateScreenAsync();
            Assert.Empty(misfits);
        }
    }

    [BrowserFact]
    public async Task Awkward_names_stay_text()
    {
        const string Title = "</title><script>console.error(3)</script> & \"so\" {0}";
        await OpenCleanlyAsync(Awkward.Model.CreateReport(new() { Title = Title, TimeUnit = "<img src=y>" }).ToHtml());
        Assert.Equal([Title], await browser.TextsAsync("h1"));
        Assert.Equal([Title], await browser.TextsAsync("head title"));
        Assert.Empty(await browser.TextsAsync("script, img"));
        Assert.Equal(Examples.AwkwardNames.Order(), (await browser.TextsAsync("#structure .node title")).Order());
        Assert.Equal(Examples.AwkwardEvents.Order(), (await browser.TextsAsync("#importance td:first-child")).Order());
        Assert.Equal(Examples.AwkwardEvents.Order(), (await browser.TextsAsync("#cut-sets bdi")).Order());
        Assert.Contains("ポンプ故障", await browser.TextsAsync("#importance svg text"));
    }

    private async Task OpenCleanlyAsync(string html)
    {
        var address = await browser.OpenAsync(html);
        Assert.Empty(browser.Errors);
        Assert.Equal([address], browser.Requests.Where(request => request != "data:,"));
    }
}
