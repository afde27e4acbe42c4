using System.Text;
using Reliability.Testing;
using static Reliability.Modeling.Tests.Loading.Texts;

namespace Reliability.Modeling.Tests.Loading;

public sealed class ModelFileTests : IDisposable
{
    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void The_format_follows_from_the_content()
    {
        var tree = ModelFile.Load(_files.Write("plant.pla", "<?xml version=\"1.0\"?><!-- <a> -->" + Plant));
        Assert.Equal("plant", tree.Name);
        Near.Equal(NoCooling, tree.Unavailability());

        // Two lives in a row, each with rate 0.5, outlast t = 2 with probability (1 + 1) / e.
        var spare = ModelFile.Load(_files.Write("spare.xml", Galileo), new() { MissionTime = 2 });
        Near.Equal(2 / Math.E, spare.Availability(), 1e-9);

        Assert.Equal(1, ModelFile.Load(_files.Write("gate", Pla), new() { Availability = 1 }).Availability());
    }

    [Fact]
    public void Several_files_or_streams_make_one_model()
    {
        string[] paths = [_files.Write("gates.xml", OpenPsa(Gates)), _files.Write("data.xml", OpenPsa(Data))];
        Near.Equal(0.02, ModelFile.Load(paths, new() { Top = "NoPumps" }).Unavailability());

        var streams = paths.ToDictionary(
            path => Path.GetFileName(path),
            Stream (path) => StreamOf(File.ReadAllText(path))
        );
        Near.Equal(NoCooling, ModelFile.Load(streams).Unavailability());
        Assert.All(streams.Values, stream => Assert.True(stream.CanRead));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Names_survive_every_encoding(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = $"<?xml version=\"1.0\" encoding=\"{name}\"?>" + Plant.Replace("Valve", "Kühler");
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        Assert.Equal("Kühler", ModelFile.Load(new MemoryStream(bytes)).Components[2].Name);
    }

    [Fact]
    public void All_problems_come_at_once_with_their_places()
    {
        var path = _files.Write(
            "plant.xml",
            Plant.Replace("event name=\"A\"/>", "event name=\"X\"/>").Replace("<gate name=\"NoPumps", "<gate name=\"Y")
        );
        var exception = Assert.Throws<ModelException>(() => ModelFile.Load(path));
        Assert.Equal([3, 4], exception.Problems.Select(problem => problem.Line));
        Assert.All(exception.Problems, problem =>
            Assert.Contains($"{path}({problem.Line},{problem.Column}): ", exception.Message)
        );
    }

    [Fact]
    public void Every_bad_event_of_a_dynamic_tree_is_reported()
    {
        const string Tree = """
            toplevel "T";
            "T" or "A" "B" "C" "D";
            "A" lambda=-1;
            "B" prob=2;
            "C" lambda=1;
            "D" lambda=1 shape=2;
            """;
        var exception = Assert.Throws<ModelException>(() => ModelFile.Load(_files.Write("tree.dft", Tree)));
        Assert.Equal([3, 4, 6], exception.Problems.Select(problem => problem.Line));
    }

    [Fact]
    public void Each_file_that_cannot_be_read_is_named()
    {
        string[] paths =
        [
            _files.PathOf("lost.xml"),
            _files.PathOf("."),
            "",
            _files.Write("empty", " "),
            _files.Write("note", "Hello"),
        ];
        var problems = Assert.Throws<ModelException>(() => ModelFile.Load(paths)).Problems;
        Assert.Equal(["REL109", "REL109", "REL109", "REL110", "REL110"], problems.Select(problem => problem.Id));
        Assert.Equal("REL109", Assert.Single(ModelFile.Read(Array.Empty<string>()).Check()).Id);
    }

    [Fact]
    public void No_file_and_no_option_is_passed_over()
    {
        string Refusal(ModelDraft draft) => Assert.Throws<ModelException>(draft.Compile).Message;

        Assert.Contains("one file", Refusal(ModelFile.Read([_files.Write("a", Galileo), _files.Write("b", Plant)])));
        Assert.Contains("Top chooses", Refusal(ModelFile.Read(StreamOf(Pla), new() { Top = "G" })));
        Assert.Contains("Availability is for", Refusal(ModelFile.Read(StreamOf(Plant), new() { Availability = 0.9 })));
        Assert.Contains("Availability is 2", Refusal(ModelFile.Read(StreamOf(Pla), new() { Availability = 2 })));
        Assert.Contains("MissionTime is -1", Refusal(ModelFile.Read(StreamOf(Plant), new() { MissionTime = -1 })));
        Assert.Contains("REL102", Refusal(ModelFile.Read(StreamOf(Plant), new() { Order = ["Valv"] })));
        Assert.Contains("Raise MaxNodes, ", Refusal(ModelFile.Read(StreamOf(Plant), new() { MaxNodes = 1 })));
    }

    [Fact]
    public void Loading_hands_on_warnings_and_leaves_the_review_to_Check()
    {
        var repeated = OpenPsa(Gates + Data + Data);
        var warnings = new List<ModelProblem>();
        var draft = ModelFile.Read(StreamOf(repeated), new() { OnWarning = warnings.Add });
        draft.Compile();
        Assert.Equal(["REL127"], warnings.Select(warning => warning.Id).Distinct());

        var singlePoint = Assert.Single(draft.Check(), problem => problem.Id == "REL003");
        Assert.Equal(ProblemSeverity.Info, singlePoint.Severity);
        Assert.Contains("Valve", singlePoint.Message);
    }

    [Fact]
    public void Progress_is_told_each_stage_and_can_cancel()
    {
        var stages = new List<ModelStage>();
        ModelFile.Load(StreamOf(Plant), new() { Progress = new Watcher(progress => stages.Add(progress.Stage)) });
        Assert.Equal([ModelStage.Reading, ModelStage.Compiling, ModelStage.Checking], stages);

        using var stop = new CancellationTokenSource();
        var options = new ModelFileOptions { Cancellation = stop.Token, Progress = new Watcher(_ => stop.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => ModelFile.Load(StreamOf(Plant), options));
    }

    [CorpusFact]
    public void A_long_compilation_reports_its_steps_and_stops_when_asked()
    {
        using var stop = new CancellationTokenSource();
        var steps = new List<long>();
        var watcher = new Watcher(progress =>
        {
            steps.Add(progress.Steps);
            if (progress.Steps > 1_000_000)
            {
                stop.Cancel();
            }
        });
        var options = new ModelFileOptions { Cancellation = stop.Token, Progress = watcher };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ModelFile.Load(Corpus.PathOf("aralia", "das9701.xml"), options)
        );
        Assert.Equal(steps.Order(), steps);
    }

    private sealed class Watcher(Action<ModelProgress> watch) : IProgress<ModelProgress>
    {
        public void Report(ModelProgress value) => watch(value);
    }
}
