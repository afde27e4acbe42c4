using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Support;

/// <summary>
/// Each <see cref="ProblemKind"/> as Roslyn knows it. They are spelled out, because release tracking reads only constants.
/// </summary>
internal static partial class Descriptors
{
    private const string Design = "Reliability";
    private const string Usage = "Usage";

    public static DiagnosticDescriptor Of(ProblemKind kind) =>
        kind switch
        {
            ProblemKind.Noncoherent => Noncoherent,
            ProblemKind.Irrelevant => Irrelevant,
            ProblemKind.SinglePoint => SinglePoint,
            ProblemKind.RequirementMissed => RequirementMissed,
            ProblemKind.OverBudget => OverBudget,
            ProblemKind.UndeclaredData => UndeclaredData,
            ProblemKind.UndefinedMeasure => UndefinedMeasure,
            ProblemKind.NameInString => NameInString,
            ProblemKind.NotReviewed => NotReviewed,
            ProblemKind.DoubtfulLevel => DoubtfulLevel,
            ProblemKind.IgnoredRepair => IgnoredRepair,
            ProblemKind.ProbabilityAsNumber => ProbabilityAsNumber,
            ProblemKind.EnumAsStateNumber => EnumAsStateNumber,
            ProblemKind.ForeignValue => ForeignValue,
            ProblemKind.OtherMissionTime => OtherMissionTime,
            ProblemKind.InstantOfTests => InstantOfTests,
            ProblemKind.DoubtfulSense => DoubtfulSense,
            ProblemKind.UnusableSpare => UnusableSpare,
            ProblemKind.IdleCrew => IdleCrew,
            ProblemKind.ImpossibleOrder => ImpossibleOrder,
            ProblemKind.AmbiguousDependence => AmbiguousDependence,
            ProblemKind.UnsupportedDependence => UnsupportedDependence,
            ProblemKind.ChainOverBudget => ChainOverBudget,
            ProblemKind.GroupHelps => GroupHelps,
            ProblemKind.OwnShareOnly => OwnShareOnly,
            ProblemKind.DrawnApart => DrawnApart,
            ProblemKind.SharedLifetime => SharedLifetime,
            ProblemKind.DrawNotJoined => DrawNotJoined,
            ProblemKind.IdleDeclaration => IdleDeclaration,
            ProblemKind.StateLostInJson => StateLostInJson,
            ProblemKind.EventsFolded => EventsFolded,
            ProblemKind.OnlyBounds => OnlyBounds,
            ProblemKind.NotPartial => NotPartial,
            ProblemKind.UnknownName => UnknownName,
            ProblemKind.Cycle => Cycle,
            ProblemKind.InvalidData => InvalidData,
            ProblemKind.UnsupportedExpression => UnsupportedExpression,
            ProblemKind.NoSingleStructure => NoSingleStructure,
            ProblemKind.InvalidDeclaration => InvalidDeclaration,
            ProblemKind.ReservedName => ReservedName,
            ProblemKind.MissingFile => MissingFile,
            ProblemKind.InvalidFile => InvalidFile,
            ProblemKind.UnsupportedConstruct => UnsupportedConstruct,
            ProblemKind.UnconvertedUnit => UnconvertedUnit,
            ProblemKind.PastLimit => PastLimit,
            ProblemKind.NoEffect => NoEffect,
            ProblemKind.CrossingLifetimes => CrossingLifetimes,
            ProblemKind.ReversedEnum => ReversedEnum,
            ProblemKind.LevelNotInherited => LevelNotInherited,
            ProblemKind.NetworkInParts => NetworkInParts,
            ProblemKind.UndefinedEvents => UndefinedEvents,
            ProblemKind.AmbiguousFile => AmbiguousFile,
            ProblemKind.UnusedDefinition => UnusedDefinition,
            ProblemKind.PassedOver => PassedOver,
            ProblemKind.OverlappingPaths => OverlappingPaths,
            ProblemKind.GapInPaths => GapInPaths,
            ProblemKind.PartialTree => PartialTree,
            ProblemKind.InternalError => InternalError,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "This kind of problem has no descriptor."),
        };
}
