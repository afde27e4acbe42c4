using Reliability.Reports.Html;
using Reliability.Reports.Results;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Pictures.Drawing;

namespace Reliability.Reports.Pictures;

/// <summary>Draws an event tree from left to right under its functional events. A fork's first branch goes straight on.</summary>
internal sealed class EventTreePicture
{
    /// <summary>Marks the figure of a sequence in which several paths end.</summary>
    public const string Total = "Σ";

    /// <summary>The paths on one page.</summary>
    public const int MostRows = 34;

    // In pixels.
    private const double RowHeight = 26;
    private const double InitiatorWidth = 96;
    private const double SequenceWidth = 140;
    private const double FigureWidth = 78;
    private const double WidestColumn = 120;
    private const double NarrowestColumn = 20;
    private const double Padding = 4;

    /// <summary>A column that is narrower has its heading turned upright.</summary>
    private const double NarrowestForText = 62;
    private const double UprightHeight = 150;

    private readonly string _initiator;
    private readonly EventTreeTable _table;
    private readonly Dictionary<string, SequenceRow> _figures;
    private readonly Dictionary<string, int> _pathCounts;
    private readonly (string Heading, Func<SequenceRow, double?> Value)[] _measures;
    private readonly double _columnWidth;

    /// <param name="initiator">The name of the initiating event.</param>
    /// <param name="table">Its paths.</param>
    /// <param name="totals">The figures of its sequences over all phases.</param>
    public EventTreePicture(string initiator, EventTreeTable table, IEnumerable<SequenceRow> totals)
    {
        _initiator = initiator;
        _table = table;
        _figures = totals.DistinctBy(row => row.Sequence.Name).ToDictionary(row => row.Sequence.Name);
        _pathCounts = table.Rows.CountBy(row => row.Sequence).ToDictionary();
        (string Heading, Func<SequenceRow, double?> Value)[] measures =
        [
            ("Probability", row => row.Probability),
            ("Frequency", row => row.Frequency),
        ];
        _measures = Array.FindAll(measures, measure => _figures.Values.Any(row => measure.Value(row) is not null));

        var room = Sheet.Width - InitiatorWidth - SequenceWidth - (_measures.Length * FigureWidth);
        _columnWidth = Math.Floor(Math.Clamp(room / Math.Max(1, table.Columns.Count), NarrowestColumn, WidestColumn));
        var states = table.Rows.SelectMany(row => row.Steps).Select(step => step.State).Distinct().ToList();
        var allFit = states.TrueForAll(state => Text.Width(state, TextBlock.SmallSize) <= _columnWidth - Padding);
        Abbreviations = allFit ? [] : Abbreviate(states);
    }

    /// <summary>What stands for each state, if the columns are too narrow for their names.</summary>
    public OrderedDictionary<string, string> Abbreviations { get; }

    public bool HasTotals => _measures.Length > 0 && _pathCounts.Values.Any(count => count > 1);

    private double EndOfColumns => LeftOf(_table.Columns.Count);

    private double Width => EndOfColumns + SequenceWidth + (_measures.Length * FigureWidth);

    /// <summary>Draws some neighbouring paths, each from the initiating event on.</summary>
    public Drawing Draw(PathRow[] rows)
    {
        var (headings, top) = Headings();
        var height = top + (rows.Length * RowHeight) + (RowHeight / 2);
        double LevelOf(int row) => top + ((row + 1) * RowHeight) - Padding;

        var columns = Enumerable.Range(0, _table.Columns.Count + 1);
        var rules = Of($"""<path class="rule" d="{columns.Select(column => Of($"M{LeftOf(column)},0V{height}"))}"/>""");
        var paths = Enumerable.Range(0, rows.Length).Select(row => DrawPath(rows, row, LevelOf));
        var band = Of($"""<rect class="band" width="{Width}" height="{top}"/>""");
        return new(Width, height, Of($"{band}{rules}{headings}{NewLine}{paths}"));
    }

    /// <summary>Initials if they tell the states apart, and otherwise numbers.</summary>
    private static OrderedDictionary<string, string> Abbreviate(List<string> states)
    {
        var initials = states.ConvertAll(state => System.Globalization.StringInfo.GetNextTextElement(state));
        var areDistinct = initials.Distinct().Count() == states.Count;
        return new(
            states.Select((state, at) => KeyValuePair.Create(state, areDistinct ? initials[at] : Text.Count(at + 1)))
        );
    }

