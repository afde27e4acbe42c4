using System.Text;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.RunTime;

public class AgreementTests
{
    private const int Models = 48;

    [Fact]
    public void Attributes_builder_and_file_agree_in_every_analysis()
    {
        var models = Enumerable.Range(0, Models).Select(Triplet.Of).ToList();
        var project = new UserProject([Triplet.SharedSource, .. models.Select(model => model.Source)]).Load();
        var answered = new HashSet<string>();
        foreach (var model in models)
        {
            var declared = project.Model(model.Name).Model;
            var built = model.Draft.Compile();
            var expected = new Results(declared);
            answered.UnionWith(expected.Answered);
            expected.AssertSameAs(new(built), model.Source);
            Assert.Equal(declared.Components.Select(part => part.Name), built.Components.Select(part => part.Name));
            Assert.Equal(declared.CreateParameters().ToList(), built.CreateParameters().ToList());
            Assert.Equal(declared.IsFaultTree, built.IsFaultTree);
            if (model.OpenPsa is { } file)
            {
                var options = new ModelFileOptions { MissionTime = model.MissionTime, OnWarning = _ => { } };
                var loaded = ModelFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(file)), options);
                expected.AssertSameAs(new(loaded), file);
            }
        }

        // Two refusals agree too, so each analysis has to have answered for some model.
        string[] analyses =
        [
            "samples",
            "mttf",
            "frequency",
            "mean frequency",
            "spurious trips",
            "mttf with repair",
            "live",
            "cut sets at 1",
        ];
        Assert.Empty(analyses.Except(answered));
    }
}
