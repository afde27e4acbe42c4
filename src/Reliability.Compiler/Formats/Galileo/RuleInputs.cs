using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.Galileo;

/// <summary>Settles what a rule means where it is listed as an input, although it has no output.</summary>
internal static class RuleInputs
{
    /// <summary>Afterwards no node has a rule as an input, and the top is no rule.</summary>
    public static void Settle(Tree tree, Node top, ProblemList problems)
    {
        // Storm can make nothing of these sequences, so DFTCalc's meaning is the only one.
        var gatesOfRulesAlone = tree.Nodes.Where(node => !node.IsRule && node.Inputs.TrueForAll(input => input.IsRule));
        foreach (var node in gatesOfRulesAlone.SelectMany(gate => gate.Inputs).Append(top).ToList())
        {
            if (node.Kind == NodeKind.Sequence)
            {
                node.Kind = NodeKind.SequentialAnd;
            }
        }

        if (top.IsRule)
        {
            throw new FileFault(top.Name.Place, $"{top} cannot be the top event, because {top.Keyword} has no output.");
        }

        foreach (var node in tree.Nodes)
        {
            foreach (var rule in node.Inputs.Where(input => input.IsRule))
            {
                Report(node, rule, problems);
                rule.Users.Clear();
            }

            node.Inputs.RemoveAll(input => input.IsRule);
        }
    }

    private static void Report(Node user, Node rule, ProblemList problems)
    {
        var place = user.Name.Place;
        if (user.IsRule)
        {
            throw new FileFault(place, $"{user} cannot act on {rule}, because {rule.Keyword} has no output.");
        }

        var dropped = $"{rule} has no output, so it is dropped from the inputs of {user}, as in Storm.";
        if (rule.Kind == NodeKind.Sequence)
        {
            const string Mend = "Write sand for that, or remove the input.";
            problems.Add(
                ProblemKind.AmbiguousFile,
                place,
                $"{dropped} In DFTCalc it fails once all its inputs have. {Mend}"
            );
        }
        else if (user.Kind is not (NodeKind.Or or NodeKind.Vote))
        {
            // To "or" and to a vote, an input that never fails is as good as none.
            problems.Add(
                ProblemKind.AmbiguousFile,
                place,
                $"{dropped} In DFTCalc it is an input that never fails. Remove the input."
            );
        }
    }
}
