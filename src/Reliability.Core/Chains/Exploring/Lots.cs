namespace Reliability.Core.Chains.Exploring;

/// <summary>
/// Goes through every way in which the chances inside one step can fall. The step is run again for each, and is given
/// the same answers up to the last one that has an alternative left.
/// </summary>
internal sealed class Lots
{
    private readonly List<(int Answer, int Count)> _trail = [];
    private int _position;

    /// <summary>The probability of the answers given in this run.</summary>
    public double Probability { get; private set; } = 1;

    public void Restart()
    {
        _trail.Clear();
        Rewind();
    }

    /// <summary>Prepares the next run, unless all have been made.</summary>
    public bool MoveNext()
    {
        Rewind();
        while (_trail.Count > 0)
        {
            var (answer, count) = _trail[_trail.Count - 1];
            _trail.RemoveAt(_trail.Count - 1);
            if (answer + 1 < count)
            {
                _trail.Add((answer + 1, count));
                return true;
            }
        }

        return false;
    }

    /// <summary>True with this probability.</summary>
    public bool Toss(double probability)
    {
        if (probability is 0 or 1)
        {
            return probability == 1;
        }

        var isHeads = Answer(2) == 0;
        Probability *= isHeads ? probability : 1 - probability;
        return isHeads;
    }

    /// <summary>One of this many, each as likely.</summary>
    public int Draw(int count)
    {
        Probability /= count;
        return count == 1 ? 0 : Answer(count);
    }

    private int Answer(int count)
    {
        if (_position == _trail.Count)
        {
            _trail.Add((0, count));
        }

        return _trail[_position++].Answer;
    }

    private void Rewind()
    {
        _position = 0;
        Probability = 1;
    }
}
