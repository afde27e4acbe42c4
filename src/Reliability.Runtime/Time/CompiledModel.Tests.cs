using Reliability.Core.Laws;

namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>
    /// When periodic tests start or end: at <c>First</c>, and after each <c>Interval</c> from then on. The availability
    /// jumps there, so a curve needs points on both sides of each. Components that are tested together share an entry.
    /// </summary>
    internal IReadOnlyList<(double First, double Interval)> TestSchedules()
    {
        var schedules = new List<(double First, double Interval)>();
        foreach (var index in Data.Needed(TimeEvaluator.Relevant, ExpressionUses.Time))
        {
            var (kind, inputs, _) = Data.Expressions[index];
            double Input(int position) => Data.Evaluator.Constant(inputs[position]).Value;
            if (kind == ExpressionKind.PeriodicTest)
            {
                schedules.Add((Input(PeriodicTestInput.FirstTest), Input(PeriodicTestInput.Interval)));
            }
            else if (kind == ExpressionKind.ProofTest)
            {
                schedules.Add((Input(ProofTestInput.FirstTest), Input(ProofTestInput.Interval)));
            }
            else if (kind == ExpressionKind.ImperfectTest)
            {
                var first = Input(ImperfectTestInput.FirstTest);
                var interval = Input(ImperfectTestInput.Interval);
                schedules.Add((first, interval));
                schedules.Add((first + Input(ImperfectTestInput.Duration), interval));
            }
        }

        // A number that itself changes with time is NaN here.
        return [.. schedules.Where(schedule => schedule is { First: >= 0, Interval: > 0 }).Distinct()];
    }
}
