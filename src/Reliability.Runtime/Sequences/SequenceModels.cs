using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Sequences;

/// <summary>Makes the fault tree of a sequence from the diagram of its event tree. Nothing is compiled again.</summary>
internal static class SequenceModels
{
    // The terminals of a fault tree, and the states of an event.
    private const int Occurs = 0;
    private const int DoesNotOccur = 1;

    /// <summary>The fault tree whose top event is that the event tree has one of these endings.</summary>
    public static CompiledModel Of(TreeEvaluator tree, EquatableArray<int> states, string name)
    {
        var marks = new int[tree.Endings.Count];
        Array.Fill(marks, DoesNotOccur);
        foreach (var state in states)
        {
            marks[state] = Occurs;
        }

        var view = tree.Structure.Where(marks).With(tree.Trees.Tables.Structure.Folded);
        var jointView = tree.Trees.Tables.Joint?.Structure.Where(marks);
        StoredTables TablesFrom(StoredTables whole) =>
            new(view, NamesOf(whole.Description, name, [tree.Initiator.Top]), whole.Data)
            {
                Joint = jointView is null ? null : new(jointView, whole.Joint!.Groups),
            };

        return new SequenceSource(tree.Trees.Model, TablesFrom, HasSameVariables: true).Create();
    }

    /// <summary>The same where paths collect expressions. What they come to in an ending is a further basic event.</summary>
    /// <param name="tree">It has a structure of its own.</param>
    /// <param name="lanes">For each ending, the paths whose factors add up.</param>
    /// <param name="name">The sequence's.</param>
    public static CompiledModel WithFactors(TreeEvaluator tree, PathEnd[][] lanes, string name)
    {
        var structure = tree.Structure;
        var sums = new Dictionary<EquatableArray<int?>, int>();
        var builder = new ModuleBuilder(terminals: 2);
        int NodeOf(PathEnd[] ends)
        {
            if (ends is [] or [{ Factor: null }])
            {
                return ends.Length == 0 ? DoesNotOccur : Occurs;
            }

            var factors = ends.Select(end => end.Factor).ToEquatable();
            sums.TryAdd(factors, sums.Count);
            return builder.Node(structure.Root.Inputs.Length + sums[factors], [Occurs, DoesNotOccur]);
        }

        // The new events lie below all else, each in the place of the terminals that it weighs.
        var terminals = Array.ConvertAll(lanes, NodeOf);
        var single = structure.Root.WithSingleRoot();
        var top = single.CopyTo(builder, terminals);

        // They are numbered after the variables, which moves the numbers of the modules up.
        var count = structure.VariableCount;
        int[] added = [.. Enumerable.Range(count, sums.Count)];
        int[] addedStates = [.. added.Select(_ => 2)];
        int[] Moved(int[] inputs) => Array.ConvertAll(inputs, input => input < count ? input : input + added.Length);
        var root = builder.Build(
            2,
            [.. Moved(single.Inputs), .. added],
            [.. single.InputStates, .. addedStates],
            [top]
        );
        var lower = structure.Modules.SkipLast(1).Select(module => WithInputs(module, Moved(module.Inputs)));
        var extended = new CompiledStructure([.. structure.VariableStates, .. addedStates], [.. lower, root], [0, 1]);

        // The view drops the modules that the sequence does not depend on.
        var view = extended.Where([Occurs, DoesNotOccur]).With(tree.Trees.Tables.Structure.Folded);
        StoredTables TablesFrom(StoredTables whole)
        {
            var events = added.Select(variable => EventOf(name, variable - count, added.Length));
            var names = whole.Description with { Variables = [.. whole.Description.Variables, .. events] };
            var data = WithSums(whole.Data, [.. sums.OrderBy(pair => pair.Value).Select(pair => pair.Key)], name);
            return new(view, NamesOf(names, name, [tree.Initiator.Top, .. added.Select(Part.Variable)]), data);
        }

        return new SequenceSource(tree.Trees.Model, TablesFrom, HasSameVariables: false).Create();
    }

    private static NameTable NamesOf(NameTable whole, string name, EquatableArray<Part> inputs) =>
        whole with
        {
            Name = name,
            Blocks = [.. whole.Blocks, new(name, "sequence", inputs)],
            Top = Part.Block(whole.Blocks.Count),
            StructureType = StateType.Boolean,
            IsFaultTree = true,
            IsEventTree = false,
            WorkingLevel = null,
        };

    private static VariableDescription EventOf(string sequence, int number, int count)
    {
        var name =
            count == 1 ? $"{sequence}.Collected" : FormattableString.Invariant($"{sequence}.Collected[{number}]");
        return new(name, VariableRole.BasicEvent, 2, StateType.Boolean);
    }

    private static Module WithInputs(Module module, int[] inputs)
    {
        int[] widths = [.. Enumerable.Range(0, inputs.Length).Select(module.WidthAt)];
        return new(module.States, inputs, module.InputStates, widths, module.Edges, module.Roots);
    }

    /// <summary>The data with a further law for each sum of factors.</summary>
    private static LawSet WithSums(LawSet data, EquatableArray<int?>[] sums, string name)
    {
        var expressions = data.Expressions.ToList();
        int Append(Expression expression)
        {
            expressions.Add(expression);
            return expressions.Count - 1;
        }

        var zero = Append(new(ExpressionKind.Constant, [], 0));
        var one = Append(new(ExpressionKind.Constant, [], 1));
        int Plus(int sum, int? factor) =>
            Append(new(ExpressionKind.Add, [sum, factor is { } kept ? data.Kept[kept] : one]));
        var totals = Array.ConvertAll(sums, factors => factors.Aggregate(zero, Plus));

        var extended = new LawSet(
            [.. data.Laws, .. totals.Select(Law.Failure)],
            expressions.ToEquatable(),
            data.MissionTime
        );
        var greatest = extended.Keeping(new(totals)).DeclaredKept().DefaultIfEmpty().Max();
        if (greatest > 1)
        {
            throw new InvalidOperationException(
                FormattableString.Invariant(
                    $"The expressions that the paths to '{name}' collect come to {greatest:G6}, "
                ) + "which is no probability, so it has no fault tree. Use its Importance, CutSets and Uncertainty."
            );
        }

        return extended;
    }
}
