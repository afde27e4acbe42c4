using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Finds the variables that the user pinned to the top of the diagrams.</summary>
internal static class PinnedOrder
{
    /// <summary>The name of an array or a subsystem stands for all the variables in it.</summary>
    public static EquatableArray<int> Resolve(EquatableArray<PlacedText> names, NameTable model, ProblemList problems)
    {
        if (names.Count == 0)
        {
            return [];
        }

        var byPrefix = Prefixes(model).ToLookup(entry => entry.Prefix, entry => entry.Variable);
        var order = new List<int>();
        var pinned = new HashSet<int>();
        foreach (var name in names)
        {
            if (!byPrefix.Contains(name.Text))
            {
                var known = byPrefix.Select(group => group.Key);
                UnknownNames.Report(
                    name,
                    known,
                    $"Order names '{name.Text}', which is no component of '{model.Name}'.",
                    problems
                );
                continue;
            }

            var variables = byPrefix[name.Text];
            var allAreNew = variables.All(pinned.Add);
            if (!allAreNew)
            {
                problems.Add(ProblemKind.InvalidDeclaration, name.Place, $"Order names '{name.Text}' twice.");
            }

            order.AddRange(variables);
        }

        return order.ToEquatable();
    }

    /// <summary>For <c>Racks[1].Fan</c>, these are <c>Racks</c>, <c>Racks[1]</c> and the whole name.</summary>
    private static IEnumerable<(string Prefix, int Variable)> Prefixes(NameTable model)
    {
        for (var variable = 0; variable < model.Variables.Count; variable++)
        {
            var name = model.Variables[variable].Name;
            for (var length = 1; length <= name.Length; length++)
            {
                if (length == name.Length || name[length] is '.' or '[')
                {
                    yield return (name[..length], variable);
                }
            }
        }
    }
}
