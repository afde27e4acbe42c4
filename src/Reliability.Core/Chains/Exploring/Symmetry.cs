using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Sorts the interchangeable blocks of a state, so that states which differ only in who is who fall together.</summary>
internal sealed class Symmetry
{
    private readonly GroupLayout _layout;
    private readonly AnalysisBudget _budget;

    /// <summary>For each class, the slots of each block. Inner classes come before those around them.</summary>
    private readonly int[][][] _classes;
    private readonly DisjointSets _alike;

    public Symmetry(GroupLayout layout, AnalysisBudget budget)
    {
        _layout = layout;
        _budget = budget;
        _alike = new(layout.EventCount);
        var classes = new SymmetrySearch(new GroupGraph(layout, withDependents: true), budget).FindClasses();
        _classes = [.. classes.Select(blocks => Array.ConvertAll(blocks, block => SlotsOf(block, blocks[0])))];
    }

    /// <summary>By insertion, since one move leaves a sorted state nearly sorted.</summary>
    public void Sort(int[] state)
    {
        var steps = 0L;
        foreach (var blocks in _classes)
        {
            for (var next = 1; next < blocks.Length; next++)
            {
                var place = next;
                while (place > 0 && Compare(state, blocks[place - 1], blocks[place]) > 0)
                {
                    Swap(state, blocks[place - 1], blocks[place]);
                    place--;
                }

                steps += (next - place) * blocks[0].Length;
            }
        }

        _budget.Spend(steps);
    }

    /// <summary>Of events that the state cannot tell apart, the first gets their number and the others 0.</summary>
    public void CountAlike(int[] state, int[] counts)
    {
        _alike.Reset();
        foreach (var blocks in _classes)
        {
            for (var next = 1; next < blocks.Length; next++)
            {
                if (Compare(state, blocks[next - 1], blocks[next]) == 0)
                {
                    JoinEvents(blocks[next - 1], blocks[next]);
                }
            }
        }

        Array.Clear(counts, 0, counts.Length);
        for (var member = 0; member < counts.Length; member++)
        {
            counts[_alike.Find(member)]++;
        }
    }

    /// <summary>The event that stands for this one, in the state that was last counted.</summary>
    public int FirstAlike(int member) => _alike.Find(member);

    private void JoinEvents(int[] first, int[] second)
    {
        for (var position = 0; position < first.Length; position++)
        {
            if (first[position] < _layout.EventCount)
            {
                _alike.Join(first[position], second[position]);
            }
        }
    }

    /// <summary>The slots of a block, in the order of those of the class's first block that they correspond to.</summary>
    private int[] SlotsOf(int[] block, int[] model)
    {
        var images = Enumerable.Range(0, block.Length).ToDictionary(place => model[place], place => block[place]);
        var slots = block.Where(node => node < _layout.FirstPool + _layout.Pools.Length).ToList();
        foreach (var node in model.Where(node => node < _layout.ElementCount))
        {
            var image = images[node];
            if (_layout.IsSpareGate(node))
            {
                var inputs = _layout
                    .Inputs[node]
                    .Select(input => images.TryGetValue(input, out var moved) ? moved : input);
                slots.AddRange(inputs.Select(input => UseSlot(image, input)));
            }
            else if (_layout.HasInputSlots(node))
            {
                slots.AddRange(Enumerable.Range(_layout.InputSlots[image], _layout.Inputs[image].Length));
            }

            var usersOutside = _layout.Users[node].Where(gate => !images.ContainsKey(gate));
            slots.AddRange(usersOutside.Select(gate => UseSlot(gate, image)));
        }

        return [.. slots];
    }

    private int UseSlot(int gate, int input) => _layout.InputSlots[gate] + Array.IndexOf(_layout.Inputs[gate], input);

    private static int Compare(int[] state, int[] first, int[] second)
    {
        for (var position = 0; position < first.Length; position++)
        {
            var difference = state[first[position]] - state[second[position]];
            if (difference != 0)
            {
                return difference;
            }
        }

        return 0;
    }

    private static void Swap(int[] state, int[] first, int[] second)
    {
        for (var position = 0; position < first.Length; position++)
        {
            (state[first[position]], state[second[position]]) = (state[second[position]], state[first[position]]);
        }
    }
}
