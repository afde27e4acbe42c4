using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tool.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void A_converted_file_gives_the_probability_of_the_original()
    {
        var tree = _desk.Write("vote.dft", "toplevel T; T 2of3 A B C; A lambda=1e-3; B lambda=1e-3; C prob=0.5;");
        var converted = _desk.PathOf("vote.xml");
        Assert.Equal("", Desk.Run("convert", tree, "--to", "open-psa", "-o", converted).Text);
        Assert.Equal(File.ReadAllText(converted), Desk.Run("convert", tree, "--to", "open-psa").Text);

        // With C at one half, two of three fail as often as A does.
        Near.Equal(
            Models.FailsBy(1e-3, 100),
            Desk.Run(converted, "--time", "100", "--format", "json").Figure("unavailability")
        );
    }

    [Fact]
    public void The_class_is_the_library_s_with_the_top_and_the_time_of_the_call()
    {
        var tree = _desk.Write("cooling.xml", Models.Cooling);
        var expected = ModelFile
            .Read(
                tree,
                new()
                {
                    Top = "NoPump",
                    MissionTime = 24,
                    OnWarning = _ => { },
                }
            )
            .ToCSharp();
        Assert.Equal(expected, Desk.Run("convert", tree, "--to", "csharp", "--top", "NoPump", "--time", "24").Text);
        Assert.Contains("MissionTime = 24", expected);
    }

    [Fact]
    public void What_a_format_cannot_hold_is_refused_and_leaves_no_file()
    {
        var tree = _desk.Write("spare.dft", Models.ColdSpare);
        Desk.Run("convert", tree, "--to", "open-psa", "--output", _desk.PathOf("spare.xml")).AssertFails(1, "REL137");
        Assert.Equal(["spare.dft"], _desk.Names);
    }

    [Fact]
    public void Event_trees_are_not_dropped_in_silence() =>
        Desk.Run("convert", _desk.Write("plant.xml", SequenceTests.Plant), "--to", "csharp").AssertFails(1, "REL137");

    [Fact]
    public void The_target_is_required_and_the_input_is_never_replaced()
    {
        var tree = _desk.Write("cooling.xml", Models.Cooling);
        Desk.Run("convert", tree).AssertFails(2, "--to");
        Desk.Run("convert", tree, "--to", "open-psa", "--output", tree).AssertFails(2, "also an input");
    }
}
