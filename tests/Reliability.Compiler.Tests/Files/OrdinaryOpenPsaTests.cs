using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Testing;
using static Reliability.Compiler.Tests.Files.FileSet;

namespace Reliability.Compiler.Tests.Files;

public class OrdinaryOpenPsaTests
{
    private const string Both = "<and><basic-event name='Fan'/><event name='Pump'/></and>";
    private const string Dark = $"<define-gate name='Dark'>{Both}</define-gate>";
    private const string Fan = "<define-basic-event name='Fan'><float value='0.2'/></define-basic-event>";
    private const string Pump = "<define-basic-event name='Pump'><float value='0.3'/></define-basic-event>";
    private const string Time = "<system-mission-time/>";

    [Fact]
    public void Events_that_are_only_used_get_their_data_at_run_time()
    {
        var model = Xml(Dark).Load("REL125");
        Assert.Throws<InvalidOperationException>(() => model.Unavailability());
        var p = model.CreateProbabilities();
        p.Set("Fan", 0.5);
        p.Set("Pump", 0.25);
        Near.Equal(0.125, model.Unavailability(p));
        Assert.Contains("'Fan', 'Pump'", Xml(Dark).Read().Problems[0].Message);
    }

    [Fact]
    public void An_undefined_event_is_one_event_in_every_tree_and_a_slip_gets_a_hint()
    {
        var trees = Xml(
            "<define-fault-tree name='A'><define-gate name='X'><or><gate name='Y'/><event name='Pmup'/></or></define-gate></define-fault-tree>"
                + $"<define-fault-tree name='B'><define-gate name='Y'><event name='Pmup'/></define-gate></define-fault-tree>{Pump}"
        );
        Assert.Single((trees with { Top = "X" }).Load("REL125").Components);
        Assert.Contains("'Pmup' (did you mean 'Pump'?)", trees.Read().Problems[0].Message);
    }

    [Theory]
    [InlineData("<gate name='Lost'/>")]
    [InlineData("<house-event name='Lost'/>")]
    [InlineData("<basic-event name='T.Lost'/>")]
    public void Other_undefined_names_stay_errors(string reference)
    {
        var tree = Xml(
            $"<define-fault-tree name='T'><define-gate name='G'>{reference}</define-gate></define-fault-tree>"
        );
        Assert.Equal(ProblemKind.UnknownName, tree.Error().Kind);
    }

    [Theory]
    [InlineData("<include file='data/d.xml'/>", $"<opsa-mef><model-data>{Fan}{Pump}</model-data></opsa-mef>")]
    [InlineData("<model-data><include file='data\\d.xml'/></model-data>", $"<?xml version='1.0'?>{Fan}\n{Pump}")]
    [InlineData("<include href='data/d.xml'/>", $"<!DOCTYPE opsa-mef><opsa-mef>{Fan}{Pump}</opsa-mef>")]
    [InlineData("<include file='data/d.xml'/>", $"<opsa-mef>{Fan}<include file='p.xml'/></opsa-mef>")]
    [InlineData(
        "<include file='data/d.xml'/><include file='data/d.xml'/>",
        $"<define-fault-tree name='D'>{Fan}{Pump}</define-fault-tree>"
    )]
    public void The_standard_s_include_loads_a_file(string include, string data) =>
        Near.Equal(0.06, Xml(Dark + include).With("data/d.xml", data).With("data/p.xml", Pump).Load().Unavailability());

    [Fact]
    public void An_entity_includes_one_of_the_model_s_files_and_no_other()
    {
        const string Declarations =
            "<!-- <!ENTITY f SYSTEM 'old.xml'> --><!ENTITY f SYSTEM 'f.xml'><!ENTITY p SYSTEM \"p.xml\">";
        const string Text = $"<!DOCTYPE opsa-mef [{Declarations}]><opsa-mef>{Dark}\n &f;\n &p;</opsa-mef>";
        var files = new FileSet(FileFormat.OpenPsa, ("t.xml", Text), ("f.xml", Fan));
        Near.Equal(0.06, files.With("p.xml", Pump).Load().Unavailability());
        Assert.Equal(ProblemKind.MissingFile, files.Error().Kind);
    }

    [Fact]
    public void An_include_of_itself_is_refused() =>
        Assert.Equal(ProblemKind.Cycle, Xml("<include file='t.xml'/>").Error().Kind);

    [Theory]
    [InlineData("", true)]
    [InlineData("<float value='0.20'/>", true)]
    [InlineData("<float value='0.2'/>", false)]
    [InlineData("<float value='0.9'/>", false, "REL127")]
    public void A_member_of_a_group_may_have_a_definition(string own, bool comesFirst, params string[] ids)
    {
        var definition = $"<define-basic-event name='Fan'>{own}</define-basic-event>";
        var group = Group("beta-factor", "Fan Pump", "<factor><float value='0.25'/></factor>");
        var model = Xml(Dark + (comesFirst ? definition + group : group + definition)).Load(ids);
        Near.Equal(0.05 + (0.95 * 0.15 * 0.15), model.Unavailability());
        Assert.Equal(3, model.Components.Count);
    }

    [Theory]
    [InlineData("beta-factor", "Fan Pump Other")]
    [InlineData("mgl", "Fan Pump")]
    public void A_group_s_factor_may_be_written_for_level_2(string model, string members)
    {
        var group = Group(model, members, "<factor level='2'><float value='0.25'/></factor>");
        Near.Equal(0.05 + (0.95 * 0.15 * 0.15), Xml(Dark + group).Load().Unavailability());
    }

