using System.Xml.Linq;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Core.Storage;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.EventTrees;

public class RandomPlantTests
{
    [Fact]
    public void Sequences_and_their_unions_agree_with_enumeration()
    {
        for (var seed = 0; seed < Rounds(80); seed++)
        {
            var text = new RandomPlant(seed).Write();
            var oracle = new PlantOracle(text);
            var model = new CompiledModel(StoredTables.Read(Plants.Load(text).EventTrees!.Tables.Write()), []);
            var probabilities = new double[model.Sequences.Count];
            var frequencies = new double[model.Sequences.Count];
            model.SequenceProbabilities(null, probabilities);
            model.SequenceFrequencies(null, frequencies);
            foreach (var (index, sequence) in model.Sequences.Index())
            {
                Check(oracle, sequence, [sequence.Name], seed);
                Near.Equal(sequence.Probability(), probabilities[index]);
                Near.Equal(sequence.Frequency(), frequencies[index]);
            }

            var harm = model.Sequences.Where(sequence => sequence.Name != "OK").ToList();
            foreach (var ofInitiator in harm.GroupBy(sequence => sequence.InitiatingEvent))
            {
                Check(oracle, model.Union(ofInitiator), ["S", "Far"], seed);
            }

            if (harm.Count > 0)
            {
                CheckImportance(oracle, model.Union(harm), seed);
            }
        }
    }

    [Fact]
    public void Sequences_that_are_compiled_apart_agree_with_enumeration()
    {
        // A budget that no diagram of many states fits in.
        static CompileResult Compile(StructureDefinition structure)
        {
            var result = StructureCompiler.Compile(structure, default);
            return result.Structure!.Values.Length > 4 ? new(null, CompileFailure.OverBudget, structure.Root) : result;
        }

        var apart = 0;
        for (var seed = 0; seed < Rounds(100); seed++)
        {
            var text = new RandomPlant(seed).Write();
            var (declared, places, settings, _) = Plants.Read(text).Declared;
            var problems = new ProblemList();
            var system = ModelPipeline.Complete(declared!, places, settings, Compile, problems, default);
            if (problems.Failed || system!.Sequences!.Initiators.All(initiator => initiator.IsShared))
            {
                continue;
            }

            apart++;
            var model = new CompiledModel(ModelPipeline.TablesOf(system, Compile(system.Structure).Structure!), []);
            Assert.All(model.Sequences, sequence => Check(new(text), sequence, [sequence.Name], seed));
        }

        Assert.InRange(apart, 5, int.MaxValue);
    }

