using Microsoft.CodeAnalysis;
using Reliability.Core.Storage;
using Reliability.Generators.Hosting;
using Reliability.Testing;

namespace Reliability.Tests.Meaning;

public class WorkingLevelTests
{
    private const string Output = "public enum Output { None, Half = 50, Full = 100 }";

    private const string Pump = "[Component(Availability = 0.9)] public partial bool Pump { get; set; }";

    private const string Line = """
        [ReliabilityModel]
        public partial class Line
        {
            [Component(Probabilities = [0.1, 0.2, 0.7])] public partial Output Pump { get; set; }
            [Structure(Level = Output.Full)] public Output Flow => Pump;
            [Derivative(nameof(Pump), Change = SystemChange.FallsBelow)] public static partial LogicDerivative Falls { get; }
        }
        """;

    [Fact]
    public async Task A_worst_value_that_cannot_occur_is_told_and_a_pinned_level_mends_it()
    {
        var source =
            $"{Output} [ReliabilityModel] partial class M {{ {Pump} [Structure] public Output Flow => Pump ? Output.Full : Output.Half; }}";
        var before = await Reviewed.OfAsync(source);
        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(before.With("REL013")).Severity);
        Assert.Contains("is never None, so its worst state, Half, counts as failed", before.MessageOf("REL013"));
        Near.Equal(0.9, before.Run.Load().Single().Availability());

