using Reliability.Core.Laws;

namespace Reliability.Core.Storage;

/// <summary>Writes each distinct law once, and then the variables as runs that share a law.</summary>
internal static class DataCodec
{
    /// <summary>Adds the laws as the oldest kind of section that can hold them.</summary>
    public static void Add(SectionWriter sections, LawSet data)
    {
        if (data.Laws.Any(law => law.IsMultiStateLifetime))
        {
            sections.Add(SectionKind.LawsWithLevels, writer => Write(writer, data));
            return;
        }

        var hasProofTests = data.Expressions.Any(expression => expression.Kind >= ExpressionKind.ProofTest);
        sections.Add(hasProofTests ? SectionKind.LawsWithProofTests : SectionKind.Laws, writer => Write(writer, data));
    }

    /// <summary>Reads whichever kind of section holds the laws.</summary>
    public static LawSet Read(SectionReader sections, IReadOnlyList<int> states)
    {
        if (sections.Has(SectionKind.LawsWithLevels))
        {
            return sections.Read(SectionKind.LawsWithLevels, reader =>
                Read(reader, states, withProofTests: true, LawKind.States)
            );
        }

        var hasProofTests = sections.Has(SectionKind.LawsWithProofTests);
        var kind = hasProofTests ? SectionKind.LawsWithProofTests : SectionKind.Laws;
        return sections.Read(kind, reader => Read(reader, states, hasProofTests));
    }

    public static void Write(TableWriter writer, LawSet data)
    {
        writer.WriteBoolean(data.MissionTime.HasValue);
        if (data.MissionTime is { } missionTime)
        {
            writer.WriteDouble(missionTime);
        }

        ExpressionCodec.Write(writer, data.Expressions);
        var distinct = data.Laws.Distinct().ToList();
        writer.WriteList(distinct, law => LawCodec.Write(writer, law));
        writer.WriteRuns(data.Laws, distinct);
    }

    /// <summary>Reads and checks the data of variables with these numbers of states.</summary>
    public static LawSet Read(
        TableReader reader,
        IReadOnlyList<int> states,
        bool withProofTests = false,
        LawKind lastKind = LawKind.Markov
    )
    {
        double? missionTime = reader.ReadBoolean() ? reader.ReadDouble() : null;
        reader.Require(missionTime is null or >= 0, "the mission time is invalid");

        var expressions = ExpressionCodec.Read(reader, withProofTests);
        var distinct = reader.ReadList(() => LawCodec.Read(reader, expressions, lastKind));
        var laws = ReadRuns(reader, distinct, states);
        RequireCallers(reader, expressions, laws);

        var data = new LawSet(new(laws.ToArray()), new(expressions), missionTime);
        foreach (var stored in distinct)
        {
            if (stored.Law.Kind is LawKind.Weights or LawKind.Markov)
            {
                RequireSteadyInputs(reader, data, stored.Law);
            }
        }

        return data;
    }

    private static void RequireSteadyInputs(TableReader reader, LawSet data, Law law)
    {
        foreach (var input in law.Inputs)
        {
            reader.Require(!data.Depends(input, ExpressionUses.Time), "a rate or weight depends on time");
        }
    }

    private static List<Law> ReadRuns(TableReader reader, StoredLaw[] distinct, IReadOnlyList<int> states)
    {
        var laws = new List<Law>();
        while (laws.Count < states.Count)
        {
            var stored = distinct[reader.ReadIndex(distinct.Length)];
            var length = 1 + reader.ReadIndex(states.Count - laws.Count);
            for (var done = 0; done < length; done++)
            {
                reader.Require(stored.Fits(states[laws.Count]), "a law does not match its variable's states");
                laws.Add(stored.Law);
            }
        }

        return laws;
    }

    /// <summary>The user's methods are handed over by variable, so one that no variable claims could never be called.</summary>
    private static void RequireCallers(TableReader reader, Expression[] expressions, List<Law> laws)
    {
        HashSet<int>? claimed = null;
        for (var index = 0; index < expressions.Length; index++)
        {
            if (expressions[index].Kind == ExpressionKind.Method)
            {
                claimed ??= [.. laws.SelectMany(law => MultiStateLifetimes.CallsOf(law, expressions))];
                reader.Require(claimed.Contains(index), "a lifetime method belongs to no variable");
            }
        }
    }
}