    private double LeftOf(int column) => InitiatorWidth + (column * _columnWidth);

    private (Markup Marks, double Height) Headings()
    {
        var isUpright = _columnWidth < NarrowestForText;
        var width = (isUpright ? UprightHeight : _columnWidth) - (2 * Padding);
        var hasLabels = _columnWidth >= 2 * TextBlock.LineHeight;
        var texts = _table.Columns.ConvertAll(column =>
            new TextBlock(width)
                .Name(column.Event, isUpright ? 1 : 3)
                .Small(hasLabels ? column.Label : null, "label", isUpright ? 1 : 4)
        );
        var initiator = new TextBlock(InitiatorWidth - (2 * Padding)).Name(_initiator, mostLines: 4);
        var tallest = texts.Select(text => isUpright ? text.Width : text.Height).Append(initiator.Height).Max();
        var height = Math.Ceiling(tallest) + (4 * Padding);

        Markup Heading(TextBlock text, int column)
        {
            var centre = LeftOf(column) + (_columnWidth / 2);
            var turn = isUpright ? Of($" transform=\"rotate(-90,{centre},{height / 2})\"") : default;
            var (name, label, _, _) = _table.Columns[column];
            var title = label.Length > 0 ? $"{name}: {label}" : name;
            return Of(
                $"""<g class="heading"{turn}><title>{title}</title>{text.Draw(centre, (height - text.Height) / 2)}</g>"""
            );
        }

        var start = initiator.Draw(InitiatorWidth / 2, (height - initiator.Height) / 2);
        var ends = Cells("Sequence", _measures.Select(measure => measure.Heading), (height / 2) + Padding);
        return (Of($"{start}{texts.Select(Heading)}{ends}"), height);
    }

    private Markup DrawPath(PathRow[] rows, int row, Func<int, double> levelOf)
    {
        var (steps, sequence) = rows[row];
        var level = levelOf(row);
        var start = Of($"M{Padding},{level}");
        var shared = 0;
        if (row > 0)
        {
            // The path leaves the highest of the rows with which it shares most of its way.
            shared = steps.AsSpan().CommonPrefixLength(rows[row - 1].Steps);
            var first = Array.FindIndex(rows, other => steps.AsSpan().CommonPrefixLength(other.Steps) >= shared);
            start = Of($"M{ForkOf(rows[first..(row + 1)], shared)},{levelOf(first)}V{level}");
        }

        Markup State(Step step)
        {
            var text = Abbreviations.GetValueOrDefault(step.State, step.State);
            return Of(
                $"""<text class="state" x="{LeftOf(step.Column) + Padding}" y="{level - Padding}">{text}</text>"""
            );
        }

        var figures = _figures.GetValueOrDefault(sequence);
        var mark = _pathCounts[sequence] > 1 ? $"{Total} " : "";
        string Figure(double? value) => value is { } number ? mark + Text.Number(number) : "";
        var cells = Cells(
            sequence,
            _measures.Select(measure => figures is null ? "" : Figure(measure.Value(figures))),
            level + Padding
        );
        var line = Wire($"{start}H{EndOfColumns}");
        return Of(
            $"""<g class="path"><title>{sequence}</title>{line}{steps[shared..].Select(State)}{cells}</g>{NewLine}"""
        );
    }

    /// <summary>Where paths part after so many steps: at the first column in which one of them takes its next.</summary>
    private double ForkOf(PathRow[] rows, int shared)
    {
        var columns = rows.Where(row => row.Steps.Length > shared).Select(row => row.Steps[shared].Column);
        return LeftOf(columns.DefaultIfEmpty(_table.Columns.Count).Min());
    }

    private Markup Cells(string name, IEnumerable<string> figures, double baseline)
    {
        var fitted = Text.Fit(name, TextBlock.NameSize, SequenceWidth - (3 * Padding));
        double RightOf(int measure) => EndOfColumns + SequenceWidth + ((measure + 1) * FigureWidth) - Padding;
        var cells = figures.Select(
            (figure, at) => Of($"""<text class="amount" x="{RightOf(at)}" y="{baseline}">{figure}</text>""")
        );
        return Of(
            $"""<text class="sequence" x="{EndOfColumns + (2 * Padding)}" y="{baseline}">{fitted}</text>{cells}"""
        );
    }
}
