using Reliability.Compiler.Bounding;
using Reliability.Compiler.Construction;
using Reliability.Compiler.Ordering;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Shares out the work on a bounded structure, and remembers its results, since both sides need most of them.</summary>
/// <param name="maxNodes">The structure's budget.</param>
/// <param name="steps">The steps that go with it.</param>
/// <param name="budget">Counts the steps. It has a limit only during one effort.</param>
internal sealed class ModuleEfforts(int maxNodes, long steps, StepBudget budget)
{
    /// <summary>A module that has failed once gets one part in this many, in case the others had only used up the steps.</summary>
    private const int PartsOfSecondAttempt = 16;

    /// <summary>Bounding a module may take this many times the steps of building a structure.</summary>
    private const int BoundingStepsPerStep = 2;

    /// <summary>However many modules came before, an easy one gets enough steps for each of its terms.</summary>
    private const long LeastStepsPerTerm = 2_000;

    /// <summary>The nodes that bounding may keep alive, if the budget is lower. They take no memory to speak of.</summary>
    private const int LeastRoom = 4_096;

    /// <summary>Null for a module that does not fit.</summary>
    private readonly Dictionary<ModuleLogic, ModuleDiagram?> _exact = new(new SameModule());
    private readonly Dictionary<ModuleLogic, List<BoundedModule>> _bounded = new(new SameModule());
    private long _exactSteps;
    private int _boundedCount;

    /// <summary>The module's own diagram; null if it does not fit even by itself.</summary>
    public ModuleDiagram? Exact(ModuleLogic module, bool hasFailed)
    {
        if (!_exact.TryGetValue(module, out var built))
        {
            // Each module gets steps of its own, but ever fewer once the budget has been spent over again.
            var budgetsBegun = 1 + (_exactSteps / steps);
            var own = steps / (hasFailed ? PartsOfSecondAttempt : budgetsBegun * budgetsBegun * budgetsBegun);
            var before = budget.Steps;
            budget.Limit = before + Math.Max(own, LeastStepsPerTerm * module.Terms.Length);
            built = new OrderSearch(module, maxNodes, budget).Run();
            budget.Limit = long.MaxValue;
            _exactSteps += budget.Steps - before;
            _exact.Add(module, built);
        }

        return built;
    }

    /// <summary>The module as a circuit, with the bounds that it has been given so far.</summary>
    public BoundedModule Bounded(ModuleLogic module, double[][] guide)
    {
        if (!_bounded.TryGetValue(module, out var copies))
        {
            copies = [];
            _bounded.Add(module, copies);
        }

        var known = copies.Find(copy => copy.Guide.Zip(guide, Enumerable.SequenceEqual).All(isSame => isSame));
        if (known is null)
        {
            // The n-th gets an n-th of the steps, so that many hard modules cost only a few times as much as one.
            _boundedCount++;
            var circuit = new ModuleCircuit(module, guide, budget);
            known = new(circuit, guide, BoundingStepsPerStep * steps / _boundedCount, []);
            copies.Add(known);
        }

        return known;
    }

    /// <summary>The bounds of "at least a value", which is one of so many that share the module's steps.</summary>
    public ModuleBounds BoundsOf(BoundedModule module, long least, int levelCount)
    {
        if (!module.Levels.TryGetValue(least, out var bounds))
        {
            var own = Math.Max(module.Steps / levelCount, LeastStepsPerTerm * module.Circuit.Module.Terms.Length);
            bounds = new(module.Circuit, least, Math.Max(LeastRoom, maxNodes), own, budget);
            module.Levels.Add(least, bounds);
        }

        return bounds;
    }
}

internal sealed record BoundedModule(
    ModuleCircuit Circuit,
    double[][] Guide,
    long Steps,
    Dictionary<long, ModuleBounds> Levels
);
