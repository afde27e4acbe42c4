using Reliability.Modeling;

namespace Reliability.Tests.RunTime;

internal sealed partial class Triplet
{
    private void BlockDiagram()
    {
        MissionTime = Number(0.2, 2);
        var nodes = Enumerable.Range(0, _random.Next(2, 5)).Select(_ => Component()).ToList();
        nodes.Add(Channels());
        var top = Join(nodes);
        if (Chance(0.4))
        {
            var probability = Number(0.1, 0.9);
            var peak = Variable(_design.Condition("Peak", probability), $"Condition(Probability = {probability})");
            top = Written(_design.If(peak.Built, top.Built, nodes[0].Built), $"Peak ? {top.Name} : {nodes[0].Name}");
        }

        Finish(top);
    }

    private void MultiState()
    {
        MissionTime = Chance(0.5) ? Number(0.2, 2) : null;
        var rate = Number(0.1, 0.5);
        var worn = Variable(
            _design
                .Component("Worn", states: 3)
                .Transition(2, 1, rate, "Wear")
                .Transition(1, 0, 0.3)
                .Transition(0, 2, 2)
                .Uncertain(errorFactor: 2, of: "Wear"),
            $"""
            Component(States = 3), Transition(2, 1, {rate}, Name = "Wear"), Transition(1, 0, 0.3),
            Transition(0, 2, 2), Uncertain(ErrorFactor = 2, Of = "Wear")
            """,
            "int"
        );
        var pipes = Variable(
            _design
                .Component<Flow>("Pipes", probabilities: [0.125, 0.25, 0.625], count: 3)
                .Uncertain(Distribution.Dirichlet, concentration: 20),
            $"Component(Probabilities = [0.125, 0.25, 0.625], Count = 3), Uncertain(Distribution.Dirichlet, Concentration = 20)",
            "Flow[]"
        );
        var valve = Variable(
            _design
                .Component<Flow>("Valve")
                .Transition(Flow.Full, Flow.Stopped, rate)
                .Transition(Flow.Stopped, Flow.Partial, 1)
                .Transition(Flow.Partial, Flow.Full, 3),
            $"""
            Component, Transition(Flow.Full, Flow.Stopped, {rate}), Transition(Flow.Stopped, Flow.Partial, 1),
            Transition(Flow.Partial, Flow.Full, 3)
            """,
            "Flow"
        );
        var k = _random.Next(1, 4);
        var vote = Block(_design.KOutOfN(k, pipes.Built), $"KOutOfN({k}, \"Pipes\")", "Flow");
        var line = Block(_design.Series(vote.Built, valve.Built), $"Series({Names([vote, valve])})", "Flow");
        var values = Enumerable.Range(0, 9).Select(_ => _random.Next(4)).Order().ToList();
        var table = Block(
            _design.TruthVector([worn.Built, line.Built], values),
            $"TruthVector({Names([worn, line])}, Values = [{List(values)}])",
            "int"
        );
        switch (_random.Next(4))
        {
            case 0:
                var sum = Block(
                    _design.Sum(table.Built, pipes.Built[1]),
                    $"Sum(\"{table.Name}\", \"Pipes[1]\")",
                    "int"
                );
                Finish(sum, "Structure(Level = 3)", _design.Structure(sum.Built, 3));
                break;
            case 1:
                Finish(
                    Block(
                        _design.Threshold([worn.Built, line.Built], [0.3, 0.1], min: 0.5),
                        $"Threshold({Names([worn, line])}, Weights = [0.3, 0.1], Min = 0.5)"
                    )
                );
                break;
            case 2:
                var isUp = _design.AtLeast(valve.Built, Flow.Partial);
                Finish(
                    Written(
                        _design.Product(isUp, table.Built),
                        $"(Valve >= Flow.Partial ? 1 : 0) * {table.Name}",
                        "int"
                    )
                );
                break;
            default:
                Finish(line, "Structure(Level = Flow.Full)", _design.Structure(line.Built, Flow.Full));
                break;
        }
    }

