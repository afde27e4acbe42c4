namespace Reliability;

/// <summary>Two numbers between which a figure is certain to lie. They are equal where the figure is known.</summary>
/// <param name="Lower">The figure is at least this.</param>
/// <param name="Upper">The figure is at most this.</param>
public readonly record struct GuaranteedBounds(double Lower, double Upper);
