using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>Checks a component's transitions, and builds the law of its Markov chain.</summary>
internal sealed class MarkovBuilder(VariableDescription variable, NumberScope numbers)
{
    private readonly List<Transition> _transitions = [];
    private readonly List<int> _rates = [];

    public static Law Build(MarkovTransitions chain, VariableDescription variable, NumberScope numbers) =>
        new MarkovBuilder(variable, numbers).Build(chain);

    private Law Build(MarkovTransitions chain)
    {
        if (variable.States > MarkovChain.MostStates)
        {
            numbers.Fail(
                chain.Place,
                $"'{variable.Name}' has {variable.States} states, but a Markov chain may have at most {MarkovChain.MostStates}."
            );
            return Law.None;
        }

        foreach (var declaration in chain.Transitions)
        {
            var from = StateRanks.Checked(declaration.From, variable, numbers);
            var to = StateRanks.Checked(declaration.To, variable, numbers);
            _rates.Add(Rate(declaration, isOnly: chain.Transitions.Count == 1));
            if (from is not null && to is not null && !numbers.Failed)
            {
                Add(new(from.Value, to.Value), declaration);
            }
        }

        var best = variable.States - 1;
        if (!numbers.Failed && !_transitions.Exists(transition => transition.From == best))
        {
            const string Hint = "The arguments are from, to, rate, and higher states are better.";
            numbers.Fail(
                chain.Place,
                $"'{variable.Name}' starts in its best state, {variable.StateName(best)}, but no transition leaves that. {Hint}"
            );
        }

        var law = new Law(LawKind.Markov, Inputs: _rates.ToEquatable(), Transitions: _transitions.ToEquatable());
        if (!numbers.Failed)
        {
            var rates = numbers.Noted.Select(WithOwnKey).ToEquatable();
            numbers.Data.Book.Describe(law, new(LawForm.Markov, rates) { Template = law with { Inputs = default } });
        }

        return law;
    }

    /// <summary>A rate without a name of its own goes by its states, as in FromGoodToWorn.</summary>
    private NamedNumber WithOwnKey(NamedNumber rate, int position)
    {
        string Word(int state)
        {
            var name = variable.StateName(state);
            return variable.Type.Kind == StateKind.Boolean ? char.ToUpperInvariant(name[0]) + name[1..] : name;
        }

        var isOwn = rate.Key.Length > 0 && numbers.Noted.Count(other => other.Key == rate.Key) == 1;
        var (from, to) = _transitions[position];
        return isOwn ? rate : rate with { Key = $"From{Word(from)}To{Word(to)}" };
    }

    private int Rate(TransitionDeclaration declaration, bool isOnly)
    {
        if (declaration.Name is { } name)
        {
            return numbers.Add(name, declaration.Rate, Domain.NonNegative);
        }

        if (isOnly)
        {
            return numbers.Add("Rate", declaration.Rate, Domain.NonNegative, isMain: true);
        }

        // One rate of several has no name by which an uncertainty could describe it.
        var isValid = numbers.Check("A transition rate", declaration.Rate, Domain.NonNegative);
        numbers.Note("", declaration.Rate.Value);
        return numbers.Data.Constant(isValid ? declaration.Rate.Value : 0);
    }

    private void Add(Transition transition, TransitionDeclaration declaration)
    {
        var from = variable.StateName(transition.From);
        var to = variable.StateName(transition.To);
        if (transition.From == transition.To)
        {
            numbers.Fail(
                declaration.To.Place,
                $"This transition of '{variable.Name}' leads from {from} to {to}. It must lead to another state."
            );
        }
        else if (_transitions.Contains(transition))
        {
            numbers.Fail(
                declaration.Place,
                $"'{variable.Name}' already has a transition from {from} to {to}. Declare one, with the sum of the rates."
            );
        }
        else if (NumberFaults.OfTransitionRate(variable.Name, declaration.Rate.Value) is { } fault)
        {
            numbers.Fail(declaration.Rate.Place, $"{fault}");
        }

        _transitions.Add(transition);
    }
}
