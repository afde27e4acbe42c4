namespace Reliability.Core.Chains.Exploring;

/// <summary>
/// The bits of a state. A state is an array with a slot for each element and rule, and then one for each input of a
/// spare or priority gate; see <see cref="GroupLayout"/>.
/// </summary>
internal static class Slot
{
    /// <summary>An element is down.</summary>
    public const int Failed = 1;

    /// <summary>An element can no longer fail, or is forgotten. Only without repair.</summary>
    public const int Never = 2;

    /// <summary>An element with neither bit is <em>open</em>: it works, and may still fail.</summary>
    public const int Closed = Failed | Never;

    /// <summary>An input of a spare gate is in use, or forgotten.</summary>
    public const int Taken = 4;

    /// <summary>The module of an input of a spare gate is active.</summary>
    public const int Awake = 8;

    /// <summary>An event is to fail at this instant, or as soon as the restrictions allow.</summary>
    public const int Due = 16;

    /// <summary>A spare gate has missed a switch-over.</summary>
    public const int Missed = 16;

    /// <summary>What an event or a common cause does at time 0 is not yet drawn.</summary>
    public const int Undrawn = 32;

    /// <summary>An event cannot fail by itself.</summary>
    public const int Immune = 64;

    /// <summary>An event has just failed, and has no place in its crew's queue yet.</summary>
    public const int Unplaced = 128;

    /// <summary>
    /// One unit of the number above the bits: the phases that a working event has passed, or the place of a failed one
    /// in its crew's queue, 0 being under repair.
    /// </summary>
    public const int Counter = 256;

    /// <summary>A dependency's trigger is down, and its coin said yes.</summary>
    public const int Armed = 1;

    /// <summary>A dependency does nothing more, unless its trigger is repaired.</summary>
    public const int Spent = 2;

    /// <summary>A dependency's trigger is down, and its coin is not yet tossed.</summary>
    public const int Untossed = 4;
}
