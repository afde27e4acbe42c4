namespace Reliability.Core.Chains.Exploring;

/// <summary>Keeps the failed members of a crew in the order of their failures.</summary>
internal static class CrewQueue
{
    /// <summary>Puts an event that has just failed under repair, or at the end of the queue.</summary>
    public static void Place(GroupLayout layout, int[] state, int member)
    {
        var crew = layout.Group.Crews[layout.CrewsOf[member][0]];
        var ahead = Count(layout, state, crew).Placed;
        state[member] &= ~Slot.Unplaced;
        state[member] += Math.Max(0, ahead + 1 - crew.Size) * Slot.Counter;
    }

    /// <summary>Places the events that failed alone, or for all of which the crew has hands free.</summary>
    public static void PlaceWithoutLots(GroupLayout layout, int[] state)
    {
        foreach (var crew in layout.Group.Crews)
        {
            var (placed, unplaced) = Count(layout, state, crew);
            if (unplaced == 0 || (unplaced > 1 && placed + unplaced > crew.Size))
            {
                continue;
            }

            var place = Math.Max(0, placed + unplaced - crew.Size);
            foreach (var member in crew.Members)
            {
                if ((state[member] & Slot.Unplaced) != 0)
                {
                    state[member] += (place * Slot.Counter) - Slot.Unplaced;
                }
            }
        }
    }

    /// <summary>Lets the queue move up after a repair.</summary>
    public static void MoveUp(GroupLayout layout, int[] state, int repaired)
    {
        foreach (var crew in layout.CrewsOf[repaired])
        {
            foreach (var member in layout.Group.Crews[crew].Members)
            {
                if ((state[member] & Slot.Failed) != 0 && state[member] >= Slot.Counter)
                {
                    state[member] -= Slot.Counter;
                }
            }
        }
    }

    private static (int Placed, int Unplaced) Count(GroupLayout layout, int[] state, GroupCrew crew)
    {
        var placed = 0;
        var unplaced = 0;
        foreach (var member in crew.Members)
        {
            // A member that is never repaired does not hold up the others.
            if ((state[member] & Slot.Unplaced) != 0)
            {
                unplaced++;
            }
            else if (layout.CrewsOf[member].Length > 0)
            {
                placed += state[member] & Slot.Failed;
            }
        }

        return (placed, unplaced);
    }
}
