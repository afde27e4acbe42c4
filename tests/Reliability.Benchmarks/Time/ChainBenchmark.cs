using System.Diagnostics;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Dependence;
using Reliability.Compiler.Modules;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>Our chains may be no larger than those that Storm published for the competition QComp 2019.</summary>
internal static class ChainBenchmark
{
    private const int Rounds = 3;

    private static readonly Tree[] Trees =
    [
        new("qcomp/hecs.false-1-1", StormStates: 25, StormMilliseconds: 2),
        new("qcomp/hecs.false-2-2", StormStates: 301, StormMilliseconds: 11),
        new("qcomp/hecs.false-3-2", StormStates: 2_901, StormMilliseconds: 256),
        new("qcomp/vgs.5", StormStates: 193, StormMilliseconds: 18),
        new("qcomp/hecs.false-8-8"),
        new("qcomp/sf.9-6"),
        new("dftcalc/ftpp_large"),
        new("dftcalc/ftpp_complex"),
    ];

    [Command("chains", "The states of dynamic fault trees' chains and the time to make them, beside Storm's.")]
    public static void Run(string[] args)
    {
        // The first pass is for the JIT.
        Array.ForEach(Trees, tree => Measure(tree));
        Console.WriteLine("| Tree | Groups | States made | After merging | ms | Storm's states | Storm's ms |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var tree in Trees)
        {
            var (joint, time) = Enumerable.Range(0, Rounds).Select(_ => Measure(tree)).MinBy(run => run.Milliseconds);
            var chains = joint
                .Chains.Groups.Select((_, group) => joint.Chains.Of(group, withRepair: false).Explored)
                .ToList();
            var ours =
                $"{chains.Sum(chain => chain.StatesVisited):N0} | {chains.Sum(chain => chain.Chain.StateCount):N0}";
            var storms = $"{tree.StormStates:N0} | {tree.StormMilliseconds}";
            Console.WriteLine($"| {Path.GetFileName(tree.Name)} | {chains.Count} | {ours} | {time:N1} | {storms} |");
        }
    }

    /// <summary>Times finding the groups, making their chains and compiling the diagrams around them.</summary>
    private static (JointDefinition Joint, double Milliseconds) Measure(Tree tree)
    {
        var builder = new DefinitionBuilder();
        var declared = ModelFiles.Read(Corpus.PathOf("galileo", tree.Name + ".dft"), builder: builder);
        var places = new ModelPlaces(default, builder.VariablePlaces, builder.BlockPlaces);
        var clock = Stopwatch.StartNew();
        var system = DependenceCompiler.Complete(
            declared,
            places,
            gates => StructureCompiler.Compile(gates, default).Structure,
            new(),
            default
        );
        return (system!.Joint!, clock.Elapsed.TotalMilliseconds);
    }

    private sealed record Tree(string Name, int? StormStates = null, int? StormMilliseconds = null);
}
