using Reliability.Core.Structure;

namespace Reliability.Tests.Analysis;

/// <summary>
/// Minimal sets from their definition. A cube gives each variable a state or leaves it free, which is written as its
/// number of states. It is minimal at a level if it forces the system to one side and no weaker cube does.
/// </summary>
internal sealed class SetOracle
{
    private readonly Case _case;
    private readonly bool _cuts;

    public SetOracle(Case one, bool cuts)
    {
        (_case, _cuts) = (one, cuts);
        var strides = one
            .Variables.Select(variable =>
                one.States.Skip(variable + 1).Aggregate(1, (product, states) => product * (states + 1))
            )
            .ToArray();

        // Path sets are found as the cut sets of the negated structure.
        var most = new int[strides[0] * (one.States[0] + 1)];
        var cube = new int[strides.Length];
        int Digit(int index, int variable) => index / strides[variable] % (one.States[variable] + 1);
        for (var index = 0; index < most.Length; index++)
        {
            var free = -1;
            for (var variable = 0; variable < cube.Length; variable++)
            {
                free = (cube[variable] = Digit(index, variable)) == one.States[variable] ? variable : free;
            }

            most[index] = free < 0 ? (cuts ? 1 : -1) * one.Value(cube) : int.MinValue;
            for (var back = 1; free >= 0 && back <= one.States[free]; back++)
            {
                most[index] = Math.Max(most[index], most[index - (back * strides[free])]);
            }
        }

        for (var index = 0; index < most.Length; index++)
        {
            var weakest = int.MaxValue;
            for (var variable = 0; variable < cube.Length; variable++)
            {
                var state = cube[variable] = Digit(index, variable);
                weakest =
                    state == one.States[variable]
                        ? weakest
                        : Math.Min(weakest, most[index + ((Weaker(variable, state) - state) * strides[variable])]);
            }

            if (weakest > most[index])
            {
                Sets.Add(
                    (
                        [.. cube],
                        [
                            .. one.Random.Values.Where(level =>
                                cuts
                                    ? most[index] < level && level <= weakest
                                    : most[index] <= -level && -level < weakest
                            ),
                        ]
                    )
                );
            }
        }
    }

    /// <summary>Each cube, with the levels at which it is minimal.</summary>
    public List<(int[] Cube, int[] Levels)> Sets { get; } = [];

    public bool Holds(int[] cube, int[] vector) =>
        _case.Variables.All(variable =>
            cube[variable] == _case.States[variable]
            || vector[variable] == cube[variable]
            || (IsRange(variable) && vector[variable] < cube[variable] == _cuts)
        );

    private bool IsRange(int variable) => _case.States[variable] > 2 && !_case.IsCondition[variable];

    private int Weaker(int variable, int state) =>
        IsRange(variable) && state + (_cuts ? 1 : -1) is var next && next >= 0 && next < _case.States[variable]
            ? next
            : _case.States[variable];
}
