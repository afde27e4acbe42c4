using System.Reflection;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.Tests.Effect;

/// <summary>
/// Every attribute and argument has an effect or a diagnostic, wherever it stands. Reflection lists them, and
/// <see cref="AttributeExamples"/> shows a use of each.
/// </summary>
public class AttributeEffectTests
{
    private static readonly AttributeSyntax[] Uses = [.. AttributeExamples.Models.SelectMany(Mutations.UsesIn)];

    /// <summary>These matter only together with a second declaration, and do no harm without one.</summary>
    private static readonly string[] NeedCompany =
    [
        "ReliabilityModel.Noncoherent",
        "Require.IndependentOnly",
        "Transition.Name",
        "Uncertain.Shared",
        "Uncertain.AcrossCopies",
    ];

    [Fact]
    public void The_table_has_every_attribute_and_argument()
    {
        var missing = AllNames().Except(Uses.SelectMany(NamesIn)).ToList();
        Assert.True(missing.Count == 0, $"Add a line to AttributeExamples.Models for: {string.Join(", ", missing)}");
    }

    [Fact]
    public async Task Every_argument_changes_the_code_or_the_findings_of_an_example()
    {
        // A stock member is in many examples, and one is enough.
        var arguments = Uses.DistinctBy(use => use.ToString()).SelectMany(Mutations.ArgumentsOf).ToList();
        var outcomes = await Outcomes.OfAsync(AttributeExamples.Models.Concat(arguments.SelectMany(Mutations.Of)));

        AssertNone(
            AttributeExamples.Models.SelectMany(model =>
                outcomes[model].Findings.Select(finding => $"{finding} in {model}")
            )
        );
        var byName = arguments.GroupBy(argument => argument.Name);
        AssertNone(byName.Where(uses => !uses.Any(argument => Matters(argument, outcomes))).Select(uses => uses.Key));
    }

    [Fact]
    public async Task In_every_place_an_attribute_is_reported_or_each_of_its_arguments_matters()
    {
        // The first use that shows each argument.
        var uses = AllNames()
            .Select(name => Uses.FirstOrDefault(use => NamesIn(use).Contains(name)))
            .OfType<AttributeSyntax>()
            .Distinct();
        var cases = uses.SelectMany(Placements).ToList();
        var outcomes = await Outcomes.OfAsync(cases.SelectMany(one => new[] { one.With, one.Without }));

        var accepted = cases.FindAll(one => !outcomes[one.With].Findings.Except(outcomes[one.Without].Findings).Any());
        var arguments = accepted
            .SelectMany(one => Mutations.ArgumentsOf(one.Use))
            .Where(argument => !NeedCompany.Contains(argument.Name))
            .ToList();
        var bare = accepted.Where(one => one.Use.ArgumentList is null);
        AssertNone(bare.Where(one => outcomes[one.With].IsSameAs(outcomes[one.Without])).Select(one => one.With));

        var mutated = await Outcomes.OfAsync(
            arguments.SelectMany(argument => Mutations.Of(argument).Append(SourceOf(argument)))
        );
        AssertNone(
            arguments
                .Where(argument => !Matters(argument, mutated))
                .Select(argument => $"{argument.Name} in {SourceOf(argument)}")
        );
    }

    [Fact]
    public async Task An_argument_that_takes_any_object_refuses_what_is_no_state()
    {
        string[] values = ["new[] { 1 }", "new object[0]", "typeof(int)", "\"1\"", "1.5", "'c'", "ulong.MaxValue"];
        var arguments = Uses.SelectMany(Mutations.ArgumentsOf).Where(argument => argument.Type == typeof(object));
        var sources = arguments.DistinctBy(argument => argument.Name).SelectMany(_ => values, Mutations.With);
        var outcomes = await Outcomes.OfAsync(sources);
        Assert.Contains(outcomes.Keys, source => source.Contains("Transition(new[] { 1 },", StringComparison.Ordinal));
        AssertNone(outcomes.Where(outcome => !outcome.Value.Has("REL104", "REL107")).Select(outcome => outcome.Key));
    }

    private static IEnumerable<string> AllNames() =>
        Mutations.Attributes.Keys.SelectMany(attribute => Mutations.ArgumentNames(attribute).Append(attribute));

    private static IEnumerable<string> NamesIn(AttributeSyntax use) =>
        Mutations.ArgumentsOf(use).Select(argument => argument.Name).Append(use.Name.ToString());

    private static void AssertNone(IEnumerable<string> faults)
    {
        var text = string.Join('\n', faults);
        Assert.True(text.Length == 0, text);
    }

    private static string SourceOf(WrittenArgument argument) => argument.Syntax.SyntaxTree.ToString();

    /// <summary>A number that is only checked and then dropped does not matter. For a name, being looked up is enough.</summary>
    private static bool Matters(WrittenArgument argument, Dictionary<string, Outcome> outcomes)
    {
        var isNumber = (argument.Type.GetElementType() ?? argument.Type).IsPrimitive;
        var others = Mutations.Of(argument).Select(source => outcomes[source]);
        return others.Any(other =>
            !other.IsSameAs(outcomes[SourceOf(argument)]) && !(isNumber && other.Has("REL104", "REL107"))
        );
    }

    private static IEnumerable<(string With, string Without, AttributeSyntax Use)> Placements(AttributeSyntax use)
    {
        var name = use.Name.ToString();
        var usage = Mutations.Attributes[name].GetCustomAttribute<AttributeUsageAttribute>()!;
        Assert.Equal(default, usage.ValidOn & ~(AttributeTargets.Class | AttributeTargets.Property));
        var onClass = usage.ValidOn.HasFlag(AttributeTargets.Class) ? AttributeExamples.ClassPlaces : [];
        var onProperty = usage.ValidOn.HasFlag(AttributeTargets.Property) ? AttributeExamples.PropertyPlaces : [];
        foreach (var place in onClass.Concat(onProperty))
        {
            var with = place.Replace("@property", $"[property: {use}]").Replace("@", $"[{use}]");
            var placed = Mutations.UsesIn(with).First(candidate => candidate.SpanStart >= place.IndexOf('@'));

            // C# refuses a second one itself.
            var neighbours = placed
                .Parent!.Parent!.ChildNodes()
                .OfType<AttributeListSyntax>()
                .SelectMany(list => list.Attributes);
            if (usage.AllowMultiple || neighbours.Count(neighbour => neighbour.Name.ToString() == name) == 1)
            {
                yield return (with, place.Replace("@property", "").Replace("@", ""), placed);
            }
        }
    }
}
