using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Tests.Groups;

public class GroupCodecTests
{
    private const int Variables = 40;

    [Fact]
    public void A_group_is_read_as_it_was_written()
    {
        foreach (var group in Enumerable.Range(0, 300).Select(seed => RandomGroup.From(seed).Group))
        {
            var reader = new TableReader(Written(group));
            Assert.Equal(group, GroupCodec.Read(reader, Variables));
            reader.RequireEnd();
        }
    }

    [Fact]
    public void Damaged_bytes_are_refused_or_give_a_group_that_can_be_explored()
    {
        var random = new Random(1);
        var explored = 0;
        var refused = 0;
        for (var seed = 0; seed < 1_500; seed++)
        {
            var bytes = Written(RandomGroup.From(seed).Group);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(seed % 4 == 0 ? 256 : 6);
            try
            {
                var group = GroupCodec.Read(new(bytes), Variables);
                var budget = new AnalysisBudget("It", "", steps: 30_000);
                var chain = GroupExplorer.Explore(group, _ => new(1, 2), withRepair: seed % 2 == 0, budget).Chain;
                Assert.Equal(1, chain.Initial.Sum(), 1e-12);
                explored++;
            }
            catch (InvalidDataException)
            {
                refused++;
            }
            catch (InvalidOperationException error)
            {
                Assert.StartsWith("It needs more than", error.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(explored, 100, 1_400);
        Assert.InRange(refused, 100, 1_400);
    }

    private static byte[] Written(DependentGroup group)
    {
        var writer = new TableWriter();
        GroupCodec.Write(writer, group);
        return writer.ToArray();
    }
}
