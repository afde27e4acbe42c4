using Reliability.Compiler.Authoring;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>One way from an initiating event to a sequence.</summary>
/// <param name="End">The reference to its sequence.</param>
/// <param name="Formulas">What it has collected, flavoured.</param>
/// <param name="Factor">The product of its expressions; null if it has none.</param>
/// <param name="Share">The same for those after the first fork.</param>
/// <param name="Lane">The same for paths that count once where they hold together; null if it has no expression.</param>
internal sealed record WalkedPath(Element End, List<Element> Formulas, int? Factor, int? Share, object? Lane)
{
    /// <summary>Lists the branches that it takes, from the first fork on. Only the paths that are drawn are asked.</summary>
    public Func<List<WalkedBranch>> Branches { get; init; } = () => [];
}

/// <summary>One path of a fork, and the flavoured formulas that are collected between that fork and the next.</summary>
internal sealed record WalkedBranch(Element Fork, Element Path, List<Element> Formulas);

/// <summary>Runs the instructions of phases and event trees, along every path.</summary>
internal sealed class PathWalker(
    Flavouring flavouring,
    NumberTranslator numbers,
    DataBuilder data,
    TreeBudget budget,
    ProblemList problems
)
{
    private readonly Dictionary<Element, bool> _decided = [];

    /// <summary>The functional events that some test asks for. The states of the others make no flavour.</summary>
    public HashSet<string> Tested { get; } = [];

    /// <summary>For each instruction that sets something: what it sets, and the definition that takes its place.</summary>
    public Dictionary<Element, (Definition Subject, Element Value)> Settings { get; } = [];

    /// <summary>The choices between instructions that other parameters could turn.</summary>
    public List<FixedChoice> Choices { get; } = [];

    /// <summary>The trees that have been walked.</summary>
    public HashSet<Definition> Visited { get; } = [];

    /// <summary>Whether a fork with a single path has been met since this was last cleared.</summary>
    public bool HasMetLonePath { get; set; }

    /// <summary>The flavour after instructions that only set values.</summary>
    public Flavour Prepare(Flavour flavour, IEnumerable<Element> instructions)
    {
        var walker = new Walker(flavour, Push([.. instructions], null));
        while (walker.Pending is { } pending)
        {
            walker = Run(pending.First, walker with { Pending = pending.Rest }, waiting: []);
        }

        return walker.Flavour;
    }

    /// <summary>The paths of a tree, in the order of the file.</summary>
    public List<WalkedPath> PathsOf(Definition tree, Flavour flavour)
    {
        var paths = new List<WalkedPath>();
        var waiting = new Stack<Walker>([new(flavour, Enter(tree))]);
        while (waiting.Count > 0)
        {
            var walker = waiting.Pop();
            while (walker.Pending is { } pending)
            {
                walker = Run(pending.First, walker with { Pending = pending.Rest }, waiting);
            }

            // A walker that has met a fork or a link has handed over to others.
            if (walker.End is { } end)
            {
                budget.CountPath(end);
                paths.Add(Finish(walker, end));
            }
            else if (walker.AfterLink is { } lost)
            {
                problems.Add(
                    ProblemKind.NoEffect,
                    lost.Place,
                    $"This <{lost.Tag}> follows a link to another tree, so it has no effect, as in SCRAM. Move it before the link."
                );
            }
        }

        return paths;
    }

    /// <summary>The expression of a flavoured factor or frequency.</summary>
    public int Amount(Element expression, string what)
    {
        var amount = numbers.Number(expression);
        if (NumberRules.OutOfDomain(what, amount, Domain.NonNegative, data) is { } message)
        {
            throw new FileFault(ProblemKind.InvalidData, expression.Place, $"{message}");
        }

        return amount;
    }

    private Chain<Element>? Enter(Definition tree)
    {
        Visited.Add(tree);
        return Push(TreeCatalogue.InitialStateOf(tree).Children, null);
    }

    private Chain<Element>? Push(List<Element> elements, Chain<Element>? rest)
    {
        for (var index = elements.Count - 1; index >= 0; index--)
        {
            budget.Spend(1, elements[index]);
            rest = new(elements[index], rest);
        }

        return rest;
    }

    /// <summary>Takes one step. The walkers that part from this one go to those that are waiting.</summary>
    private Walker Run(Element element, Walker walker, Stack<Walker> waiting)
    {
        switch (element.Tag)
        {
            case "block":
                return walker with { Pending = Push(element.Children, walker.Pending) };
            case "rule" or "branch":
                return walker with { Pending = Push(element.Target!.Element.Children, walker.Pending) };
            case "if":
                var chosen = element.Children.Skip(Holds(element.Children[0], walker.Flavour) ? 1 : 2).Take(1);
                return walker with { Pending = Push([.. chosen], walker.Pending) };
            case "sequence":
                return walker with { Pending = Push(element.Target!.Element.Children, null), End = element };
            case "fork":
                Fork(element, walker, waiting);
                return walker;
            case "event-tree":
                budget.Spend(TreeBudget.StepsPerEntry * (1L + walker.Flavour.Size), element);
                var linked = new Walker(walker.Flavour.InLinkedTree(), Enter(element.Target!));
                waiting.Push(linked with { Trail = walker.Trail, Turns = walker.Turns });
                return walker with { End = null, HasLinked = true, AfterLink = null };
            default:
                budget.Spend(TreeBudget.StepsPerEntry, element);
                var next = Settings.ContainsKey(element) ? Set(element, walker) : Note(walker, element, value: null);
                return walker.HasLinked ? next with { AfterLink = walker.AfterLink ?? element } : next;
        }
    }

    private void Fork(Element fork, Walker walker, Stack<Walker> waiting)
    {
        HasMetLonePath |= fork.Children.Count == 1;
        var name = fork.Target!.Name;

        // Last first, so that they come off the stack in the order of the file.
        for (var index = fork.Children.Count - 1; index >= 0; index--)
        {
            var path = fork.Children[index];
            var flavour = walker.Flavour;
            if (Tested.Contains(name))
            {
                budget.Spend(TreeBudget.StepsPerEntry + flavour.Size, path);
                flavour = flavour.After(name, path["state"]!);
            }

            var turns = new Chain<Turn>(new(fork, path), walker.Turns);
            waiting.Push(walker with { Flavour = flavour, Pending = Push(path.Children, null), Turns = turns });
        }
    }

    private bool Holds(Element condition, Flavour flavour)
    {
        var flavoured = flavouring.Apply(flavour, condition);
        if (_decided.TryGetValue(flavoured, out var holds))
        {
            return holds;
        }

        var value = numbers.Number(flavoured);
        if (data.DependsOnTime(value) || flavouring.IsUncertain(flavoured))
        {
            const string Mend = "Choose between the numbers with <ite>, inside a <collect-expression>.";
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                condition.Place,
                $"The condition of this <if> depends on time or on a deviate, but the paths are fixed as the file is read. {Mend}"
            );
        }

        holds = data.ValueOf(value) != 0;
        _decided.Add(flavoured, holds);
        var readsParameter = data.Plain(value) != value;
        if (readsParameter)
        {
            var isFalse = data.Apply(ExpressionKind.Equal, value, data.Constant(0));
            var isAsDecided = data.Apply(ExpressionKind.Equal, isFalse, data.Constant(holds ? 0 : 1));
            Choices.Add(new(data.Keep(isAsDecided), condition.Where));
        }

        return holds;
    }

    private Walker Set(Element instruction, Walker walker)
    {
        var (subject, value) = Settings[instruction];
        if (subject.Kind == DefinitionKind.Parameter)
        {
            value = flavouring.Apply(walker.Flavour, instruction.Children[0]);
        }

        var direction = instruction["direction"];
        if (direction is "backward" or "both")
        {
            walker = Note(walker, instruction, value);
        }

        return direction == "backward" ? walker : walker with { Flavour = With(walker.Flavour, instruction, value) };
    }

    private Flavour With(Flavour flavour, Element instruction, Element value)
    {
        budget.Spend(1 + flavour.Size, instruction);
        return flavour.With(Settings[instruction].Subject, value);
    }

    private static Walker Note(Walker walker, Element instruction, Element? value) =>
        walker with
        {
            Trail = new(new(instruction, walker.Flavour, value, walker.Turns), walker.Trail),
        };

    /// <summary>Collections are flavoured only at the end of their path, since a later instruction may reach back.</summary>
    private WalkedPath Finish(Walker walker, Element end)
    {
        var formulas = new List<Element>();
        var collectedAfter = new List<Chain<Turn>?>();
        var factors = new List<(Step Step, int Value)>();
        var backward = new Stack<Step>();
        for (var trail = walker.Trail; trail is not null; trail = trail.Rest)
        {
            var step = trail.First;
            budget.Spend(2, step.Instruction);
            if (step.Value is not null)
            {
                backward.Push(step);
                continue;
            }

            // The stack gives the earliest first, so the setting that comes last on the path wins.
            var flavour = backward.Aggregate(step.Flavour, (so, later) => With(so, later.Instruction, later.Value!));
            if (step.Instruction.Tag == "collect-formula")
            {
                formulas.Add(flavouring.Apply(flavour, step.Instruction));
                collectedAfter.Add(step.Turns);
            }
            else
            {
                budget.Spend(TreeBudget.StepsPerEntry, step.Instruction);
                var expression = flavouring.Apply(flavour, step.Instruction.Children[0]);
                factors.Add((step, Amount(expression, "A collected expression")));
            }
        }

        formulas.Reverse();
        collectedAfter.Reverse();
        factors.Reverse();
        var factor = Product(factors.Select(one => one.Value), end);
        var share = Product(factors.Where(one => one.Step.Turns is not null).Select(one => one.Value), end);

        // Paths that part after their last expression differ only in their formulas, so they are joined by "or".
        // A path of expressions alone is an event of its own, and adds.
        object? lane = null;
        if (factors.Count > 0)
        {
            lane = formulas.Count > 0 ? (factors[^1].Step, factor) : new object();
        }

        var turns = walker.Turns;
        return new(end, formulas, factor, share, lane) { Branches = () => BranchesOf(turns, formulas, collectedAfter) };
    }

    private static List<WalkedBranch> BranchesOf(
        Chain<Turn>? turns,
        List<Element> formulas,
        List<Chain<Turn>?> collectedAfter
    )
    {
        var byTurn = Enumerable.Range(0, formulas.Count).ToLookup(at => collectedAfter[at], at => formulas[at]);
        var branches = new List<WalkedBranch>();
        for (var turn = turns; turn is not null; turn = turn.Rest)
        {
            branches.Add(new(turn.First.Fork, turn.First.Path, [.. byTurn[turn]]));
        }

        branches.Reverse();
        return branches;
    }

    private int? Product(IEnumerable<int> factors, Element end)
    {
        int? product = null;
        foreach (var factor in factors)
        {
            product = product is { } soFar ? data.Apply(ExpressionKind.Multiply, soFar, factor) : factor;
            if (NumberFaults.HasNoFiniteValue(product.Value, data))
            {
                throw new FileFault(
                    ProblemKind.InvalidData,
                    end.Place,
                    $"The expressions of this path have no finite product."
                );
            }
        }

        return product;
    }

    /// <summary>A list that shares its tail, so that paths share what they did before they parted.</summary>
    private sealed class Chain<T>(T first, Chain<T>? rest)
    {
        public T First { get; } = first;

        public Chain<T>? Rest { get; } = rest;
    }

    /// <summary>A fork, and the path that is taken there.</summary>
    private readonly record struct Turn(Element Fork, Element Path);

    /// <summary>One run of a collection, or of a setting that reaches back. Two runs are never equal.</summary>
    private sealed class Step(Element instruction, Flavour flavour, Element? value, Chain<Turn>? turns)
    {
        public Element Instruction { get; } = instruction;

        public Flavour Flavour { get; } = flavour;

        /// <summary>Null for a collection.</summary>
        public Element? Value { get; } = value;

        /// <summary>Null before the first fork.</summary>
        public Chain<Turn>? Turns { get; } = turns;
    }

    /// <summary>A point on a path.</summary>
    /// <param name="Flavour">What has been set.</param>
    /// <param name="Pending">What is still to run.</param>
    private readonly record struct Walker(Flavour Flavour, Chain<Element>? Pending)
    {
        /// <summary>The latest step first.</summary>
        public Chain<Step>? Trail { get; init; }

        /// <summary>The reference to the sequence that it has reached, unless that leads on.</summary>
        public Element? End { get; init; }

        /// <summary>The latest first; null before the first fork.</summary>
        public Chain<Turn>? Turns { get; init; }

        public bool HasLinked { get; init; }

        /// <summary>The first instruction since the last link.</summary>
        public Element? AfterLink { get; init; }
    }
}
