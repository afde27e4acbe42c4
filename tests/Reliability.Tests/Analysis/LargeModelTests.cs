using System.Numerics;
using System.Text;
using Reliability.Testing;

namespace Reliability.Tests.Analysis;

public class LargeModelTests
{
    private const int Size = 10_000;
    private const double Rare = 1e-7;

    [Fact]
    public void A_long_series_is_analysed_on_a_small_stack()
    {
        var model = new UserProject(
            $$"""
            [ReliabilityModel]
            public partial class Chain
            {
                [Component(Unavailability = 1e-7, Count = {{Size}})] public partial bool[] X { get; }
                [Structure, Series(nameof(X))] public partial bool Works { get; }
            }
            """
        ).Load().Single().Model;
        OnSmallStack(() =>
        {
            Assert.Equal(
                (Size, Size),
                (model.MinimalCutSets().Count(), model.MinimalPathSets().MostProbableFirst().Single().Order)
            );
            Near.Equal(Rare / model.Unavailability(), model.FussellVesely()[Size / 2], 1e-9);
            Near.Equal(1, model.FussellVesely(kind: FussellVeselyKind.PathSets)[Size / 2], 1e-9);
            Near.Equal(Math.Pow(1 - Rare, Size - 1), model.Importance()[Size / 2].Birnbaum, 1e-9);
            Near.Equal(Math.Pow(1 - Rare, Size - 1), model.Derivative("X[77]", 1, 0).Probability(), 1e-9);
            Assert.Equal(BigInteger.Pow(2, Size) - 1, model.StateVectorCounts()[0]);
            Assert.Equal(Size, model.CreateLiveState().CriticalComponents(default));
            Near.Equal(
                model.UnreliabilityAt(0),
                FormulaReader.Text(model.Formula(FormulaKind.UnreliabilityAt).ToString(), []),
                1e-9
            );
        });
    }

    [Fact]
    public void Deeply_nested_gates_are_analysed_on_a_small_stack()
    {
        // g0 = e0 or (e1 and (e2 or (e3 and ...))), so cut set k is all odd events before the even event 2k.
        const int Depth = 1_500;
        var tree = new StringBuilder("<opsa-mef><define-fault-tree name='Deep'>");
        for (var i = 0; i <= Depth; i++)
        {
            var gate = i % 2 == 0 ? "or" : "and";
            var formula =
                i == Depth
                    ? $"<basic-event name='e{i}'/>"
                    : $"<{gate}><basic-event name='e{i}'/><gate name='g{i + 1}'/></{gate}>";
            tree.Append(
                null,
                $"<define-gate name='g{i}'>{formula}</define-gate><define-basic-event name='e{i}'><float value='0.5'/></define-basic-event>"
            );
        }

        var model = new UserProject("[ReliabilityModel, OpenPsa(\"deep.xml\")] public partial class Deep;")
            .WithFile("deep.xml", tree + "</define-fault-tree></opsa-mef>")
            .Load()
            .Single()
            .Model;
        OnSmallStack(() =>
        {
            Assert.Equal(Enumerable.Range(1, (Depth / 2) + 1), model.MinimalCutSets().Select(set => set.Order));
            Assert.Equal("{e0}", model.MinimalCutSets().MostProbableFirst().First().ToString());
            var index = model.Component("e4").Index;
            Near.Equal(0.125 / (2.0 / 3), model.FussellVesely()[index], 1e-9);
            Near.Equal(model.Derivative("e4", 1, 0).Probability(), model.Importance()[index].Birnbaum, 1e-9);
            Assert.Equal(1, model.CreateLiveState().FewestFailures());
            Assert.StartsWith("digraph", model.ToDot(), StringComparison.Ordinal);
        });
    }

    private static void OnSmallStack(Action work)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(work), 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(fault);
    }
}
