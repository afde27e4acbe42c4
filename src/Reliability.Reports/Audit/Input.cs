namespace Reliability.Reports.Audit;

internal enum InputKind
{
    /// <summary>A component, a basic event or the event of a common cause.</summary>
    Component,
    Condition,

    /// <summary>Whatever ties components together: a common cause, a standby block, a crew, a shared load or an order.</summary>
    Group,

    /// <summary>A file's parameter, or a frequency or factor of an event tree.</summary>
    Parameter,

    /// <summary>A house event, or a basic event that was folded.</summary>
    Constant,
}

/// <summary>Something that a result rests on.</summary>
/// <param name="Kind">Which table shows it.</param>
/// <param name="Name">As the model spells it.</param>
/// <param name="Law">What is made of its numbers, in words.</param>
/// <param name="Source">Where it is declared.</param>
internal sealed record Input(InputKind Kind, string Name, string Law, string Source)
{
    /// <summary>Null for all but components and conditions.</summary>
    public ComponentInfo? Component { get; init; }

    public string? Label { get; init; }

    public IReadOnlyList<string> Members { get; init; } = [];

    public IReadOnlyList<InputNumber> Numbers { get; init; } = [];
}

/// <summary>How a number came to be what it is.</summary>
internal enum NumberOrigin
{
    Declared,

    /// <summary>It was left out, and this is what that means.</summary>
    Default,

    /// <summary>A table, a setting or the program has set it.</summary>
    Changed,

    /// <summary>It counts for probabilities at one time, but not for the measures of time.</summary>
    WhatIf,
}

/// <param name="Name">The attribute's own word, such as Mttf; empty for a parameter's one number.</param>
/// <param name="Value">Null if it changes with time.</param>
internal sealed record InputNumber(string Name, double? Value)
{
    public NumberOrigin Origin { get; init; }

    /// <summary>Null unless it has another source than its input.</summary>
    public string? Source { get; init; }

    /// <summary>What it is computed from.</summary>
    public string? Formula { get; init; }

    /// <summary>The distribution of which it is the mean.</summary>
    public string? Uncertainty { get; init; }

    /// <summary>What was declared, where this has taken its place.</summary>
    public double? Declared { get; init; }
}
