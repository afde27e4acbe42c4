using Reliability.Tables;

namespace Reliability.Data;

/// <summary>The numbers of a model: a law for each variable, in declaration order.</summary>
internal sealed record ModelData(EquatableArray<Law> Laws, double? MissionTime)
{
    /// <summary>
    /// Writes every variable's state probabilities, worst first, as declared: at the mission time, or else in the long
    /// run. A variable that has no such value gets NaN.
    /// </summary>
    public void FillDeclared(ReadOnlySpan<int> offsets, Span<double> slots)
    {
        for (var variable = 0; variable < Laws.Count; variable++)
        {
            var target = slots.Slice(offsets[variable], offsets[variable + 1] - offsets[variable]);
            target.Fill(double.NaN);
            Laws[variable].Probabilities.Span.CopyTo(target);
        }
    }

    public void Write(TableWriter writer) => writer.WriteList(Laws, law => writer.WriteList(law.Probabilities, writer.WriteDouble));

    /// <summary>Reads and checks the data of variables with these numbers of states.</summary>
    public static ModelData Read(TableReader reader, IReadOnlyList<int> states)
    {
        var laws = reader.ReadList(() => new Law(new(reader.ReadList(reader.ReadDouble))));
        reader.Require(laws.Length == states.Count, "the data do not match the variables");
        return new(new(laws), null);
    }
}

/// <summary>How one variable's state probabilities come about.</summary>
internal sealed record Law(EquatableArray<double> Probabilities)
{
    /// <summary>The data are given at run time.</summary>
    public static Law None { get; } = new([]);

    /// <summary>Probabilities that do not change in time, worst state first.</summary>
    public static Law Fixed(EquatableArray<double> probabilities) => new(probabilities);
}
