using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Pictures.Drawing;

namespace Reliability.Reports.Pictures;

/// <summary>Draws a page of a fault tree from the top down: a box for each event, with its symbol beneath.</summary>
/// <remarks>Where a page would be too wide, the leaves of each gate are stacked in columns, on a line at their left.</remarks>
internal sealed class FaultTreePicture(Captions captions)
{
    // In pixels.
    private const double ColumnWidth = 142;
    private const double BoxWidth = 126;
    private const double Padding = 5;
    private const double Stem = 8;
    private const double RowGap = 22;
    private const double Margin = 4;

    private const int MostColumns = (int)(Sheet.Width / ColumnWidth);
    private const int HighestStack = 8;

    private readonly Dictionary<Place, TextBlock> _texts = [];

    public bool Fits(Place root) => LayOut(root) is { Columns: <= MostColumns, Height: <= Sheet.Height };

    public Drawing Draw(Place root, SheetPlan plan)
    {
        var layout = LayOut(root);
        return new((layout.Columns * ColumnWidth) + Margin, layout.Height, DrawPlace(root, layout, plan, isRoot: true));
    }

    private TextBlock TextOf(Place place)
    {
        if (!_texts.TryGetValue(place, out var text))
        {
            text = captions.Box(place, BoxWidth - (2 * Padding));
            _texts.Add(place, text);
        }

        return text;
    }

    /// <summary>The layout with the lowest stacks that is narrow enough.</summary>
    private Layout LayOut(Place root)
    {
        var layout = new Layout(this, root, stack: 1);
        for (var stack = 2; stack <= HighestStack && layout.Columns > MostColumns; stack++)
        {
            layout = new(this, root, stack);
        }

        return layout;
    }

    private Markup DrawPlace(Place place, Layout layout, SheetPlan plan, bool isRoot = false)
    {
        var (x, row) = layout.Spots[place];
        var top = layout.TopOf(row);
        var height = layout.BoxHeights[row];
        var text = TextOf(place);
        var home = place.Symbol.IsLeaf ? null : plan.HomeOf(place);

        // A nested formula without a figure has nothing to put in a box.
        var box =
            text.Height > 0
                ? Of($"""<rect x="{x - (BoxWidth / 2)}" y="{top}" width="{BoxWidth}" height="{height}"/>""")
                : Wire($"M{x},{top}v{height}");
        var words = text.Draw(x, top + ((height - text.Height) / 2));
        var symbol = Of($"""<g transform="translate({x},{top + height + Stem})">{SymbolOf(place, home?.Sheet)}</g>""");
        var wires = Of($"{Wire($"M{x},{top + height}v{Stem}")}{WiresBeneath(place, layout)}");
        var own = Link(
            place.IsTransfer ? home?.Id : null,
            Of($"""<g class="node">{Captions.Title(place)}{box}{words}</g>{symbol}""")
        );
        var anchor = place.Inputs is null || isRoot ? default : Of($" id=\"{home?.Id}\"");
        var inputs = place.Inputs?.Select(input => DrawPlace(input, layout, plan)) ?? [];
        return Of($"""<g class="{KindOf(place)}"{anchor}>{wires}{own}{NewLine}{inputs}</g>""");
    }

    private static string KindOf(Place place)
    {
        if (place.IsRest)
        {
            return "event rest";
        }

        return place.Symbol.IsLeaf ? "event leaf" : "event gate";
    }

    private static Markup SymbolOf(Place place, Sheet? home)
    {
        if (place.IsTransfer)
        {
            return GateSymbols.Transfer(home is null ? "?" : Text.Count(home.Number));
        }

        // The further inputs of a gate join the line beneath it, on the page before.
        return place.IsRest ? default : GateSymbols.Draw(place.Symbol);
    }

