using System.Globalization;

namespace Reliability.Tests.Parameters;

/// <summary>Writes a random model. One seed gives one structure, and the second seed its numbers.</summary>
internal sealed class TwinModels(int structureSeed, int numberSeed)
{
    private const int KindsOfPart = 16;

    private readonly Random _structure = new(structureSeed);
    private readonly Random _numbers = new(numberSeed);
    private readonly List<string> _attributes = [];
    private readonly List<string> _members = [];

    /// <summary>Every number of the source, by the name that the manual gives it.</summary>
    public List<(string Name, double Value)> Numbers { get; } = [];

    public string Write(string space)
    {
        // Each kind of part comes first in some model.
        var others = Enumerable.Range(0, KindsOfPart).Where(kind => kind != structureSeed % KindsOfPart).ToArray();
        _structure.Shuffle(others);
        string[] parts = [Part(structureSeed % KindsOfPart, "A"), Part(others[0], "B"), Part(others[1], "C")];
        var logic = _structure.Next(2) == 0 ? "({0} && {1}) || {2}" : "({0} || {1}) && {2}";
        return $$"""
            namespace {{space}};
            [ReliabilityModel(MissionTime = {{Number("MissionTime", 100, 300)}})] {{string.Concat(_attributes)}}
            public partial class M
            {
                {{string.Join("\n    ", _members)}}
                [Structure] public bool Works => {{string.Format(CultureInfo.InvariantCulture, logic, parts)}};
            }
            """;
    }

    private string Part(int kind, string x) =>
        kind switch
        {
            0 => Single(x, $"[Component(Availability = {Share($"{x}.Availability")})]"),
            1 => Single(x, $"[Component({Life(x)}, RepairRate = {OrZero($"{x}.RepairRate", 0.01, 0.1)})]"),
            2 => Single(
                x,
                $"[Component, Weibull(Scale = {Time($"{x}.Scale")}, Shape = {Number($"{x}.Shape", 1, 3)}, "
                    + $"Location = {OrZero($"{x}.Location", 5, 50)})]"
            ),
            3 => Single(
                x,
                $"[Component, LogNormal(Mu = {Number($"{x}.Mu", 6, 8)}, Sigma = {Number($"{x}.Sigma", 0.5, 1.5)})]"
            ),
            4 => Single(x, $"[Component({Life(x)}, {Repair(x)}), PeriodicTest({ProofTest(x)})]"),
            5 => Single(
                x,
                $"[Component({Life(x)}), Uncertain(ErrorFactor = {Number($"{x}.Mttf.ErrorFactor", 1.5, 4)})]"
            ),
            6 => Chain(x),
            7 => Distribution(x),
            8 => Group(
                x,
                $"Unavailability = {Number($"{x}.Unavailability", 0.001, 0.1)}",
                $"Alpha = [{List($"Of{x}.Alpha", 3)}]"
            ),
            9 => Group(x, $"{Life(x)}, {Repair(x)}", $"Beta = {Share($"Of{x}.Beta")}, SplitRate = true"),
            10 => Group(x, $"Mttf = {Time($"Of{x}.Mttf")}", $"Mgl = [{List($"Of{x}.Mgl", 2)}]"),
            11 => Standby(x),
            12 => Ruled(
                x,
                $"LoadSharing(\"{x}\", Factors = [{Number("LoadSharing.Factors[0]", 1, 3)}, {OrZero("LoadSharing.Factors[1]", 3, 5)}])"
            ),
            13 => Ruled(x, $"RepairCrew(\"{x}\", Size = {Fixed("RepairCrew.Size", _numbers.Next(1, 3))})"),
            14 => Levels(x),
            _ => Staggered(x),
        };

    private string Single(string x, string attributes)
    {
        _members.Add($"{attributes} public partial bool {x} {{ get; }}");
        return x;
    }

    private string Chain(string x)
    {
        var wear = $"Transition(2, 1, {Number($"{x}.From2To1", 1e-3, 1e-2)})";
        var failure = $"Transition(1, 0, {Number($"{x}.Break", 1e-3, 1e-2)}, Name = \"Break\")";
        _members.Add(
            $"[Component(States = 3), {wear}, {failure}, Transition(0, 2, {OrZero($"{x}.From0To2", 0.01, 0.1)})] "
                + $"public partial int {x} {{ get; }}"
        );
        return $"{x} > 0";
    }

    private string Levels(string x)
    {
        var lower = $"Weibull(Level = 1, Scale = {Number($"{x}.Scale[1]", 2_000, 3_000)}, Shape = 2)";
        var upper = $"Weibull(Level = 2, Scale = {Number($"{x}.Scale[2]", 500, 1_000)}, Shape = 2)";
        _members.Add($"[Component(States = 3), {lower}, {upper}] public partial int {x} {{ get; }}");
        return $"{x} > 1";
    }

