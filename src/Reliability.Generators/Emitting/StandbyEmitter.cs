using Reliability.Generators.Declarations;
using static System.FormattableString;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the body of a standby block: whether enough working members are left for it.</summary>
internal static class StandbyEmitter
{
    private const string Blocks = Runtime + ".CompilerServices.Blocks";

    public static void Write(CodeWriter code, StandbyProperty block)
    {
        var works = Invariant($"{MembersLeft(block)} >= {block.Running}");
        var needsNoSwitch = string.Join(" && ", block.Own.Take(block.Running).Select(Works));
        if (block.NeverSwitches)
        {
            works = needsNoSwitch;
        }
        else if (block.Switch is { } switchPart)
        {
            works = $"{works} && ({Works(switchPart)} || ({needsNoSwitch}))";
        }

        var value = block.Own[0].TrueIsFailed ? $"!({works})" : works;
        code.Line($"{StateVectorEmitter.Header(block.Shell)} => {value};");
    }

    private static string MembersLeft(StandbyProperty block)
    {
        if (block.Rivals.Count == 0)
        {
            return Working(block.Own);
        }

        var taken = block.Rivals.Select(rival =>
            Invariant($"int.Clamp({rival.Running} - {Working(rival.First)}, 0, {Working(rival.Common)})")
        );
        return $"{Working(block.Own)} + int.Max(0, {Working(block.Shared)} - {string.Join(" - ", taken)})";
    }

    private static string Working(IEnumerable<StandbyPart> parts) =>
        $"{Blocks}.Sum([{string.Join(", ", parts.Select(part => $"{Works(part)} ? 1 : 0"))}])";

    private static string Works(StandbyPart part)
    {
        var value = part.Operand.Format.Replace("{0}", part.Operand.Path);
        return part.TrueIsFailed ? "!" + value : value;
    }
}