        var after = await Reviewed.OfAsync(source.Replace("[Structure]", "[Structure(Level = Output.Half)]"));
        Assert.Empty(after.All);
        var model = after.Run.Load().Single();
        Assert.Equal([1, 0], [model.Availability(), model.Unavailability()]);
    }

    [Fact]
    public async Task Other_doubtful_levels_are_told()
    {
        var reviewed = await Reviewed.OfAsync(
            $$"""
            {{Output}}
            public enum Status { Unknown, Failed, Ok }
            [ReliabilityModel] partial class A { {{Pump}} [Structure] int W => Pump ? 100 : 50; } // REL013
            [ReliabilityModel] partial class B
            {
                [Component(States = 4)] public partial int N { get; }
                [Structure] int W => N - 2; // REL013
            }
            [ReliabilityModel] partial class C { [Structure, Component] public partial Status S { get; } } // REL013
            [ReliabilityModel] partial class D { {{Pump}} [Structure] int W => Pump ? 100 : 0; }
            [ReliabilityModel] partial class E { {{Pump}} [Structure] Output W => Pump ? Output.Full : Output.None; }
            [ReliabilityModel] partial class F { {{Pump}} [Structure(Level = 100)] int W => Pump ? 100 : 50; }
            """
        );
        reviewed.AssertMarkedLines("REL013");
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    public void Every_default_is_the_pinned_level(int? straightLineTerms)
    {
        int[] levels = [-5, 0, 1, 2, 3, 4, 5];
        var sources = levels.Select(
            (level, index) =>
                $$"""
                    [ReliabilityModel(MissionTime = 10)] public partial class M{{index}}
                    {
                        [Component(Mttf = 20, Mttr = 5), Uncertain(ErrorFactor = 2, Of = "Mttf")] public partial bool A { get; set; }
                        [Component(Mttf = 30, Mttr = 5)] public partial bool B { get; set; }
                        [Structure(Level = {{level}})] public int W => (A ? 2 : 0) + (B ? 3 : 0);
                        public static double[] Generated()
                        {
                            double[] batch = new double[1], gradient = new double[2];
                            Availability(new Batch(1), batch);
                            Gradient(gradient);
                            return [Availability(), Unavailability(), AvailabilityAt(10), batch[0], .. gradient];
                        }
                    }
                    """
        );
        var project = (new UserProject([.. sources]) { StraightLineTerms = straightLineTerms }).Load();

        static double Up(double mttf) => 1 - (5 / (mttf + 5) * (1 - Math.Exp(-10 * ((1 / mttf) + 0.2))));
        foreach (var (index, level) in levels.Index())
        {
            double Works(double a, double b) =>
                (0 >= level ? (1 - a) * (1 - b) : 0)
                + (2 >= level ? a * (1 - b) : 0)
                + (3 >= level ? (1 - a) * b : 0)
                + (a * b);

            var (a, b) = (Up(20), Up(30));
            var up = Works(a, b);
            double[] expected = [up, 1 - up, up, up, Works(1, b) - Works(0, b), Works(a, 1) - Works(a, 0)];
            var generated = project.Call<double[]>($"M{index}", "Generated");
            Assert.All(expected.Zip(generated), pair => Assert.Equal(pair.First, pair.Second, 1e-12));

            var model = project.Model($"M{index}").Model;
            Assert.Equal(model.States.First(state => state >= level), model.LowestWorkingState);
            Assert.Equal(Figures(model, model.LowestWorkingState), Figures(model, default));
        }
    }

    [Fact]
    public async Task Requirements_findings_and_derivatives_use_the_pinned_level()
    {
        var reviewed = await Reviewed.OfAsync(Output, "[Require(Availability = 0.8)]" + Line);
        Assert.Contains("at level Full is 0.7", reviewed.MessageOf("REL004"));
        Assert.Contains("its drop to Half alone takes the system below Full", reviewed.MessageOf("REL003"));

        var line = reviewed.Run.Load().Single();
        Assert.Equal(1, ((LogicDerivative)line.Type.GetProperty("Falls")!.GetValue(null)!).TruthDensity);
        Assert.Equal(1, line.Model.Derivative("Pump", 2, 1, SystemChange.FallsToAtMost).TruthDensity);
        Assert.Equal(0, line.Model.Derivative("Pump", 1, 0, SystemChange.FallsBelow).TruthDensity);
    }

    [Fact]
    public async Task The_pinned_level_holds_for_components_that_share_a_crew()
    {
        var reviewed = await Reviewed.OfAsync(
            """
            [ReliabilityModel, RepairCrew(nameof(Units), Size = 1), Require(Availability = 0.9)] partial class M
            {
                [Component(FailureRate = 1, RepairRate = 10, Count = 2)] public partial bool[] Units { get; }
                [Structure(Level = 2), Sum(nameof(Units))] public partial int Running { get; }
            }
            """
        );

        // In the long run, two, one and no units run in the proportion 1 : 0.2 : 0.02.
        var model = reviewed.Run.Load().Single();
        Near.Equal(1 / 1.22, model.Availability(), 1e-9);
        Near.Equal(0.5, model.Model.MttfWithRepair(), 1e-9);
        Assert.Contains("at level 2 is 0.8196", reviewed.MessageOf("REL004"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_subsystem_works_from_its_level_where_a_bool_is_needed(bool fromLibrary)
    {
        const string Users = """
            [ReliabilityModel] public partial class Either
            {
                [Subsystem(Count = 2)] public partial Line[] Lines { get; }
                [Structure, Parallel(nameof(Lines))] public partial bool Works { get; }
                public static bool AtHalf()
                { var now = new Either(); now.Lines[0].Pump = now.Lines[1].Pump = Output.Half; return now.Works; }
            }
            [ReliabilityModel] public partial class Net
            {
                [Subsystem, Link("s", "t")] public partial Line Wire { get; }
                [Structure, Connected("s", "t")] public partial bool Works { get; }
                public static bool AtHalf() { var now = new Net(); now.Wire.Pump = Output.Half; return now.Works; }
            }
            [ReliabilityModel] public partial class Unpinned
            {
                [Subsystem] public partial Line Only { get; } // REL117
                [Structure] public Output Flow => Only.Flow;
            }
            [ReliabilityModel] public partial class Pinned
            {
                [Subsystem] public partial Line Only { get; }
                [Structure(Level = Output.Full)] public Output Flow => Only.Flow;
            }
            """;
        byte[][] library = fromLibrary ? [new UserProject(Output, Line).Generate().Emit()] : [];
        var user = fromLibrary ? new UserProject(Users) : new UserProject(Users, Output, Line);
        var reviewed = await Reviewed.OfAsync(
            user with
            {
                References = [.. library.Select(image => MetadataReference.CreateFromImage(image))],
            }
        );
        reviewed.AssertMarkedLines("REL117");
        Assert.Empty(reviewed.With("REL002"));

        var project = reviewed.Run.Load(library);
        string[] models = ["Either", "Net", "Unpinned", "Pinned"];
        Near.Equal([0.91, 0.7, 0.9, 0.7], [.. models.Select(name => project.Model(name).Availability())]);
        Assert.False(project.Call<bool>("Either", "AtHalf"));
        Assert.False(project.Call<bool>("Net", "AtHalf"));
    }

    [Theory]
    [InlineData("[Structure(Level = 1)] bool W => Pump;", "takes no Level")]
    [InlineData(
        "[Structure(Level = 1)] Output W => Pump ? Output.Full : Output.None;",
        "a member of the structure's enum"
    )]
    [InlineData(
        "[Structure(Level = DayOfWeek.Sunday)] Output W => Pump ? Output.Full : Output.None;",
        "a member of the structure's enum"
    )]
    [InlineData("[Structure(Level = 0.5)] int W => Pump ? 1 : 0;", "must be an int")]
    [InlineData(
        "[Structure(Level = Output.Full)] Output W => Pump ? Output.Half : Output.None;",
        "never reaches its Level, Full"
    )]
    [InlineData("[Structure(Level = 1)] int W => 0;", "never reaches its Level, 1")]
    public void A_level_that_does_not_fit_is_an_error(string structure, string says)
    {
        var run = new UserProject($"{Output} [ReliabilityModel] partial class M {{ {Pump} {structure} }}").Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal("REL107", error.Id);
        Assert.Contains(says, error.GetMessage(null));
    }

    [Fact]
    public void Only_a_pinned_level_is_stored_and_its_reader_checks_it()
    {
        var compilation = new UserProject(Output, Line).Generate().Output;
        var model = ReviewCache.ModelOf(compilation.GetTypeByMetadataName("Line")!, compilation, [], default)!;
        StoredBytes With(int? level) =>
            new StoredTables(
                model.Structure,
                model.Body.Description with
                {
                    WorkingLevel = level,
                },
                model.Body.Data
            ).Write();

        Assert.Equal(StoredBytes.FirstVersion, With(null).Version);
        Assert.Equal(50, StoredTables.Read(With(50)).Description.WorkingLevel);
        Assert.Throws<InvalidDataException>(() => StoredTables.Read(With(101)));
        Assert.Throws<NewerFormatException>(() =>
            new SectionReader(With(50), SectionKind.Diagrams, SectionKind.Names, SectionKind.Laws)
        );
    }

    [Fact]
    public async Task A_subsystem_that_is_not_read_at_its_own_mission_time_is_told()
    {
        const string Holds = "{ [Subsystem] public partial Part P { get; } [Structure] bool W => P.A; }";
        var reviewed = await Reviewed.OfAsync(
            $$"""
            [ReliabilityModel(MissionTime = 10)] partial class Part
            {
                [Structure, Component(Mttf = 20, Mttr = 5)] public partial bool A { get; }
            }
            [ReliabilityModel] partial class LongRun {{Holds}} // REL018
            [ReliabilityModel(MissionTime = 3)] partial class Sooner {{Holds}} // REL018
            [ReliabilityModel(MissionTime = 10)] partial class Mended {{Holds}}
            """
        );
        reviewed.AssertMarkedLines("REL018");
        var project = reviewed.Run.Load();
        Near.Equal(project.Model("Part").Availability(), project.Model("Mended").Availability());
    }

    private static string[] Figures(CompiledModel model, SystemLevel level)
    {
        var live = model.CreateLiveState();
        live.Set("A", 0);
        object[] figures =
        [
            model.Mttf(level),
            model.MttfWithRepair(level),
            model.AverageUnavailability(0, 10, level),
            model.FailureFrequency(level),
            model.StateFrequency(level),
            string.Join(' ', model.MinimalCutSets(level)),
            string.Join(' ', model.Importance(null, level).Select(row => row.Birnbaum)),
            model.Formula(FormulaKind.Availability, level),
            model.Uncertainty(new() { Trials = 8, Level = level }).Mean,
            live.Works(level),
            live.FailureProbability(1, level),
        ];
        return [.. figures.Select(figure => figure.ToString()!)];
    }
}
