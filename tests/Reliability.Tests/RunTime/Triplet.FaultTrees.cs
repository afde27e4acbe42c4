using Reliability.Modeling;

namespace Reliability.Tests.RunTime;

internal sealed partial class Triplet
{
    private const string Time = "<system-mission-time/>";

    private static string Floats(params double[] values) =>
        string.Concat(values.Select(value => Text($"<float value=\"{value}\"/>")));

    private void FaultTree()
    {
        MissionTime = Number(0.2, 2);
        var unused = Enumerable.Range(0, _random.Next(2, 5)).Select(_ => Event()).ToList();
        if (Chance(0.6))
        {
            unused.AddRange(Group());
        }

        // A file's model is what its top reaches, so every node is used, and some are used again.
        var used = new List<Node>();
        while (unused.Count > 1)
        {
            var fresh = Some(unused, 2, 3);
            var gate = Gate([.. fresh, .. Some(used, 0, 1)]);
            unused = [.. unused.Except(fresh), gate];
            used.AddRange(fresh);
        }

        Finish(unused[0], "TopEvent", marked: _design.TopEvent(unused[0].Built));
        OpenPsa = $"<opsa-mef><define-fault-tree name=\"T\">{_file}</define-fault-tree></opsa-mef>";
    }

    private Node Event()
    {
        var name = NextName("E");
        var a = Number(0.05, 0.4);
        var b = Number(1, 3);
        Node Declare(VariableNode built, FormattableString attributes, string expression)
        {
            _file.AppendLine(Text($"<define-basic-event name=\"{name}\">{expression}</define-basic-event>"));
            return Variable(built, attributes);
        }

        return _random.Next(7) switch
        {
            0 => Declare(_design.BasicEvent(name, probability: a), $"BasicEvent(Probability = {a})", Floats(a)),
            1 => Declare(
                _design.BasicEvent(name, failureRate: a),
                $"BasicEvent(FailureRate = {a})",
                $"<exponential>{Floats(a)}{Time}</exponential>"
            ),
            2 => Declare(
                _design.BasicEvent(name, failureRate: a, repairRate: b),
                $"BasicEvent(FailureRate = {a}, RepairRate = {b})",
                $"<GLM>{Floats(0, a, b)}{Time}</GLM>"
            ),
            3 => Declare(
                _design.BasicEvent(name).Weibull(3, b, a),
                $"BasicEvent, Weibull(Scale = 3, Shape = {b}, Location = {a})",
                $"<Weibull>{Floats(3, b, a)}{Time}</Weibull>"
            ),
            4 => Declare(
                _design.BasicEvent(name, failureRate: a).PeriodicTest(0.5, firstTest: a),
                $"BasicEvent(FailureRate = {a}), PeriodicTest(Interval = 0.5, FirstTest = {a})",
                $"<periodic-test>{Floats(a, 0.5, a)}{Time}</periodic-test>"
            ),
            5 => Declare(
                _design.BasicEvent(name, failureRate: a, repairRate: b).PeriodicTest(0.5),
                $"BasicEvent(FailureRate = {a}, RepairRate = {b}), PeriodicTest(Interval = 0.5)",
                $"<periodic-test>{Floats(a, b, 0.5, 0.5)}{Time}</periodic-test>"
            ),
            _ => Declare(
                _design.BasicEvent(name, failureRate: a).Uncertain(errorFactor: b + 0.5),
                $"BasicEvent(FailureRate = {a}), Uncertain(ErrorFactor = {b + 0.5})",
                $"<exponential><lognormal-deviate>{Floats(a, b + 0.5, 0.95)}</lognormal-deviate>{Time}</exponential>"
            ),
        };
    }

    private List<Node> Group()
    {
        var rate = Number(0.05, 0.4);
        var factor = Number(0.05, 0.3);
        var members = Enumerable
            .Range(0, 3)
            .Select(_ =>
                Variable(_design.BasicEvent(NextName("E"), failureRate: rate), $"BasicEvent(FailureRate = {rate})")
            )
            .ToList();
        void Declare(string model, string argument, int firstLevel, double[] factors)
        {
            var listed = argument == "Beta" ? List(factors) : $"[{List(factors)}]";
            OnClass($"CommonCause({Names(members)}, Name = \"Cause\", {argument} = {listed})");
            var events = string.Concat(members.Select(member => $"<basic-event name=\"{member.Name}\"/>"));
            var levels = string.Concat(
                factors.Select(
                    (value, index) => Text($"<factor level=\"{firstLevel + index}\">{Floats(value)}</factor>")
                )
            );
            _file.AppendLine(Text($"<define-CCF-group name=\"Cause\" model=\"{model}\"><members>{events}</members>"));
            _file.AppendLine(Text($"<distribution><exponential>{Floats(rate)}{Time}</exponential></distribution>"));
            _file.AppendLine(Text($"<factors>{levels}</factors></define-CCF-group>"));
        }

        switch (_random.Next(4))
        {
            case 0:
                _design.CommonCause(Built(members), beta: factor, name: "Cause");
                Declare("beta-factor", "Beta", 3, [factor]);
                break;
            case 1:
                _design.CommonCause(Built(members), mgl: [factor, 0.4], name: "Cause");
                Declare("MGL", "Mgl", 2, [factor, 0.4]);
                break;
            case 2:
                _design.CommonCause(Built(members), alpha: [0.7, factor, 0.02], name: "Cause");
                Declare("alpha-factor", "Alpha", 1, [0.7, factor, 0.02]);
                break;
            default:
                _design.CommonCause(Built(members), phi: [0.75, 0.125, 0.125], name: "Cause");
                Declare("phi-factor", "Phi", 1, [0.75, 0.125, 0.125]);
                break;
        }

        return members;
    }

    private Node Gate(List<Node> inputs)
    {
        var events = string.Concat(inputs.Select(input => $"<event name=\"{input.Name}\"/>"));
        string Joined(string sign) => string.Join(sign, inputs.Select(input => input.Name));
        var (gate, formula) = _random.Next(12) switch
        {
            0 => (Written(_design.Xor(Built(inputs)), $"{Joined(" ^ ")}"), $"<xor>{events}</xor>"),
            1 => (Written(_design.Not(_design.And(Built(inputs))), $"!({Joined(" && ")})"), $"<nand>{events}</nand>"),
            2 => (
                Block(_design.KOutOfN(1, 2, Built(inputs)), $"KOutOfN(1, {Names(inputs)}, AtMost = 2)"),
                $"<cardinality min=\"1\" max=\"2\">{events}</cardinality>"
            ),
            < 6 => (
                Block(_design.KOutOfN(2, Built(inputs)), $"KOutOfN(2, {Names(inputs)})"),
                $"<atleast min=\"2\">{events}</atleast>"
            ),
            < 9 => (Written(_design.And(Built(inputs)), $"{Joined(" && ")}"), $"<and>{events}</and>"),
            _ => (Written(_design.Or(Built(inputs)), $"{Joined(" || ")}"), $"<or>{events}</or>"),
        };
        _file.AppendLine(Text($"<define-gate name=\"{gate.Name}\">{formula}</define-gate>"));
        return gate;
    }
}
