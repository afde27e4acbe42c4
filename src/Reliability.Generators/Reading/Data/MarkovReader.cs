using System.Globalization;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Reading;

/// <summary>Reads a component's Transition attributes.</summary>
internal static class MarkovReader
{
    private const double GreatestRate = 1e300;

    public static Law Read(IReadOnlyList<AttributeUse> uses, VariableDescription variable, NumberReader numbers)
    {
        if (variable.States > MarkovChain.MostStates)
        {
            numbers.Fail(
                uses[0].Place,
                $"'{variable.Name}' has {variable.States} states, but a Markov chain may have at most {MarkovChain.MostStates}."
            );
            return Law.None;
        }

        var (transitions, rates) = (new List<Transition>(), new List<int>());
        foreach (var use in uses)
        {
            var transition = new Transition(State(use, 0, variable, numbers), State(use, 1, variable, numbers));
            var rate = (double)use.Argument(2)!;
            rates.Add(
                use.Text("Name") is { } name ? numbers.Read(name, rate, use.PlaceOf(2), Domain.NonNegative)
                : uses.Count == 1 ? numbers.Read("Rate", rate, use.PlaceOf(2), Domain.NonNegative, isMain: true)
                : numbers.Data.Constant(
                    numbers.Check("A transition rate", rate, use.PlaceOf(2), Domain.NonNegative) ? rate : 0
                )
            );
            if (numbers.Failed)
            {
                continue;
            }

            var (from, to) = (variable.StateName(transition.From), variable.StateName(transition.To));
            if (transition.From == transition.To)
            {
                numbers.Fail(
                    use.PlaceOf(1),
                    $"This transition of '{variable.Name}' leads from {from} to {to}. It must lead to another state."
                );
            }
            else if (transitions.Contains(transition))
            {
                numbers.Fail(
                    use.Place,
                    $"'{variable.Name}' already has a transition from {from} to {to}. Declare one, with the sum of the rates."
                );
            }
            else if (rate > GreatestRate)
            {
                numbers.Fail(
                    use.PlaceOf(2),
                    $"A transition rate of '{variable.Name}' is {rate}, but must be at most {GreatestRate}."
                );
            }

            transitions.Add(transition);
        }

        if (!numbers.Failed && !transitions.Exists(transition => transition.From == variable.States - 1))
        {
            numbers.Fail(
                uses[0].Place,
                $"'{variable.Name}' starts in its best state, {variable.StateName(variable.States - 1)}, but no transition leaves that. The arguments are from, to, rate, and higher states are better."
            );
        }

        return new(LawKind.Markov, default, rates.ToEquatable(), transitions.ToEquatable());
    }

    private static int State(AttributeUse use, int parameter, VariableDescription variable, NumberReader numbers)
    {
        var value = use.Argument(parameter);
        long? number = value is sbyte or byte or short or ushort or int or uint or long or (ulong and <= int.MaxValue)
            ? Convert.ToInt64(value, CultureInfo.InvariantCulture)
            : null;
        var state = (variable.Type.Kind, value, number) switch
        {
            (StateKind.Boolean, bool flag, _) => flag == variable.TrueIsFailed ? 0 : 1,
            (StateKind.Enum, _, >= int.MinValue and <= int.MaxValue) => variable.Type.Values.Span.IndexOf(
                (int)number.Value
            ),
            (not StateKind.Enum, _, >= 0) when number < variable.States && !variable.TrueIsFailed => (int)number.Value,
            _ => -1,
        };
        if (state < 0)
        {
            var states = variable.Type.Kind switch
            {
                StateKind.Boolean => "true or false",
                StateKind.Enum => "a member of its enum",
                _ => FormattableString.Invariant($"a number from 0 to {variable.States - 1}"),
            };
            numbers.Fail(use.PlaceOf(parameter), $"This is no state of '{variable.Name}'. Write {states}.");
        }

        return state;
    }
}