    private void Dependent()
    {
        MissionTime = Chance(0.5) ? Number(0.2, 2) : null;
        var units = Enumerable.Range(0, 3).Select(_ => Repairable()).ToList();
        var number = Number(0.1, 0.9);
        Node block;
        switch (_random.Next(4))
        {
            case 0:
                block = Block(
                    _design.Standby(Built(units), number, switchProbability: 0.9, running: 2),
                    $"Standby({Names(units)}, Dormancy = {number}, Switch = 0.9, Running = 2)"
                );
                break;
            case 1:
                block = Block(
                    _design.Standby(Built(units[..2]), switchedBy: units[2].Built),
                    $"Standby({Names(units[..2])}, SwitchedBy = \"{units[2].Name}\")"
                );
                break;
            case 2:
                _design.LoadSharing(Built(units), 1 + number, 3);
                OnClass($"LoadSharing({Names(units)}, Factors = [{1 + number}, 3])");
                block = Join(units);
                break;
            default:
                var lost = units.ConvertAll(unit => Written(_design.Not(unit.Built), $"!{unit.Name}"));
                var inOrder = Block(_design.PriorityAnd(Built(lost)), $"PriorityAnd({Names(lost)})");
                block = Written(_design.Not(inOrder.Built), $"!{inOrder.Name}");
                break;
        }

        if (Chance(0.5))
        {
            var size = _random.Next(1, 3);
            _design.RepairCrew(Built(units), size);
            OnClass($"RepairCrew({Names(units)}, Size = {size})");
        }

        Finish(Join([block, Repairable()]));
    }

    private void Network()
    {
        var isFlow = Chance(0.5);
        (string From, string To)[] edges = [("s", "a"), ("s", "b"), ("a", "b"), ("a", "t"), ("b", "t")];
        var network = new List<NetworkElement>();
        foreach (var (from, to) in edges)
        {
            var directed = Chance(0.3);
            var link = Text($"Link(\"{from}\", \"{to}\", Directed = {(directed ? "true" : "false")})");
            var p = Number(0.5, 0.99);
            var node = Chance(0.5)
                ? Variable(_design.Component(NextName("L"), availability: p), $"Component(Availability = {p}), {link}")
                : Variable(
                    _design.Component<Flow>(NextName("L"), probabilities: [0.25, 0.25, 0.5]),
                    $"Component(Probabilities = [0.25, 0.25, 0.5]), {link}",
                    "Flow"
                );
            network.Add(node.Built.Link(from, to, directed));
        }

        var hub = Variable(
            _design.BasicEvent("Hub", probability: 0.1),
            $"BasicEvent(Probability = 0.1), Vertex(\"a\")"
        );
        network.Insert(0, hub.Built.Vertex("a"));
        if (isFlow)
        {
            Finish(Block(_design.MaxFlow(network, "s", "t"), $"MaxFlow(\"s\", \"t\")", "int"));
        }
        else
        {
            Finish(Block(_design.Connected(network, "s", "t"), $"Connected(\"s\", \"t\")"));
        }
    }

    /// <summary>Copies of a train, whose pumps share a cause, and whose motors share a cause or a draw across the copies.</summary>
    private void Nested()
    {
        MissionTime = Number(0.2, 2);
        var train = new Triplet(Name + "Train", _random);
        _subsystems.Add(train);
        var pump = Chance(0.5)
            ? train.Variable(train._design.Component("Pump", mttf: 4), $"Component(Mttf = 4)")
            : train.Variable(train._design.Component("Pump").Lifetime(Life), $"Component, Lifetime(nameof(Life))");
        var motor = train.Variable(
            train
                ._design.Component("Motor", failureRate: 0.2, mttr: 0.5)
                .Uncertain(errorFactor: 2, shared: "Make", acrossCopies: true),
            $"Component(FailureRate = 0.2, Mttr = 0.5), Uncertain(ErrorFactor = 2, Shared = \"Make\", AcrossCopies = true)"
        );
        if (Chance(0.5))
        {
            train._design.CommonCause([motor.Built], beta: 0.1, name: "Motors", acrossCopies: true, splitRate: true);
            train.OnClass(
                $"CommonCause(\"Motor\", Beta = 0.1, Name = \"Motors\", AcrossCopies = true, SplitRate = true)"
            );
        }

        train.Finish(train.Join([pump, motor, train.Component()]));

        var copies = _design.Subsystem("Trains", train.Draft, count: 2);
        _members.AppendLine(Text($"    [Subsystem(Count = 2)] public partial {train.Name}[] Trains {{ get; set; }}"));
        var supply = Component();
        _design.CommonCause([copies[0]["Pump"], copies[1]["Pump"]], beta: 0.2);
        OnClass($"CommonCause(\"Trains[0].Pump\", \"Trains[1].Pump\", Beta = 0.2)");
        Finish(Join([new("Trains", copies), supply, new("Trains[1].Motor", copies[1]["Motor"])]));
    }

