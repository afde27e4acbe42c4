using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Keeps chosen house events as conditions, where the others are folded away as constants.</summary>
internal static class Switches
{
    /// <summary>Adds a condition for each switch that the model reaches, certain to have the value that its file gives it.</summary>
    /// <param name="source">Names the switches.</param>
    /// <param name="catalogue">The files' definitions.</param>
    /// <param name="reached">All that the model is made of.</param>
    /// <param name="values">Takes what each of their elements stands for.</param>
    /// <param name="builder">The model so far.</param>
    /// <param name="problems">Takes mistakes.</param>
    public static void Declare(
        FileSource source,
        Catalogue catalogue,
        List<Element> reached,
        Dictionary<Element, NamedGate> values,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        var isReached = new HashSet<Element>(source.Switches.Count > 0 ? reached : []);
        var named = new HashSet<Definition>();
        foreach (var name in source.Switches)
        {
            if (catalogue.Find(name.Text, DefinitionKind.HouseEvent, null) is not { } house)
            {
                problems.Add(
                    ProblemKind.UnknownName,
                    name.Place,
                    $"{catalogue.Unknown(name.Text, DefinitionKind.HouseEvent, null)}"
                );
            }
            else if (!named.Add(house))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    name.Place,
                    $"The switch '{name.Text}' is named twice. Remove one."
                );
            }
            else if (!isReached.Contains(house.Element))
            {
                const string Mend = "Remove it, or choose a Top that uses it.";
                problems.Add(
                    ProblemKind.NoEffect,
                    name.Place,
                    $"The switch '{name.Text}' has no effect, as '{source.ModelName}' does not reach that house event. {Mend}"
                );
            }
            else
            {
                var condition = new VariableDescription(house.Name, VariableRole.Condition, 2, StateType.Boolean);
                var law = Formulas.HouseValue(house.Element) ? Law.Fixed([0, 1]) : Law.Fixed([1, 0]);
                values.Add(house.Element, builder.AddVariable(condition, law, house.Element.Place));
            }
        }
    }
}