    private string Distribution(string x)
    {
        var worst = OrZero($"{x}.Probabilities[0]", 0.01, 0.2);
        var middle = Number($"{x}.Probabilities[1]", 0.01, 0.2);
        var best = Fixed($"{x}.Probabilities[2]", 1 - Numbers[^1].Value - Numbers[^2].Value);
        var spread =
            $"Uncertain(Distribution.Dirichlet, Concentration = {Number($"{x}.Probabilities.Concentration", 20, 90)})";
        _members.Add(
            $"[Component(Probabilities = [{worst}, {middle}, {best}]), {spread}] public partial int {x} {{ get; }}"
        );
        return $"{x} > 1";
    }

    private string Group(string x, string data, string factors)
    {
        _attributes.Add($"[CommonCause(\"{x}\", Name = \"Of{x}\", {factors})]");
        return Vote(x, data);
    }

    private string Ruled(string x, string rule)
    {
        _attributes.Add($"[{rule}]");
        return Vote(x, $"{Life(x)}, RepairRate = {OrZero($"{x}.RepairRate", 0.01, 0.1)}");
    }

    private string Vote(string x, string data)
    {
        _members.Add($"[Component({data}, Count = 3)] public partial bool[] {x} {{ get; }}");
        _members.Add($"[KOutOfN(2, \"{x}\")] public partial bool Enough{x} {{ get; }}");
        return $"Enough{x}";
    }

    private string Standby(string x)
    {
        Single($"{x}1", $"[Component({Life($"{x}1")}, {Repair($"{x}1")})]");
        Single($"{x}2", $"[Component({Life($"{x}2")}, {Repair($"{x}2")})]");
        var success = _numbers.Next(2) == 0 ? Fixed($"{x}.Switch", 1) : Number($"{x}.Switch", 0.5, 1);
        return Single(x, $"[Standby(\"{x}1\", \"{x}2\", Dormancy = {Share($"{x}.Dormancy")}, Switch = {success})]");
    }

    private string Staggered(string x)
    {
        var data = $"Component(Mttf = {Time($"Of{x}.Mttf")}, Mttr = {Number($"Of{x}.Mttr", 4, 20)})";
        var test = $"Interval = {Number($"Of{x}.Interval", 80, 120)}, Detected = {Share($"Of{x}.Detected")}";
        Single($"{x}1", $"[{data}, PeriodicTest({test}, FirstTest = {Number($"{x}1.FirstTest", 10, 30)})]");
        Single($"{x}2", $"[{data}, PeriodicTest({test}, FirstTest = {Number($"{x}2.FirstTest", 50, 70)})]");
        var factors = $"Beta = {Share($"Of{x}.Beta")}, BetaDetected = {Share($"Of{x}.BetaDetected")}";
        _attributes.Add($"[CommonCause(\"{x}1\", \"{x}2\", Name = \"Of{x}\", {factors})]");
        return $"({x}1 || {x}2)";
    }

    private string ProofTest(string x) =>
        $"Interval = {Number($"{x}.Interval", 40, 90)}, Detected = {Share($"{x}.Detected")}, Coverage = {Share($"{x}.Coverage")}, "
        + $"SafeFailureRate = {OrZero($"{x}.SafeFailureRate", 1e-4, 1e-3)}";

    private string Life(string x) => $"Mttf = {Time($"{x}.Mttf")}";

    /// <summary>The two twins may spell it differently.</summary>
    private string Repair(string x) =>
        _numbers.Next(2) == 0
            ? $"Mttr = {Number($"{x}.Mttr", 5, 50)}"
            : $"RepairRate = {Number($"{x}.RepairRate", 0.01, 0.1)}";

    private string List(string name, int count) =>
        string.Join(", ", Enumerable.Range(0, count).Select(index => Number($"{name}[{index}]", 0.05, 0.5)));

    private string Time(string name) => Number(name, 1_000, 5_000);

    /// <summary>Half of them are 0 or 1, which a compiler is tempted to fold away.</summary>
    private string Share(string name) =>
        _numbers.Next(2) == 0 ? Fixed(name, _numbers.Next(2)) : Number(name, 0.05, 0.95);

    private string OrZero(string name, double least, double most) =>
        _numbers.Next(3) == 0 ? Fixed(name, 0) : Number(name, least, most);

    private string Number(string name, double least, double most) =>
        Fixed(name, least + ((most - least) * _numbers.NextDouble()));

    private string Fixed(string name, double value)
    {
        Numbers.Add((name, value));
        return value.ToString("R", CultureInfo.InvariantCulture);
    }
}