    private Node Repairable()
    {
        var mttf = Number(1, 5);
        var mttr = Number(0.1, 1);
        return Variable(
            _design.Component(NextName("C"), mttf: mttf, mttr: mttr),
            $"Component(Mttf = {mttf}, Mttr = {mttr})"
        );
    }

    private Node Component()
    {
        var name = NextName("C");
        var a = Number(0.1, 0.4);
        var b = Number(1, 3);
        return _random.Next(8) switch
        {
            0 => Variable(
                _design.Component(name, availability: 1 - a).Uncertain(Distribution.Beta, standardDeviation: 0.05),
                $"Component(Availability = {1 - a}), Uncertain(Distribution.Beta, StandardDeviation = 0.05)"
            ),
            1 => Variable(_design.Component(name, unavailability: a), $"Component(Unavailability = {a})"),
            2 => Variable(_design.Component(name).LogNormal(a, b), $"Component, LogNormal(Mu = {a}, Sigma = {b})"),
            3 => Variable(
                _design.Component(name).Gamma(b, 2).Uncertain(Distribution.Uniform, halfWidth: a, of: "Shape"),
                $"Component, Gamma(Shape = {b}, Scale = 2), Uncertain(Distribution.Uniform, HalfWidth = {a}, Of = \"Shape\")"
            ),
            4 => Variable(_design.Component(name).Lifetime(Life), $"Component, Lifetime(nameof(Life))"),
            5 => Variable(
                _design.Component(name, mttf: b).Uncertain(Distribution.Gamma, standardDeviation: a),
                $"Component(Mttf = {b}), Uncertain(Distribution.Gamma, StandardDeviation = {a})"
            ),
            6 => Variable(
                _design
                    .Component(name, failureRate: a, mttr: b)
                    .Uncertain(Distribution.Normal, standardDeviation: 0.1, of: "Mttr"),
                $"Component(FailureRate = {a}, Mttr = {b}), Uncertain(Distribution.Normal, StandardDeviation = 0.1, Of = \"Mttr\")"
            ),
            _ => Repairable(),
        };
    }

    /// <summary>An array of proof-tested channels with a common cause.</summary>
    private Node Channels()
    {
        var detected = Number(0.1, 0.9);
        var channels = Variable(
            _design
                .Component("Channels", failureRate: 0.3, mttr: 0.05, count: 2)
                .PeriodicTest(0.5, detected: detected, coverage: 0.9, safeFailureRate: 0.1),
            $"""
            Component(FailureRate = 0.3, Mttr = 0.05, Count = 2),
            PeriodicTest(Interval = 0.5, Detected = {detected}, Coverage = 0.9, SafeFailureRate = 0.1)
            """,
            "bool[]"
        );
        if (Chance(0.5))
        {
            _design.CommonCause([channels.Built], beta: 0.1, betaDetected: 0.05);
            OnClass($"CommonCause(\"Channels\", Beta = 0.1, BetaDetected = 0.05)");
        }
        else
        {
            _design.CommonCause([channels.Built], beta: 0.1, splitRate: true);
            _design.Uncertain(errorFactor: 1.5);
            OnClass($"CommonCause(\"Channels\", Beta = 0.1, SplitRate = true), Uncertain(ErrorFactor = 1.5)");
        }

        return channels;
    }

    private Node Join(List<Node> unused)
    {
        while (unused.Count > 1)
        {
            var members = Some(unused, 2, 3);
            var block = _random.Next(3) switch
            {
                0 => Block(_design.Series(Built(members)), $"Series({Names(members)})"),
                1 => Block(_design.Parallel(Built(members)), $"Parallel({Names(members)})"),
                _ => Block(_design.KOutOfN(2, Built(members)), $"KOutOfN(2, {Names(members)})"),
            };
            unused = [.. unused.Except(members), block];
        }

        return unused[0];
    }
}
