using System.Globalization;

namespace Reliability.Compiler.Tests.Files;

/// <summary>A small random dynamic fault tree, and its unreliability from a plain chain that shares no code with the product.</summary>
internal sealed class RandomGalileoTree
{
    private const int Plain = 4;

    // After the plain events come two primaries, and the spare that their gates share.
    private const int Spare = Plain + 2;
    private const int Events = Spare + 1;

    private readonly double[] _rates;
    private readonly double _dormancy;
    private readonly List<(string Kind, int[] Inputs)> _gates = [("wsp", [Plain, Spare]), ("wsp", [Plain + 1, Spare])];
    private readonly List<(int Trigger, int Dependent, double Probability)> _dependencies = [];
    private readonly (string Kind, int First, int Second)? _restriction;

    public RandomGalileoTree(Random random)
    {
        _rates = [.. Enumerable.Range(0, Events).Select(_ => random.Next(1, 4) / 4.0)];
        _dormancy = random.Next(3) / 2.0;
        string[] kinds = ["and", "or", "vot2", "pand", "por", "pand-excl", "por-excl"];
        List<int> usable = [.. Enumerable.Range(0, Plain), Events, Events + 1];
        var unused = new HashSet<int>(usable);
        for (var count = random.Next(1, 4); count > 0; count--)
        {
            int[] inputs = [.. usable.OrderBy(_ => random.Next()).Take(random.Next(2, 4))];
            unused.ExceptWith(inputs);
            usable.Add(Events + _gates.Count);
            unused.Add(usable[^1]);
            _gates.Add((kinds[random.Next(kinds.Length)], inputs));
        }

        _gates.Add((unused.Count > 1 ? kinds[random.Next(3)] : "or", [.. unused.Order()]));
        for (var count = random.Next(3); count > 0; count--)
        {
            _dependencies.Add((random.Next(Events + _gates.Count - 1), random.Next(Events), random.Next(1, 3) / 2.0));
        }

        if (random.Next(2) == 0)
        {
            var first = random.Next(Events);
            _restriction = (random.Next(2) == 0 ? "seq" : "mutex", first, (first + random.Next(1, Events)) % Events);
        }
    }

    public string Text
    {
        get
        {
            List<FormattableString> lines = [$"toplevel N{Top};"];
            lines.AddRange(
                _rates.Select(FormattableString (rate, index) => $"N{index} lambda={rate} dorm={_dormancy};")
            );
            lines.AddRange(
                _gates.Select(
                    FormattableString (gate, index) =>
                        $"N{Events + index} {gate.Kind} N{string.Join(" N", gate.Inputs)};"
                )
            );
            lines.AddRange(
                _dependencies.Select(
                    FormattableString (rule, index) =>
                        $"D{index} pdep={rule.Probability} N{rule.Trigger} N{rule.Dependent};"
                )
            );
            if (_restriction is var (kind, first, second))
            {
                lines.Add($"R {kind} N{first} N{second};");
            }

            return string.Join('\n', lines.Select(line => line.ToString(CultureInfo.InvariantCulture)));
        }
    }

    private int Top => Events + _gates.Count - 1;

    /// <summary>At time 1, by uniformisation. Pending dependencies fire in the order of the file, or in its reverse.</summary>
    public double Unreliability(bool reversed)
    {
        var pace = _rates.Sum();
        var now = new Dictionary<State, double> { [new(0, 0, null, 0)] = 1 };
        var weight = Math.Exp(-pace);
        var result = 0.0;
        var steps = new Dictionary<State, Dictionary<State, double>>();
        for (var jumps = 1; jumps < 36; jumps++)
        {
            var next = new Dictionary<State, double>();
            foreach (var (state, probability) in now)
            {
                if (!steps.TryGetValue(state, out var step))
                {
                    step = Step(state, pace, reversed);
                    steps.Add(state, step);
                }

                foreach (var (target, share) in step)
                {
                    next[target] = next.GetValueOrDefault(target) + (probability * share);
                }
            }

            now = next;
            weight *= pace / jumps;
            result += weight * now.Where(pair => Has(pair.Key.Failed, Top)).Sum(pair => pair.Value);
        }

        return result;
    }

    private static bool Has(int set, int member) => ((set >> member) & 1) == 1;

    /// <summary>Where one jump leads. Nothing matters once the top has failed.</summary>
    private Dictionary<State, double> Step(State state, double pace, bool reversed)
    {
        if (Has(state.Failed, Top))
        {
            return new() { [new(1 << Top, 0, null, 0)] = 1 };
        }

        var step = new Dictionary<State, double>();
        for (var index = 0; index < Events; index++)
        {
            var share = _rates[index] / pace;
            var waits = index == Spare && state.SpareHolder is null;
            var activity = waits ? _dormancy : 1;
            var failing = CanFail(state, index) ? share * activity : 0;
            step[state] = step.GetValueOrDefault(state) + (share - failing);
            if (failing > 0)
            {
                Propagate(Fail(state, index), failing, step, reversed);
            }
        }

        return step;
    }

    private bool CanFail(State state, int index) =>
        !Has(state.Failed, index)
        && _restriction switch
        {
            ("seq", var first, var second) => index != second || Has(state.Failed, first),
            (_, var first, var second) => (index != first && index != second)
                || !(Has(state.Failed, first) || Has(state.Failed, second)),
            null => true,
        };

    private void Propagate(State state, double probability, Dictionary<State, double> into, bool reversed)
    {
        var order = Enumerable.Range(0, _dependencies.Count);
        foreach (var index in reversed ? order.Reverse() : order)
        {
            var (trigger, dependent, chance) = _dependencies[index];
            if (!Has(state.Tossed, index) && Has(state.Failed, trigger) && CanFail(state, dependent))
            {
                var tossed = state with { Tossed = state.Tossed | (1 << index) };
                Propagate(Fail(tossed, dependent), probability * chance, into, reversed);
                Propagate(tossed, probability * (1 - chance), into, reversed);
                return;
            }
        }

        into[state] = into.GetValueOrDefault(state) + probability;
    }

    private State Fail(State state, int index)
    {
        var (failed, disabled, holder, _) = state;
        failed |= 1 << index;
        foreach (var (number, (kind, inputs)) in _gates.Index())
        {
            var gate = Events + number;
            bool[] down = [.. inputs.Select(input => Has(failed, input))];
            var atOnce = inputs.Count(input => Has(failed & ~state.Failed, input));
            if (Has(failed | disabled, gate))
            {
                continue;
            }

            if (kind == "wsp" && down is [true, false])
            {
                holder ??= gate;
            }

            var isOutOfOrder = kind switch
            {
                "pand" => down.SkipWhile(isDown => isDown).Contains(true),
                "pand-excl" => down.SkipWhile(isDown => isDown).Contains(true) || atOnce > 1,
                "por" => !down[0] && down.Contains(true),
                "por-excl" => down.Skip(1).Contains(true),
                _ => false,
            };
            var isDown = kind switch
            {
                "or" => down.Contains(true),
                "vot2" => down.Count(isDown => isDown) >= 2,
                "por" or "por-excl" => down[0],
                "wsp" => down[0] && (down[1] || holder != gate),
                _ => !down.Contains(false),
            };
            disabled |= isOutOfOrder ? 1 << gate : 0;
            failed |= isDown && !isOutOfOrder ? 1 << gate : 0;
        }

        return new(failed, disabled, holder, state.Tossed);
    }

    /// <summary>Sets of elements, the gate that has the spare, and the set of dependencies that have had their turn.</summary>
    private readonly record struct State(int Failed, int Disabled, int? SpareHolder, int Tossed);
}
