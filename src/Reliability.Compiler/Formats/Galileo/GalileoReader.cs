using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Reads a dynamic fault tree in the Galileo format. Where Storm and DFTCalc differ, it follows Storm.</summary>
internal static class GalileoReader
{
    public static SystemDefinition? Read(
        FileSource source,
        TextFile file,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var parser = new GalileoParser(problems);
        foreach (var statement in new Lexer(file, cancellation).Statements())
        {
            parser.Read(statement);
        }

        var tree = new Tree(parser.Nodes, cancellation);
        var top = tree.Find(source.Top ?? parser.Top ?? throw NoTop(file));
        RuleInputs.Settle(tree, top, problems);
        var inputsFirst = tree.InputsFirst();

        var kept = ModelOf(tree, top);
        var nodes = tree.Nodes.FindAll(kept.Contains);

        // Variables are numbered as the file defines them, not as the gates use them.
        var events = nodes.Where(node => node.Kind == NodeKind.Event);
        var others = inputsFirst.Where(node => node.Kind != NodeKind.Event && kept.Contains(node));
        var translator = new GateTranslator(tree, builder, problems);
        if (!AddEvents(events, translator, problems, cancellation))
        {
            return null;
        }

        foreach (var node in others)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!translator.Add(node))
            {
                return null;
            }
        }

        ToolDifferences.Report(tree, nodes, problems);

        // Whoever names another top means to leave the rest out.
        if (source.Top is null)
        {
            var unused = tree.Nodes.FindAll(node => !kept.Contains(node));
            ToolDifferences.Add(ProblemKind.PassedOver, unused, "The top event does not depend on", problems);
        }

        var system = builder.Build(
            source.ModelName,
            translator[top],
            StateType.Boolean,
            isFaultTree: true,
            source.MissionTime
        );
        return DeclaredProbabilities.Check(system, builder.VariablePlaces, problems) ? system : null;
    }

    /// <summary>No event depends on another, so a mistake in one does not hide those in the rest. False after an error.</summary>
    private static bool AddEvents(
        IEnumerable<Node> events,
        GateTranslator translator,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        foreach (var node in events)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                translator.Add(node);
            }
            catch (FileFault fault)
            {
                problems.Add(fault.Kind, fault.Place, $"{fault.Message}");
            }
        }

        return !problems.Failed;
    }

    private static FileFault NoTop(TextFile file) =>
        new(
            ProblemKind.NoSingleStructure,
            file.PlaceOf(0),
            $"'{file.Name}' names no top event. Add a line such as: toplevel \"System\";"
        );

    /// <summary>
    /// Rules and spare gates act on the top from outside, and modules reach upwards. So with any of those the model is
    /// all that is tied to the top, and otherwise just what lies beneath it.
    /// </summary>
    private static HashSet<Node> ModelOf(Tree tree, Node top)
    {
        var tied = tree.Around(top);
        var actsFromOutside = tied.Any(node => node.IsRule || node.Kind is NodeKind.Spare or NodeKind.SequentialAnd);
        return actsFromOutside ? tied : tree.Beneath(top);
    }
}
