namespace Reliability;

internal static class StateChecks
{
    public static int CheckedState(this ComponentInfo component, int state, string name)
    {
        if ((uint)state >= (uint)component.States)
        {
            throw new ArgumentOutOfRangeException(
                name,
                state,
                $"The states of '{component.Name}' are numbered from 0, the worst, to {component.States - 1}."
            );
        }

        return state;
    }
}
