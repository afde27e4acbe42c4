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
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"), out var asked) ? asked : 3_000;
        var code = new UserProject([.. RandomModel.Many(900, 12).Select(model => model.Source)]) { StraightLineTerms = 0 }.Generate().GeneratedCode;
        var originals = Literal().Matches(code).Select(match => Convert.FromBase64String(match.Groups[1].Value)).ToArray();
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
