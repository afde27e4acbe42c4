namespace Reliability.Tool.Commands;

/// <summary>Finds the sequence or consequence that an option names, as NAME or as INITIATOR:NAME.</summary>
internal static class SequenceChoice
{
    private const int MostListed = 20;

    /// <summary>A fault tree whose top event is that sequence, given its initiating event.</summary>
    public static CompiledModel ModelOf(CompiledModel plant, string name)
    {
        var all = plant.Sequences.Concat(plant.Consequences).ToList();
        var named = all.FindAll(sequence => sequence.Name == name || FullName(sequence) == name);
        return named switch
        {
            [var only] => only.Model,
            [] => throw new WrongCallException($"{plant.Name} has no sequence '{name}'. {List(all)}"),
            _ => throw new WrongCallException($"'{name}' follows several initiating events. {List(named)}"),
        };
    }

    private static string FullName(SequenceInfo sequence) => $"{sequence.InitiatingEvent}:{sequence.Name}";

    private static string List(List<SequenceInfo> sequences)
    {
        var more = sequences.Count > MostListed ? ", or another that 'reliability sequences' lists" : "";
        return sequences.Count == 0
            ? "It has none."
            : $"Name one of {string.Join(", ", sequences.Take(MostListed).Select(FullName))}{more}.";
    }
}
