using Reliability.Core.Laws;

namespace Reliability.Core.Chains;

/// <summary>A law that a chain holds exactly. Its numbers are expressions, and one that is null is 0.</summary>
internal sealed record MemberLaw
{
    /// <summary>The most stages of an Erlang lifetime.</summary>
    public const int MostPhases = 1_000;

    /// <summary>Which laws these are, for messages.</summary>
    public const string Holdable =
        "A member needs constant failure and repair rates, a fixed probability, or a [Gamma] of whole shape without repair.";

    /// <summary>Why a share of a probability is none of them.</summary>
    public const string NeedsRates =
        "its common-cause group divides up a probability, and a chain needs rates. Set SplitRate = true.";

    /// <summary>The stages of an Erlang lifetime; 1 for any other law.</summary>
    public int Phases { get; private init; } = 1;

    private int? FailureRate { get; init; }

    /// <summary>An Erlang lifetime has this in place of a rate.</summary>
    private int? MeanPhase { get; init; }

    private int? RepairRate { get; init; }

    private int? FailedAtStart { get; init; }

    /// <summary>A fixed law has no expression.</summary>
    private double FixedProbability { get; init; }

    /// <summary>Null unless the variable has constant rates, an Erlang lifetime or a fixed probability of failure.</summary>
    public static MemberLaw? Of(LawSet data, int variable)
    {
        var law = data.Laws[variable];
        if (law is { Kind: LawKind.Fixed, Probabilities.Count: 2 })
        {
            return new() { FixedProbability = law.Probabilities[0] };
        }

        if (law.Kind != LawKind.Failure)
        {
            return null;
        }

        var root = law.Inputs[0];
        if (!data.Depends(root, ExpressionUses.Time))
        {
            return new() { FailedAtStart = root };
        }

        // The time comes last among a lifetime's inputs, and has to be the only one that changes.
        var (kind, inputs, _) = data.Expressions[root];
        var varying = inputs.Count(input => data.Depends(input, ExpressionUses.Time));
        if (varying != 1 || data.Expressions[inputs[^1]].Kind != ExpressionKind.Time)
        {
            return null;
        }

        return kind switch
        {
            ExpressionKind.Exponential => new() { FailureRate = inputs[ExponentialInput.Rate] },
            ExpressionKind.Repairable => new()
            {
                FailureRate = inputs[RepairableInput.FailureRate],
                RepairRate = inputs[RepairableInput.RepairRate],
                FailedAtStart = inputs[RepairableInput.FailedAtStart],
            },
            ExpressionKind.Gamma => Erlang(data.Expressions[inputs[GammaInput.Shape]], inputs[GammaInput.Scale]),
            _ => null,
        };
    }

    /// <summary>The numbers, from the value of each expression.</summary>
    public EventRates Rates(Func<int, double> valueOf)
    {
        double Value(int? expression) => expression is { } index ? valueOf(index) : 0;

        var failure = MeanPhase is { } mean ? 1 / valueOf(mean) : Value(FailureRate);
        return new(failure, Value(RepairRate), FixedProbability + Value(FailedAtStart));
    }

    private static MemberLaw? Erlang(Expression shape, int scale)
    {
        var isWhole = shape.Kind == ExpressionKind.Constant && shape.Constant == Math.Floor(shape.Constant);
        return isWhole && shape.Constant is >= 1 and <= MostPhases
            ? new() { Phases = (int)shape.Constant, MeanPhase = scale }
            : null;
    }
}
