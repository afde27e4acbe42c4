using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reliability.Batches;
using Reliability.Evaluation;

namespace Reliability;

// Evaluation. Bound columns are checked and laid out a tile at a time: a few blocks, which the kernel reads while they are in cache.
public unsafe partial class ScenarioBatch
{
    /// <summary>Half of a first-level cache, in doubles. The other half is for the caller's columns and the kernel's registers.</summary>
    private const int TileLength = 3_072;

    /// <summary>Memory takes longer to answer than a small model takes for one tile.</summary>
    private const int TilesAhead = 2;

    /// <summary>The table kernel takes up to this many blocks at once.</summary>
    private const int BlocksAtOnce = 2;

    internal void Evaluate(in BlockKernel kernel, Span<double> results) => Evaluate(kernel, 0, Prepare(results));

    /// <summary>Checks what concerns the whole batch, and returns the places of its results.</summary>
    internal Span<double> Prepare(Span<double> results)
    {
        RequireValues();
        results = Check.Room(results, Count);
        if (_bound > 0)
        {
            RefuseOverlap(results);
        }

        return results;
    }

    /// <summary>Evaluates as many scenarios as there are results, from one that starts a block.</summary>
    internal void Evaluate(in BlockKernel kernel, int first, Span<double> results)
    {
        if (_bound == 0 && _memory is not null)
        {
            // The kernel is shown the blocks to the end, from which it judges whether they can be in cache.
            kernel.Run(Stored.From(first).Holding(Count - first), results);
        }
        else if (!results.IsEmpty)
        {
            EvaluateTiles(kernel, first, results);
        }

        GC.KeepAlive(this);
    }

    private void EvaluateTiles(in BlockKernel kernel, int first, Span<double> results)
    {
        var slots = _structure.SlotCount;
        var least = BlocksAtOnce * Evaluator.BlockWidth;
        var step = least * Math.Max(1, TileLength / least / Math.Max(1, slots));
        var longest = Math.Min(step, results.Length);
        using var scratch = Scratch.Rent(BlockView.BlocksFor(longest) * Evaluator.BlockWidth * slots);
        var tile = new BlockView(scratch.Pointer, slots);
        if (_bound < _sources.Length && !_hasOwnScenarios)
        {
            FillDeclared(tile, longest);
        }

        for (var done = 0; done < results.Length; done += step)
        {
            var count = Math.Min(step, results.Length - done);
            if (!FillTile(tile, first + done, count))
            {
                FillCellByCell(tile, first + done, count);
            }

            kernel.Run(tile.Holding(count), results.Slice(done, count));
        }
    }

    /// <summary>These rows are the same in every tile, so they are written once.</summary>
    private void FillDeclared(BlockView tile, int count)
    {
        var offsets = _structure.Offsets;
        for (var variable = 0; variable < _sources.Length; variable++)
        {
            if (IsAsDeclared(variable))
            {
                tile.Fill(count, offsets[variable], _declared.AsSpan(offsets[variable]..offsets[variable + 1]));
            }
        }
    }

    /// <summary>Returns false if a bound column has a number that must be corrected or refused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FillTile(BlockView tile, int first, int count)
    {
        var sources = _sources;
        var offsets = _structure.Offsets;
        var columns = _columns;
        var stride = tile.Stride;
        var isPlain = true;
        var ahead = AheadOf(count);
        for (var variable = 0; variable < sources.Length; variable++)
        {
            var source = sources[variable];
            var slot = offsets[variable];
            if (source is Source.Failure or Source.Success)
            {
                var state = source - Source.Failure;
                var column = columns![slot + state].Slice(first, count);
                AskFor(column, ahead);
                isPlain &= RowWriter.TryWriteWithComplements(
                    column,
                    tile.Row(slot + state),
                    tile.Row(slot + 1 - state),
                    stride
                );
            }
            else if (source == Source.States)
            {
                isPlain &= TryFillStates(tile, variable, first, count);
            }
            else if (source == Source.Copied || _hasOwnScenarios)
            {
                Stored.From(first).CopyRows(count, slot, _structure.VariableStates[variable], tile, slot);
            }
        }

        return isPlain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFillStates(BlockView tile, int variable, int first, int count)
    {
        var columns = ColumnsOf(variable);
        var firstSlot = _structure.Offsets[variable];
        for (var state = 0; state < columns.Length; state++)
        {
            var column = columns[state].Slice(first, count);
            AskFor(column, AheadOf(count));
            if (!RowWriter.TryWrite(column, tile.Row(firstSlot + state), tile.Stride))
            {
                return false;
            }
        }

        return RowWriter.AreDistributions(tile.Row(firstSlot), columns.Length, BlockView.BlocksFor(count), tile.Stride);
    }

    /// <summary>How far beyond a tile its columns are to be asked for; 0 if they are likely to be in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AheadOf(int count) => (long)Count * _bound > Prefetch.MostInCache ? TilesAhead * count : 0;

    /// <summary>The processor follows only a few streams by itself, and a tile reads a short piece of each of many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AskFor(ReadOnlySpan<double> column, int ahead)
    {
        if (ahead != 0)
        {
            // The array may move, after which this is merely a useless hint.
            var first = (byte*)((double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(column)) + ahead);
            for (var line = first; line < first + ((nint)column.Length * sizeof(double)); line += Prefetch.Line)
            {
                Prefetch.LineAt(line);
            }
        }
    }

    /// <summary>It goes scenario by scenario, so the number that it refuses is the first, however the batch is divided.</summary>
    private void FillCellByCell(BlockView tile, int first, int count)
    {
        var cells = new CellWriter(tile, first, parameter: "batch");
        for (var scenario = first; scenario < first + count; scenario++)
        {
            for (var variable = 0; variable < _sources.Length; variable++)
            {
                if (IsBound(variable))
                {
                    FillCell(cells, scenario, variable);
                }
            }
        }
    }

    private void FillCell(in CellWriter cells, int scenario, int variable)
    {
        var description = Model.Description.Variables[variable];
        var firstSlot = _structure.Offsets[variable];
        var columns = ColumnsOf(variable);
        switch (_sources[variable])
        {
            case Source.Failure:
                cells.Write(scenario, description, firstSlot, Probability.OfFailure(columns[0].Slice(scenario, 1)[0]));
                break;
            case Source.Success:
                cells.Write(scenario, description, firstSlot, Probability.OfSuccess(columns[1].Slice(scenario, 1)[0]));
                break;
            default:
                using (var states = Scratch.Rent(columns.Length))
                {
                    for (var state = 0; state < columns.Length; state++)
                    {
                        states.Span[state] = columns[state].Slice(scenario, 1)[0];
                    }

                    cells.Write(scenario, description, firstSlot, states.Span);
                }

                break;
        }
    }

    /// <summary>Results that overwrote a column would be read as probabilities, by a later tile or a later call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RefuseOverlap(ReadOnlySpan<double> results)
    {
        var columns = _columns!;
        for (var slot = 0; slot < columns.Length; slot++)
        {
            if (columns[slot].Overlaps(results))
            {
                throw Overlap(slot, nameof(results));
            }
        }
    }

    private ArgumentException Overlap(int slot, string parameter)
    {
        var variable = Array.FindLastIndex(_structure.Offsets, offset => offset <= slot);
        var name = Model.Description.Variables[variable].Name;
        return new(
            $"The results would overwrite the column that '{name}' is bound to. Give them memory of their own.",
            parameter
        );
    }
}