    [Theory]
    [InlineData(Both, $"<formula>{Both}</formula>")]
    [InlineData("<event name='Pump'/>", "<formula><formula><event name='Pump'/></formula></formula>")]
    [InlineData("<and>", "<and><true/><not><false/></not><bool value='true'/>")]
    [InlineData(
        "</and></define-gate>",
        "<event name='H'/></and></define-gate><define-house-event name='H'><true/></define-house-event>"
    )]
    [InlineData("</define-gate>", "</define-gate><define-gate name='Never'><false/></define-gate>")]
    [InlineData("and>", "AND>")]
    [InlineData(Both, "<vote min='2'><event name='Fan'/><event name='Pump'/></vote>")]
    [InlineData("<float value='0.2'/>", "<expression><constant value='0.2'/></expression>")]
    [InlineData("<float value='0.2'/>", "<ite><true/><float value='0.2'/><false/></ite>")]
    [InlineData("<opsa-mef>", "<?xml version='1.1'?><opsa-mef>")]
    public void Dialects_give_the_same_result(string plain, string dialect)
    {
        var text = $"<opsa-mef>{Dark}{Fan}{Pump}</opsa-mef>".Replace(plain, dialect, StringComparison.Ordinal);
        Near.Equal(0.06, new FileSet(FileFormat.OpenPsa, ("t.xml", text)).Load().Unavailability());
    }

    [Fact]
    public void The_standard_s_other_forms_of_two_laws_are_read()
    {
        var repairable = OneEvent($"<exponential>{Floats("0 0.01 0.03")}{Time}</exponential>");
        Near.Equal(0.25 * (1 - Math.Exp(-4)), repairable.Load().Unavailability());
        Near.Equal(
            1 - Math.Exp(-0.25),
            OneEvent($"<weibull>{Floats("200 2")}{Time}</weibull>").Load().Unavailability()
        );
        Assert.Contains("takes 4", OneEvent($"<Weibull>{Floats("200 2 5")}</Weibull>").Error().Message);
    }

    [Fact]
    public void A_definition_may_be_repeated_but_not_changed()
    {
        Near.Equal(0.06, Xml(Dark + Fan + Pump + Fan).Load("REL127").Unavailability());
        var changed = Fan.Replace("0.2", "0.4", StringComparison.Ordinal);
        Assert.Contains("already defined", Xml(Dark + Fan + Pump + changed).Error().Message);

        static string Tree(string name, string rate) =>
            $"<define-fault-tree name='{name}'><define-parameter name='q' role='private'>{Floats(rate)}</define-parameter>"
            + "<define-basic-event name='Fan'><parameter name='q'/></define-basic-event></define-fault-tree>";
        Assert.Contains("already defined", Xml(Dark + Pump + Tree("A", "0.1") + Tree("B", "0.2")).Error().Message);
    }

    [Fact]
    public void The_advised_top_is_one_that_no_tree_uses()
    {
        var trees = Xml(
            $"<define-fault-tree name='Air'>{Dark}</define-fault-tree><define-fault-tree name='Site'>"
                + $"<define-gate name='Down'><or><gate name='Dark'/><event name='Fan'/></or></define-gate></define-fault-tree>{Fan}{Pump}"
        );
        var advised = trees.Error().Message.Split('"')[1];
        Near.Equal(0.2, (trees with { Top = advised }).Load().Unavailability());
    }

    [Fact]
    public void A_histogram_is_read_either_way_and_warns_until_one_is_chosen()
    {
        var file = OneEvent(
            $"<histogram>{Floats("0")}<bin>{Floats("0.2 0.01")}</bin><bin>{Floats("0.8 0.03")}</bin></histogram>"
        );
        Near.Equal(0.4, file.Load("REL126").Unavailability());
        Assert.Matches(@"mean 0\.4:.* gives 0\.025\.", file.Read().Problems[0].Message);
        Near.Equal(0.4, (file with { StandardHistograms = false }).Load().Unavailability());
        Near.Equal(0.025, (file with { StandardHistograms = true }).Load().Unavailability());
    }

    [Fact]
    public void By_the_standard_a_trial_draws_a_bin_by_its_width()
    {
        var uniform = $"<uniform-deviate>{Floats("0.5 0.7")}</uniform-deviate>";
        var bins = $"<bin>{Floats("150 0.3")}</bin><bin>{Floats("180 0.1")}</bin><bin>{Floats("200")}{uniform}</bin>";
        var file = OneEvent($"<histogram>{Floats("100")}{bins}</histogram>") with { StandardHistograms = true };
        var model = file.Load();
        Near.Equal(0.15 + 0.03 + 0.12, model.Unavailability());

        var result = model.Uncertainty(new() { Trials = 4_000, MaxThreads = 1 });
        Near.Equal(0.1, result.Quantile(0.27));
        Near.Equal(0.3, result.Quantile(0.33));
        Near.Equal(0.3, result.Quantile(0.77));
        Assert.InRange(result.Quantile(0.9), 0.58, 0.62);
    }

    private static string Floats(string numbers) =>
        string.Concat(numbers.Split(' ').Select(number => $"<float value='{number}'/>"));

    private static FileSet OneEvent(string expression) =>
        Xml(
            $"<define-gate name='G'><event name='E'/></define-gate><define-basic-event name='E'>{expression}</define-basic-event>"
        );

    private static string Group(string model, string members, string factor)
    {
        var listed = string.Concat(members.Split(' ').Select(member => $"<basic-event name='{member}'/>"));
        var parts = $"<members>{listed}</members><distribution>{Floats("0.2")}</distribution>{factor}";
        return $"<define-CCF-group name='Room' model='{model}'>{parts}</define-CCF-group>";
    }
}
