namespace Reliability.Reports.Pictures;

/// <summary>Shares a structure out among pages. Each gate is drawn once, and every other use of it is a transfer.</summary>
internal sealed class SheetPlan
{
    /// <summary>It keeps the file to a few megabytes. What is left out is what lies furthest from the top.</summary>
    public const int MostSheets = 250;

    /// <summary>So many inputs fit a page in either notation, also with long names.</summary>
    private const int MostInputs = 12;

    /// <summary>A page's own gate may have up to this many, if they fit.</summary>
    private const int MostInputsOfRoot = 36;

    private readonly Notation _notation;
    private readonly int _mostNodes;
    private readonly Func<Place, bool> _fits;
    private readonly Dictionary<(Symbol, int), (Sheet Sheet, string Id)> _homes = [];
    private readonly Queue<(Place Root, Sheet? Parent)> _waiting = new();

    /// <param name="notation">That of the roots.</param>
    /// <param name="roots">The tops of the whole trees.</param>
    /// <param name="mostNodes">The most places on a page.</param>
    /// <param name="fits">Whether a picture with this top is within the size of a page.</param>
    public SheetPlan(Notation notation, IEnumerable<Symbol> roots, int mostNodes, Func<Place, bool> fits)
    {
        _notation = notation;
        _mostNodes = mostNodes;
        _fits = fits;
        foreach (var root in roots)
        {
            _waiting.Enqueue((new(root), null));
        }

        while (Sheets.Count < MostSheets && _waiting.TryDequeue(out var next))
        {
            if (!_homes.ContainsKey(next.Root.Key))
            {
                AddSheet(next.Root, next.Parent);
            }
        }
    }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>How many of the gates that transfers lead to have no page.</summary>
    public int LeftOut => _waiting.Select(next => next.Root.Key).Distinct().Count(key => !_homes.ContainsKey(key));

    /// <summary>The page on which a gate is drawn, and the anchor there; null if it was left out.</summary>
    public (Sheet Sheet, string Id)? HomeOf(Place place) => _homes.TryGetValue(place.Key, out var home) ? home : null;

    private void AddSheet(Place root, Sheet? parent)
    {
        var sheet = new Sheet(Sheets.Count + 1, root, parent);
        Sheets.Add(sheet);
        _homes.Add(root.Key, (sheet, sheet.Id));
        if (root.Symbol.Connective == Connective.Network)
        {
            var parts = root.Symbol.Node.Inputs.Select(input => _notation.Alone(NetworkPicture.PartOf(input)));
            foreach (var block in parts.Where(part => !part.IsLeaf))
            {
                _waiting.Enqueue((new(block), sheet));
            }
        }
        else if (!root.Symbol.IsLeaf)
        {
            OpenRoot(root);
            Fill(sheet);
        }
    }

    /// <summary>A page shows as many inputs of its own gate as fit, and at least one, so that the next page has fewer.</summary>
    private void OpenRoot(Place root)
    {
        var places = Math.Clamp(_mostNodes - 1, 2, MostInputsOfRoot);
        Open(root, places);
        while (places > 2 && !_fits(root))
        {
            places--;
            Open(root, places);
        }
    }

    /// <summary>Opens gates breadth first for as long as the page can take them. The others wait for pages of their own.</summary>
    private void Fill(Sheet sheet)
    {
        var count = 1 + sheet.Root.Inputs!.Count;
        var candidates = new Queue<(Place Gate, int Position)>(PositionsIn(sheet.Root));
        while (candidates.TryDequeue(out var next))
        {
            var siblings = next.Gate.Inputs!;
            var closed = siblings[next.Position];
            var place = closed.Gate is { } gate ? new(gate) { Role = closed.Role } : closed;
            if (place.Symbol.IsLeaf || _homes.ContainsKey(place.Key))
            {
                continue;
            }

            siblings[next.Position] = place;
            if (TryOpen(place, sheet, room: _mostNodes - count))
            {
                _homes.Add(place.Key, (sheet, FormattableString.Invariant($"gate-{_homes.Count}")));
                count += place.Inputs!.Count;
                PositionsIn(place).ForEach(candidates.Enqueue);
                continue;
            }

            siblings[next.Position] = closed;
            if (closed.IsTransfer)
            {
                _waiting.Enqueue((new(closed.Symbol, closed.FirstInput), sheet));
            }
        }
    }

    private static List<(Place Gate, int Position)> PositionsIn(Place gate) =>
        [.. gate.Inputs!.Select((_, position) => (gate, position))];

    private bool TryOpen(Place place, Sheet sheet, int room)
    {
        var needsPage = place.IsRest || place.Symbol.Connective == Connective.Network;
        if (needsPage || place.Symbol.Inputs.Length > Math.Min(room, MostInputs))
        {
            return false;
        }

        Open(place, MostInputs);
        if (!_fits(sheet.Root))
        {
            place.Inputs = null;
        }

        return place.Inputs is not null;
    }

    /// <summary>If the inputs are more than the places, the last place stands for the rest.</summary>
    private static void Open(Place gate, int places)
    {
        var inputs = gate.Symbol.Inputs;
        var end = inputs.Length - gate.FirstInput <= places ? inputs.Length : gate.FirstInput + places - 1;
        var shown = Enumerable.Range(gate.FirstInput, end - gate.FirstInput);
        Place PlaceOf(int input) =>
            new(inputs[input].AsLeaf ?? inputs[input])
            {
                Role = gate.Symbol.RoleOf(input),
                Gate = inputs[input].AsLeaf is null ? null : inputs[input],
            };
        gate.Inputs = [.. shown.Select(PlaceOf)];
        if (end < inputs.Length)
        {
            gate.Inputs.Add(new(gate.Symbol, end));
        }
    }
}