    /// <summary>The line from a gate down to its inputs. It starts behind the symbol.</summary>
    private static Markup WiresBeneath(Place gate, Layout layout)
    {
        if (gate.Inputs is not { Count: > 0 })
        {
            return default;
        }

        var (x, row) = layout.Spots[gate];
        var bar = layout.TopOf(row + 1) - (RowGap / 2);
        List<Markup> path = [Of($"M{x},{layout.TopOf(row) + layout.BoxHeights[row] + Stem}V{bar}")];
        foreach (var column in layout.ColumnsOf[gate])
        {
            var centre = layout.Spots[column[0]].X;
            if (column.Length == 1)
            {
                path.Add(Of($"M{x},{bar}H{centre}V{layout.TopOf(row + 1)}"));
                continue;
            }

            var side = centre - (ColumnWidth / 2);
            foreach (var inputRow in column.Select(input => layout.Spots[input].Row))
            {
                var middle = layout.TopOf(inputRow) + (layout.BoxHeights[inputRow] / 2);
                path.Add(Of($"M{x},{bar}H{side}V{middle}H{centre - (BoxWidth / 2)}"));
            }
        }

        return Wire($"{path}");
    }

    /// <summary>Gives each place a row, and a centre above the columns that its inputs fill.</summary>
    private sealed class Layout
    {
        private readonly FaultTreePicture _picture;
        private readonly int _stack;

        public Layout(FaultTreePicture picture, Place root, int stack)
        {
            _picture = picture;
            _stack = stack;
            Put(root, row: 0);
        }

        public Dictionary<Place, (double X, int Row)> Spots { get; } = [];

        /// <summary>For each gate, its inputs from left to right. Several in one column are a stack.</summary>
        public Dictionary<Place, List<Place[]>> ColumnsOf { get; } = [];

        public List<double> BoxHeights { get; } = [];

        public int Columns { get; private set; }

        public double Height => TopOf(BoxHeights.Count) - RowGap + Margin;

        private double NextCentre => (Margin / 2) + ((Columns + 0.5) * ColumnWidth);

        public double TopOf(int row) =>
            Margin + BoxHeights.Take(row).Sum() + (row * (Stem + GateSymbols.Height + RowGap));

        private void Put(Place place, int row)
        {
            MakeRoom(place, row);
            if (place.Inputs is not { Count: > 0 })
            {
                Spots[place] = (NextCentre, row);
                Columns++;
                return;
            }

            var columns = ColumnsOf[place] = Arrange(place);
            foreach (var column in columns)
            {
                if (column is [var only])
                {
                    Put(only, row + 1);
                    continue;
                }

                foreach (var (depth, leaf) in column.Index())
                {
                    MakeRoom(leaf, row + 1 + depth);
                    Spots[leaf] = (NextCentre, row + 1 + depth);
                }

                Columns++;
            }

            Spots[place] = ((Spots[columns[0][0]].X + Spots[columns[^1][0]].X) / 2, row);
        }

        private void MakeRoom(Place place, int row)
        {
            if (row == BoxHeights.Count)
            {
                BoxHeights.Add(0);
            }

            BoxHeights[row] = Math.Max(BoxHeights[row], _picture.TextOf(place).Height + (2 * Padding));
        }

        private List<Place[]> Arrange(Place gate)
        {
            // The line of a stack meets a box at its side, so a place without one stands alone.
            bool Stacks(Place place) => place.Inputs is null && _picture.TextOf(place).Height > 0;

            var keepsOrder = _stack == 1 || gate.Symbol.IsOrdered;
            var inputs = keepsOrder ? gate.Inputs! : [.. gate.Inputs!.OrderBy(Stacks)];
            var columns = new List<Place[]>();
            for (var next = 0; next < inputs.Count; next += columns[^1].Length)
            {
                Place[] stacked = [.. inputs.Skip(next).Take(_stack).TakeWhile(Stacks)];
                columns.Add(stacked.Length > 0 ? stacked : [inputs[next]]);
            }

            return columns;
        }
    }
}
