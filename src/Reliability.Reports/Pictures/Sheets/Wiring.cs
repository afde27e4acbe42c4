using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Pictures.Drawing;

namespace Reliability.Reports.Pictures;

/// <summary>A part of a block diagram, with a wire's way in at its left edge and its way out at its right.</summary>
/// <param name="Width">In pixels, like all that follows.</param>
/// <param name="Height">Its height.</param>
/// <param name="In">The depth of the way in.</param>
/// <param name="Out">The depth of the way out.</param>
/// <param name="Draw">Gives its marks, with its top left corner at a point.</param>
internal sealed record Piece(double Width, double Height, double In, double Out, Func<double, double, Markup> Draw);

/// <summary>Joins pieces of a block diagram.</summary>
internal static class Wiring
{
    /// <summary>The length of the wire between neighbours.</summary>
    public const double Lead = 14;

    /// <summary>What the bars and leads of branches add to the width of the widest.</summary>
    public const double BranchMargin = 2 * Lead;

    private const double Gap = 10;

    /// <summary>One after another. A chain that is too wide goes on in further rows.</summary>
    public static Piece Series(IReadOnlyList<Piece> pieces, double mostWidth)
    {
        if (pieces.Sum(piece => piece.Width + Lead) - Lead <= mostWidth)
        {
            return Chain(pieces);
        }

        var rows = Rows(pieces, mostWidth - (2 * Lead), Lead).ConvertAll(Chain);
        var tops = Tops(rows, 2 * Gap);
        var width = rows.Max(row => row.Width) + (2 * Lead);
        Markup Draw(double x, double y)
        {
            // From the end of a row the wire runs back between the rows.
            Markup Onward(int row)
            {
                if (row == rows.Count - 1)
                {
                    return Of($"H{x + width}");
                }

                var next = y + tops[row + 1];
                var back = Of($"H{x + width - (Lead / 2)}V{next - Gap}H{x + (Lead / 2)}");
                return Of($"{back}V{next + rows[row + 1].In}H{x + Lead}");
            }

            var wires = rows.Select((row, at) => Of($"M{x + Lead + row.Width},{y + tops[at] + row.Out}{Onward(at)}"));
            var marks = rows.Select((row, at) => row.Draw(x + Lead, y + tops[at]));
            return Of($"{Wire($"M{x},{y + rows[0].In}h{Lead}{wires}")}{marks}");
        }

        return new(width, tops[^1] + rows[^1].Height, rows[0].In, tops[^1] + rows[^1].Out, Draw);
    }

    /// <summary>One above another, between two bars.</summary>
    public static Piece Parallel(IReadOnlyList<Piece> branches)
    {
        var tops = Tops(branches, Gap);
        var width = branches.Max(branch => branch.Width) + BranchMargin;
        var wayIn = Math.Round((branches[0].In + tops[^1] + branches[^1].In) / 2);
        var wayOut = Math.Round((branches[0].Out + tops[^1] + branches[^1].Out) / 2);
        Markup Draw(double x, double y)
        {
            Markup Branch(Piece branch, int at)
            {
                var left = x + Math.Round((width - branch.Width) / 2);
                var top = y + tops[at];
                var from = Of($"M{x},{y + wayIn}V{top + branch.In}H{left}");
                var to = Of($"M{left + branch.Width},{top + branch.Out}H{x + width}V{y + wayOut}");
                return Of($"{Wire($"{from}{to}")}{branch.Draw(left, top)}");
            }

            return Of($"{branches.Select(Branch)}");
        }

        return new(width, tops[^1] + branches[^1].Height, wayIn, wayOut, Draw);
    }

    /// <summary>Side by side and in rows, with no wire.</summary>
    public static Piece Loose(IReadOnlyList<Piece> pieces, double mostWidth)
    {
        static Piece Row(List<Piece> row)
        {
            double LeftOf(int at) => row.Take(at).Sum(piece => piece.Width + Gap);
            Markup Draw(double x, double y) => Of($"{row.Select((piece, at) => piece.Draw(x + LeftOf(at), y))}");
            return new(LeftOf(row.Count) - Gap, row.Max(piece => piece.Height), 0, 0, Draw);
        }

        if (pieces.Count == 0)
        {
            return new(0, 0, 0, 0, (_, _) => default);
        }

        var rows = Rows(pieces, mostWidth, Gap).ConvertAll(Row);
        var tops = Tops(rows, Gap);
        var height = tops[^1] + rows[^1].Height;
        Markup Draw(double x, double y) => Of($"{rows.Select((row, at) => row.Draw(x, y + tops[at]))}");
        return new(rows.Max(row => row.Width), height, Math.Round(height / 2), Math.Round(height / 2), Draw);
    }

    /// <summary>A row in which each piece's way in is level with the way out of the one before.</summary>
    public static Piece Chain(IReadOnlyList<Piece> pieces)
    {
        var corners = new List<(double Left, double Top)>();
        var left = 0.0;
        var level = 0.0;
        foreach (var piece in pieces)
        {
            corners.Add((left, level - piece.In));
            left += piece.Width + Lead;
            level += piece.Out - piece.In;
        }

        var rise = -corners.Min(corner => corner.Top);
        var height = rise + pieces.Select((piece, at) => corners[at].Top + piece.Height).Max();
        Markup Draw(double x, double y)
        {
            Markup Link(Piece piece, int at)
            {
                var top = y + rise + corners[at].Top;
                var lead = at > 0 ? Wire($"M{x + corners[at].Left},{top + piece.In}h-{Lead}") : default;
                return Of($"{lead}{piece.Draw(x + corners[at].Left, top)}");
            }

            return Of($"{pieces.Select(Link)}");
        }

        return new(left - Lead, height, rise, rise + level, Draw);
    }

    private static List<List<Piece>> Rows(IReadOnlyList<Piece> pieces, double mostWidth, double gap)
    {
        var rows = new List<List<Piece>>();
        var used = double.PositiveInfinity;
        foreach (var piece in pieces)
        {
            if (used + piece.Width > mostWidth)
            {
                rows.Add([]);
                used = 0;
            }

            rows[^1].Add(piece);
            used += piece.Width + gap;
        }

        return rows;
    }

    private static double[] Tops(IReadOnlyList<Piece> pieces, double gap)
    {
        var tops = new double[pieces.Count];
        for (var at = 1; at < tops.Length; at++)
        {
            tops[at] = tops[at - 1] + pieces[at - 1].Height + gap;
        }

        return tops;
    }
}
