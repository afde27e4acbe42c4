using static System.FormattableString;

namespace Reliability.Tests.Mixed;

/// <summary>
/// A random model with two copies of a subsystem, groups inside and across them, a condition, a component of three states
/// and laws in time. It is both source text and a table of all its outcomes, and uses nothing of the engine.
/// </summary>
internal sealed class MixedModel
{
    public const double MissionTime = 300;

    /// <summary>The half width of an uncertain probability, as a part of its mean.</summary>
    public const double Spread = 0.9;

    private static readonly string[] s_copies = ["Left", "Right"];

    private readonly Random _dice;
    private readonly HashSet<string> _events = [];
    private readonly Term _top;
    private readonly int[] _values;

    public MixedModel(int seed)
    {
        _dice = new(seed);
        Name = Invariant($"Mixed{seed}");
        var pump = MixedLaw.Draw((MixedKind)(seed % 6), _dice);
        var other = MixedLaw.Draw((MixedKind)_dice.Next(5), _dice);
        var graded = MixedLaw.Draw(_dice.Next(4) == 0 ? MixedKind.FixedGrades : MixedKind.Chain, _dice);
        var demand = MixedLaw.Draw(MixedKind.Condition, _dice);
        Uncertain = pump.IsFixed ? pump : null;

        var train = DrawSubsystem(pump, other);

        // A method of the parent is another method than the subsystem's, so such members cannot share a group.
        string[] candidates =
            pump.Kind == MixedKind.Method ? ["Left.Pump", "Right.Pump"] : ["Left.Pump", "Right.Pump", "X", "Y"];
        _dice.Shuffle(candidates);
        var members = candidates[..Math.Min(candidates.Length, 2 + _dice.Next(3))];
        var model = Cluster.GroupModels[seed / 6 % 4];
        var splitRate = pump.HasRate && _dice.Next(3) > 0;
        Clusters.Add(Cluster.Group("Make", members, pump, model, splitRate));
        string[] alike = ["Left.Pump", "Right.Pump", "X", "Y"];
        Clusters.AddRange(alike.Except(members).Select(name => Cluster.Single(name, pump)));
        Clusters.AddRange([Cluster.Single("Grade", graded), Cluster.Single("Peak", demand)]);

        var declarations = Declare("X", pump) + Declare("Y", pump) + Declare("Grade", graded) + Declare("Peak", demand);
        List<Term> leaves = [Leaf("X"), Leaf("Y"), new("Grade", state => state("Grade"))];
        leaves.AddRange(
            s_copies.Select(copy => new Term($"{copy}.Level", state => train.Value(name => state($"{copy}.{name}"))))
        );
        var (calm, busy) = (Tree([.. leaves]), Tree([.. leaves, Leaf("Left.Pump")]));
        _top = new($"(Peak ? {busy.Code} : {calm.Code})", state =>
            state("Peak") == 1 ? busy.Value(state) : calm.Value(state)
        );
        var names = string.Join(
            ", ",
            members.Select(member => _dice.Next(2) == 0 ? $"nameof({member})" : $"\"{member}\"")
        );
        Source = $$"""
            [ReliabilityModel(MissionTime = 300)]
            [CommonCause({{names}}, Name = "Make", {{Cluster.Argument(model, members.Length)}}{{Split(splitRate)}})]
            public partial class {{Name}}
            {
                [Subsystem] public partial {{Name}}Train Left { get; }
                [Subsystem] public partial {{Name}}Train Right { get; }
                {{declarations}}
                [Structure] public int Level => {{_top.Code}};
                {{MethodOf(pump)}}
            }
            """;

        var count = Clusters.Aggregate(1, (product, cluster) => product * cluster.Outcomes);
        _values = [.. Enumerable.Range(0, count).Select(ValueOfOutcome)];
    }

    public string Name { get; }

    public string Source { get; }

    public string SubsystemSource { get; private set; } = "";

    /// <summary>The law whose probability is one uniform draw for the whole model, if any.</summary>
    public MixedLaw? Uncertain { get; }

    public List<Cluster> Clusters { get; } = [];

    public IEnumerable<(Cluster Cluster, Cause Cause)> Causes =>
        Clusters.SelectMany(cluster => cluster.Causes.Select(cause => (cluster, cause)));

    public int[] Values => [.. _values.Distinct().Order()];

    /// <summary>The probability of each value from 0 to 2, if the clusters' outcomes have these probabilities.</summary>
    public double[] Distribution(Func<Cluster, double[]> outcomes)
    {
        double[] joint = [1];
        foreach (var own in Clusters.Select(outcomes))
        {
            var wider = new double[joint.Length * own.Length];
            for (var index = 0; index < wider.Length; index++)
            {
                wider[index] = joint[index % joint.Length] * own[index / joint.Length];
            }

            joint = wider;
        }

        var result = new double[3];
        for (var index = 0; index < joint.Length; index++)
        {
            result[_values[index]] += joint[index];
        }

        return result;
    }

