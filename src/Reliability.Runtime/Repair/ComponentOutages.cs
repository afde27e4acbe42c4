using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Dependence;

namespace Reliability.Repair;

/// <summary>The length of one component's outages below one of its states, in the long run.</summary>
internal static class ComponentOutages
{
    /// <exception cref="InvalidOperationException">The component does not go on failing and being repaired at constant rates.</exception>
    public static OutageChain Of(CompiledModel model, ComponentInfo component, int state)
    {
        var variable = component.Variable;
        var name = model.TimeEvaluator.NameOf(variable);
        InvalidOperationException Refusal(string why) => new($"{name} has no time to restore: {why}.");

        if (WhyNotRestored(model, component) is { } why)
        {
            throw Refusal(why);
        }

        var subject = $"The Markov chain of {name}";
        OutageChain outages;
        if (model.Joint is { } joint && joint.IsMember(variable))
        {
            outages = OfMember(model, joint, variable, subject, Refusal);
        }
        else
        {
            var chain = model.ClosedFormOf(variable) is { } form
                ? OfRepair(form.RepairRate)
                : new VariableChains(model).Of(variable).Chain;
            outages = InLongRun(chain, isUp: label => label >= state, subject);
        }

        return outages.Frequency > 0
            ? outages
            : throw Refusal(
                $"in the long run it does not go on dropping below the state {component.StateName(state)} and coming back"
            );
    }

    private static string? WhyNotRestored(CompiledModel model, ComponentInfo component)
    {
        var data = model.Data;
        var variable = component.Variable;
        var law = data.Laws[variable];
        if (component.Description.IsCondition)
        {
            return "it is a condition, which neither fails nor is repaired";
        }

        if (!data.Depends(law, ExpressionUses.Time))
        {
            var rates = component.States == 2 ? "failure and repair rates" : "[Transition] attributes";
            return $"its data do not say how long it stays down. Give it {rates}";
        }

        if (!data.HasRepair(variable))
        {
            return data.RepairToDeclare(variable) is { } repair
                ? $"it is never repaired. Give it {repair}"
                : "it is never repaired";
        }

        if (law.Kind == LawKind.Markov || model.ClosedFormOf(variable) is { RepairRate: > 0 })
        {
            return null;
        }

        return "its failures wait for a test, or its repair has no constant rate above 0";
    }

    /// <summary>A repair that starts at once does not depend on the life before it, so any failure rate will do.</summary>
    private static LabelledChain OfRepair(double rate) =>
        new([0, 1, 2], [1, 0], [rate, rate], [1, 0], [1, 0], LabelCount: 2);

    /// <summary>In its group's chain a member also waits for a crew, and for whatever keeps it down.</summary>
    private static OutageChain OfMember(
        CompiledModel model,
        JointModel joint,
        int member,
        string subject,
        Func<string, InvalidOperationException> refusal
    )
    {
        var group = joint.GroupOf(member);
        var named = joint.Chains.Groups[group];
        if (joint.Chains.Unsettled(group) is { } unsettled)
        {
            throw refusal($"{named.Name} has no long run, as {model.TimeEvaluator.NameOf(unsettled)} has none");
        }

        var element = named.Variables.TakeWhile(variable => variable != member).Count();
        if (element >= named.Group.Events.Count)
        {
            throw refusal("it strikes, and has no state that lasts");
        }

        // Watching the member doubles the labels. It works in the first half.
        var watching = new NamedGroup(named.Name, named.Group.Watching([element]));
        var chain = joint.Chains.Of(watching, withRepair: true).Solver.Chain;
        return InLongRun(chain, isUp: label => label < named.Group.LabelCount, subject);
    }

    private static OutageChain InLongRun(LabelledChain chain, Func<int, bool> isUp, string subject) =>
        new(
            chain,
            ChainOutcome.LongRun(chain, subject),
            state => isUp(chain.Labels[state]) ? OutageChain.Up : OutageChain.Down,
            subject
        );
}
