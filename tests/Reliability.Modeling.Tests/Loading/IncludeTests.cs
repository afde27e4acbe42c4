using Reliability.Testing;
using static Reliability.Modeling.Tests.Loading.Texts;

namespace Reliability.Modeling.Tests.Loading;

public sealed class IncludeTests : IDisposable
{
    private readonly Sandbox _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("data.xml", "model/data.xml")]
    [InlineData("parts\\data.xml", "model/parts/data.xml")]
    [InlineData("../model/data.xml", "model/data.xml")]
    [InlineData("my%20data.xml", "model/my data.xml")]
    public void A_file_includes_what_lies_under_its_folder(string href, string path)
    {
        _files.Write(path, OpenPsa(Data));
        Near.Equal(NoCooling, ModelFile.Load(_files.Write("model/plant.xml", Including(href))).Unavailability());
    }

    [Theory]
    [InlineData("../data.xml")]
    [InlineData("..\\data.xml")]
    [InlineData("%2E%2E/data.xml")]
    [InlineData("../model-old/data.xml")]
    public void A_file_outside_is_refused_until_its_folder_is_allowed(string href)
    {
        _files.Write("data.xml", OpenPsa(Data));
        _files.Write("model-old/data.xml", OpenPsa(Data));
        var plant = _files.Write("model/plant.xml", Including(href));

        var problem = Assert.Single(ModelFile.Read(plant).Check());
        Assert.Equal(("REL138", plant, 2), (problem.Id, problem.File, problem.Line));
        Near.Equal(NoCooling, ModelFile.Load(plant, new() { IncludeFolder = _files.PathOf(".") }).Unavailability());
    }

    [Fact]
    public void The_refusal_of_an_absolute_path_does_not_tell_whether_it_exists()
    {
        var plant = _files.Write("model/plant.xml", Including(_files.PathOf("data.xml")));
        var without = Assert.Single(ModelFile.Read(plant).Check());
        _files.Write("data.xml", OpenPsa(Data));
        var with = Assert.Single(ModelFile.Read(plant).Check());
        Assert.Equal("REL138", with.Id);
        Assert.Equal(without.Message, with.Message);
    }

    [Fact]
    public void Links_are_followed_within_the_folder_but_not_out_of_it()
    {
        // Windows lets only some users make links.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        _files.Write("secret/data.xml", OpenPsa(Data));
        _files.Write("model/own/data.xml", OpenPsa(Data));
        File.CreateSymbolicLink(_files.PathOf("model/file.xml"), "../secret/data.xml");
        File.CreateSymbolicLink(_files.PathOf("model/loop.xml"), "loop.xml");
        File.CreateSymbolicLink(_files.PathOf("model/indirect.xml"), "out/../secret/data.xml");
        Directory.CreateSymbolicLink(_files.PathOf("model/out"), _files.PathOf("secret"));
        Directory.CreateSymbolicLink(_files.PathOf("model/in"), "own");
        Directory.CreateSymbolicLink(_files.PathOf("alias"), "model");
        ModelDraft Read(string href) => ModelFile.Read(_files.Write("alias/plant.xml", Including(href)));

        Assert.Equal("REL138", Assert.Single(Read("file.xml").Check()).Id);
        Assert.Equal("REL138", Assert.Single(Read("out/data.xml").Check()).Id);
        Assert.Equal("REL138", Assert.Single(Read("indirect.xml").Check()).Id);
        Assert.Equal("REL109", Assert.Single(Read("loop.xml").Check()).Id);
        Near.Equal(NoCooling, Read("in/data.xml").Compile().Unavailability());
    }

    [Fact]
    public void A_stream_includes_nothing_from_the_disk_unless_told()
    {
        var data = _files.Write("data.xml", OpenPsa(Data));
        Assert.Equal("REL138", Assert.Single(ModelFile.Read(StreamOf(Including(data))).Check()).Id);

        var options = new ModelFileOptions { IncludeFolder = _files.PathOf(".") };
        Near.Equal(NoCooling, ModelFile.Load(StreamOf(Including("data.xml")), options).Unavailability());
    }

    [Fact]
    public void An_include_that_is_missing_or_is_the_file_itself_is_named()
    {
        var missing = Assert.Single(ModelFile.Read(_files.Write("a.xml", Including("lost.xml"))).Check());
        Assert.Equal(("REL109", "'lost.xml' does not exist."), (missing.Id, missing.Message));
        Assert.Equal("REL103", Assert.Single(ModelFile.Read(_files.Write("b.xml", Including("./b.xml"))).Check()).Id);
    }
}
