using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Core.Storage;
using Reliability.Testing;

namespace Reliability.Tests.Files;

public class LabelTests
{
    private const string Labelled = """
        <opsa-mef>
          <label>The plant</label>
          <define-fault-tree name="Cooling">
            <label>Loss of cooling</label>
            <attributes><attribute name="revision" value="7"/></attributes>
            <define-gate name="top">
              <label>No flow</label>
              <attributes><attribute name="page" value="3"/></attributes>
              <and><event name="pump"/><event name="valve"/><event name="summer"/></and>
            </define-gate>
            <define-basic-event name="pump">
              <label>Pump &lt;A&gt; fails
                <![CDATA[</remarks> */ & stays down]]></label>
              <attributes>
                <attribute name="room" value="101"/>
                <attribute name="source" value="NUREG"/>
                <attribute name="source" value="OREDA"/>
                <attribute value="nameless"/>
              </attributes>
              <float value="0.1"/>
            </define-basic-event>
            <define-basic-event name="valve"><label/><float value="0.2"/></define-basic-event>
            <define-house-event name="summer"><label>Hot weather</label><constant value="true"/></define-house-event>
          </define-fault-tree>
        </opsa-mef>
        """;

    [Fact]
    public void Events_gates_and_the_model_keep_their_labels_and_attributes()
    {
        var model = FileModels.Of(Labelled).Load();

        var pump = model.Component("pump");
        Assert.Equal("Pump <A> fails </remarks> */ & stays down", pump.Label);
        Assert.Equal(new Dictionary<string, string> { ["room"] = "101", ["source"] = "NUREG; OREDA" }, pump.Attributes);
        Assert.Null(model.Component("valve").Label);
        Assert.Empty(model.Component("valve").Attributes);
        Assert.Equal(("No flow", "3"), (model.Top.Block!.Label, model.Top.Block.Attributes["page"]));
        Assert.Equal("Hot weather", model.Blocks.Single(block => block.Name == "summer").Label);
        Assert.Equal(("Loss of cooling", "7"), (model.Label, model.Attributes["revision"]));
        Assert.Equal(0.1 * 0.2, model.Unavailability(), 1e-15);
    }

    [Fact]
    public void A_fault_tree_without_a_label_takes_that_of_its_file()
    {
        var text = FileModels.Tree("<event name='a'/>").Replace("<opsa-mef>", "<opsa-mef><label>All</label>");
        Assert.Equal("All", FileModels.Of(text).Load().Label);
    }

    [Fact]
    public void An_exported_definition_keeps_them()
    {
        var body = FileModels.Of(Labelled).Read().Body!;
        var exported = new ExportedModel(body, new("bool", body.Description.StructureType), null, false);
        Assert.Equal(body.Description, ExportedModel.Read(exported.Write()).Body.Description);
    }

    [Fact]
    public void A_file_without_any_keeps_the_first_format()
    {
        var body = FileModels.Of(FileModels.Tree("<event name='a'/>")).Read().Body!;
        var exported = new ExportedModel(body, new("bool", body.Description.StructureType), null, false);
        Assert.Equal(StoredBytes.FirstVersion, exported.Write().Version);
    }

    [Fact]
    public void They_stay_text_in_doc_comments_and_reach_a_model_that_contains_the_tree()
    {
        const string Tree = """[ReliabilityModel, OpenPsa("model.xml")] public partial class Cooling;""";
        const string Site = """
            [ReliabilityModel]
            public partial class Site
            {
                [Subsystem] public partial Cooling North { get; }
                [TopEvent, Parallel(nameof(North))] public partial bool Fails { get; }
            }
            """;
        var run = new UserProject(Tree).WithFile("model.xml", Labelled).Generate();

        const string Remarks =
            "/// <remarks>Pump &lt;A&gt; fails &lt;/remarks&gt; */ &amp; stays down<br/>room: 101<br/>source: NUREG; OREDA</remarks>";
        Assert.Contains(Remarks, run.GeneratedCode, StringComparison.Ordinal);

        var library = run.Emit();
        var user = new UserProject(Site) { References = [MetadataReference.CreateFromImage(library)] };
        var site = user.Generate().Load(library).Model("Site").Model;
        Assert.Equal("101", site.Component("North.pump").Attributes["room"]);
    }
}
