using System.Text;
using System.Text.RegularExpressions;
using Reliability.CompilerServices;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

public partial class TableFormatTests
{
    [Fact]
    public void Damaged_tables_are_refused_or_evaluate_safely()
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"), out var asked)
            ? asked
            : 3_000;
        var code = new UserProject([.. RandomModel.Many(900, 12).Select(model => model.Source)])
        {
            StraightLineTerms = 0,
        }
            .Generate()
            .GeneratedCode;
        var originals = Literal()
            .Matches(code)
            .Select(match => Convert.FromBase64String(match.Groups[1].Value))
            .ToArray();
        var (random, refused) = (new Random(1), 0);
        for (var round = 0; round < rounds; round++)
        {
            var bytes = originals[round % originals.Length].ToList();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                // The diagrams, which the unchecked kernels rely on, come first.
                var at = random.Next(random.Next(2) == 0 ? bytes.Count : bytes.Count / 4);
                var (removed, added) = (random.Next(4) == 0 ? 0 : 1, random.Next(4) == 0 ? 0 : 1);
                bytes.RemoveRange(at, removed);
                bytes.InsertRange(at, Enumerable.Repeat((byte)random.Next(random.Next(2) == 0 ? 6 : 256), added));
            }

            try
            {
                Exercise(Generated.Load(1, [Encoding.ASCII.GetBytes(Convert.ToBase64String([.. bytes]))]));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, rounds / 2, rounds - 1);
    }

    [Fact]
    public void Names_come_back_whole_wherever_they_part_from_the_one_before()
    {
        var stem = "a" + new string('é', 600);
        string[] names = ["é", "è", "èè", "𝛼", "𝛽", "pump", "pum", stem + "x", stem + "y", stem];
        var model = new UserProject("[ReliabilityModel, OpenPsa(\"tree.xml\")] public partial class Tree;")
            .WithFile(
                "tree.xml",
                $"""
                <opsa-mef><define-fault-tree name="T">
                <define-gate name="top"><or>{string.Concat(
                    names.Select(name => $"<basic-event name='{name}'/>")
                )}</or></define-gate>
                {string.Concat(
                    names.Select(name => $"<define-basic-event name='{name}'><float value='0.1'/></define-basic-event>")
                )}
                </define-fault-tree></opsa-mef>
                """
            )
            .Load()
            .Single()
            .Model;
        Assert.Equal(
            names.Order(StringComparer.Ordinal),
            model.Components.Select(component => component.Name).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void The_tables_do_not_grow_with_the_length_of_a_subsystem_s_path()
    {
        static int Length(string name) =>
            Literal()
                .Matches(
                    new UserProject(
                        "[ReliabilityModel] partial class Part { [Component(Count = 5_000)] public partial bool[] X { get; } [Structure, Series(nameof(X))] public partial bool W { get; } }",
                        $"[ReliabilityModel] partial class Whole {{ [Subsystem] public partial Part {name} {{ get; }} [Structure] bool W => {name}.W; }}"
                    )
                        .Generate()
                        .GeneratedCode
                )
                .Sum(match => match.Length);
        Assert.InRange(Length(new string('A', 100)) - Length("A"), 0, 1_000);
    }

    [Fact]
    public void A_model_and_its_derivatives_load_from_tables_of_several_parts()
    {
        var run = new UserProject(
            """
            [ReliabilityModel] public partial class Vote
            {
                [Component(Availability = 0.5, Count = 401)] public partial bool[] X { get; }
                [Structure, KOutOfN(201, nameof(X))] public partial bool W { get; }
                [Derivative("X[0]")] public static partial LogicDerivative First { get; }
                [Derivative("X[1]")] public static partial LogicDerivative Second { get; }
                public static double[] Figures() => [Availability(), First.Probability(), Second.Probability()];
            }
            """
        ).Generate();
        Assert.All(["___Part1_()", "___Part1_First()", "___Part1_Second()"], method =>
            Assert.Contains(method, run.GeneratedCode)
        );
        var halfOfTheOthers = Enumerable.Range(1, 200).Aggregate(1.0, (product, i) => product * (200 + i) / (4 * i));
        Near.Equal([0.5, halfOfTheOthers, halfOfTheOthers], run.Load().Call<double[]>("Vote", "Figures"));
    }

    private static void Exercise(CompiledModel model)
    {
        var (p, batch, states) = (model.CreateProbabilities(), model.CreateBatch(1), new double[model.States.Count]);
        foreach (var component in model.Components.Concat(model.Conditions))
        {
            p.Set(component.Index, [.. Enumerable.Repeat(1.0 / component.States, component.States)]);
        }

        batch.Set(0, p);
        model.StateProbabilities(p, states);
        Near.Equal(1, states.Sum());
        Near.Equal(1, model.Availability(p) + model.Unavailability(p));
        model.Availability(batch, default, states);
        Near.Equal(model.Availability(p), states[0]);
        model.Gradient(p, default, new double[model.GradientLength]);
    }

    [GeneratedRegex("\"([^\"]+)\"u8")]
    private static partial Regex Literal();
}
