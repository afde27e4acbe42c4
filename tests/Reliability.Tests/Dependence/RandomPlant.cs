using System.Globalization;
using System.Text;

namespace Reliability.Tests.Dependence;

/// <summary>A seeded model that mixes standby, a crew, a shared load and an order under random logic.</summary>
/// <remarks>Its signals, each true while it works, are the components and then the blocks.</remarks>
internal sealed class RandomPlant
{
    public const int Size = 6;

    public RandomPlant(int seed)
    {
        var random = new Random(seed);
        int[] Some(int count, int of) => [.. Enumerable.Range(0, of).OrderBy(_ => random.Next()).Take(count)];

        IsRepaired = seed % 2 == 0;
        FailureRates = [.. Enumerable.Range(0, Size).Select(_ => random.Next(1, 4) * 0.25)];
        RepairRates = [.. Enumerable.Range(0, Size).Select(_ => IsRepaired ? random.Next(1, 3) : 0.0)];
        Dormancy = random.Next(3) * 0.25;
        Crew = IsRepaired ? Some(random.Next(2, 5), Size) : [];
        CrewSize = random.Next(1, 3);
        Load = random.Next(2) == 0 ? Some(3, Size) : [];

        // Who holds a spare after repairs, and what a miss does then, is left to the tests of the chains.
        var units = Some(Size, Size);
        var success = IsRepaired || random.Next(2) == 0 ? 1 : 0.75;
        var secondSpare = IsRepaired || random.Next(3) == 0 ? units[4] : units[2];
        Standbys = [new(units[..3], random.Next(1, 3), success), new([units[3], secondSpare], 1, 1)];
        Standbys = Standbys[..random.Next(1, 3)];
        Order = IsRepaired ? [] : Some(2, Size);

        var signals = Size + Standbys.Length + (IsRepaired ? 0 : 1);
        for (var vote = 0; vote < 3; vote++)
        {
            // The last vote reads every block and the earlier votes.
            int[] inputs = vote < 2 ? Some(random.Next(2, 5), signals) : [.. Enumerable.Range(Size, signals - Size)];
            Votes.Add(new(inputs, random.Next(1, inputs.Length + 1)));
            signals++;
        }
    }

    public bool IsRepaired { get; }

    public double[] FailureRates { get; }

    public double[] RepairRates { get; }

    public double Dormancy { get; }

    public int[] Crew { get; }

    public int CrewSize { get; }

    /// <summary>After one failure among them the rates double, and after two they triple.</summary>
    public int[] Load { get; }

    public StandbyBlock[] Standbys { get; }

    /// <summary>Its signal fails if these two fail in this order.</summary>
    public int[] Order { get; }

    public List<Vote> Votes { get; } = [];

    public string Source(string name)
    {
        static string Names(IEnumerable<int> signals) =>
            string.Join(", ", signals.Select(signal => $"nameof(S{signal})"));

        var code = new StringBuilder("[ReliabilityModel]");
        void Line(FormattableString text) => code.AppendLine(text.ToString(CultureInfo.InvariantCulture));
        if (Crew.Length > 0)
        {
            Line($"[RepairCrew({Names(Crew)}, Size = {CrewSize})]");
        }

        if (Load.Length > 0)
        {
            Line($"[LoadSharing({Names(Load)}, Factors = [2, 3])]");
        }

        Line($"public partial class {name} {{");
        var next = 0;
        void Signal(FormattableString attribute) =>
            Line($"[{attribute.ToString(CultureInfo.InvariantCulture)}] public partial bool S{next++} {{ get; }}");
        for (var unit = 0; unit < Size; unit++)
        {
            Signal($"Component(FailureRate = {FailureRates[unit]}, RepairRate = {RepairRates[unit]})");
        }

        foreach (var (members, running, success) in Standbys)
        {
            Signal($"Standby({Names(members)}, Running = {running}, Switch = {success}, Dormancy = {Dormancy})");
        }

        if (Order is [var first, var second])
        {
            Line($"bool First => !S{first}; bool Second => !S{second}; bool S{next} => !InOrder;");
            Line($"[PriorityAnd(nameof(First), nameof(Second))] public partial bool InOrder {{ get; }}");
            next++;
        }

        Votes.ForEach(vote => Signal($"KOutOfN({vote.Needed}, {Names(vote.Inputs)})"));
        Line($"[Structure] public bool Works => S{next - 1}; }}");
        return code.ToString();
    }

    public sealed record StandbyBlock(int[] Members, int Running, double Success);

    public sealed record Vote(int[] Inputs, int Needed);
}
