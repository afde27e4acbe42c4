using Reliability.Core.Laws;
using Reliability.Core.Storage;
using Reliability.Modeling.Tests.Loading;
using Reliability.Numbers;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Parameters;

public class NumberBookTests
{
    private static readonly string s_grouped = Texts.OpenPsa(
        """
        <define-fault-tree name="T">
          <define-gate name="Top"><and><basic-event name="A"/><basic-event name="B"/><basic-event name="C"/></and></define-gate>
          <define-CCF-group name="G" model="phi-factor">
            <members><basic-event name="A"/><basic-event name="B"/></members>
            <distribution><parameter name="q"/></distribution>
            <factors><factor><float value="0.9"/></factor><factor><float value="0.1"/></factor></factors>
          </define-CCF-group>
          <define-basic-event name="C"><beta-deviate><float value="2"/><float value="8"/></beta-deviate></define-basic-event>
          <define-parameter name="q"><float value="0.01"/></define-parameter>
        </define-fault-tree>
        """
    );

    [Fact]
    public void A_set_tells_how_a_parameter_can_be_varied()
    {
        var data = ModelFile.Load(Texts.StreamOf(s_grouped)).CreateParameters();

        Assert.Equal(["A.Probability", "B.Probability"], data.TiedTo("A"));
        Assert.Equal(["q"], data.TiedTo("q"));
        Assert.Equal(
            new(Domain.Probability, IsWhole: false, IsSpread: false, IsPartOfSum: true),
            data.Describe("G.Phi[0]")
        );
    }

    [Fact]
    public void A_book_comes_back_as_it_was_written_and_damage_is_noticed_or_harmless()
    {
        var model = ModelFile.Load(Texts.StreamOf(s_grouped));
        var book = model.CreateParameters().Values.Index.Book;
        var stored = NumberCodec.Write(book);
        Assert.Equal(book, NumberCodec.Read(stored, book.Laws.Count));

        var random = new Random(5);
        var refused = 0;
        for (var round = 0; round < 2_000; round++)
        {
            byte[] bytes = [.. stored.Bytes];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(random.Next(2) == 0 ? 12 : 256);
            var damaged = new CompiledModel(new(model.Structure, model.Description, model.Data), []);
            CompilerServices.Generated.WithNumbers(damaged, stored.Version, () =>
                [System.Text.Encoding.ASCII.GetBytes(Convert.ToBase64String(bytes))]
            );
            try
            {
                Near.Equal(model.Unavailability(), damaged.With(damaged.CreateParameters()).Unavailability());
            }
            catch (Exception refusal) when (refusal is InvalidDataException or NotSupportedException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1_000, 1_999);
    }

    [CorpusFact]
    public void Setting_every_number_to_its_own_value_changes_no_tree_of_the_corpus()
    {
        var compared = 0;
        var paths = Directory
            .GetFiles(Corpus.PathOf("open-psa"), "*.xml")
            .Concat(Directory.GetFiles(Corpus.PathOf("galileo"), "*.dft", SearchOption.AllDirectories));
        foreach (
            var path in paths.Where(path =>
                new FileInfo(path).Length < (path.EndsWith(".dft", StringComparison.Ordinal) ? 700 : 30_000)
            )
        )
        {
            if (TryLoad(path) is not var (model, declared))
            {
                continue;
            }

            var data = model.CreateParameters();
            data.ToList().ForEach(number => data.Set(number.Key, number.Value));
            Near.Equal(declared, model.With(data).Unavailability(), 1e-11, path);
            compared++;
        }

        Assert.True(compared > 60, $"Only {compared} trees were compared.");
    }

    /// <summary>Null for a file that is only a part of a model, or is faulty on purpose.</summary>
    private static (CompiledModel Model, double Unavailability)? TryLoad(string path)
    {
        try
        {
            var model = ModelFile.Load(path, new() { MissionTime = 1, OnWarning = _ => { } });
            return (model, model.Unavailability());
        }
        catch (Exception refusal) when (refusal is ModelException or InvalidOperationException)
        {
            return null;
        }
    }
}
