namespace Reliability.Core.Chains.Exploring;

internal enum MoveKind
{
    /// <summary>Time 0 begins.</summary>
    Start,

    /// <summary>The gates take note of events that can no longer fail.</summary>
    Settle,

    /// <summary>What an event does at time 0 is drawn.</summary>
    DrawEvent,

    /// <summary>Whether a common cause strikes at time 0 is drawn.</summary>
    DrawCause,

    /// <summary>A dependency's coin is tossed.</summary>
    Toss,

    /// <summary>A pool takes a hit that it is owed, on the move's target or on one that it no longer affects.</summary>
    Hit,

    /// <summary>An event joins its crew's queue.</summary>
    Place,

    /// <summary>An event passes a phase that is not its last.</summary>
    Age,
    Fail,

    /// <summary>A common cause strikes.</summary>
    Shock,
    Repair,
}

/// <summary>One thing that can happen to the event, dependency, common cause or pool with this number.</summary>
internal readonly record struct Move(MoveKind Kind, int Index, int? Target = null);
