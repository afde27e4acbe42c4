namespace Reliability.Modeling;

/// <summary>What is being done with a model.</summary>
public enum ModelStage
{
    /// <summary>Its files are read.</summary>
    Reading,

    /// <summary>Its diagrams are built.</summary>
    Compiling,

    /// <summary>Its diagrams are reviewed.</summary>
    Checking,
}

/// <summary>How far the work on a model has come.</summary>
public readonly struct ModelProgress
{
    internal ModelProgress(ModelStage stage, long steps)
    {
        Stage = stage;
        Steps = steps;
    }

    /// <summary>What is being done.</summary>
    public ModelStage Stage { get; }

    /// <summary>The steps spent on diagrams so far. It never falls. How many are needed is not known in advance.</summary>
    public long Steps { get; }
}
