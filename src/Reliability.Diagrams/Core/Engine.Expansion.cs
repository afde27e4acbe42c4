using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

// Both loops are this recursion, with a frame for each call that is under way:
//   apply(a, b, c) = the rule's result, or else the cache's, or else a node at the operands' top level
//                    whose child for each state is apply(the operands' cofactors for that state).
// Each turn of the outer loop enters one call. The inner loop hands its result up until a frame has another child to find.
internal sealed partial class Engine
{
    /// <summary>
    /// The expansion for a table whose variables all have two states. Only a call that expands counts as a step.
    /// </summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private int RunBinary<TRule>(TRule rule, int a, int b, int c)
        where TRule : struct, IRule
    {
        var table = Table;
        var cache = _cache;
        var isTernary = rule.Code == RuleCodes.If;
        var depth = 0;
        while (true)
        {
            var result = rule.Resolve(table, ref a, ref b, ref c);
            if (result == NodeId.None)
            {
                result = cache.Find(a, b, isTernary ? c : OperationCache.KeyOf(rule.Code));
            }

            if (result == NodeId.None)
            {
                // Keep the high cofactors for later, and go on with the low ones.
                // An operand that starts below the top level is its own cofactor.
                Step();
                ref var frame = ref Push(depth++);
                var nodes = table.Nodes;
                ref var first = ref nodes[a];
                ref var second = ref nodes[b];
                var level = Math.Min(first.Level, second.Level);
                if (isTernary)
                {
                    ref var third = ref nodes[c];
                    level = Math.Min(level, third.Level);
                    frame.C = c;
                    frame.HighC = third.Level == level ? third.High : c;
                    c = third.Level == level ? third.Low : c;
                }

                frame.A = a;
                frame.B = b;
                frame.Level = level;
                frame.LowResult = NodeId.None;
                frame.HighA = first.Level == level ? first.High : a;
                frame.HighB = second.Level == level ? second.High : b;
                a = first.Level == level ? first.Low : a;
                b = second.Level == level ? second.Low : b;
                continue;
            }

            while (true)
            {
                if (depth == 0)
                {
                    return result;
                }

                ref var frame = ref _frames[depth - 1];
                if (frame.LowResult == NodeId.None)
                {
                    frame.LowResult = result;
                    a = frame.HighA;
                    b = frame.HighB;
                    c = isTernary ? frame.HighC : 0;
                    break;
                }

                result = table.Make(frame.Level, frame.LowResult, result);
                cache.Add(frame.A, frame.B, isTernary ? frame.C : OperationCache.KeyOf(rule.Code), result);

                // The field follows the local, because a collection reads it to find the frames in use.
                depth--;
                _depth = depth;
            }
        }
    }

    /// <summary>The expansion for variables of any numbers of states. Every call counts as a step.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private int RunMixed<TRule>(TRule rule, int a, int b, int c)
        where TRule : struct, IRule
    {
        var table = Table;
        var isTernary = rule.Code == RuleCodes.If;
        while (true)
        {
            Step();
            var result = rule.Resolve(table, ref a, ref b, ref c);
            if (result == NodeId.None)
            {
                result = _cache.Find(a, b, isTernary ? c : OperationCache.KeyOf(rule.Code));
            }

            if (result == NodeId.None)
            {
                var level = Math.Min(Math.Min(table.Level(a), table.Level(b)), table.Level(c));
                Push(_depth) = new Frame
                {
                    A = a,
                    B = b,
                    C = c,
                    Level = level,
                    LowResult = NodeId.None,
                    FirstResult = _resultCount,
                };

                // Room for all of the frame's children is made now, so that storing one needs no test.
                if (_resultCount + table.Domains[level] > _results.Length)
                {
                    Array.Resize(ref _results, 2 * (_resultCount + table.Domains[level]));
                }
            }

            while (true)
            {
                if (_depth == 0)
                {
                    return result;
                }

                // A frame that has just been pushed has no result to take.
                if (result != NodeId.None)
                {
                    _results[_resultCount++] = result;
                }

                // The number of children found so far is also the state of the next.
                ref var frame = ref _frames[_depth - 1];
                var state = _resultCount - frame.FirstResult;
                if (state < table.Domains[frame.Level])
                {
                    a = table.Cofactor(frame.A, frame.Level, state);
                    b = table.Cofactor(frame.B, frame.Level, state);
                    c = table.Cofactor(frame.C, frame.Level, state);
                    break;
                }

                result = table.Make(frame.Level, _results.AsSpan(frame.FirstResult, state));
                _cache.Add(frame.A, frame.B, isTernary ? frame.C : OperationCache.KeyOf(rule.Code), result);
                _resultCount = frame.FirstResult;
                _depth--;
            }
        }
    }

    /// <summary>Opens a frame above the <paramref name="depth"/> frames in use. It still holds what its last use left.</summary>
    [MethodImpl(Jit.Inline)]
    private ref Frame Push(int depth)
    {
        if (depth == _frames.Length)
        {
            Array.Resize(ref _frames, 4 * depth);
        }

        _depth = depth + 1;
        return ref _frames[depth];
    }

    /// <summary>A node under way.</summary>
    private struct Frame
    {
        // The operands, as the cache sees them, and the top level among them.
        public int A;
        public int B;
        public int C;
        public int Level;

        // For RunBinary: the low child once it is known, and the operands of the high child.
        public int LowResult;
        public int HighA;
        public int HighB;
        public int HighC;

        // For RunMixed: where the node's children start in _results.
        public int FirstResult;
    }
}