    /// <summary>The same at a time, with one cause held in a state if it is given.</summary>
    public double[] At(double t, bool withRepair, Cause? held = null, int state = 0)
    {
        double[] Certain(Cluster cluster) =>
            [.. Enumerable.Range(0, cluster.Law.States).Select(other => other == state ? 1.0 : 0)];
        return Distribution(cluster =>
            cluster.Distribution(cause => cause == held ? Certain(cluster) : cluster.CauseAt(cause, t, withRepair))
        );
    }

    /// <summary>The state of each member from any cause, if the causes are in these states.</summary>
    public Dictionary<string, int> MemberStates(Func<Cause, int> stateOf)
    {
        var states = new Dictionary<string, int>();
        foreach (var cluster in Clusters)
        {
            foreach (var (member, name) in cluster.Members.Index())
            {
                states[name] = cluster.Causes.Where(cause => ((cause.Members >> member) & 1) == 1).Min(stateOf);
            }
        }

        return states;
    }

    public int ValueOf(Dictionary<string, int> members) => _top.Value(name => members[name]);

    private static string Split(bool splitRate) => splitRate ? ", SplitRate = true" : "";

    private static string MethodOf(MixedLaw law) =>
        law.Kind == MixedKind.Method
            ? Invariant($"static double Worn(double t) => 1 - (1 / (1 + ({law.A:R} * t)));")
            : "";

    private Term DrawSubsystem(MixedLaw pump, MixedLaw other)
    {
        var hasGroup = _dice.Next(2) == 0;
        var model = Cluster.GroupModels[_dice.Next(4)];
        var splitRate = other.HasRate && _dice.Next(3) > 0;
        string[] valves = hasGroup ? ["V", "W"] : ["V"];
        Clusters.AddRange(
            s_copies.Select(copy =>
                hasGroup
                    ? Cluster.Group("Dirt", valves, other, model, splitRate, $"{copy}.")
                    : Cluster.Single($"{copy}.V", other)
            )
        );

        var declarations = Declare("Pump", pump) + string.Concat(valves.Select(valve => Declare(valve, other)));
        var level = Tree([Leaf("Pump"), .. valves.Select(Leaf)]);
        var group =
            $"[CommonCause(nameof(V), nameof(W), Name = \"Dirt\", {Cluster.Argument(model, 2)}{Split(splitRate)})]";
        SubsystemSource = $$"""
            [ReliabilityModel(MissionTime = 7)] {{(hasGroup ? group : "")}}
            public partial class {{Name}}Train
            {
                {{declarations}}
                [Structure] public int Level => {{level.Code}};
                {{MethodOf(pump)}}
            }
            """;
        return level;
    }

    private string Declare(string name, MixedLaw law)
    {
        var isEvent = law.States == 2 && law.Kind != MixedKind.Condition && _dice.Next(3) == 0;
        if (isEvent)
        {
            _events.Add(name);
        }

        var uncertainty = ReferenceEquals(law, Uncertain)
            ? Invariant(
                $", Uncertain(Distribution.Uniform, HalfWidth = {Spread * law.A:R}, Shared = \"q\", AcrossCopies = true)"
            )
            : "";
        var type = law.States == 2 ? "bool" : "int";
        return $"[{law.Attributes(isEvent)}{uncertainty}] public partial {type} {name} {{ get; set; }}\n";
    }

    private Term Leaf(string member)
    {
        var worth = 1 + _dice.Next(2);
        var code = _events.Contains(member.Split('.')[^1]) ? $"({member} ? 0 : {worth})" : $"({member} ? {worth} : 0)";
        return new(code, state => state(member) * worth);
    }

    private Term Tree(Term[] leaves)
    {
        if (leaves.Length == 1)
        {
            return leaves[0];
        }

        _dice.Shuffle(leaves);
        var split = 1 + _dice.Next(leaves.Length - 1);
        var a = Tree(leaves[..split]);
        var b = Tree(leaves[split..]);
        return _dice.Next(5) switch
        {
            < 2 => new($"Math.Min({a.Code}, {b.Code})", state => Math.Min(a.Value(state), b.Value(state))),
            < 4 => new($"Math.Max({a.Code}, {b.Code})", state => Math.Max(a.Value(state), b.Value(state))),
            _ => new($"Math.Min(2, {a.Code} + {b.Code})", state => Math.Min(2, a.Value(state) + b.Value(state))),
        };
    }

    /// <summary>The first cluster's outcome is the lowest digit of the index.</summary>
    private int ValueOfOutcome(int index)
    {
        var states = new Dictionary<string, int>();
        foreach (var cluster in Clusters)
        {
            for (var member = 0; member < cluster.Members.Length; member++)
            {
                states[cluster.Members[member]] = cluster.StateOf(member, index % cluster.Outcomes);
            }

            index /= cluster.Outcomes;
        }

        return ValueOf(states);
    }

    private sealed record Term(string Code, Func<Func<string, int>, int> Value);
}