    [Fact]
    public void Cut_sets_are_the_least_sets_of_failures_that_reach_the_sequence()
    {
        var checkedSets = 0;
        for (var seed = 0; seed < Rounds(200); seed++)
        {
            var text = new RandomPlant(seed).Write();
            if (text.Contains("collect-expression", StringComparison.Ordinal))
            {
                continue;
            }

            var oracle = new PlantOracle(text);
            foreach (var total in Plants.Load(text).Sequences)
            {
                var sequence = total.Phases.Count > 0 ? total.Phases[^1] : total;
                var (frequency, value) = oracle.Union(
                    sequence.InitiatingEvent,
                    oracle.Phases[^1].Instructions,
                    [sequence.Name]
                );
                var reaching = oracle.States().Where(failed => value(failed) > 0).ToList();
                var least = reaching
                    .Where(set => !reaching.Exists(set.IsProperSupersetOf))
                    .Select(set => string.Concat(set.Order()));

                var sets = sequence.CutSets().ToList();
                Assert.Equal(
                    least.Order(),
                    sets.Select(set => string.Concat(set.Events.Select(one => one.Name).Order())).Order()
                );
                foreach (var set in sets)
                {
                    Near.Equal(
                        set.Events.Aggregate(frequency, (product, one) => product * oracle.Declared[one.Name]),
                        set.Frequency
                    );
                }

                checkedSets += sets.Count;
            }
        }

        Assert.InRange(checkedSets, 50, int.MaxValue);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_with_a_place()
    {
        var accepted = 0;
        var files = Rounds(600);
        for (var seed = 0; seed < files; seed++)
        {
            var root = XElement.Parse($"<root>{new RandomPlant(seed % 50).Write()}</root>");
            var random = new Random(seed);
            for (var left = 1 + random.Next(2); left > 0; left--)
            {
                Damage([.. root.Descendants()], random);
            }

            var draft = Plants.Read(string.Concat(root.Elements()));
            var errors = draft.Check().Where(problem => problem.Severity == ProblemSeverity.Error).ToList();
            Assert.All(errors, error => Assert.True(error is { Line: > 0, Id: not "REL199" }, $"Seed {seed}: {error}"));
            if (errors.Count == 0 && !draft.Check().Any(problem => problem.Id == "REL125"))
            {
                accepted++;
                Assert.All(draft.Compile().Sequences, sequence => Assert.NotNull(sequence.Phases));
            }
        }

        Assert.InRange(accepted, files / 20, files - (files / 20));
    }

    [Fact]
    public void Damaged_tables_are_refused_or_still_safe_to_evaluate()
    {
        var stored = Plants.Load(new RandomPlant(3).Write()).EventTrees!.Tables.Write();
        var refused = 0;
        for (var position = stored.Bytes.Length / 2; position < stored.Bytes.Length; position++)
        {
            byte[] bytes = [.. stored.Bytes];
            bytes[position] ^= (byte)(1 << (position % 8));
            try
            {
                var model = new CompiledModel(StoredTables.Read(new(stored.Version, bytes)), []);
                model.SequenceFrequencies(null, new double[model.Sequences.Count]);
            }
            catch (Exception exception)
                when (exception is InvalidDataException or NewerFormatException or InvalidOperationException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 10, int.MaxValue);
    }

    /// <summary>RELIABILITY_FUZZ_ROUNDS asks for a longer run.</summary>
    private static int Rounds(int least) =>
        int.TryParse(Environment.GetEnvironmentVariable("RELIABILITY_FUZZ_ROUNDS"), out var asked)
            ? Math.Max(least, asked)
            : least;

    private static void Damage(List<XElement> elements, Random random)
    {
        var element = elements[random.Next(elements.Count)];
        var other = elements[random.Next(elements.Count)];
        switch (random.Next(6))
        {
            case 0:
                element.Remove();
                break;
            case 1:
                element.Name = other.Name;
                break;
            case 2:
                element.ReplaceWith(new XElement(other));
                break;
            case 3:
                element.Add(new XElement(other));
                break;
            case 4:
                element.FirstAttribute?.SetValue(other.FirstAttribute?.Value ?? "-1");
                break;
            default:
                element.LastAttribute?.Remove();
                break;
        }
    }

    private static void Check(PlantOracle oracle, SequenceInfo sequence, string[] names, int seed)
    {
        var context = $"Seed {seed}, {sequence}.";
        var probability = 0.0;
        var frequency = 0.0;
        foreach (var (index, (fraction, instructions)) in oracle.Phases.Index())
        {
            var (perTime, value) = oracle.Union(sequence.InitiatingEvent, instructions, names);
            var given = oracle.Mean(value, oracle.Declared);
            probability += fraction * given;
            frequency += fraction * perTime * given;
            if (oracle.Phases.Length > 1)
            {
                Near.Equal(given, sequence.Phases[index].Probability(), context: context);
                Near.Equal(perTime * given, sequence.Phases[index].Frequency(), context: context);
            }
        }

        Near.Equal(probability, sequence.Probability(), context: context);
        Near.Equal(frequency, sequence.Frequency(), context: context);
        var canPassOne = oracle.Phases.Any(phase =>
            oracle.States().Max(oracle.Union(sequence.InitiatingEvent, phase.Instructions, names).Value) > 1
        );
        if (canPassOne)
        {
            Assert.Throws<InvalidOperationException>(() => sequence.Model);
        }
        else
        {
            Near.Equal(probability, sequence.Model.Unavailability(), context: context);
        }
    }

    private static void CheckImportance(PlantOracle oracle, SequenceInfo union, int seed)
    {
        var parts = (
            from initiator in union.InitiatingEvent.Split(", ")
            from phase in oracle.Phases
            select (phase.Fraction, Union: oracle.Union(initiator, phase.Instructions, ["S", "Far"]))
        ).ToList();
        double Frequency(Dictionary<string, double> q) =>
            parts.Sum(part => part.Fraction * part.Union.Frequency * oracle.Mean(part.Union.Value, q));

        var frequency = Frequency(oracle.Declared);
        Near.Equal(frequency, union.Frequency(), context: $"Seed {seed}.");
        foreach (var row in union.Importance().Where(_ => frequency > 0))
        {
            var failed = Frequency(new(oracle.Declared) { [row.Name] = 1 });
            var working = Frequency(new(oracle.Declared) { [row.Name] = 0 });
            Near.Equal(failed / frequency, row.Raw, 1e-9, $"Seed {seed}, {row.Name}.");
            Near.Equal(frequency / working, row.Rrw, 1e-9, $"Seed {seed}, {row.Name}.");
            Assert.Equal(
                failed - working,
                row.FailureBirnbaum - row.RepairBirnbaum,
                1e-12 * (failed + working + row.Birnbaum)
            );
        }
    }
}
